package io.limitgate.server.valuation;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Table;
import io.limitgate.core.money.Fixed;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rates of an import. One that a sheet states outranks the user's table, and that one which a sheet only implies. */
final class ImportedRates {
    private static final BigDecimal ABOUT_ONE = new BigDecimal("0.01");

    private final Map<String, BigDecimal> own = new TreeMap<>();
    private final Map<String, BigDecimal> stated = new TreeMap<>();
    private final Map<String, BigDecimal> implied = new TreeMap<>();

    ImportedRates(Table fx) {
        Faults faults = new Faults();
        fx.read(faults, List.of("currency", "rate"), row -> {
            row.required("rate");
            own.put(
                    row.required("currency"),
                    BigDecimal.valueOf(row.positive("rate", Fixed.PRICE_DECIMALS, 0), Fixed.PRICE_DECIMALS));
        });
        faults.refuseIfAny();
    }

    /** Where rows differ, the highest rate stands. */
    void noteStated(Line line) {
        BigDecimal rate = line.foreignRate();
        if (rate != null && line.value().signum() != 0) {
            stated.merge(line.currency(), rate.setScale(Fixed.PRICE_DECIMALS, RoundingMode.HALF_UP), BigDecimal::max);
        }
    }

    /** A sheet with no column of rates may still print a foreign price beside its value in CNY. */
    void noteImplied(String currency, Line line) {
        BigDecimal rate = impliedBy(line);
        if (rate != null) {
            implied.merge(currency, rate, BigDecimal::max);
        }
    }

    /** Returns value over quantity times price, or null if that is about one, as the price is then printed in CNY. */
    static @Nullable BigDecimal impliedBy(Line line) {
        BigDecimal quantity = line.quantity();
        BigDecimal printed = line.price();
        if (quantity == null
                || printed == null
                || printed.signum() == 0
                || line.value().signum() == 0) {
            return null;
        }
        BigDecimal rate = line.value()
                .divide(quantity.multiply(printed), Fixed.PRICE_DECIMALS, RoundingMode.HALF_UP)
                .abs();
        return rate.signum() > 0 && rate.subtract(BigDecimal.ONE).abs().compareTo(ABOUT_ONE) > 0 ? rate : null;
    }

    @Nullable
    BigDecimal of(String currency) {
        return currency.isEmpty() || currency.equals("CNY")
                ? BigDecimal.ONE
                : stated.getOrDefault(currency, own.getOrDefault(currency, implied.get(currency)));
    }

    private Stream<String> currencies() {
        return Stream.of(own, stated, implied)
                .flatMap(rates -> rates.keySet().stream())
                .distinct();
    }

    void report(CheckLines checks) {
        implied.forEach((currency, rate) -> {
            if (!stated.containsKey(currency) && !own.containsKey(currency)) {
                checks.add(
                        "no sheet states these rates, so they follow from values and prices",
                        currency + " " + rate.stripTrailingZeros().toPlainString());
            }
        });
    }

    Table table() {
        return Table.ofMaps(
                "fx.csv",
                List.of("currency", "rate"),
                currencies()
                        .map(currency -> Map.of(
                                "currency",
                                currency,
                                "rate",
                                requireNonNull(of(currency))
                                        .stripTrailingZeros()
                                        .toPlainString()))
                        .toList());
    }
}

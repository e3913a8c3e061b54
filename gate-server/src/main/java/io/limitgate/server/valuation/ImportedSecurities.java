package io.limitgate.server.valuation;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.book.Market;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Table;
import io.limitgate.core.money.Fixed;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The securities and rates of an import. The user's own tables outrank the sheets, but for prices. */
final class ImportedSecurities {
    private final Map<String, Map<String, String>> rows = new LinkedHashMap<>();
    private final Map<String, List<Map<String, String>>> byNumber = new HashMap<>();
    private final Map<String, BigDecimal> rates = new LinkedHashMap<>();
    private final Set<String> pricedBySheet = new HashSet<>();
    private final Set<String> ratedBySheet = new HashSet<>(Set.of("CNY"));

    ImportedSecurities(Table own, Table fx) {
        for (Map<String, String> row : own.asMaps()) {
            rows.put(row.getOrDefault("security", ""), row);
        }
        rows.values()
                .forEach(row -> byNumber.computeIfAbsent(
                                number(row.getOrDefault("security", "")), number -> new ArrayList<>())
                        .add(row));
        Faults faults = new Faults();
        fx.read(faults, List.of("currency", "rate"), row -> {
            row.required("rate");
            rates.put(
                    row.required("currency"),
                    BigDecimal.valueOf(row.positive("rate", Fixed.PRICE_DECIMALS, 0), Fixed.PRICE_DECIMALS));
        });
        faults.refuseIfAny();
    }

    private static String number(String code) {
        return code.replaceFirst("\\.\\w+$", "").replaceFirst("^0+", "");
    }

    /** The row of the same code, or else the user's only row of that number on a market that fits; or a new one. */
    private Map<String, String> rowOf(Chart.Instrument instrument) {
        Map<String, String> same = rows.get(instrument.code());
        if (same != null) {
            return same;
        }
        Market market = instrument.market();
        List<Map<String, String>> fitting = byNumber.getOrDefault(number(instrument.code()), List.of()).stream()
                .filter(own -> market == null
                        || market.name().equals(own.get("market"))
                        || (own.getOrDefault("market", "").isEmpty()
                                && !own.getOrDefault("security", "").contains(".")))
                .toList();
        return fitting.size() == 1 ? fitting.get(0) : new LinkedHashMap<>();
    }

    /** The security's row, made or completed from a line; null if its type or market is still not known. */
    @Nullable
    Map<String, String> describe(Chart.Instrument instrument, Line line) {
        Map<String, String> row = rowOf(instrument);
        Market market = instrument.market();
        if ((instrument.type() == null && row.getOrDefault("type", "").isEmpty())
                || (market == null && row.getOrDefault("market", "").isEmpty())) {
            return null;
        }
        fill(row, "security", instrument.code());
        fill(row, "name", line.name());
        fill(row, "type", instrument.type() == null ? "" : Names.of(instrument.type()));
        fill(row, "market", market == null ? "" : market.name());
        fill(row, "currency", currency(line, market));
        fill(row, "multiplier", instrument.multiplier() == 1 ? "" : String.valueOf(instrument.multiplier()));
        rows.put(row.getOrDefault("security", ""), row);
        return row;
    }

    /** A sheet with no column of currencies may still print a Hong Kong price in HKD beside its value in CNY. */
    private static String currency(Line line, @Nullable Market market) {
        boolean named = line.currency().matches("[A-Z]{3}") && !line.currency().equals("CNY");
        boolean converted = line.quantity() != null && impliedRate(line, line.quantity()) != null;
        if (named && (line.rate() != null || converted)) {
            return line.currency();
        }
        return market == Market.HK_CONNECT && converted ? "HKD" : "CNY";
    }

    /** Value over quantity times price. Null if that is about one, as the price is then printed in CNY. */
    private static @Nullable BigDecimal impliedRate(Line line, BigDecimal units) {
        BigDecimal printed = line.price();
        if (printed == null || printed.signum() == 0 || line.value().signum() == 0) {
            return null;
        }
        BigDecimal implied = line.value()
                .divide(units.multiply(printed), Fixed.PRICE_DECIMALS, RoundingMode.HALF_UP)
                .abs();
        return implied.subtract(BigDecimal.ONE).abs().compareTo(new BigDecimal("0.01")) > 0 ? implied : null;
    }

    private static void fill(Map<String, String> row, String column, String value) {
        if (row.getOrDefault(column, "").isEmpty()) {
            row.put(column, value);
        }
    }

    /** Prices a security at its first sighting, and returns what the book will make of the quantity. */
    BigDecimal value(Map<String, String> row, Line line, BigDecimal quantity) {
        BigDecimal multiplier =
                Objects.requireNonNullElse(Fixed.number(row.getOrDefault("multiplier", "")), BigDecimal.ONE);
        BigDecimal units = quantity.multiply(multiplier);
        BigDecimal perPrice = units.multiply(rate(row.getOrDefault("currency", "CNY"), line, units));
        if (pricedBySheet.add(row.getOrDefault("security", "")) && perPrice.signum() > 0) {
            // The printed price is often rounded. Interest is in rows of its own, so it is not in the price.
            // A future's value may be its cost, or blank, and no NAV depends on its price.
            BigDecimal printed = line.price();
            boolean exact = printed != null
                    && printed.stripTrailingZeros().scale() <= Fixed.PRICE_DECIMALS
                    && (fen(perPrice.multiply(printed)).compareTo(line.value().abs()) == 0
                            || (line.isDerivative() && printed.signum() > 0));
            BigDecimal price = exact
                    ? requireNonNull(printed)
                    : line.value().abs().divide(perPrice, Fixed.PRICE_DECIMALS, RoundingMode.HALF_UP);
            row.put("price", price.signum() > 0 ? price.stripTrailingZeros().toPlainString() : "0.000001");
            row.remove("accrued_interest");
        }
        return fen(perPrice.multiply(
                Objects.requireNonNullElse(Fixed.number(row.getOrDefault("price", "")), BigDecimal.ZERO)));
    }

    private BigDecimal rate(String currency, Line line, BigDecimal units) {
        BigDecimal stated = line.currency().equals(currency) && line.rate() != null
                ? line.rate()
                : rates.containsKey(currency) ? null : impliedRate(line, units);
        if (stated != null && stated.signum() > 0 && ratedBySheet.add(currency)) {
            rates.put(currency, stated.setScale(Fixed.PRICE_DECIMALS, RoundingMode.HALF_UP));
        }
        BigDecimal rate = currency.equals("CNY") ? BigDecimal.ONE : rates.get(currency);
        if (rate == null) {
            throw new Refusal(Names.quote(line.name()) + " is in " + currency
                    + ", and the sheet shows no rate for that; give an fx table with --fx");
        }
        return rate;
    }

    /** The rate that a line of foreign money is booked at, or null to book it in CNY. */
    @Nullable
    BigDecimal rateOfMoney(Line line) {
        return line.currency().matches("[A-Z]{3}")
                        && !line.currency().equals("CNY")
                        && line.rate() != null
                        && line.rate().signum() > 0
                ? rate(line.currency(), line, BigDecimal.ONE)
                : null;
    }

    static BigDecimal fen(BigDecimal exact) {
        return exact.setScale(2, RoundingMode.HALF_UP);
    }

    /** A row of the user's that no sheet has completed may lack what a book needs. Those are left out, and returned. */
    List<String> dropIncomplete() {
        List<String> codes = rows.entrySet().stream()
                .filter(row -> {
                    String currency = row.getValue().getOrDefault("currency", "");
                    return Stream.of("type", "market")
                                    .anyMatch(column -> row.getValue()
                                            .getOrDefault(column, "")
                                            .isEmpty())
                            || !(currency.isEmpty() || currency.equals("CNY") || rates.containsKey(currency));
                })
                .map(Map.Entry::getKey)
                .toList();
        codes.forEach(rows::remove);
        return codes;
    }

    Table securities() {
        return Table.ofMaps(
                "securities.csv",
                List.of("security", "name", "type", "issuer", "market", "currency", "price"),
                rows.values());
    }

    Table fx() {
        return Table.ofMaps(
                "fx.csv",
                List.of("currency", "rate"),
                rates.entrySet().stream()
                        .map(rate -> Map.of(
                                "currency",
                                rate.getKey(),
                                "rate",
                                rate.getValue().stripTrailingZeros().toPlainString()))
                        .toList());
    }
}

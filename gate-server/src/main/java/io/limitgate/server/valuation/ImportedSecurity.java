package io.limitgate.server.valuation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.limitgate.core.book.Market;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.input.Names;
import io.limitgate.core.money.Fixed;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One row of the securities table that an import writes. */
final class ImportedSecurity {
    /** This is the row of the user's table, or of a sheet, that it came from. */
    final String place;

    final Map<String, String> cells;
    private @Nullable BigDecimal priceOnSheets;

    ImportedSecurity(String place, Map<String, String> cells) {
        this.place = place;
        this.cells = cells;
    }

    String get(String column) {
        return cells.getOrDefault(column, "");
    }

    void fill(String column, String value) {
        if (get(column).isEmpty()) {
            cells.put(column, value);
        }
    }

    String code() {
        return get("security");
    }

    /** A type that is misspelt is refused later, with its row. */
    SecurityType type() {
        return requireNonNullElse(Names.find(SecurityType.class, get("type")), SecurityType.STOCK);
    }

    boolean isOf(Market market) {
        return market.name().equalsIgnoreCase(get("market"));
    }

    boolean isComplete() {
        return !get("type").isEmpty() && !get("market").isEmpty();
    }

    private BigDecimal units(BigDecimal quantity) {
        return quantity.abs().multiply(requireNonNullElse(Fixed.number(get("multiplier")), BigDecimal.ONE));
    }

    /** Takes a holding's price, if it is the highest so far. The printed price is often rounded, so the value decides. */
    void price(Line line, BigDecimal bookRate) {
        BigDecimal rate =
                line.currency().equals(get("currency")) ? requireNonNullElse(line.foreignRate(), bookRate) : bookRate;
        BigDecimal perPrice = units(requireNonNull(line.quantity())).multiply(rate);
        if (perPrice.signum() <= 0) {
            return;
        }
        // A future's value may be its cost, or blank, and no NAV depends on its price.
        BigDecimal printed = line.price();
        BigDecimal price = printed != null
                        && printed.stripTrailingZeros().scale() <= Fixed.PRICE_DECIMALS
                        && (Line.fen(perPrice.multiply(printed))
                                                .compareTo(line.value().abs())
                                        == 0
                                || (line.isCommon() && printed.signum() > 0))
                ? printed
                : line.value().abs().divide(perPrice, Fixed.PRICE_DECIMALS, RoundingMode.HALF_UP);
        priceOnSheets =
                price.max(requireNonNullElse(priceOnSheets, BigDecimal.ONE.movePointLeft(Fixed.PRICE_DECIMALS)));
        cells.put("price", priceOnSheets.stripTrailingZeros().toPlainString());
        // Interest is in rows of its own, so it is not in the price.
        cells.remove("accrued_interest");
    }

    /** Returns what the book will make of a quantity. */
    BigDecimal value(BigDecimal quantity, BigDecimal rate) {
        return Line.fen(units(quantity)
                .multiply(rate)
                .multiply(requireNonNullElse(Fixed.number(get("price")), BigDecimal.ZERO)));
    }
}

package io.limitgate.core.answers;

import io.limitgate.core.money.Fixed;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** How a limit's top and bottom are read. */
public enum Unit {
    /** There is no figure to show. */
    NONE,
    PERCENT,
    /** The top alone, as an amount or a quantity. */
    HUNDREDTHS,
    /** The top divided by the bottom. */
    AVERAGE;

    /** The figure to two decimals, or null where there is none. */
    public @Nullable String show(long top, long bottom) {
        if (this == HUNDREDTHS) {
            return Fixed.amount(top);
        }
        if (this == NONE || bottom <= 0) {
            return null;
        }
        BigDecimal scaled = BigDecimal.valueOf(top).movePointRight(this == PERCENT ? 2 : 0);
        return scaled.divide(BigDecimal.valueOf(bottom), 2, RoundingMode.HALF_UP)
                        .toPlainString()
                + (this == PERCENT ? "%" : "");
    }
}

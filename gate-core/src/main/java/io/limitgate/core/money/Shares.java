package io.limitgate.core.money;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rates and parts of amounts, off the order path. */
public final class Shares {
    private static final Pattern PERCENTAGE = Pattern.compile("-?\\d{1,3}(\\.\\d{1,8})?%");

    private Shares() {}

    /** 0.15% is 0.0015. Null for anything but a percentage, as a bare number could be either. */
    public static @Nullable BigDecimal parse(String text) {
        return PERCENTAGE.matcher(text).matches()
                ? new BigDecimal(text.substring(0, text.length() - 1)).movePointLeft(2)
                : null;
    }

    /** An amount × a factor ÷ a divisor, rounded half up once. */
    public static long of(long amount, BigDecimal factor, long divisor) {
        return BigDecimal.valueOf(amount)
                .multiply(factor)
                .divide(BigDecimal.valueOf(divisor), 0, RoundingMode.HALF_UP)
                .longValueExact();
    }

    public static String format(BigDecimal share) {
        return share.movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    }
}

package io.limitgate.core.money;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Scaled longs: quantities and amounts are hundredths, prices and rates millionths. */
public final class Fixed {
    public static final int AMOUNT_DECIMALS = 2;
    public static final int PRICE_DECIMALS = 6;
    public static final long ONE_UNIT = 100;
    public static final long ONE_PRICE = 1_000_000;

    /** Stands for a figure that was not given. */
    public static final long ABSENT = Long.MIN_VALUE;

    /** No figure, and no sum of all the figures in a book, reaches this; so a few of them can be added safely. */
    public static final long CEILING = 1L << 59;

    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,30}(\\.\\d{0,30})?|\\.\\d{1,30})([eE][+-]?\\d{1,2})?");

    private Fixed() {}

    /** The number that the text spells, or null. Its length is bounded, so that no input is costly. */
    public static @Nullable BigDecimal number(String text) {
        return isPlain(text) || (endsAsNumber(text) && NUMBER.matcher(text).matches()) ? new BigDecimal(text) : null;
    }

    /** Digits with at most one point after the first, as nearly all are. The pattern is slow for the cells of a whole book. */
    private static boolean isPlain(String text) {
        int point = text.indexOf('.');
        boolean plain = point != 0 && !text.isEmpty() && text.length() <= 30;
        for (int i = 0; plain && i < text.length(); i++) {
            plain = i == point || (text.charAt(i) >= '0' && text.charAt(i) <= '9');
        }
        return plain;
    }

    /** Spares the pattern a code such as 600519.SH, which it gives up on only after trying each length. */
    private static boolean endsAsNumber(String text) {
        return !text.isEmpty() && !Character.isLetter(text.charAt(text.length() - 1));
    }

    /** Scales a number exactly. The exception's message completes a sentence that starts with the text. */
    public static long parse(String text, int decimals) {
        long whole = decimals == AMOUNT_DECIMALS ? wholeNumber(text) : -1;
        if (whole >= 0) {
            return whole * ONE_UNIT;
        }
        BigDecimal number = number(text);
        if (number == null) {
            throw new NumberFormatException("is not a number");
        }
        BigDecimal scaled = number.movePointRight(decimals);
        if (scaled.stripTrailingZeros().scale() > 0) {
            throw new NumberFormatException("has more than " + decimals + " decimals");
        }
        if (scaled.abs().compareTo(BigDecimal.valueOf(CEILING)) >= 0) {
            throw new NumberFormatException("is too large");
        }
        return scaled.longValueExact();
    }

    /** Below zero unless the text is a few digits alone, as most of a book's quantities are. */
    private static long wholeNumber(String text) {
        long number = text.isEmpty() || text.length() > 15 ? -1 : 0;
        for (int i = 0; number >= 0 && i < text.length(); i++) {
            int digit = text.charAt(i) - '0';
            number = digit >= 0 && digit <= 9 ? number * 10 + digit : -1;
        }
        return number;
    }

    public static String amount(long hundredths) {
        return BigDecimal.valueOf(hundredths, AMOUNT_DECIMALS).toPlainString();
    }

    public static String quantity(long hundredths) {
        return BigDecimal.valueOf(hundredths, AMOUNT_DECIMALS)
                .stripTrailingZeros()
                .toPlainString();
    }

    public static String price(long millionths) {
        return BigDecimal.valueOf(millionths, PRICE_DECIMALS)
                .stripTrailingZeros()
                .toPlainString();
    }
}

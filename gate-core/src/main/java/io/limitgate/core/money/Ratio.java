package io.limitgate.core.money;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** An exact fraction in lowest terms, with a positive denominator. */
public record Ratio(long numerator, long denominator) {
    public static final Ratio ZERO = new Ratio(0, 1);
    public static final Ratio ONE = new Ratio(1, 1);

    /** Throws {@link ArithmeticException} if a term does not fit a long. */
    public static Ratio of(BigDecimal number) {
        BigDecimal plain = number.setScale(Math.max(number.scale(), 0), RoundingMode.UNNECESSARY);
        BigInteger denominator = BigInteger.TEN.pow(plain.scale());
        BigInteger common = plain.unscaledValue().gcd(denominator);
        return new Ratio(
                plain.unscaledValue().divide(common).longValueExact(),
                denominator.divide(common).longValueExact());
    }

    /** Reads {@code 9.5%}. Null if the text is no percentage of at most six decimals. */
    public static @Nullable Ratio percent(String text) {
        if (!text.endsWith("%")) {
            return null;
        }
        try {
            long millionths = Fixed.parse(text.substring(0, text.length() - 1).strip(), Fixed.PRICE_DECIMALS);
            return of(BigDecimal.valueOf(millionths, Fixed.PRICE_DECIMALS + 2));
        } catch (NumberFormatException notAPercentage) {
            return null;
        }
    }

    /** The sign of {@code top − this × bottom}. */
    public int excessSign(long top, long bottom) {
        return Wide.compareProducts(top, denominator, bottom, numerator);
    }

    public int compare(Ratio other) {
        return other.excessSign(numerator, denominator);
    }

    /** For first guesses only; no decision rests on it. */
    public double approximately() {
        return (double) numerator / (double) denominator;
    }

    public String asPercent() {
        return BigDecimal.valueOf(numerator)
                        .movePointRight(2)
                        .divide(BigDecimal.valueOf(denominator), MathContext.DECIMAL64)
                        .stripTrailingZeros()
                        .toPlainString()
                + "%";
    }
}

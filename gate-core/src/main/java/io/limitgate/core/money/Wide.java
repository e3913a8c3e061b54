package io.limitgate.core.money;

/** Products of longs, carried in 128 bits without allocating. */
public final class Wide {
    private static final long LOW_WORD = 0xFFFF_FFFFL;

    private Wide() {}

    /** The sign of {@code a × b − c × d}. */
    public static int compareProducts(long a, long b, long c, long d) {
        long left = Math.multiplyHigh(a, b);
        long right = Math.multiplyHigh(c, d);
        return left != right ? Long.compare(left, right) : Long.compareUnsigned(a * b, c * d);
    }

    /**
     * {@code a × b × c ÷ divisor}, rounded half away from zero and clipped to ±{@link Fixed#CEILING}. Only {@code a}
     * and {@code b} may be negative, and the divisor is positive.
     */
    public static long scale(long a, long b, long c, long divisor) {
        if ((a | b) < 0) {
            return scale(Math.abs(a), Math.abs(b), c, divisor) * Long.signum(a) * Long.signum(b);
        }
        long high = Math.multiplyHigh(a, b);
        long low = a * b;
        if (c != 1) {
            long carry = Math.multiplyHigh(low, c) + ((low >> 63) & c);
            long upper = high * c;
            if (Math.multiplyHigh(high, c) != 0 || upper < 0 || upper + carry < 0) {
                return Fixed.CEILING;
            }
            high = upper + carry;
            low *= c;
        }
        long quotient;
        if (high == 0 && low >= 0) {
            // A constant divisor compiles to a multiplication, and nearly every security has this one.
            quotient = divisor == Fixed.ONE_PRICE ? low / Fixed.ONE_PRICE : low / divisor;
        } else {
            quotient = high < divisor ? divide(high, low, divisor) : -1;
        }
        if (quotient < 0 || quotient >= Fixed.CEILING) {
            return Fixed.CEILING;
        }
        long remainder = low - quotient * divisor;
        return remainder >= divisor - remainder ? quotient + 1 : quotient;
    }

    /** Knuth's algorithm D on 32-bit digits, for {@code high < divisor}. */
    private static long divide(long high, long low, long divisor) {
        int shift = Long.numberOfLeadingZeros(divisor);
        long normalised = divisor << shift;
        long upper = (high << shift) | (low >>> (64 - shift));
        long lower = low << shift;
        long first = digit(upper, lower >>> 32, normalised);
        long rest = ((upper << 32) | (lower >>> 32)) - first * normalised;
        return (first << 32) | digit(rest, lower & LOW_WORD, normalised);
    }

    private static long digit(long upper, long next, long divisor) {
        long divisorHigh = divisor >>> 32;
        // Long.divideUnsigned may allocate on Java 17.
        long estimate = ((upper >>> 1) / divisorHigh) << 1;
        long remainder = upper - estimate * divisorHigh;
        if (remainder >= divisorHigh) {
            estimate++;
            remainder -= divisorHigh;
        }
        while (remainder <= LOW_WORD
                && (estimate > LOW_WORD
                        || Long.compareUnsigned(estimate * (divisor & LOW_WORD), (remainder << 32) | next) > 0)) {
            estimate--;
            remainder += divisorHigh;
        }
        return estimate;
    }
}

package io.limitgate.server.valuation;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

/** Finds which of some amounts add up to another. */
final class SubsetSums {
    private SubsetSums() {}

    /** Returns the fewest amounts that do, as bits, or −1 if none do. It meets in the middle, so 32 amounts are still quick. */
    static long smallest(long[] amounts, long target) {
        int half = amounts.length / 2;
        long[] low = sums(amounts, 0, half);
        long[] high = sums(amounts, half, amounts.length);
        Map<Long, Integer> fewestLow = new HashMap<>();
        for (int bits = 0; bits < low.length; bits++) {
            fewestLow.merge(
                    low[bits], bits, (one, other) -> Integer.bitCount(other) < Integer.bitCount(one) ? other : one);
        }
        long best = -1;
        for (int bits = 0; bits < high.length; bits++) {
            Integer rest = fewestLow.get(target - high[bits]);
            if (rest != null && Integer.bitCount(bits) + Integer.bitCount(rest) < Long.bitCount(best)) {
                best = (long) bits << half | rest;
            }
        }
        return best;
    }

    private static long[] sums(long[] amounts, int from, int to) {
        long[] sums = new long[1 << (to - from)];
        for (int bits = 1; bits < sums.length; bits++) {
            sums[bits] = sums[bits & (bits - 1)] + amounts[from + Integer.numberOfTrailingZeros(bits)];
        }
        return sums;
    }

    static long inFen(BigDecimal amount) {
        return amount.movePointRight(2).longValue();
    }
}

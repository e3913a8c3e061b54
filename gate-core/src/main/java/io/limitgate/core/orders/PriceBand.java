package io.limitgate.core.orders;

import io.limitgate.core.book.Move;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Ratio;
import io.limitgate.core.money.Wide;

/** How far a price may lie from the last one. */
record PriceBand(Ratio share) {
    /** One step of a very cheap option's price can be more than any share of it, so a hundredth is always allowed. */
    private static final long LEAST_DISTANCE = Fixed.ONE_PRICE / 100;

    boolean allows(SecurityType type, long price, long last) {
        long distance = Math.abs(price - last);
        return distance <= LEAST_DISTANCE
                || share.excessSign(distance, last) <= 0
                || type.isPrincipal()
                || type.mayBeNegative();
    }

    /** Returns the worst price at which a market order is taken to trade. */
    long worst(SecurityType type, Move move, long last) {
        long size = Math.abs(last);
        long distance = Wide.scale(size, share.numerator(), 1, share.denominator());
        distance -= share.excessSign(distance, size) > 0 ? 1 : 0;
        if (type.mayBeNegative()) {
            return last + move.direction() * distance;
        }
        return Math.max(0, last + move.direction() * Math.max(distance, LEAST_DISTANCE));
    }
}

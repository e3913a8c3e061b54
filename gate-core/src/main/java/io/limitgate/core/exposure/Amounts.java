package io.limitgate.core.exposure;

import io.limitgate.core.book.Move;
import io.limitgate.core.money.Fixed;

/** The size of some units of one security, on each basis that a total may add up. Reused, never shared. */
public final class Amounts {
    long units;
    long value;

    /** This is their value at the price that is paid or received, which for an order may be below the last price. */
    long paid;

    long notional;
    long margin;
    long[] weighted = new long[8];
    int weights;

    /** This says how readily an order for them trades, as {@link Quotes#keenness} gives it; or is {@link Fixed#ABSENT}. */
    long keenness = Fixed.ABSENT;

    /** A payment has set aside so much of what an order for them pays, in fen. */
    long prepaid;

    /** Whether an order for them still waits for an approver, and so backs no payment. */
    boolean held;

    /** Whether the weights are worked out, which most funds' limits do not need. */
    boolean weighs = true;

    public void prepay(long amount) {
        prepaid = amount;
    }

    public void hold(boolean isHeld) {
        held = isHeld;
    }

    public long value() {
        return value;
    }

    public long paid() {
        return paid;
    }

    /** Says that they are those of an order in the market, with a limit price or {@link Fixed#ABSENT}. */
    public void quote(Move move, long limitPrice) {
        keenness = Quotes.keenness(move, limitPrice);
    }

    /** A bound on what it can add to any total, clipped to {@link Fixed#CEILING}. */
    long magnitude() {
        long largest =
                Math.max(Math.max(Math.abs(units), Math.abs(value)), Math.max(Math.abs(notional), Math.abs(margin)));
        for (int i = 0; i < weights; i++) {
            largest = Math.max(largest, Math.abs(weighted[i]));
        }
        return Math.max(largest, Math.abs(paid));
    }

    /** Becomes the worse of the two on each basis. That is the larger, but for a sale that costs money. */
    public void raiseTo(Amounts other, Move move) {
        if (other.value > value) {
            System.arraycopy(other.weighted, 0, weighted, 0, weights);
        }
        units = Math.max(units, other.units);
        value = Math.max(value, other.value);
        long least = Math.min(paid, other.paid);
        paid = least < 0 && move.direction() < 0 ? least : Math.max(paid, other.paid);
        notional = Math.max(notional, other.notional);
        margin = Math.max(margin, other.margin);
        keenness = Math.max(keenness, other.keenness);
    }

    /** Takes another's amounts off its own. */
    void subtract(Amounts other) {
        units -= other.units;
        value -= other.value;
        paid -= other.paid;
        notional -= other.notional;
        margin -= other.margin;
        for (int i = 0; i < weights; i++) {
            weighted[i] -= other.weighted[i];
        }
    }

    void preallocate(int count) {
        weights = count;
        if (weighted.length < count) {
            weighted = new long[count];
        }
    }
}

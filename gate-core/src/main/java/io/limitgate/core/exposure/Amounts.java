package io.limitgate.core.exposure;

/** The size of some units of one security, on each basis that a total may add up. Reused, never shared. */
public final class Amounts {
    long units;
    long value;
    long notional;
    long margin;
    long[] weighted = new long[8];
    int weights;

    public long value() {
        return value;
    }

    /** A bound on what it can add to any total, clipped to {@link Fixed#CEILING}. */
    long magnitude() {
        long largest =
                Math.max(Math.max(Math.abs(units), Math.abs(value)), Math.max(Math.abs(notional), Math.abs(margin)));
        for (int i = 0; i < weights; i++) {
            largest = Math.max(largest, Math.abs(weighted[i]));
        }
        return largest;
    }

    /** Becomes the larger of the two on each basis. */
    public void raiseTo(Amounts other) {
        if (other.value > value) {
            System.arraycopy(other.weighted, 0, weighted, 0, weights);
        }
        units = Math.max(units, other.units);
        value = Math.max(value, other.value);
        notional = Math.max(notional, other.notional);
        margin = Math.max(margin, other.margin);
    }

    /** Becomes what {@code whole} has beyond {@code base}, on each basis. */
    public void setExcess(Amounts whole, Amounts base) {
        units = Math.max(0, whole.units - base.units);
        value = Math.max(0, whole.value - base.value);
        notional = Math.max(0, whole.notional - base.notional);
        margin = Math.max(0, whole.margin - base.margin);
        preallocate(whole.weights);
        for (int i = 0; i < weights; i++) {
            weighted[i] = value == 0 ? 0 : whole.weighted[i] - base.weighted[i];
        }
    }

    /** Takes another's amounts off its own. */
    void subtract(Amounts other) {
        units -= other.units;
        value -= other.value;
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

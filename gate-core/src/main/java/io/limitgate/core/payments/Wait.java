package io.limitgate.core.payments;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Says what a waiting payment lacked when it was last tried, so that a fill or a cancel can tell at once whether to try
 * it again. Amounts are in hundredths of its currency.
 *
 * @param unbacked the part that has nothing behind it, and that no approver has passed
 * @param need the settled cash that it would take
 * @param extra the part that neither the ladder nor a working order has already
 * @param allowance how much of it is backed by other things than fills and working buys
 */
public record Wait(long unbacked, long need, long extra, long allowance) {
    static final Wait NONE = forCash(0);

    public static Wait forCash(long amount) {
        return new Wait(0, amount, amount, 0);
    }

    void write(DataOutput out) throws IOException {
        for (long figure : new long[] {unbacked, need, extra, allowance}) {
            out.writeLong(figure);
        }
    }

    static Wait read(DataInput in) throws IOException {
        return new Wait(in.readLong(), in.readLong(), in.readLong(), in.readLong());
    }
}

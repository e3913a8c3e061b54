package io.limitgate.core.cash;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The part of a holding that is paid back on one date, where each trade runs for a term.
 *
 * @param quantity in hundredths
 */
public record Tranche(int date, long quantity) {
    void write(DataOutput out) throws IOException {
        out.writeInt(date);
        out.writeLong(quantity);
    }

    static Tranche read(DataInput in) throws IOException {
        return new Tranche(in.readInt(), in.readLong());
    }
}

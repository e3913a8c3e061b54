package io.limitgate.core.outcomes;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Sets a fund's NAV at the last close, as a load does that moves holdings into its side pocket or out of it.
 *
 * @param nav in fen
 */
public record PreviousNavChange(int fund, long nav) implements Change {
    @Override
    public void write(DataOutput out) throws IOException {
        out.writeInt(fund);
        out.writeLong(nav);
    }

    public static PreviousNavChange read(DataInput in) throws IOException {
        return new PreviousNavChange(in.readInt(), in.readLong());
    }
}

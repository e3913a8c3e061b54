package io.limitgate.core.outcomes;

import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Position;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Sets one lot of a fund. With a date it sets only the part of a locked or lent lot that ends on that day. */
public record LotChange(int fund, int security, Lot lot, int lockedUntil, long quantity) implements Change {
    public static LotChange of(Position position, Lot lot, long quantity) {
        return new LotChange(
                position.fund().index(), position.security().index(), lot, position.lockedUntil(), quantity);
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeInt(fund);
        out.writeInt(security);
        out.writeUTF(lot.name());
        out.writeInt(lockedUntil);
        out.writeLong(quantity);
    }

    public static LotChange read(DataInput in) throws IOException {
        return new LotChange(in.readInt(), in.readInt(), Lot.valueOf(in.readUTF()), in.readInt(), in.readLong());
    }
}

package io.limitgate.core.accounting;

import io.limitgate.core.input.Stored;
import io.limitgate.core.money.Shares;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;

/**
 * What a payment did to one class, kept so that it can be undone.
 *
 * @param netAssets in fen
 * @param perUnit what it added to the distributions for each unit
 * @param year the year among whose distributions it was counted, or zero
 */
public record ClassEntry(String shareClass, long units, long netAssets, BigDecimal perUnit, int year) {
    /** Returns so much of a cancellation of units. */
    public ClassEntry part(long part, long whole) {
        BigDecimal factor = BigDecimal.valueOf(part);
        return new ClassEntry(
                shareClass, Shares.of(units, factor, whole), Shares.of(netAssets, factor, whole), perUnit, year);
    }

    public ClassEntry less(ClassEntry part) {
        return new ClassEntry(shareClass, units - part.units, netAssets - part.netAssets, perUnit, year);
    }

    public void write(DataOutput out) throws IOException {
        out.writeUTF(shareClass);
        out.writeLong(units);
        out.writeLong(netAssets);
        Stored.writeDecimal(perUnit, out);
        out.writeInt(year);
    }

    public static ClassEntry read(DataInput in) throws IOException {
        return new ClassEntry(in.readUTF(), in.readLong(), in.readLong(), Stored.readDecimal(in), in.readInt());
    }
}

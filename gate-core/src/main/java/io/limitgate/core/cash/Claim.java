package io.limitgate.core.cash;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * The part of a payment that settles one thing, in hundredths of the payment's currency.
 *
 * @param key the number of an obligation, or the id space of an order; otherwise zero
 * @param id that of the fill, dealing or order, or the code of the security
 */
public record Claim(Kind kind, long key, String id, long amount) {
    /** Says what is settled. Snapshots and the journal store the ordinal. */
    public enum Kind {
        TRADE,
        DEALING,
        /** This and the next two are advances: money that goes ahead of its fill. */
        ORDER,
        DEBT,
        /** With no id it is for the allotment of any offering. */
        OFFERING,
        /** This was an advance, and its fill can no longer come. */
        LAPSED;

        static final List<Kind> ALL = List.of(values());

        public boolean isOnObligation() {
            return this == TRADE || this == DEALING;
        }

        public boolean isAdvance() {
            return this == ORDER || this == DEBT || this == OFFERING;
        }
    }

    public static Claim on(Obligation obligation, long amount) {
        return new Claim(
                obligation.kind().isTrade() ? Kind.TRADE : Kind.DEALING,
                obligation.number(),
                obligation.source().id(),
                amount);
    }

    public Claim of(long otherAmount) {
        return new Claim(kind, key, id, otherAmount);
    }

    /** Returns what stands for the thing that it settles, whatever the amount. */
    public Claim target() {
        return of(0);
    }

    public boolean isOnSameAs(Claim other) {
        return kind == other.kind && key == other.key && id.equals(other.id);
    }

    public Claim lapsed() {
        return new Claim(Kind.LAPSED, 0, id, amount);
    }

    public void write(DataOutput out) throws IOException {
        out.writeByte(kind.ordinal());
        out.writeLong(key);
        out.writeUTF(id);
        out.writeLong(amount);
    }

    public static Claim read(DataInput in) throws IOException {
        return new Claim(Kind.ALL.get(in.readByte()), in.readLong(), in.readUTF(), in.readLong());
    }
}

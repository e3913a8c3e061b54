package io.limitgate.core.cash;

import io.limitgate.core.book.Accounting;
import io.limitgate.core.book.SecurityType;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * Money that a fund will pay or receive on a date. Amounts are in hundredths of its currency.
 *
 * @param number its place in the fund's ledger
 * @param minute the minute of the day by which a shortfall must be met, or a figure below zero
 * @param amount above zero if it comes in
 * @param paid how much of an outflow has left the bank or been set off
 * @param madeOn the trading day on which it arose, or {@link Dates#NONE} if a snapshot of format 1 did not say
 */
public record Obligation(
        long number,
        Kind kind,
        String currency,
        int date,
        int minute,
        long amount,
        long paid,
        Source source,
        int madeOn) {
    public static final int NO_HOUR = -1;

    /** Says what it is for. Snapshots and the journal store the ordinal. */
    public enum Kind {
        /** This covers reverse repos, and whatever else a trade costs. */
        PURCHASE,
        REPAYMENT,
        DEPOSIT,
        ALLOTMENT,
        /** This is what a sale or a borrowing brings. */
        PROCEEDS,
        /** These are the unsettled trades of a book, beyond those that the gate knows. */
        BOOK,
        SUBSCRIPTION,
        REDEMPTION;

        public static final List<Kind> ALL = List.of(values());

        /** Returns the kind of a fill that brings in so much. */
        public static Kind ofFill(SecurityType type, boolean allotted, long proceeds) {
            if (proceeds > 0) {
                return PROCEEDS;
            }
            if (type == SecurityType.DEPOSIT) {
                return DEPOSIT;
            }
            return type.accounting() == Accounting.BORROWING ? REPAYMENT : allotted ? ALLOTMENT : PURCHASE;
        }

        /** Whether the book's cash counts it already. */
        public boolean isTrade() {
            return this != SUBSCRIPTION && this != REDEMPTION;
        }
    }

    /**
     * Names the fill or the dealing behind an obligation. What is not known is empty.
     *
     * @param space the id space of the fill and its order
     */
    public record Source(String id, String order, long space, String security) {
        public static final Source NONE = named("");

        public static Source named(String id) {
            return new Source(id, "", 0, "");
        }
    }

    /** Returns one that is yet to be entered in a ledger. */
    public static Obligation of(Kind kind, String currency, int date, long amount, Source source, int madeOn) {
        return new Obligation(0, kind, currency, date, NO_HOUR, amount, 0, source, madeOn);
    }

    /** Returns what has not reached or left the bank, below zero for an outflow. */
    public long unsettled() {
        return amount + paid;
    }

    public Obligation paying(long more) {
        return with(amount, paid + more);
    }

    public Obligation with(long newAmount, long newPaid) {
        return new Obligation(number, kind, currency, date, minute, newAmount, newPaid, source, madeOn);
    }

    public Obligation by(int newMinute) {
        return new Obligation(number, kind, currency, date, newMinute, amount, paid, source, madeOn);
    }

    Obligation numbered(long newNumber) {
        return new Obligation(newNumber, kind, currency, date, minute, amount, paid, source, madeOn);
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(number);
        out.writeByte(kind.ordinal());
        out.writeUTF(currency);
        out.writeInt(date);
        out.writeShort(minute);
        out.writeLong(amount);
        out.writeLong(paid);
        out.writeUTF(source.id());
        out.writeUTF(source.order());
        out.writeLong(source.space());
        out.writeUTF(source.security());
        out.writeInt(madeOn);
    }

    static Obligation read(DataInput in) throws IOException {
        return new Obligation(
                in.readLong(),
                Kind.ALL.get(in.readByte()),
                in.readUTF(),
                in.readInt(),
                in.readShort(),
                in.readLong(),
                in.readLong(),
                new Source(in.readUTF(), in.readUTF(), in.readLong(), in.readUTF()),
                in.readInt());
    }
}

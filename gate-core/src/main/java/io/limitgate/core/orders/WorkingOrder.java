package io.limitgate.core.orders;

import io.limitgate.core.book.Move;
import io.limitgate.core.input.Text;
import io.limitgate.core.money.Fixed;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** An order that reserves room: one that is held or working, or has ended ahead of its fills. Instances are pooled. */
final class WorkingOrder {
    static final int RESERVED = -1;

    int record;
    int slot;

    /** The order's place in the list of those whose room is still to be reserved, or {@link #RESERVED}. */
    int unreservedAt = RESERVED;

    Text owner = Text.EMPTY;
    int fund;
    int security;
    Move move = Move.ADD;
    long quantity;
    long filled;
    long limitPrice;

    /** Its holding counts at the first of these, and its cash at the second. */
    long price;

    long cashPrice;

    /** Payments have set aside so much for it, in hundredths of what it pays. It follows from them, and is not stored. */
    long prepaid;

    /** Whether it waits for an approver, as its record says too. */
    boolean held;

    /** Whether it has ended. Its quantity is then all that the venue has filled. */
    boolean awaitsFills;

    /** The record of its basket, or {@link DayRecords#ABSENT}. */
    int basket;

    Amendment amendment = Amendment.NONE;
    int amendmentRecord;
    long amendedQuantity;
    long amendedLimitPrice;
    long amendedPrice;
    long amendedCashPrice;

    /** Where a change to the order stands. Snapshots store the ordinal. */
    enum Amendment {
        NONE,
        HELD,
        /** Accepted here, and not yet confirmed or refused by the venue. */
        PENDING
    }

    long unfilled() {
        return Math.max(0, quantity - filled);
    }

    long amendedUnfilled() {
        return amendment == Amendment.NONE ? 0 : Math.max(0, amendedQuantity - filled);
    }

    /** Returns the less strict of its own limit and its amendment's. */
    long loosestLimit() {
        long lower = Math.min(limitPrice, amendedLimitPrice);
        return lower == Fixed.ABSENT || move.direction() < 0 ? lower : Math.max(limitPrice, amendedLimitPrice);
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(record);
        out.writeUTF(owner.toString());
        for (long figure : new long[] {quantity, filled, limitPrice, price, basket, amendment.ordinal(), cashPrice}) {
            out.writeLong(figure);
        }
        if (amendment != Amendment.NONE) {
            for (long figure :
                    new long[] {amendmentRecord, amendedQuantity, amendedLimitPrice, amendedPrice, amendedCashPrice}) {
                out.writeLong(figure);
            }
        }
    }

    /** In format 1 an order has one price for its holding and its cash. */
    void read(DataInput in, int format, DayRecords records) throws IOException {
        record = in.readInt();
        fund = records.fund(record);
        security = records.security(record);
        move = records.move(record);
        owner = new Text(in.readUTF());
        quantity = in.readLong();
        filled = in.readLong();
        limitPrice = in.readLong();
        price = in.readLong();
        basket = (int) in.readLong();
        amendment = Amendment.values()[(int) in.readLong()];
        cashPrice = format == 1 ? price : in.readLong();
        held = records.state(record) == OrderState.HELD;
        awaitsFills = records.has(record, RecordDescriptor.AWAITS_FILLS);
        if (amendment != Amendment.NONE) {
            amendmentRecord = (int) in.readLong();
            amendedQuantity = in.readLong();
            amendedLimitPrice = in.readLong();
            amendedPrice = in.readLong();
            amendedCashPrice = format == 1 ? amendedPrice : in.readLong();
        }
    }

    /** Loads both ends of it. The caller must use the result. */
    long touch() {
        return record + price + (amendment == Amendment.NONE ? 0 : 1);
    }
}

package io.limitgate.core.requests;

import io.limitgate.core.book.Side;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.memory.LongTape;
import io.limitgate.core.money.Fixed;
import org.jspecify.annotations.Nullable;

/** A trade that has happened. Fund, security and side are needed only if the gate never saw its order. */
public final class FillReport {
    /*
     * The small fields in one word. It enters the content hash, which snapshots store.
     *
     *   bit 0       financed
     *   bits 1-31   an ordinal of Side plus one; zero for none
     *   bits 32-63  locked until, in days as Dates counts them
     */
    private static final int FINANCED_MASK = 1;
    private static final int SIDE_SHIFT = 1;
    private static final int LOCKED_UNTIL_SHIFT = 32;

    private static final long NO_OWNER = Code.of("").hash();

    public final Code id = new Code();
    public final OrderReference order = new OrderReference();
    public long quantity;
    public long price;
    public final Code fund = new Code();
    public final Code security = new Code();
    public @Nullable Side side;
    public boolean financed;
    public int lockedUntil = Dates.NONE;

    /** This is in hundredths of the currency that is paid. */
    public long fee;

    /** This is the day of the trade. With none it is today. */
    public int date = Dates.NONE;

    public final Code counterparty = new Code();

    public void validate() {
        OrderTerms.checkDate(lockedUntil, "locked_until");
        OrderTerms.checkDate(date, "date");
        if (fee < 0 || fee >= Fixed.CEILING) {
            throw new Refusal("fee is negative or too large");
        }
    }

    /** The date is left out, so that a fill which is sent again on a later day, and then says its date, is still known. */
    public long contentHash() {
        return contentHash(order.owner.hash());
    }

    /** Returns the hash that the fill has when the order's owner sends it, so that a drop copy is known as the same. */
    public long contentHashAsOwners() {
        return contentHash(NO_OWNER);
    }

    private long contentHash(long owner) {
        long hash = Code.mix(Code.mix(Code.mix(order.id.hash(), owner), quantity), price);
        hash = Code.mix(Code.mix(Code.mix(hash, fund.hash()), security.hash()), lockAndSide());
        return fee == 0 && counterparty.isEmpty() ? hash : Code.mix(Code.mix(hash, fee), counterparty.hash());
    }

    private long lockAndSide() {
        return (long) lockedUntil << LOCKED_UNTIL_SHIFT
                | (side == null ? 0 : side.ordinal() + 1L) << SIDE_SHIFT
                | (financed ? FINANCED_MASK : 0);
    }

    public void pack(LongTape into) {
        id.pack(into);
        order.pack(into);
        fund.pack(into);
        security.pack(into);
        into.put(quantity);
        into.put(price);
        into.put(lockAndSide());
        into.put(fee);
        into.put(date);
        counterparty.pack(into);
    }

    public void unpack(LongTape from) {
        id.unpack(from);
        order.unpack(from);
        fund.unpack(from);
        security.unpack(from);
        quantity = from.take();
        price = from.take();
        long lockAndSide = from.take();
        lockedUntil = (int) (lockAndSide >> LOCKED_UNTIL_SHIFT);
        int sideNumber = (int) lockAndSide >>> SIDE_SHIFT;
        side = sideNumber == 0 ? null : Side.ALL.get(sideNumber - 1);
        financed = (lockAndSide & FINANCED_MASK) != 0;
        fee = from.take();
        date = (int) from.take();
        counterparty.unpack(from);
    }
}

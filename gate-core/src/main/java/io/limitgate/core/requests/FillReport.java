package io.limitgate.core.requests;

import io.limitgate.core.book.Side;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Code;
import io.limitgate.core.memory.LongTape;
import org.jspecify.annotations.Nullable;

/** A trade that has happened. Fund, security and side are needed only if the gate never saw its order. */
public final class FillReport {
    public final Code id = new Code();
    public final OrderReference order = new OrderReference();
    public long quantity;
    public long price;
    public final Code fund = new Code();
    public final Code security = new Code();
    public @Nullable Side side;
    public boolean financed;
    public int lockedUntil = Dates.NONE;

    public void validate() {
        OrderTerms.checkDate(lockedUntil, "locked_until");
    }

    public long contentHash() {
        long hash = Code.mix(Code.mix(Code.mix(order.id.hash(), order.owner.hash()), quantity), price);
        hash = Code.mix(Code.mix(hash, fund.hash()), security.hash());
        return Code.mix(hash, lockAndSide());
    }

    private long lockAndSide() {
        return (long) lockedUntil << 32 | (side == null ? 0 : side.ordinal() + 1L) << 1 | (financed ? 1 : 0);
    }

    public void pack(LongTape into) {
        id.pack(into);
        order.pack(into);
        fund.pack(into);
        security.pack(into);
        into.put(quantity);
        into.put(price);
        into.put(lockAndSide());
    }

    public void unpack(LongTape from) {
        id.unpack(from);
        order.unpack(from);
        fund.unpack(from);
        security.unpack(from);
        quantity = from.take();
        price = from.take();
        long lockAndSide = from.take();
        lockedUntil = (int) (lockAndSide >> 32);
        int sideNumber = (int) lockAndSide >>> 1;
        side = sideNumber == 0 ? null : Side.ALL.get(sideNumber - 1);
        financed = (lockAndSide & 1) != 0;
    }
}

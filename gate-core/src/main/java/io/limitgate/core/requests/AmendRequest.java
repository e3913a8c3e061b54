package io.limitgate.core.requests;

import io.limitgate.core.input.Code;
import io.limitgate.core.memory.LongTape;
import io.limitgate.core.money.Fixed;

/** A new quantity or price for one of the caller's working orders. An absent figure stays as it is. */
public final class AmendRequest {
    public final Code id = new Code();
    public final OrderReference order = new OrderReference();

    /** The new total, with what has already filled. */
    public long quantity = Fixed.ABSENT;

    public long price = Fixed.ABSENT;

    /** Whether the order becomes a market order. It then has no price. */
    public boolean toMarket;

    /** Whether the price is absent only because it was written as not available. */
    public boolean priceNotAvailable;

    public long contentHash() {
        long hash = Code.mix(Code.mix(order.id.hash(), quantity), price);
        return toMarket ? Code.mix(hash, 1) : hash;
    }

    public void pack(LongTape into) {
        id.pack(into);
        order.pack(into);
        into.put(quantity);
        into.put(price);
        into.put(toMarket ? 1 : 0);
    }

    public void unpack(LongTape from) {
        id.unpack(from);
        order.unpack(from);
        quantity = from.take();
        price = from.take();
        toMarket = from.take() != 0;
    }
}

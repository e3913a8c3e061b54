package io.limitgate.core.requests;

import io.limitgate.core.book.Side;
import io.limitgate.core.input.Code;
import io.limitgate.core.memory.LongTape;
import io.limitgate.core.money.Fixed;

/** An order, a what-if or the question of how much fits. Figures are scaled as in {@link Fixed}. */
public final class OrderRequest {
    public final Code id = new Code();
    public final Code fund = new Code();
    public final Code security = new Code();
    public Side side = Side.BUY;
    public long quantity = Fixed.ABSENT;

    /** {@link Fixed#ABSENT} for a market order. */
    public long price = Fixed.ABSENT;

    public final OrderTerms terms = new OrderTerms();

    /** Tells a resend from another order under the same id. */
    public long contentHash() {
        return contentHash(terms.words());
    }

    /** Returns the same for a caller that has already asked for {@link OrderTerms#words}. */
    public long contentHash(int termWords) {
        long hash = Code.mix(Code.mix(fund.hash(), security.hash()), side.ordinal());
        return Code.mix(Code.mix(Code.mix(hash, quantity), price), termWords == 0 ? 0 : terms.contentHash());
    }

    public void pack(LongTape into) {
        id.pack(into);
        fund.pack(into);
        security.pack(into);
        into.put(side.ordinal());
        into.put(quantity);
        into.put(price);
        terms.pack(into);
    }

    public void unpack(LongTape from) {
        id.unpack(from);
        fund.unpack(from);
        security.unpack(from);
        side = Side.ALL.get((int) from.take());
        quantity = from.take();
        price = from.take();
        terms.unpack(from);
    }
}

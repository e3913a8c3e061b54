package io.limitgate.core.requests;

import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Code;
import io.limitgate.core.memory.LongTape;
import io.limitgate.core.money.Fixed;
import java.util.List;
import java.util.Map;

/** Anything that can be asked of the engine in its turn. Only the fields of its kind count, and an instance is reused. */
public final class Command {
    public Kind kind = Kind.STATUS;

    /** An order, a what-if and the question of how much fits have this. */
    public OrderRequest order = new OrderRequest();

    public BasketRequest basket = new BasketRequest();
    public AmendRequest amendment = new AmendRequest();
    public FillReport fill = new FillReport();

    /** A cancel, a status and the venue's word on an amendment have this. */
    public OrderReference reference = new OrderReference();

    /** A cancel may have this: all that the venue has filled of the order, in hundredths. */
    public long filled = Fixed.ABSENT;

    /** A price has these three. It is confirmed if its sender vouches for a jump. */
    public Code security = new Code();

    public long price;
    public boolean confirmed;

    /** An event off the order path has the type and fields of its JSON form. */
    public String type = "";

    public Map<String, String> fields = Map.of();

    public Bundle bundle = Bundle.EMPTY;

    /** What a command asks. */
    public enum Kind {
        ORDER,
        FILL,
        CANCEL,
        PRICE,
        AMEND,
        AMEND_CONFIRMED,
        AMEND_REFUSED,
        WHAT_IF,
        MAX_QUANTITY,
        STATUS,
        BASKET,
        EVENT,
        LOAD;

        public static final List<Kind> ALL = List.of(values());

        /** Whether it only asks something, and so changes nothing. */
        public boolean isQuestion() {
            return this == WHAT_IF || this == MAX_QUANTITY || this == STATUS;
        }

        /** Whether it changes state and is small and frequent, so that {@link Command#pack} takes it. */
        public boolean packs() {
            return !isQuestion() && this != BASKET && this != EVENT && this != LOAD;
        }
    }

    public Command of(Kind newKind) {
        kind = newKind;
        return this;
    }

    /** Writes what applying needs of a kind that {@link Kind#packs}, for another thread to read. */
    public void pack(LongTape words) {
        switch (kind) {
            case ORDER -> order.pack(words);
            case FILL -> fill.pack(words);
            case AMEND -> amendment.pack(words);
            case PRICE -> {
                security.pack(words);
                words.put(price);
            }
            default -> reference.pack(words);
        }
    }

    public void unpack(Kind packed, LongTape words) {
        kind = packed;
        switch (kind) {
            case ORDER -> order.unpack(words);
            case FILL -> fill.unpack(words);
            case AMEND -> amendment.unpack(words);
            case PRICE -> {
                security.unpack(words);
                price = words.take();
            }
            default -> reference.unpack(words);
        }
    }
}

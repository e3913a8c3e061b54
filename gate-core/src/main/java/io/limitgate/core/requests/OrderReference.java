package io.limitgate.core.requests;

import io.limitgate.core.input.Code;
import io.limitgate.core.memory.LongTape;

/** Names an earlier order. */
public final class OrderReference {
    public final Code id = new Code();

    /** The client that sent it; empty for the caller. */
    public final Code owner = new Code();

    public void pack(LongTape into) {
        id.pack(into);
        owner.pack(into);
    }

    public void unpack(LongTape from) {
        id.unpack(from);
        owner.unpack(from);
    }
}

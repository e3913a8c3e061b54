package io.limitgate.core.requests;

import io.limitgate.core.input.Code;

/** Names an earlier order. */
public final class OrderReference {
    public final Code id = new Code();

    /** The client that sent it; empty for the caller. */
    public final Code owner = new Code();
}

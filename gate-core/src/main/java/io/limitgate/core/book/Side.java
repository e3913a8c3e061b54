package io.limitgate.core.book;

import java.util.List;

/** What an order asks for, in a trader's words. */
public enum Side {
    BUY,
    SELL,
    SUBSCRIBE,
    BORROW,
    LEND,
    OPEN_LONG,
    CLOSE_LONG,
    OPEN_SHORT,
    CLOSE_SHORT,
    RECALL;

    public static final List<Side> ALL = List.of(values());
}

package io.limitgate.server.events;

import io.limitgate.server.files.Typed;
import java.util.Locale;

/** What stands in an order's price. Only a few words make a market order, as any other could be a limit that was lost. */
enum PriceWord {
    /** Anything else is read as a figure, and is an error if it is none. */
    FIGURE,
    NONE,
    MARKET,
    NOT_AVAILABLE;

    static final String MARKET_TEXT = "市价";
    static final String NOT_AVAILABLE_TEXT = "N/A";

    static PriceWord of(String cell) {
        return switch (Typed.narrow(cell).toUpperCase(Locale.ROOT)) {
            case "", "-", "无" -> NONE;
            case MARKET_TEXT -> MARKET;
            case NOT_AVAILABLE_TEXT -> NOT_AVAILABLE;
            default -> FIGURE;
        };
    }
}

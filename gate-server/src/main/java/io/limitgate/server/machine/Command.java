package io.limitgate.server.machine;

import io.limitgate.core.input.Refusal;
import io.limitgate.wire.OrderKind;
import io.limitgate.wire.UpdateKind;
import java.util.List;

/** What a request asks of the engine. */
enum Command {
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

    static final List<Command> ALL = List.of(values());

    static Command of(OrderKind kind) {
        return switch (kind) {
            case ORDER -> ORDER;
            case WHAT_IF -> WHAT_IF;
            case MAX_QUANTITY -> MAX_QUANTITY;
            default -> throw new Refusal("the kind of order is unknown");
        };
    }

    static Command of(UpdateKind kind) {
        return switch (kind) {
            case CANCEL -> CANCEL;
            case AMEND_CONFIRMED -> AMEND_CONFIRMED;
            case AMEND_REFUSED -> AMEND_REFUSED;
            case STATUS -> STATUS;
            default -> throw new Refusal("the kind of update is unknown");
        };
    }

    /** Whether it only asks something, and so changes nothing. */
    boolean isQuestion() {
        return this == WHAT_IF || this == MAX_QUANTITY || this == STATUS;
    }

    /** A basket does not, as its answer leaves out warnings when there are too many. */
    boolean takesGivenAnswer() {
        return !isQuestion() && this != BASKET && this != EVENT && this != LOAD;
    }
}

package io.limitgate.core.rules;

import io.limitgate.core.answers.Severity;

/** What a broken rule does to an order. */
public enum Action {
    REJECT,
    HOLD,
    WARN,
    /** Nothing: the limit is only tested at the close. */
    NONE;

    public Severity severity() {
        return this == REJECT ? Severity.REJECT : this == HOLD ? Severity.HOLD : Severity.WARN;
    }

    String inWords() {
        return switch (this) {
            case REJECT -> "is rejected";
            case HOLD -> "is held for approval";
            case WARN -> "gets a warning";
            case NONE -> "passes";
        };
    }
}

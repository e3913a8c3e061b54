package io.limitgate.core.answers;

import java.util.List;

/** How an event turned out. The three decisions come first, from best to worst. Snapshots store the ordinal. */
public enum Result {
    ACCEPT,
    HOLD,
    REJECT,
    OK,
    ERROR;

    public static final List<Result> ALL = List.of(values());

    public Result worse(Result other) {
        return compareTo(other) >= 0 ? this : other;
    }
}

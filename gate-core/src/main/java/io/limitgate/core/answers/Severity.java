package io.limitgate.core.answers;

import java.util.List;

/** What a broken rule does to an order. Snapshots store the ordinal. */
public enum Severity {
    REJECT(Result.REJECT),
    HOLD(Result.HOLD),
    WARN(Result.ACCEPT),
    /** It would have stopped the order but for an exemption. */
    EXEMPT(Result.ACCEPT);

    public static final List<Severity> ALL = List.of(values());

    private final Result result;

    Severity(Result result) {
        this.result = result;
    }

    public Result result() {
        return result;
    }

    public boolean blocks() {
        return result != Result.ACCEPT;
    }
}

package io.limitgate.core.conditions;

/** The outcome of a test. */
public enum Truth {
    YES,
    NO,
    /** The book lacks a figure that the test needs. */
    UNKNOWN,
    /** It depends on something that the subject does not name yet, such as the order. */
    OPEN;

    public static Truth of(boolean holds) {
        return holds ? YES : NO;
    }

    Truth negated() {
        return this == YES ? NO : this == NO ? YES : this;
    }
}

package io.limitgate.core.conditions;

/** What a test looks at, which decides how long its outcome can be kept. */
public enum Facet {
    SECURITY,
    /** A security against a list that may differ by fund. */
    LIST,
    LOT,
    FUND,
    ORDER,
    /** A security's date against the fund's next open period. */
    OPENING
}

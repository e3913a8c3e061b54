package io.limitgate.core.book;

/** The legal form of a portfolio. */
public enum FundKind {
    OPEN_END,
    PERIODIC_OPEN,
    CLOSED_END,
    /** A portfolio that is not a fund. */
    ACCOUNT
}

package io.limitgate.core.terms;

/** What a payment is for, which decides its checks and how it is booked. */
public enum Purpose {
    /** Pays holders who have left. */
    REDEMPTION,
    DISTRIBUTION,
    /** Pays off a fee that accrues daily. */
    FEE,
    /** A cost that is borne as it arises. */
    EXPENSE,
    /** Settles a trade, or moves cash into another asset of the fund. */
    INVESTMENT
}

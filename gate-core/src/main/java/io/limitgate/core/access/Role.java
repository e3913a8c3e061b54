package io.limitgate.core.access;

/** What a client may do. */
public enum Role {
    /** Sends orders, amendments, fills and cancels. */
    TRADER,
    /** Sends prices and changes to securities. */
    MARKET_DATA,
    /** Decides held orders and grants exemptions. */
    APPROVER,
    /** Loads books, sets holdings, closes the day and works the kill switch. */
    OPERATOR,
    /** Sends payment instructions, the registrar's confirmations and the manager's unit NAV. */
    TREASURY,
    /** Only reads. */
    AUDITOR
}

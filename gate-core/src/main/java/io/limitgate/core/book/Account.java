package io.limitgate.core.book;

import java.util.List;

/** The balances of a portfolio. Snapshots store the ordinal. */
public enum Account {
    CASH,
    SETTLEMENT_RESERVE,
    MARGIN,
    FUTURES_ACCOUNT,
    SUBSCRIPTION_RECEIVABLE,
    OTHER_ASSETS,
    PAYABLE,
    /** Owed to a broker for financed purchases. */
    MARGIN_LOAN,
    /** Held against lent securities and owed back: part of total assets, but not of NAV. */
    COLLATERAL_HELD,
    /** The part of cash that accepted payments hold back. The gate keeps it, and it is neither asset nor liability. */
    ACCEPTED_PAYMENTS,
    /** This and the next hold a book's unsettled trades, which become cash at the close. */
    TRADES_RECEIVABLE,
    TRADES_PAYABLE,
    SIDE_POCKET_CASH,
    /** This is the part of the accepted payments that is on its way to the futures account, and so covers margin. */
    ACCEPTED_MARGIN;

    public static final List<Account> ALL = List.of(values());

    /** Whether it follows from the payments, so that no book states it. */
    public boolean isKeptByGate() {
        return this == ACCEPTED_PAYMENTS || this == ACCEPTED_MARGIN;
    }

    public boolean isAsset() {
        return this == COLLATERAL_HELD || !(isLiability() || isKeptByGate());
    }

    public boolean isLiability() {
        return this == PAYABLE || this == MARGIN_LOAN || this == COLLATERAL_HELD || this == TRADES_PAYABLE;
    }

    /** Says how it enters the cash as of the trade date, which is the bank's money with all unsettled trades. */
    public int signInCash() {
        return this == CASH || this == TRADES_RECEIVABLE ? 1 : this == TRADES_PAYABLE ? -1 : 0;
    }

    /** How it enters NAV. */
    public int sign() {
        return (isAsset() ? 1 : 0) - (isLiability() ? 1 : 0);
    }
}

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
    COLLATERAL_HELD;

    public static final List<Account> ALL = List.of(values());

    public boolean isAsset() {
        return this != PAYABLE && this != MARGIN_LOAN;
    }

    public boolean isLiability() {
        return !isAsset() || this == COLLATERAL_HELD;
    }

    /** How it enters NAV. */
    public int sign() {
        return (isAsset() ? 1 : 0) - (isLiability() ? 1 : 0);
    }
}

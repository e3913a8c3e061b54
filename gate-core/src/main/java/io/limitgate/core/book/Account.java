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
    ACCEPTED_PAYMENTS;

    public static final List<Account> ALL = List.of(values());

    public boolean isAsset() {
        return this != PAYABLE && this != MARGIN_LOAN && this != ACCEPTED_PAYMENTS;
    }

    public boolean isLiability() {
        return this == PAYABLE || this == MARGIN_LOAN || this == COLLATERAL_HELD;
    }

    /** How it enters NAV. */
    public int sign() {
        return (isAsset() ? 1 : 0) - (isLiability() ? 1 : 0);
    }
}

package io.limitgate.core.book;

/** How a type of security enters the balance sheet. */
public enum Accounting {
    /** Paid for in full. */
    ASSET,
    /** A liability that brings in cash. */
    BORROWING,
    /** Off the balance sheet: it ties up margin, and gains and losses go to the futures account. */
    FUTURE,
    /** A contract with a fair value: an asset when long, and a liability with margin when written. */
    CONTRACT;

    public boolean isDerivative() {
        return this == FUTURE || this == CONTRACT;
    }

    /** 1 where the lot is an asset, −1 where it is a liability, and 0 where it is neither. */
    public int sign(Lot lot) {
        return switch (this) {
            case ASSET -> 1;
            case BORROWING -> -1;
            case FUTURE -> 0;
            case CONTRACT -> lot == Lot.SHORT ? -1 : 1;
        };
    }

    public boolean needsMargin(Lot lot) {
        return this == FUTURE || (this == CONTRACT && lot == Lot.SHORT);
    }
}

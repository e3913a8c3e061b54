package io.limitgate.core.book;

import java.util.Arrays;

/** The kinds of instrument that a book can hold. */
public enum SecurityType {
    STOCK,
    DEPOSITARY_RECEIPT,
    PREFERRED_STOCK,
    WARRANT,
    GOVERNMENT_BOND,
    LOCAL_GOVERNMENT_BOND,
    CENTRAL_BANK_BILL,
    POLICY_BANK_BOND,
    SUPRANATIONAL_BOND,
    FINANCIAL_BOND,
    CORPORATE_BOND,
    MTN,
    COMMERCIAL_PAPER,
    CONVERTIBLE_BOND,
    SME_PRIVATE_BOND,
    ABS,
    NCD,
    DEPOSIT,
    REPO,
    REVERSE_REPO,
    /** Cash that the fund borrows. */
    LOAN,
    INDEX_FUTURE,
    BOND_FUTURE,
    /** Any other future, such as on a currency or a rate. */
    FUTURE,
    STOCK_OPTION,
    /** Any other option. */
    OPTION,
    FORWARD,
    SWAP,
    CREDIT_DERIVATIVE,
    STRUCTURED_PRODUCT,
    /** A letter of credit, which serves only as collateral. */
    LETTER_OF_CREDIT,
    EQUITY_FUND,
    MIXED_FUND,
    BOND_FUND,
    MONEY_FUND,
    COMMODITY_FUND,
    REIT,
    FUND_OF_FUNDS,
    GRADED_FUND;

    private static final Accounting[] ACCOUNTING =
            Arrays.stream(values()).map(SecurityType::findAccounting).toArray(Accounting[]::new);

    public Accounting accounting() {
        return ACCOUNTING[ordinal()];
    }

    private Accounting findAccounting() {
        return switch (this) {
            case REPO, LOAN -> Accounting.BORROWING;
            case INDEX_FUTURE, BOND_FUTURE, FUTURE -> Accounting.FUTURE;
            case STOCK_OPTION, OPTION, FORWARD, SWAP, CREDIT_DERIVATIVE -> Accounting.CONTRACT;
            default -> Accounting.ASSET;
        };
    }

    /** Whether it is money that is quoted by yield. Its price is a face value, which no order, fill or tick moves. */
    public boolean isPrincipal() {
        return this == DEPOSIT || this == REPO || this == REVERSE_REPO || this == LOAN;
    }

    public boolean isRepoOrLoan() {
        return isPrincipal() && this != DEPOSIT;
    }

    /** Whether its price is a fair value, which starts near zero and may fall below it. */
    public boolean mayBeNegative() {
        return this == FORWARD || this == SWAP;
    }

    /** Whether its exposure is reckoned at its strike rather than its price. */
    public boolean isExposedAtStrike() {
        return accounting() == Accounting.CONTRACT || this == WARRANT;
    }

    /** Whether it is paid back in money when it matures. */
    public boolean isRedeemed() {
        return isPrincipal() || (compareTo(GOVERNMENT_BOND) >= 0 && compareTo(NCD) <= 0);
    }

    public boolean isShare() {
        return this == STOCK || this == DEPOSITARY_RECEIPT;
    }

    public boolean isFund() {
        return switch (this) {
            case EQUITY_FUND, MIXED_FUND, BOND_FUND, MONEY_FUND, COMMODITY_FUND, REIT, FUND_OF_FUNDS, GRADED_FUND ->
                true;
            default -> false;
        };
    }

    /** Whether a portfolio can hold it in that way. */
    public boolean allows(Lot lot) {
        return switch (lot) {
            case FREE -> true;
            case SHORT -> accounting().isDerivative();
            case LOCKED, PLEDGED -> accounting() == Accounting.ASSET;
            case FINANCED, LENT -> accounting() == Accounting.ASSET && !isPrincipal();
        };
    }
}

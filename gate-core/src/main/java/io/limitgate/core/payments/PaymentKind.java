package io.limitgate.core.payments;

import io.limitgate.core.cash.Obligation;
import io.limitgate.core.terms.Purpose;
import io.limitgate.core.terms.Terms;
import java.util.Objects;

/** Says what a payment settles. A pack says which purposes are investments, and the purpose's name tells those apart. */
public enum PaymentKind {
    TRADE,
    DEPOSIT,
    ALLOTMENT,
    MARGIN,
    /** It moves cash into another asset, and settles nothing. */
    TRANSFER,
    REDEMPTION,
    DISTRIBUTION,
    FEE,
    EXPENSE;

    /** A waiting payment whose purpose a later pack has dropped counts as an expense. */
    public static PaymentKind of(Terms terms, Instruction instruction) {
        return switch (Objects.requireNonNullElse(terms.purpose(instruction.purpose()), Purpose.EXPENSE)) {
            case REDEMPTION -> REDEMPTION;
            case DISTRIBUTION -> DISTRIBUTION;
            case FEE -> FEE;
            case EXPENSE -> EXPENSE;
            case INVESTMENT ->
                switch (instruction.purpose()) {
                    case "deposit" -> DEPOSIT;
                    case "ipo_payment" -> ALLOTMENT;
                    case "margin_transfer" -> MARGIN;
                    case "connect_risk_funds" -> TRANSFER;
                    default -> TRADE;
                };
        };
    }

    /** Whether a part with nothing behind it needs an approver. */
    public boolean needsBacking() {
        return this == TRADE || this == DEPOSIT;
    }

    public boolean settlesTrades() {
        return needsBacking() || this == ALLOTMENT;
    }

    /** Whether paying it lessens the payable, which its acceptance has raised if the book did not owe it yet. */
    boolean isOwed() {
        return compareTo(REDEMPTION) >= 0;
    }

    boolean settles(Obligation.Kind kind) {
        return switch (kind) {
            case PURCHASE, REPAYMENT, BOOK -> this == TRADE;
            case DEPOSIT -> this == DEPOSIT;
            case ALLOTMENT -> this == ALLOTMENT;
            case REDEMPTION -> this == REDEMPTION;
            case PROCEEDS, SUBSCRIPTION -> false;
        };
    }
}

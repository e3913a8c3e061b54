package io.limitgate.core.payments;

import io.limitgate.core.accounting.FundView;
import io.limitgate.core.accounting.ShareClass;
import io.limitgate.core.accounting.ShareClasses;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Currency;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.TradingCalendar;
import io.limitgate.core.cash.CashLedger;
import io.limitgate.core.cash.Claim;
import io.limitgate.core.cash.Obligation;
import java.time.LocalDateTime;
import java.util.List;

/** Books a fund's payments on a pro forma: their acceptance, its undoing, and their leaving the bank. */
record Cashier(FundView fund, Treasury treasury) {
    private Currency currency(Payment payment) {
        return fund.currency(payment.instruction.currency());
    }

    LocalDateTime deadline(Payment payment) {
        Instruction instruction = payment.instruction;
        return fund.terms()
                .cutOffs()
                .deadline(instruction.purpose(), instruction.valueDate(), instruction.payBy(), fund.calendar());
    }

    /** Reserves its cash. What the books did not yet owe comes off NAV now, so that orders meet the smaller NAV. */
    void accept(Payment payment, Match match, long time) {
        payment.claims = match.claims();
        payment.owed = match.owed();
        payment.toMargin = match.kind() == PaymentKind.MARGIN;
        payment.waitsFor = Wait.NONE;
        payment.received = time;
        payment.late = Dates.local(time).toLocalDateTime().isAfter(deadline(payment));
        payment.enter(Payment.State.ACCEPTED, fund.today());
        hold(payment, 1);
        charge(payment, match.kind());
        fund.add(Account.PAYABLE, currency(payment), payment.charged);
    }

    /** Holds a payment's cash back from orders, or with a sign of −1 lets it go. */
    void hold(Payment payment, int sign) {
        fund.add(Account.ACCEPTED_PAYMENTS, currency(payment), sign * payment.reserved());
        fund.add(Account.ACCEPTED_MARGIN, currency(payment), payment.toMargin ? sign * payment.reserved() : 0);
    }

    private void charge(Payment payment, PaymentKind kind) {
        Instruction instruction = payment.instruction;
        Currency currency = currency(payment);
        ShareClasses classes = treasury.accounts().classes();
        ShareClass share = classes.find(instruction.shareClass());
        payment.ofFee = kind == PaymentKind.FEE;
        payment.charged = kind.isOwed() && !payment.ofFee && !instruction.booked()
                ? instruction.amount() - payment.claimed(Claim.Kind.DEALING)
                : 0;
        if (payment.ofFee) {
            treasury.accounts().fee(instruction.fee()).pay(instruction.amount());
        } else if (kind == PaymentKind.REDEMPTION) {
            payment.classEntries = classes.redeem(share, currency.inYuan(payment.charged));
        } else if (kind == PaymentKind.DISTRIBUTION && share != null) {
            int year = TradingCalendar.year(instruction.valueDate());
            payment.classEntries = List.of(
                    instruction.booked()
                            ? share.countDistribution(year)
                            : share.distribute(
                                    currency.inYuan(instruction.amount()),
                                    currency.inYuan(instruction.reinvested()),
                                    year));
        }
    }

    /** Undoes all that {@link #accept} did, and says whether it could. What it settled is owed again on its own day. */
    boolean withdraw(Payment payment) {
        boolean whole = !payment.beforeLedger || recall(payment);
        hold(payment, -1);
        fund.reduce(Account.PAYABLE, currency(payment), payment.charged);
        if (payment.ofFee) {
            treasury.accounts().fee(payment.instruction.fee()).pay(-payment.instruction.amount());
        }
        payment.classEntries.forEach(treasury.accounts().classes()::undo);
        payment.claims = List.of();
        payment.classEntries = List.of();
        payment.enter(Payment.State.WITHDRAWN, fund.today());
        return whole;
    }

    /** Works out what an earlier release did on accepting a payment. What it did to the classes is lost, so that stays owed. */
    private boolean recall(Payment payment) {
        Instruction instruction = payment.instruction;
        PaymentKind kind = PaymentKind.of(fund.terms(), instruction);
        payment.ofFee = kind == PaymentKind.FEE;
        payment.charged = kind == PaymentKind.EXPENSE && !instruction.booked() ? payment.owed : 0;
        if (kind == PaymentKind.REDEMPTION) {
            treasury.ledger()
                    .add(Obligation.of(
                            Obligation.Kind.REDEMPTION,
                            instruction.currency(),
                            instruction.valueDate(),
                            -instruction.amount(),
                            Obligation.Source.named(payment.id),
                            fund.today()));
        }
        return kind != PaymentKind.REDEMPTION && kind != PaymentKind.DISTRIBUTION;
    }

    /** The cash leaves, and NAV stays as it is. */
    void pay(Payment payment) {
        Currency currency = currency(payment);
        long reserved = payment.reserved();
        hold(payment, -1);
        fund.add(Account.CASH, currency, -reserved);
        fund.reduce(Account.PAYABLE, currency, payment.owed);
        fund.add(payment.toMargin ? Account.FUTURES_ACCOUNT : Account.OTHER_ASSETS, currency, reserved - payment.owed);
        CashLedger ledger = treasury.ledger();
        for (Claim claim : payment.claims) {
            Obligation obligation = ledger.of(claim);
            if (obligation != null) {
                ledger.replace(obligation.paying(claim.amount()));
                if (MorningBook.isRestated(obligation, ledger)) {
                    long restated =
                            Math.max(0, Math.min(claim.amount(), fund.balance(Account.TRADES_PAYABLE, currency)));
                    fund.add(Account.TRADES_PAYABLE, currency, -restated);
                    fund.add(Account.CASH, currency, -restated);
                }
            }
        }
        payment.enter(Payment.State.PAID, fund.today());
    }
}

package io.limitgate.core.payments;

import io.limitgate.core.accounting.FundView;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Currency;
import io.limitgate.core.cash.CashLedger;
import io.limitgate.core.cash.Claim;
import io.limitgate.core.cash.Obligation;
import io.limitgate.core.input.Text;
import io.limitgate.core.rules.BuiltIn;
import java.util.ArrayList;
import java.util.List;

/** Enters fills in a fund's ledger, and turns the money that went ahead of them into claims on them. */
public record FillEntries(Treasury treasury) {
    private static final Reason OVERPAID =
            BuiltIn.alert("a payment had settled more of this fill than is now left of it", "已有划款支付该成交，金额超过更正后的成交金额");

    /** Takes a fill whose outcome has decided how much accepted payments, and how much paid ones, had set aside for it. */
    public void enter(Obligation fill, long accepted, long paid) {
        Obligation entered = treasury.ledger().add(fill.paying(paid));
        if (accepted + paid > 0) {
            setOff(entered, Payment.State.PAID, paid);
            setOff(entered, Payment.State.ACCEPTED, accepted);
        }
    }

    /** Returns the advance that is meant for just this fill's order or security. */
    private static Claim advanceFor(Obligation fill) {
        Obligation.Source source = fill.source();
        return switch (fill.kind()) {
            case REPAYMENT -> new Claim(Claim.Kind.DEBT, 0, source.security(), 0);
            case ALLOTMENT -> new Claim(Claim.Kind.OFFERING, 0, source.security(), 0);
            default ->
                source.order().isEmpty()
                        ? new Claim(Claim.Kind.LAPSED, 0, source.id(), 0)
                        : new Claim(Claim.Kind.ORDER, source.space(), source.order(), 0);
        };
    }

    /** Moves up to an amount of the advances of payments in one state onto a fill, and returns how much it moved. */
    private long setOff(Obligation fill, Payment.State state, long amount) {
        List<Claim> advances = new ArrayList<>(List.of(advanceFor(fill)));
        if (fill.kind() == Obligation.Kind.ALLOTMENT) {
            advances.add(new Claim(Claim.Kind.OFFERING, 0, "", 0));
        }
        long left = amount;
        for (Claim advance : advances) {
            for (Payment payment : left > 0 ? treasury.in(state) : List.<Payment>of()) {
                long moved = Math.min(left, amountOf(payment, advance));
                move(payment, advance, Claim.on(fill, 0), moved);
                left -= moved;
            }
        }
        return amount - left;
    }

    private static long amountOf(Payment payment, Claim target) {
        return payment.claims.stream()
                .filter(target::isOnSameAs)
                .mapToLong(Claim::amount)
                .sum();
    }

    private void move(Payment payment, Claim from, Claim to, long amount) {
        if (amount > 0) {
            Payment edited = treasury.edit(payment);
            edited.claim(from.of(-amount));
            edited.claim(to.of(amount));
        }
    }

    /**
     * Follows a bust or a correction on a pro forma. What payments had settled of the fill goes ahead of its order again, and
     * is then set against the right fill, whose amount is zero after a bust.
     */
    public void rebook(FundView fund, Obligation right, Answer answer) {
        CashLedger ledger = treasury.ledger();
        Obligation wrong = ledger.all().stream()
                .filter(each -> each.kind().isTrade()
                        && each.madeOn() == fund.today()
                        && each.source().space() == right.source().space()
                        && each.source().id().equals(right.source().id()))
                .findFirst()
                .orElse(null);
        long freed = 0;
        Obligation entered = null;
        if (wrong != null) {
            freed = release(fund, wrong);
            if (Long.signum(wrong.amount()) == Long.signum(right.amount())
                    && wrong.currency().equals(right.currency())) {
                entered = wrong.with(right.amount(), 0);
                ledger.replace(entered);
            } else {
                ledger.remove(wrong);
            }
        }
        if (entered == null && right.amount() != 0) {
            entered = ledger.add(right);
        }
        if (entered != null && entered.amount() < 0) {
            long paid = setOff(entered, Payment.State.PAID, -entered.amount());
            long accepted = setOff(entered, Payment.State.ACCEPTED, -entered.amount() - paid);
            ledger.replace(entered.paying(paid));
            post(fund, entered, -accepted, -paid);
            freed -= accepted + paid;
        }
        if (freed > 0) {
            answer.add(OVERPAID, Severity.WARN, new Text(right.source().security()));
        }
    }

    /** Turns the claims on a fill back into advances, and returns their sum. */
    private long release(FundView fund, Obligation fill) {
        long accepted = 0;
        long paid = 0;
        for (Payment payment : treasury.payments()) {
            long amount = payment.settles() ? amountOf(payment, Claim.on(fill, 0)) : 0;
            move(payment, Claim.on(fill, 0), advanceFor(fill), amount);
            accepted += payment.state == Payment.State.ACCEPTED ? amount : 0;
            paid += payment.state == Payment.State.PAID ? amount : 0;
        }
        post(fund, fill, accepted, paid);
        return accepted + paid;
    }

    /** An advance holds cash while it is accepted, and waits in other assets once it is paid. */
    private static void post(FundView fund, Obligation fill, long accepted, long paid) {
        Currency currency = fund.currency(fill.currency());
        fund.add(Account.ACCEPTED_PAYMENTS, currency, accepted);
        fund.add(Account.OTHER_ASSETS, currency, paid);
        fund.add(Account.CASH, currency, -paid);
    }
}

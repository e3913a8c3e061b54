package io.limitgate.core.legacy;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.accounting.FundView;
import io.limitgate.core.accounting.ShareClass;
import io.limitgate.core.answers.Result;
import io.limitgate.core.backoffice.ProForma;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Fund;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.TradingCalendar;
import io.limitgate.core.input.Fields;
import io.limitgate.core.payments.Instruction;
import io.limitgate.core.payments.Migration;
import io.limitgate.core.payments.Payment;
import io.limitgate.core.payments.Senders;
import io.limitgate.core.payments.Treasury;
import io.limitgate.core.settlement.TradeFlows;
import io.limitgate.core.terms.Purpose;
import java.util.List;
import java.util.Objects;

/** Books one fund's payments on a pro forma, as the releases of journal formats 1 and 2 did. */
@SuppressWarnings("deprecation")
record LegacyPayments(FundView fund, Treasury treasury) {

    static LegacyPayments of(ProForma proForma, Fund fund) {
        return new LegacyPayments(proForma.view(fund), proForma.treasury(fund));
    }

    /** The verdict is to accept or to hold. An instruction that was sent again changed nothing. */
    void instruct(String owner, Fields event, Result verdict, long time) {
        if (treasury.payment(owner, event.text("id")) == null) {
            Payment payment = new Payment(owner, event.text("id"), Instruction.of(event));
            enter(payment, Payment.State.WAITING);
            if (verdict == Result.ACCEPT) {
                accept(payment, time);
            }
            treasury.add(payment);
            link();
        }
    }

    void finish(String owner, String id, boolean withdraw) {
        Payment payment = requireNonNull(treasury.payment(owner, id));
        if (payment.state == Payment.State.WAITING && withdraw) {
            enter(treasury.edit(payment), Payment.State.WITHDRAWN);
        } else if (payment.state == Payment.State.ACCEPTED && !withdraw) {
            pay(treasury.edit(payment));
            link();
        }
    }

    private void link() {
        Migration.link(treasury, fund.today(), fund.lastClose());
    }

    private TradeFlows trades() {
        return new TradeFlows(treasury.ledger());
    }

    void retry(Senders senders, long time) {
        for (Payment waiting : treasury.in(Payment.State.WAITING)) {
            Currency currency = currency(waiting);
            if (need(waiting) <= fund.cashForOrders(currency) - trades().unsettledProceeds(fund, currency)) {
                Payment payment = treasury.edit(waiting);
                payment.objection =
                        new LegacyObjections(fund, treasury.accounts(), payment.instruction).first(senders, time);
                if (payment.objection == null) {
                    accept(payment, time);
                    link();
                } else {
                    enter(payment, Payment.State.REJECTED);
                }
            }
        }
    }

    void close() {
        for (Payment payment : treasury.in(Payment.State.ACCEPTED)) {
            if (payment.instruction.valueDate() <= fund.today()) {
                pay(treasury.edit(payment));
            }
        }
    }

    void reserveAgain() {
        treasury.in(Payment.State.ACCEPTED)
                .forEach(payment -> fund.add(Account.ACCEPTED_PAYMENTS, currency(payment), payment.reserved()));
    }

    private Currency currency(Payment payment) {
        return fund.currency(payment.instruction.currency());
    }

    private Purpose purpose(Payment payment) {
        return Objects.requireNonNullElse(fund.terms().purpose(payment.instruction.purpose()), Purpose.EXPENSE);
    }

    private void enter(Payment payment, Payment.State state) {
        Migration.enter(payment, state, fund.today());
    }

    /** A payment for a trade needed only what unsettled purchases had not already taken from the cash. */
    private long need(Payment payment) {
        long taken = 0;
        if (purpose(payment) == Purpose.INVESTMENT) {
            taken = trades().unpaidPurchases(fund, currency(payment));
            for (Payment other : treasury.payments()) {
                if ((other.state == Payment.State.ACCEPTED || other.state == Payment.State.PAID)
                        && other.instruction.valueDate() >= fund.lastClose()
                        && other.instruction.currency().equals(payment.instruction.currency())) {
                    taken -= other.instruction.amount() - other.reserved();
                }
            }
        }
        return Math.max(0, payment.instruction.amount() - Math.max(0, taken));
    }

    private void accept(Payment payment, long time) {
        Instruction sent = payment.instruction;
        Migration.reserve(payment, need(payment), purpose(payment) != Purpose.INVESTMENT);
        payment.received = time;
        payment.late = Dates.local(time)
                .toLocalDateTime()
                .isAfter(fund.terms()
                        .cutOffs()
                        .deadline(sent.purpose(), sent.valueDate(), sent.payBy(), fund.calendar()));
        enter(payment, Payment.State.ACCEPTED);
        fund.add(Account.ACCEPTED_PAYMENTS, currency(payment), payment.reserved());
        fund.add(Account.PAYABLE, currency(payment), enterInAccounts(payment));
    }

    /** Returns the part of a payment that the books did not owe yet. */
    private long enterInAccounts(Payment payment) {
        Instruction sent = payment.instruction;
        Currency currency = currency(payment);
        ShareClass share = treasury.accounts().classes().find(sent.shareClass());
        long unbooked = sent.booked() ? 0 : sent.amount();
        return switch (purpose(payment)) {
            case FEE -> {
                treasury.accounts().fee(sent.fee()).pay(sent.amount());
                yield 0;
            }
            case REDEMPTION -> {
                long unconfirmed = Math.max(
                        0,
                        unbooked
                                - LegacyDealings.discharge(
                                        treasury.ledger(), currency, sent.amount(), Integer.MAX_VALUE));
                treasury.accounts().classes().redeem(share, currency.inYuan(unconfirmed));
                yield unconfirmed;
            }
            case DISTRIBUTION -> {
                int year = TradingCalendar.year(sent.valueDate());
                if (share != null && sent.booked()) {
                    share.countDistribution(year);
                } else if (share != null) {
                    share.distribute(currency.inYuan(sent.amount()), currency.inYuan(sent.reinvested()), year);
                }
                yield unbooked;
            }
            case INVESTMENT -> 0;
            case EXPENSE -> unbooked;
        };
    }

    private void pay(Payment payment) {
        for (Account account : List.of(Account.ACCEPTED_PAYMENTS, Account.CASH)) {
            fund.add(account, currency(payment), -payment.reserved());
        }
        if (payment.owed > 0) {
            fund.reduce(Account.PAYABLE, currency(payment), payment.reserved());
        } else {
            fund.add(Account.OTHER_ASSETS, currency(payment), payment.reserved());
        }
        enter(payment, Payment.State.PAID);
    }
}

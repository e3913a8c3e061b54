package io.limitgate.core.payments;

import io.limitgate.core.accounting.FundView;
import io.limitgate.core.accounting.ShareClass;
import io.limitgate.core.accounting.ShareClasses;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Currency;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.TradingCalendar;
import io.limitgate.core.settlement.Flow;
import io.limitgate.core.terms.Purpose;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Decides whether a fund has the cash for a payment, and books payments. */
record Cashier(FundView fund, Treasury treasury) {

    private Currency currency(Payment payment) {
        return fund.currency(payment.instruction.currency());
    }

    /** A waiting payment whose purpose a later pack has dropped counts as a cost. */
    private Purpose purpose(Payment payment) {
        return Objects.requireNonNullElse(fund.terms().purpose(payment.instruction.purpose()), Purpose.EXPENSE);
    }

    /** Its amount, less what unsettled purchases have already taken from the book's cash and no other payment has claimed. */
    private long need(Payment payment) {
        if (purpose(payment) != Purpose.INVESTMENT) {
            return payment.instruction.amount();
        }
        long claimed = treasury.payments().stream()
                .filter(other -> (other.state == Payment.State.ACCEPTED || other.state == Payment.State.PAID)
                        && other.instruction.valueDate() >= fund.lastClose()
                        && other.instruction.currency().equals(payment.instruction.currency()))
                .mapToLong(other -> other.instruction.amount() - other.reserved)
                .sum();
        return Math.max(
                0,
                payment.instruction.amount()
                        - Math.max(0, treasury.trades().unpaidPurchases(fund, currency(payment)) - claimed));
    }

    /** How much more settled cash it needs; zero or less if it is covered. */
    long shortBy(Payment payment) {
        Currency currency = currency(payment);
        return need(payment) - (fund.cashForOrders(currency) - treasury.trades().unsettledProceeds(fund, currency));
    }

    LocalDateTime deadline(Payment payment) {
        Instruction instruction = payment.instruction;
        return fund.terms()
                .cutOffs()
                .deadline(instruction.purpose(), instruction.valueDate(), instruction.payBy(), fund.calendar());
    }

    /** Reserves its cash. What the books did not yet owe comes off NAV now, so that orders meet the smaller NAV. */
    void accept(Payment payment, long time) {
        Instruction instruction = payment.instruction;
        Currency currency = currency(payment);
        payment.reserved = need(payment);
        payment.owed = purpose(payment) != Purpose.INVESTMENT;
        payment.received = time;
        payment.late = Dates.local(time).toLocalDateTime().isAfter(deadline(payment));
        change(payment, Payment.State.ACCEPTED);
        fund.add(Account.ACCEPTED_PAYMENTS, currency, payment.reserved);
        long unbooked = instruction.booked() ? 0 : instruction.amount();
        ShareClasses classes = treasury.accounts().classes();
        ShareClass share = classes.find(instruction.shareClass());
        switch (purpose(payment)) {
            case FEE -> {
                treasury.accounts().fee(instruction.fee()).pay(instruction.amount());
                unbooked = 0;
            }
            case REDEMPTION -> {
                unbooked = Math.max(
                        0, unbooked - treasury.dealings().discharge(currency, instruction.amount(), Integer.MAX_VALUE));
                classes.redeem(share, currency.inYuan(unbooked));
            }
            case DISTRIBUTION -> {
                if (share != null && instruction.booked()) {
                    share.countDistribution(TradingCalendar.year(instruction.valueDate()));
                } else if (share != null) {
                    share.distribute(
                            currency.inYuan(instruction.amount()),
                            currency.inYuan(instruction.reinvested()),
                            TradingCalendar.year(instruction.valueDate()));
                }
            }
            case INVESTMENT -> unbooked = 0;
            case EXPENSE -> {}
        }
        fund.add(Account.PAYABLE, currency, unbooked);
    }

    /** The cash leaves, and NAV stays as it is. */
    void pay(Payment payment) {
        Currency currency = currency(payment);
        fund.add(Account.ACCEPTED_PAYMENTS, currency, -payment.reserved);
        fund.add(Account.CASH, currency, -payment.reserved);
        if (payment.owed) {
            fund.reduce(Account.PAYABLE, currency, payment.reserved);
        } else {
            fund.add(Account.OTHER_ASSETS, currency, payment.reserved);
        }
        change(payment, Payment.State.PAID);
    }

    void change(Payment payment, Payment.State state) {
        payment.state = state;
        payment.changedOn = fund.today();
    }

    /** The payments as outflows. A waiting redemption counts only beyond what the dealings already show. */
    List<Flow> outflows(Currency currency) {
        List<Flow> flows = new ArrayList<>();
        long shown = treasury.dealings().owed(currency);
        for (Payment payment : treasury.payments()) {
            if (payment.isPending() && payment.instruction.currency().equals(currency.code())) {
                boolean waiting = payment.state == Payment.State.WAITING;
                long amount = waiting ? need(payment) : payment.reserved;
                long twice = waiting && purpose(payment) == Purpose.REDEMPTION ? Math.min(shown, amount) : 0;
                shown -= twice;
                flows.add(new Flow(currency.code(), payment.instruction.valueDate(), "", twice - amount));
            }
        }
        return flows;
    }
}

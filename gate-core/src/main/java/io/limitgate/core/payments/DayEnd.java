package io.limitgate.core.payments;

import io.limitgate.core.accounting.FundView;
import io.limitgate.core.answers.Report;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Security;
import io.limitgate.core.calendar.TradingCalendar;
import io.limitgate.core.cash.CashLedger;
import io.limitgate.core.cash.Claim;
import io.limitgate.core.cash.Obligation;
import io.limitgate.core.input.Code;
import io.limitgate.core.rules.BuiltIn;
import io.limitgate.core.settlement.Forecasts;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Settles what is due in one fund at a close. It works on a pro forma. */
public record DayEnd(FundView fund, Treasury treasury) {
    /** Pays the day's payments, and settles its dealings. */
    public void pay() {
        Cashier cashier = new Cashier(fund, treasury);
        for (Payment payment : treasury.in(Payment.State.ACCEPTED)) {
            if (payment.instruction.valueDate() <= fund.today()) {
                cashier.pay(treasury.edit(payment));
            }
        }
        settleDealings();
        for (Currency currency : fund.book().reference().currencies()) {
            for (Account account : List.of(Account.TRADES_RECEIVABLE, Account.TRADES_PAYABLE)) {
                long balance = fund.balance(account, currency);
                fund.add(account, currency, -balance);
                fund.add(Account.CASH, currency, account.signInCash() * balance);
            }
        }
    }

    /** Sets the day's receipts off against its redemptions. A net receipt becomes cash; a net payment needs an instruction. */
    private void settleDealings() {
        List<Obligation> due = treasury.ledger().all().stream()
                .filter(each -> !each.kind().isTrade() && each.date() <= fund.today())
                .sorted(Comparator.comparingInt(Obligation::date))
                .toList();
        for (Currency currency : fund.book().reference().currencies()) {
            List<Obligation> own = due.stream()
                    .filter(each -> each.currency().equals(currency.code()))
                    .toList();
            long receipts =
                    own.stream().mapToLong(each -> Math.max(0, each.amount())).sum();
            if (receipts > 0) {
                long setOff = setOff(own, receipts);
                // What a new book or a balance event has already taken out of the receivable is already in its cash.
                long received =
                        Math.max(0, Math.min(receipts, fund.balance(Account.SUBSCRIPTION_RECEIVABLE, currency)));
                fund.add(Account.SUBSCRIPTION_RECEIVABLE, currency, -received);
                fund.reduce(Account.PAYABLE, currency, Math.min(setOff, received));
                fund.add(Account.CASH, currency, Math.max(0, received - setOff));
            }
        }
    }

    /** Ends the receipts among some dealings, and returns how much of their redemptions those pay. */
    private long setOff(List<Obligation> dealings, long receipts) {
        Map<Long, Long> claimed = treasury.claimed();
        long left = receipts;
        for (Obligation dealing : dealings) {
            long taken = Math.min(left, -dealing.unsettled() - claimed.getOrDefault(dealing.number(), 0L));
            if (dealing.amount() > 0) {
                treasury.ledger().remove(dealing);
            } else if (taken > 0) {
                treasury.ledger().replace(dealing.paying(taken));
                left -= taken;
            }
        }
        return receipts - left;
    }

    /** Accrues the fees of a fund that has classes, and returns its part of the close's answer. */
    public Report accrue() {
        CashLedger.Notes notes = treasury.ledger().notes();
        int month = TradingCalendar.month(fund.today());
        Map<String, Long> dueOfMonth = new TreeMap<>(notes.feeMonth() == month ? notes.feesOfMonth() : Map.of());
        Report report = treasury.accounts().close(fund, dueOfMonth);
        treasury.ledger().note(new CashLedger.Notes(notes.restatedThrough(), notes.tranches(), month, dueOfMonth));
        return report;
    }

    /** Lists a warning for each holding that is past its maturity. */
    public List<Report> overdue() {
        return new Forecasts(fund.exposure())
                .overdue(fund.fund(), treasury.ledger()).stream()
                        .map(security ->
                                new Report().with("holder", fund.code()).withWarning(BuiltIn.OVERDUE, security.code()))
                        .toList();
    }

    /** Leaves the ledger as the next day begins with it. The test says whether an advance's order works on. */
    public void end(Predicate<Claim> outlives) {
        settleTrades(fund.today());
        for (Payment payment : treasury.payments()) {
            payment.claims.stream()
                    .filter(claim -> claim.kind() == Claim.Kind.ORDER && !outlives.test(claim))
                    .forEach(claim -> treasury.lapse(payment, claim));
        }
        lapseBeyondDebts();
        CashLedger ledger = treasury.ledger();
        CashLedger.Notes notes = ledger.notes();
        ledger.note(new CashLedger.Notes(
                0,
                new Forecasts(fund.exposure()).tranchesAfterClose(fund.fund(), ledger),
                notes.feeMonth(),
                notes.feesOfMonth()));
        treasury.forgetOld(fund.today());
    }

    /** A trade that no payment settles is settled by the close of its due day. What is wholly settled leaves the ledger. */
    void settleTrades(int through) {
        CashLedger ledger = treasury.ledger();
        Map<Long, Long> claimed = treasury.claimed();
        for (Obligation obligation : ledger.all()) {
            boolean due = obligation.kind().isTrade() && obligation.date() <= through;
            long unsettled = due ? -claimed.getOrDefault(obligation.number(), 0L) : obligation.unsettled();
            if (unsettled == 0 && obligation.madeOn() <= through) {
                ledger.remove(obligation);
            } else if (unsettled != obligation.unsettled()) {
                ledger.replace(obligation.paying(unsettled - obligation.unsettled()));
            }
        }
    }

    /** A debt that a book has ended gets no fill, and what was set aside for it must not serve a later one. */
    void lapseBeyondDebts() {
        Map<String, Long> left = new HashMap<>();
        for (Payment payment : treasury.payments()) {
            for (Claim claim : payment.claims) {
                if (claim.kind() == Claim.Kind.DEBT) {
                    long owed = left.computeIfAbsent(claim.id(), this::owedOn);
                    long kept = Math.min(claim.amount(), owed);
                    left.put(claim.id(), owed - kept);
                    treasury.lapse(payment, claim.of(claim.amount() - kept));
                }
            }
        }
    }

    private long owedOn(String code) {
        Security security = fund.book().securities().find(Code.of(code));
        return security == null
                ? 0
                : security.payout(new Forecasts(fund.exposure()).held(fund.fund(), security), security.price());
    }
}

package io.limitgate.core.backoffice;

import io.limitgate.core.access.Call;
import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.accounting.FundView;
import io.limitgate.core.accounting.Opening;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Report;
import io.limitgate.core.answers.Result;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.book.Balance;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.cash.Obligation;
import io.limitgate.core.controls.ControlDesk;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Text;
import io.limitgate.core.orders.CarriedOrders;
import io.limitgate.core.outcomes.CashChange;
import io.limitgate.core.outcomes.Change;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.payments.DayEnd;
import io.limitgate.core.payments.DealingDesk;
import io.limitgate.core.payments.FillEntries;
import io.limitgate.core.payments.MorningBook;
import io.limitgate.core.payments.Payment;
import io.limitgate.core.payments.Senders;
import io.limitgate.core.payments.Treasury;
import io.limitgate.core.rules.BuiltIn;
import java.util.ArrayList;
import java.util.List;

/** Decides payments, dealings and reviews, and the back office's part of other commands. It changes nothing. */
public record BackOfficeDesk(Exposure exposure, BackOffice office) {
    /** Decides one of {@link BackOffice#EVENTS}. */
    public void event(Call call, String type, Fields event, Outcome outcome) {
        call.caller.require(Role.TREASURY);
        try (ProForma proForma = new ProForma(exposure, office)) {
            if (type.equals("withdraw_payment") || type.equals("confirm_payment")) {
                String id = event.allowOnly("id", "payment", "owner", "fund").code("payment");
                event.refuseIfFaulty();
                Found found = find(
                        call.caller,
                        id,
                        event.has("owner")
                                ? event.text("owner")
                                : call.caller.name().toString(),
                        event.text("fund"));
                proForma.desk(found.fund()).finish(found.payment(), type.equals("withdraw_payment"), outcome.answer());
            } else {
                eventOfFund(call, type, event, proForma, outcome.answer());
            }
            proForma.addChanges(outcome.changes());
        }
    }

    private void eventOfFund(Call call, String type, Fields event, ProForma proForma, Answer answer) {
        String code = event.required("fund");
        event.refuseIfFaulty();
        Fund named = exposure.book().fund(Code.of(code));
        call.caller.requireActingFor(named);
        if (type.equals("payment") && named == null) {
            answer.result(Result.REJECT).add(BuiltIn.UNKNOWN_FUND, Severity.REJECT, Text.EMPTY);
            return;
        }
        Fund fund = exposure.book().requireFund(code);
        switch (type) {
            case "payment" -> proForma.desk(fund).instruct(call, event, answer);
            case "dealing" -> new DealingDesk(proForma.view(fund), proForma.treasury(fund)).confirm(event, answer);
            default -> answer.report(proForma.treasury(fund).accounts().review(proForma.view(fund), event));
        }
    }

    private record Found(Fund fund, Payment payment) {}

    /** An empty owner or fund stands for any. */
    private Found find(Caller caller, String id, String owner, String code) {
        List<Found> found = new ArrayList<>();
        for (Fund fund : caller.fundsToSee(exposure.book(), code)) {
            Treasury treasury = office.treasuryAsItIs(fund);
            if (treasury != null && treasury.payments().stream().anyMatch(payment -> payment.id.equals(id))) {
                office.treasury(fund).payments().stream()
                        .filter(payment -> payment.id.equals(id) && (owner.isEmpty() || payment.owner.equals(owner)))
                        .forEach(payment -> found.add(new Found(fund, payment)));
            }
        }
        if (found.size() != 1) {
            throw new Refusal(
                    found.isEmpty()
                            ? "the gate has no payment " + Names.quote(id)
                                    + (owner.isEmpty() ? "" : " from " + Names.quote(owner))
                            : owner.isEmpty()
                                    ? "there is more than one payment " + Names.quote(id) + "; give fund and owner"
                                    : "more than one fund has payment " + Names.quote(id) + "; give fund");
        }
        caller.requireActingFor(found.get(0).fund());
        return found.get(0);
    }

    /** Decides an approver's word on a payment that has nothing behind it. */
    public void approval(Call call, Fields event, boolean approve, Outcome outcome) {
        call.caller.require(Role.APPROVER);
        String id = event.allowOnly("id", "payment", "owner", "fund", "reason", "by")
                .code("payment");
        ControlDesk.reason(event);
        String approver = call.caller.person(event);
        event.refuseIfFaulty();
        Found found = find(call.caller, id, event.text("owner"), event.text("fund"));
        Payment payment = found.payment();
        if (approver.equals(payment.owner) || approver.equals(payment.instruction.sender())) {
            throw new Refusal(Names.quote(approver) + " sent this payment, so someone else must decide it"
                    + (call.caller.authenticated() ? "" : "; name that person in 'by'"));
        }
        try (ProForma proForma = new ProForma(exposure, office)) {
            if (approve) {
                proForma.desk(found.fund()).approve(payment, call.time, outcome.answer());
            } else {
                proForma.desk(found.fund()).decline(payment, approver, outcome.answer());
            }
            proForma.addChanges(outcome.changes());
        }
    }

    /** Tries a fund's waiting payments again. */
    public void retry(int index, long time, List<Change> changes) {
        try (ProForma proForma = new ProForma(exposure, office)) {
            proForma.desk(exposure.book().funds().get(index)).retry(time);
            proForma.addChanges(changes);
        }
    }

    /** Adds what a bust or a correction does to the ledger, and to the payments that settled the fill. */
    public void rebook(int index, Obligation right, Outcome outcome) {
        Fund fund = exposure.book().funds().get(index);
        try (ProForma proForma = new ProForma(exposure, office)) {
            new FillEntries(proForma.treasury(fund)).rebook(proForma.view(fund), right, outcome.answer());
            proForma.addChanges(outcome.changes());
        }
    }

    /** Adds the setting of a balance, with what that does to the ledger. */
    public void set(Balance balance, List<Change> changes) {
        if (!MorningBook.reads(balance.account())) {
            CashChange.add(balance.postingsIn(exposure.book()), changes);
            return;
        }
        try (ProForma proForma = new ProForma(exposure, office)) {
            FundView fund = proForma.view(balance.fund());
            fund.add(
                    balance.account(),
                    balance.currency(),
                    balance.amount() - fund.balance(balance.account(), balance.currency()));
            new MorningBook(fund, proForma.treasury(balance.fund())).follow(balance.account(), balance.currency());
            proForma.addChanges(changes);
        }
    }

    /** Pays, settles and accrues, before the limits are tested. It adds to some warnings, and returns what to add to the answer. */
    public Report close(ProForma proForma, List<Report> warnings) {
        List<Report> accrued = new ArrayList<>();
        List<Report> shortfalls = new ArrayList<>();
        CarriedOrders carried = new CarriedOrders(office.orders());
        int nextDate = exposure.book().day().plus(1).date();
        for (Fund fund : exposure.book().funds()) {
            DayEnd end = new DayEnd(proForma.view(fund), proForma.treasury(fund));
            end.pay();
            if (!proForma.treasury(fund).accounts().classes().isEmpty()) {
                accrued.add(end.accrue());
            }
            proForma.desk(fund).ladders().forEach(ladder -> shortfalls.addAll(ladder.shortfalls()));
            warnings.addAll(end.overdue());
            end.end(advance -> carried.outlives(advance.key(), advance.id(), nextDate));
        }
        return new Report().with("funds", accrued).with("shortfalls", shortfalls);
    }

    /** Checks a load, whose totals this desk must be on, and adds what its classes, fees and new balances change. */
    public void load(Bundle load, List<Change> changes) {
        Book book = exposure.book();
        Faults faults = new Faults();
        Senders.of(book, faults);
        Opening opening = new Opening(exposure, load, faults);
        if (load.has("book")) {
            checkKeepsPending(book, faults);
        }
        faults.refuseIfAny();
        try (ProForma proForma = new ProForma(exposure, office)) {
            opening.enterIn(fund -> proForma.treasury(fund).accounts());
            if (load.has("book")) {
                book.funds().forEach(fund -> new MorningBook(proForma.view(fund), proForma.treasury(fund)).follow());
            }
            proForma.addChanges(changes);
        }
    }

    private void checkKeepsPending(Book book, Faults faults) {
        office.treasuries()
                .forEach((code, treasury) -> treasury.pendingCurrencies().forEach(currency -> {
                    if (book.fund(Code.of(code)) == null || book.reference().currency(currency) == null) {
                        faults.add(
                                "",
                                "fund " + Names.quote(code) + " has payments or dealings pending in " + currency
                                        + ", so the book must keep the fund and the currency");
                    }
                }));
    }
}

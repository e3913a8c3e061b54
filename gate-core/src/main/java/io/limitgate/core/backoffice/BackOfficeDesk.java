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
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Text;
import io.limitgate.core.outcomes.Change;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.payments.PaymentDesk;
import io.limitgate.core.payments.Senders;
import io.limitgate.core.payments.Treasury;
import io.limitgate.core.rules.BuiltIn;
import io.limitgate.core.settlement.Flow;
import java.util.ArrayList;
import java.util.List;

/** Decides payments, dealings and reviews, and the back office's part of a load or a close. It changes nothing. */
public record BackOfficeDesk(Exposure exposure, BackOffice office) {
    /** Decides one of {@link BackOffice#EVENTS}. */
    public void event(Call call, String type, Fields event, Outcome outcome) {
        call.caller.require(Role.TREASURY);
        try (ProForma proForma = new ProForma(exposure, office)) {
            if (type.equals("withdraw_payment") || type.equals("confirm_payment")) {
                outcome.answer().report(finish(call.caller, event, type.equals("withdraw_payment"), proForma));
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
        Treasury treasury = proForma.treasury(fund);
        switch (type) {
            case "payment" -> proForma.desk(fund).instruct(call, event, answer);
            case "dealing" -> {
                if (treasury.dealings().has(event.text("id"))) {
                    answer.repeat(Text.EMPTY);
                }
                answer.report(treasury.dealings().confirm(proForma.view(fund), treasury.accounts(), event));
            }
            default -> answer.report(treasury.accounts().review(proForma.view(fund), event));
        }
    }

    private Report finish(Caller caller, Fields event, boolean withdraw, ProForma proForma) {
        String id = event.allowOnly("id", "payment", "owner", "fund").code("payment");
        event.refuseIfFaulty();
        String owner = event.has("owner") ? event.text("owner") : caller.name().toString();
        List<Fund> funds = caller.fundsToSee(exposure.book(), event.text("fund")).stream()
                .filter(fund -> office.treasury(fund).payment(owner, id) != null)
                .toList();
        if (funds.size() != 1) {
            throw new Refusal(
                    funds.isEmpty()
                            ? "the gate has no payment " + Names.quote(id) + " from " + Names.quote(owner)
                            : "more than one fund has payment " + Names.quote(id) + "; give fund");
        }
        caller.requireActingFor(funds.get(0));
        return proForma.desk(funds.get(0)).finish(owner, id, withdraw);
    }

    /** Tries a fund's waiting payments again. */
    public void retry(int index, long time, List<Change> changes) {
        Fund fund = exposure.book().funds().get(index);
        if (office.desk(exposure, fund).coversAnyWaiting()) {
            try (ProForma proForma = new ProForma(exposure, office)) {
                proForma.desk(fund).retry(time);
                proForma.addChanges(changes);
            }
        }
    }

    /** Pays, settles and accrues, before the limits are tested. Returns what to add to the close's answer. */
    public Report close(ProForma proForma) {
        List<Report> accrued = new ArrayList<>();
        List<Report> shortfalls = new ArrayList<>();
        for (Fund each : exposure.book().funds()) {
            FundView fund = proForma.view(each);
            Treasury treasury = proForma.treasury(each);
            PaymentDesk desk = proForma.desk(each);
            desk.close();
            treasury.dealings().close(fund);
            if (!treasury.accounts().classes().isEmpty()) {
                accrued.add(treasury.accounts().close(fund));
            }
            List<Flow> traded = treasury.trades().all(fund);
            desk.ladders(traded).forEach(ladder -> shortfalls.addAll(ladder.shortfalls()));
            treasury.trades().close(traded, fund.today());
        }
        return new Report().with("funds", accrued).with("shortfalls", shortfalls);
    }

    /** Checks a load, whose totals this desk must be on, and adds what its classes, fees and new balances change. */
    public void load(Bundle load, List<Change> changes) {
        Book book = exposure.book();
        Faults faults = new Faults();
        Senders.of(book, faults);
        Opening opening = new Opening(exposure, load, faults);
        office.treasuries()
                .forEach((code, treasury) -> treasury.pendingCurrencies().forEach(currency -> {
                    if (book.fund(Code.of(code)) == null || book.reference().currency(currency) == null) {
                        faults.add(
                                "",
                                "fund " + Names.quote(code) + " has payments or dealings pending in " + currency
                                        + ", so the book must keep the fund and the currency");
                    }
                }));
        faults.refuseIfAny();
        try (ProForma proForma = new ProForma(exposure, office)) {
            opening.enterIn(fund -> proForma.treasury(fund).accounts());
            if (load.has("book")) {
                book.funds().forEach(fund -> proForma.desk(fund).reserveAgain());
            }
            proForma.addChanges(changes);
        }
    }
}

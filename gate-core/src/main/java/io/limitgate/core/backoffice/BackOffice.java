package io.limitgate.core.backoffice;

import io.limitgate.core.access.Call;
import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.accounting.FundAccounts;
import io.limitgate.core.accounting.FundView;
import io.limitgate.core.accounting.Opening;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Report;
import io.limitgate.core.answers.Result;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Text;
import io.limitgate.core.payments.PaymentDesk;
import io.limitgate.core.payments.Senders;
import io.limitgate.core.payments.Treasury;
import io.limitgate.core.rules.BuiltIn;
import io.limitgate.core.settlement.Flow;
import io.limitgate.core.settlement.Ladder;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The payments, settlement and accounts of every fund. */
public final class BackOffice {
    public static final List<String> EVENTS =
            List.of("payment", "withdraw_payment", "confirm_payment", "dealing", "nav_review");
    public static final List<String> QUERIES = List.of("payments", "ladder", "accounts", "reviews");

    /** By fund code. A fund has none until it needs one. */
    private final Map<String, Treasury> treasuries = new TreeMap<>();

    /** The funds with a waiting payment, by index, so that a fill or cancel in any other costs one bit's test. */
    private final BitSet waiting = new BitSet();

    private Senders senders = Senders.NONE;

    private Treasury treasury(String fund) {
        return treasuries.computeIfAbsent(fund, code -> new Treasury());
    }

    private Treasury peek(Fund fund) {
        return Objects.requireNonNullElseGet(treasuries.get(fund.code().toString()), Treasury::new);
    }

    private PaymentDesk desk(Exposure exposure, Fund fund) {
        return new PaymentDesk(FundView.of(exposure, fund), peek(fund), senders);
    }

    /** One of {@link #EVENTS}. */
    public void event(Call call, String type, Fields event, Exposure exposure, Answer answer) {
        call.caller.require(Role.TREASURY);
        if (type.equals("withdraw_payment") || type.equals("confirm_payment")) {
            answer.report(finish(call.caller, event, exposure, type.equals("withdraw_payment")));
            return;
        }
        String code = event.required("fund");
        event.refuseIfFaulty();
        Fund named = exposure.book().fund(Code.of(code));
        call.caller.requireActingFor(named);
        if (type.equals("payment") && named == null) {
            answer.result(Result.REJECT).add(BuiltIn.UNKNOWN_FUND, Severity.REJECT, Text.EMPTY);
            return;
        }
        FundView fund =
                FundView.of(exposure, named != null ? named : exposure.book().requireFund(code));
        Treasury treasury = peek(fund.fund());
        switch (type) {
            case "payment" -> new PaymentDesk(fund, treasury, senders).instruct(call, event, answer);
            case "dealing" -> answer.report(treasury.dealings().confirm(fund, treasury.accounts(), event));
            default -> answer.report(treasury.accounts().review(fund, event));
        }
        treasuries.put(fund.code(), treasury);
        waiting.set(fund.fund().index(), treasury.hasWaiting());
    }

    private Report finish(Caller caller, Fields event, Exposure exposure, boolean withdraw) {
        String id = event.allowOnly("id", "payment", "owner", "fund").code("payment");
        event.refuseIfFaulty();
        String owner = event.has("owner") ? event.text("owner") : caller.name().toString();
        List<Fund> funds = caller.fundsToSee(exposure.book(), event.text("fund")).stream()
                .filter(fund -> desk(exposure, fund).knows(owner, id))
                .toList();
        if (funds.size() != 1) {
            throw new Refusal(
                    funds.isEmpty()
                            ? "the gate has no payment " + Names.quote(id) + " from " + Names.quote(owner)
                            : "more than one fund has payment " + Names.quote(id) + "; give fund");
        }
        caller.requireActingFor(funds.get(0));
        return desk(exposure, funds.get(0)).finish(owner, id, withdraw);
    }

    /** Whether a payment waits for cash in the fund with this index, which is below zero if there is none. */
    public boolean hasWaiting(int fund) {
        return fund >= 0 && waiting.get(fund);
    }

    /** After a fill or cancel in a fund that {@link #hasWaiting}. */
    public void retry(Exposure exposure, int fund, long time) {
        retry(exposure, exposure.book().funds().get(fund), time);
    }

    /** After anything else that can bring cash. */
    public void retryAll(Exposure exposure, long time) {
        for (int index : waiting.stream().toArray()) {
            retry(exposure, index, time);
        }
    }

    private void retry(Exposure exposure, Fund fund, long time) {
        desk(exposure, fund).retry(time);
        waiting.set(fund.index(), peek(fund).hasWaiting());
    }

    /** Pays, settles and accrues, before the limits are tested. Returns what to add to the close's answer. */
    public Report close(Exposure exposure) {
        List<Report> accrued = new ArrayList<>();
        List<Report> shortfalls = new ArrayList<>();
        for (Fund each : exposure.book().funds()) {
            FundView fund = FundView.of(exposure, each);
            Treasury treasury = treasury(fund.code());
            PaymentDesk desk = new PaymentDesk(fund, treasury, senders);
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

    /** Checks a load against the new totals. What it returns takes the load in, and cannot fail. */
    public Runnable prepare(Exposure exposure, Bundle load) {
        Book book = exposure.book();
        Faults faults = new Faults();
        Senders loaded = Senders.of(book, faults);
        Opening opening = new Opening(exposure, load, faults);
        treasuries.forEach((code, treasury) -> treasury.pendingCurrencies().forEach(currency -> {
            if (book.fund(Code.of(code)) == null || book.reference().currency(currency) == null) {
                faults.add(
                        "",
                        "fund " + Names.quote(code) + " has payments or dealings pending in " + currency
                                + ", so the book must keep the fund and the currency");
            }
        }));
        faults.refuseIfAny();
        return () -> {
            treasuries.keySet().removeIf(code -> book.fund(Code.of(code)) == null);
            Map<String, FundAccounts> existing = new TreeMap<>();
            treasuries.forEach((code, treasury) -> existing.put(code, treasury.accounts()));
            opening.apply(code -> treasury(code).accounts(), existing);
            bind(book, loaded);
            if (load.has("book")) {
                book.funds().forEach(fund -> desk(exposure, fund).reserveAgain());
            }
        };
    }

    private void bind(Book book, Senders loaded) {
        senders = loaded;
        waiting.clear();
        book.funds().forEach(fund -> waiting.set(fund.index(), peek(fund).hasWaiting()));
    }

    /** One of {@link #QUERIES}. */
    public Report query(Caller caller, String type, Fields query, Exposure exposure) {
        boolean history = (type.equals("payments") ? query.allowOnly("fund", "history") : query.allowOnly("fund"))
                .flag("history");
        query.refuseIfFaulty();
        Stream<Fund> funds = caller.fundsToSee(exposure.book(), query.text("fund")).stream();
        Report report =
                new Report().with("date", Dates.format(exposure.book().day().date()));
        return switch (type) {
            case "payments" ->
                report.with(
                        "payments",
                        funds.flatMap(fund -> desk(exposure, fund).list(history).stream())
                                .toList());
            case "ladder" ->
                report.with(
                        "ladders",
                        funds.flatMap(fund -> desk(exposure, fund).ladders().stream())
                                .map(Ladder::report)
                                .toList());
            case "accounts" ->
                report.with(
                        "accounts",
                        funds.map(fund -> peek(fund)
                                        .accounts()
                                        .describe(
                                                new Report().with("fund", fund.code()),
                                                FundView.of(exposure, fund).lastClose()))
                                .toList());
            default ->
                report.with(
                        "reviews",
                        funds.flatMap(fund -> peek(fund).accounts().reviews(FundView.of(exposure, fund)).stream())
                                .toList());
        };
    }

    /** A fund with nothing to keep writes what an empty one does, so that equal states write equal bytes. */
    public void write(DataOutput out, Book book) throws IOException {
        for (Fund fund : book.funds()) {
            peek(fund).write(out);
        }
    }

    public void read(DataInput in, Book book) throws IOException {
        for (Fund fund : book.funds()) {
            treasuries.put(fund.code().toString(), Treasury.read(in));
        }
        bind(book, Senders.of(book, new Faults()));
    }
}

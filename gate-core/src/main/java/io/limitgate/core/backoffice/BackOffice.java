package io.limitgate.core.backoffice;

import io.limitgate.core.access.Caller;
import io.limitgate.core.accounting.FundView;
import io.limitgate.core.answers.Report;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Fields;
import io.limitgate.core.payments.PaymentDesk;
import io.limitgate.core.payments.Senders;
import io.limitgate.core.payments.Treasury;
import io.limitgate.core.payments.TreasuryChange;
import io.limitgate.core.settlement.Ladder;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Holds the payments, settlement and accounts of every fund. {@link BackOfficeDesk} decides what changes them. */
public final class BackOffice {
    public static final List<String> EVENTS =
            List.of("payment", "withdraw_payment", "confirm_payment", "dealing", "nav_review");
    public static final List<String> QUERIES = List.of("payments", "ladder", "accounts", "reviews");

    /** By fund code. A fund has none until it needs one. */
    private final Map<String, Treasury> treasuries = new TreeMap<>();

    /** The funds with a waiting payment, by index, so that a fill or cancel in any other costs one bit's test. */
    private final BitSet waiting = new BitSet();

    private Senders senders = Senders.NONE;

    /** The caller may only read it. */
    public Treasury treasury(Fund fund) {
        return Objects.requireNonNullElseGet(treasuries.get(fund.code().toString()), Treasury::new);
    }

    Map<String, Treasury> treasuries() {
        return treasuries;
    }

    public Senders senders() {
        return senders;
    }

    /** The caller may only read through it. */
    PaymentDesk desk(Exposure exposure, Fund fund) {
        return new PaymentDesk(FundView.of(exposure, fund), treasury(fund), senders);
    }

    public boolean hasWaiting() {
        return !waiting.isEmpty();
    }

    public boolean hasWaiting(int fund) {
        return waiting.get(fund);
    }

    public void apply(TreasuryChange change, Book book) {
        Treasury treasury = treasuries.computeIfAbsent(
                book.funds().get(change.fund()).code().toString(), code -> new Treasury());
        treasury.apply(change);
        waiting.set(change.fund(), treasury.hasWaiting());
    }

    /** Follows a new book, and forgets the funds that it lacks. */
    public void bind(Book book) {
        treasuries.keySet().removeIf(code -> book.fund(Code.of(code)) == null);
        senders = Senders.of(book, Faults.ignoring());
        waiting.clear();
        book.funds().forEach(fund -> waiting.set(fund.index(), treasury(fund).hasWaiting()));
    }

    /** Answers one of {@link #QUERIES}. */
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
                        funds.map(fund -> treasury(fund)
                                        .accounts()
                                        .describe(
                                                new Report().with("fund", fund.code()),
                                                FundView.of(exposure, fund).lastClose()))
                                .toList());
            default ->
                report.with(
                        "reviews",
                        funds.flatMap(fund -> treasury(fund).accounts().reviews(FundView.of(exposure, fund)).stream())
                                .toList());
        };
    }

    /** A fund with nothing to keep writes what an empty one does, so that equal states write equal bytes. */
    public void write(DataOutput out, Book book) throws IOException {
        for (Fund fund : book.funds()) {
            treasury(fund).write(out);
        }
    }

    public void read(DataInput in, Book book) throws IOException {
        for (Fund fund : book.funds()) {
            treasuries.put(fund.code().toString(), Treasury.read(in));
        }
        bind(book);
    }
}

package io.limitgate.core.backoffice;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.access.Caller;
import io.limitgate.core.accounting.FundView;
import io.limitgate.core.answers.Report;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.cash.CashLedger;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Fields;
import io.limitgate.core.orders.OrderBook;
import io.limitgate.core.payments.FillEntries;
import io.limitgate.core.payments.Migration;
import io.limitgate.core.payments.PaymentDesk;
import io.limitgate.core.payments.Senders;
import io.limitgate.core.payments.Treasury;
import io.limitgate.core.payments.TreasuryChange;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Holds the ledger, payments and accounts of every fund. {@link BackOfficeDesk} decides what changes them. */
public final class BackOffice {
    public static final List<String> EVENTS =
            List.of("payment", "withdraw_payment", "confirm_payment", "dealing", "nav_review");
    public static final List<String> QUERIES = List.of("payments", "ladder", "accounts", "reviews");

    /** By fund code. A fund has none until it needs one. */
    private final Map<String, Treasury> treasuries = new TreeMap<>();

    private final OrderBook orders;
    private final WaitingPayments waiting = new WaitingPayments();
    private final CashLedger noLedger = new CashLedger();
    private Senders senders = Senders.NONE;
    private @Nullable Exposure exposure;
    private @Nullable RunningCash running;

    public BackOffice(OrderBook orders) {
        this.orders = orders;
    }

    private Book book() {
        return requireNonNull(exposure).book();
    }

    private RunningCash running() {
        return requireNonNull(running);
    }

    OrderBook orders() {
        return orders;
    }

    /** The caller may only read it. The fund may be one of a book that is yet to be loaded. */
    public Treasury treasury(Fund fund) {
        String code = fund.code().toString();
        int index = exposure == null ? -1 : book().fundCodes().find(Code.of(code));
        if (orders.newFills().has(index)) {
            FillEntries entries = new FillEntries(treasuries.computeIfAbsent(code, absent -> new Treasury()));
            orders.newFills().drain(index, book(), (fill, cash) -> entries.enter(fill, cash.accepted(), cash.paid()));
        }
        return Objects.requireNonNullElseGet(treasuries.get(code), Treasury::new);
    }

    /** Returns a fund's treasury without the fills that it has not taken in, which only its obligations and claims show. */
    @Nullable
    Treasury treasuryAsItIs(Fund fund) {
        return treasuries.get(fund.code().toString());
    }

    Map<String, Treasury> treasuries() {
        return treasuries;
    }

    public Senders senders() {
        return senders;
    }

    PaymentDesk desk(FundView fund, Treasury treasury) {
        return new PaymentDesk(fund, treasury, senders, orders);
    }

    public boolean hasWaiting() {
        return !waiting.isEmpty();
    }

    public boolean hasWaiting(int fund) {
        return waiting.has(fund);
    }

    /**
     * Says whether a fill or a cancel may have ended the wait of one of a fund's payments. It allocates nothing.
     *
     * @param order the hash of the order's id
     * @param security the hash of the security's code, if the event gave that
     */
    public boolean mayRelease(int fund, long order, long security) {
        return waiting.mayGo(requireNonNull(exposure).cash(), fund, order, security);
    }

    public void apply(TreasuryChange change) {
        Fund fund = book().funds().get(change.fund());
        Treasury treasury = treasury(fund);
        treasuries.put(fund.code().toString(), treasury);
        treasury.apply(change);
        count(fund, treasury);
        running().forecastFund(change.fund());
    }

    private void count(Fund fund, Treasury treasury) {
        running().count(fund.index(), treasury);
        waiting.watch(FundView.of(requireNonNull(exposure), fund), treasury);
    }

    /** Follows a change of what a fund holds. It allocates nothing. */
    public void noteHolding(int fund, int security) {
        running().forecast(fund, security);
    }

    /** Follows a change of a security's price or terms, or of what several funds hold of it. It allocates nothing. */
    public void noteSecurity(int security) {
        running().forecastSecurity(security);
    }

    /** Takes every fill into its ledger, which must come before the day's records or the book's numbers change. */
    public void takeInFills() {
        if (exposure != null) {
            book().funds().forEach(this::treasury);
        }
    }

    /**
     * Follows new totals, and forgets the funds that their book lacks.
     *
     * @param sameDays whether the dates, and the numbers of funds and securities, are as they were, so that no ledger need be read
     */
    public void open(Exposure counted, boolean sameDays) {
        Exposure before = exposure;
        exposure = counted;
        Book book = counted.book();
        running = new RunningCash(counted, orders, fund -> {
            Treasury treasury = treasuryAsItIs(book.funds().get(fund));
            return treasury == null ? noLedger : treasury.ledger();
        });
        orders.newFills().admit(book.funds().size());
        treasuries.keySet().removeIf(code -> book.fund(Code.of(code)) == null);
        senders = Senders.of(book, Faults.ignoring());
        waiting.clear();
        if (sameDays && before != null) {
            counted.cash().copyObligations(before.cash());
            orders.advances().postIn(counted);
            book.funds()
                    .forEach(fund -> Optional.ofNullable(treasuryAsItIs(fund))
                            .ifPresent(treasury -> waiting.watch(FundView.of(counted, fund), treasury)));
        } else {
            orders.advances().clearAll(counted);
            book.funds().forEach(fund -> count(fund, treasury(fund)));
        }
        running().forecastAll();
    }

    /** Answers one of {@link #QUERIES}. */
    public Report query(Caller caller, String type, Fields query, Exposure current) {
        return new BackOfficeQueries(current, this).answer(caller, type, query);
    }

    /** A fund with nothing to keep writes what an empty one does, so that equal states write equal bytes. */
    public void write(DataOutput out, Book book) throws IOException {
        for (Fund fund : book.funds()) {
            treasury(fund).write(out);
        }
    }

    /** Reads what a snapshot of any format has. The caller must then {@link #open} the totals. */
    public void read(DataInput in, Exposure counted, int format) throws IOException {
        for (Fund fund : counted.book().funds()) {
            treasuries.put(
                    fund.code().toString(),
                    format == 1 ? Migration.read(in, FundView.of(counted, fund)) : Treasury.read(in));
        }
    }
}

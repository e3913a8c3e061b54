package io.limitgate.core;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.backoffice.BackOfficeDesk;
import io.limitgate.core.book.Aliases;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.BookLoader;
import io.limitgate.core.book.CashPostings;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.LoadOptions;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.loads.BookDifferences;
import io.limitgate.core.loads.EndedLists;
import io.limitgate.core.loads.OpeningBooks;
import io.limitgate.core.orders.CarriedOrders;
import io.limitgate.core.outcomes.CashChange;
import io.limitgate.core.outcomes.Change;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.outcomes.PreviousNavChange;
import io.limitgate.core.outcomes.SecurityChange;
import io.limitgate.core.packs.Packs;
import io.limitgate.core.prices.Jumps;
import io.limitgate.core.prices.TrustChange;
import io.limitgate.core.state.DayChange;
import io.limitgate.core.state.LoadChange;
import io.limitgate.core.state.State;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Decides loads. It checks one by making the book and counting the totals that it would lead to. */
final class Loads {
    private final State state;
    private @Nullable Draft draft;

    Loads(State state) {
        this.state = state;
    }

    static void requireMayLoad(Caller caller) {
        caller.require(Role.OPERATOR);
        caller.requireActingForAll();
    }

    void load(Caller caller, Bundle load, Outcome outcome) {
        requireMayLoad(caller);
        Exposure old = state.hasBook() ? state.exposure() : null;
        Draft begun = draft;
        Book book = decide(load, LoadChange.Row.NONE, outcome.changes());
        if (old == null) {
            return;
        }
        Draft used = begun != null && begun.wasUsed() ? begun : null;
        Answer answer = outcome.answer();
        if (load.has("book")) {
            checkUndoesNoFills(load, used == null ? OpeningBooks.digestOf(book) : used.digest());
            new Jumps(old).ofBook(book, answer);
            answer.report(
                    used == null
                            ? BookDifferences.of(old.book(), book)
                            : BookDifferences.among(old.book(), book, used::mayDiffer));
        } else {
            TrustChange trust = TrustChange.none();
            new Jumps(old).ofTables(load, book, trust, answer);
            trust.addTo(outcome.changes());
        }
        if (load.has("book") || load.has("lists")) {
            EndedLists.warn(old.book(), book, answer);
        }
    }

    private void checkUndoesNoFills(Bundle load, long digest) {
        if (state.orders().dayHasFills()
                && !LoadOptions.of(load).force()
                && state.openingBooks().contains(digest)) {
            throw new Refusal(
                    "this book has the positions and cash that the day began with, so it would undo today's fills; load it with force if that is meant");
        }
    }

    /** Decides a security event that lists a new one. */
    void list(Map<String, String> cells, Outcome outcome) {
        LoadChange.Row row = new LoadChange.Row("securities", cells);
        decide(row.asLoad(), row, outcome.changes());
    }

    /** Decides an fx event, which values every holding in its currency anew and so is counted as a load is. */
    void rate(Caller caller, Fields event, Outcome outcome) {
        LoadChange.Row row = rateOf(caller, event);
        Book book = decide(row.asLoad(), row, outcome.changes());
        TrustChange trust = TrustChange.none();
        new Jumps(state.exposure())
                .ofRate(
                        requireNonNull(book.reference().currency(event.text("currency"))),
                        event.flag("confirmed"),
                        trust,
                        outcome.answer());
        trust.addTo(outcome.changes());
    }

    static LoadChange.Row rateOf(Caller caller, Fields event) {
        caller.require(Role.MARKET_DATA);
        event.allowOnly("id", "currency", "rate", "confirmed").flag("confirmed");
        Map<String, String> cells =
                new TreeMap<>(Map.of("currency", event.code("currency"), "rate", event.required("rate")));
        event.refuseIfFaulty();
        return new LoadChange.Row("fx", cells);
    }

    /** Returns the book that the load leads to. */
    private Book decide(Bundle load, LoadChange.Row row, List<Change> changes) {
        Exposure old = state.hasBook() ? state.exposure() : null;
        Exposure drafted = draft == null ? null : draft.finish(load);
        Aliases found = drafted == null ? null : requireNonNull(draft).aliases();
        closeDraft();
        Exposure counted = drafted != null ? drafted : count(load, old);
        Book book = counted.book();
        changes.add(LoadChange.of(
                row,
                found != null ? found : Aliases.of(load, old == null || load.has("book") ? book : old.book()),
                counted));
        new BackOfficeDesk(counted, state.backOffice()).load(load, changes);
        if (old != null && load.has("securities") && !load.has("book")) {
            CashPostings gains = new CashPostings();
            old.book()
                    .securities()
                    .all()
                    .forEach(was -> counted.ledger()
                            .addFuturesGains(was, book.securities().get(was.index()), gains));
            CashChange.add(gains, changes);
        }
        addPocketMoves(load, old, counted, changes);
        changes.add(state.register().recountDeadlines(book.day().calendar()));
        return book;
    }

    /** Fees and limits read the main pocket's previous NAV, so what a load puts in a side pocket comes off that. */
    private static void addPocketMoves(Bundle load, @Nullable Exposure old, Exposure counted, List<Change> changes) {
        if (!load.has("book")
                && !load.has("lists")
                && !load.has("funds")
                && load.packs().isEmpty()) {
            return;
        }
        for (Fund fund : counted.book().funds()) {
            boolean known = old != null
                    && !load.has("book")
                    && fund.index() < old.book().funds().size();
            long moved = counted.ledger().sidePocket(fund.index())
                    - (known ? requireNonNull(old).ledger().sidePocket(fund.index()) : 0);
            if (moved != 0) {
                changes.add(new PreviousNavChange(
                        fund.index(), Math.max(0, counted.book().portfolio(fund).previousNav() - moved)));
            }
        }
    }

    private Exposure count(Bundle load, @Nullable Exposure old) {
        Book before = old == null ? null : old.book();
        Packs packs = (old == null ? Packs.NONE : old.packs()).with(load.packs());
        CarriedOrders carried = new CarriedOrders(state.orders());
        if (before != null && carried.areRenumberedBy(load)) {
            Book morning = BookLoader.load(carried.withTheirSecurities(load, before), before, false);
            carried.checkFit(before, morning);
            Exposure exposure = new Exposure(morning, packs, state.totals().spareCells());
            carried.reserveIn(exposure, before, () -> exposure.ledger().requireCapacity(0));
            return exposure;
        }
        Book book = before != null && load.tables().isEmpty()
                ? before
                : BookLoader.load(load, before, state.orders().dayBegun());
        Exposure exposure = new Exposure(book, packs, state.totals().spareCells());
        state.orders().reserveAll(exposure);
        state.totals().carryMarks(old, exposure);
        return exposure;
    }

    /** There is one draft at a time. */
    Draft draft(Bundle load) {
        closeDraft();
        draft = new Draft(load, state.exposure(), state.orders(), state.totals().spareCells());
        return draft;
    }

    /** A draft follows trades, prices and balances, but not a changed security, another load or a close. */
    void closeDraftUnlessItFollows(List<Change> changes) {
        if (changes.stream()
                .anyMatch(change -> change instanceof SecurityChange
                        || change instanceof LoadChange
                        || change instanceof DayChange)) {
            closeDraft();
        }
    }

    void closeDraft() {
        if (draft != null) {
            draft.close();
            draft = null;
        }
    }
}

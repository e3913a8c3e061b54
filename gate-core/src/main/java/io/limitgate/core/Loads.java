package io.limitgate.core;

import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.backoffice.BackOfficeDesk;
import io.limitgate.core.book.Aliases;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.BookLoader;
import io.limitgate.core.book.CashPostings;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.outcomes.CashChange;
import io.limitgate.core.outcomes.Change;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.outcomes.SecurityChange;
import io.limitgate.core.packs.Packs;
import io.limitgate.core.state.DayChange;
import io.limitgate.core.state.LoadChange;
import io.limitgate.core.state.State;
import java.util.List;
import java.util.Map;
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
        decide(load, Map.of(), outcome.changes());
    }

    /** Decides a security event that lists a new one. */
    void list(Map<String, String> row, Outcome outcome) {
        decide(LoadChange.listingOf(row), row, outcome.changes());
    }

    private void decide(Bundle load, Map<String, String> listing, List<Change> changes) {
        Exposure old = state.hasBook() ? state.exposure() : null;
        Exposure drafted = draft == null ? null : draft.finish(load);
        closeDraft();
        Exposure counted = drafted != null ? drafted : count(load, old);
        Book book = counted.book();
        changes.add(
                LoadChange.of(listing, Aliases.of(load, old == null || load.has("book") ? book : old.book()), counted));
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
        changes.add(state.register().recountDeadlines(book.day().calendar()));
    }

    private Exposure count(Bundle load, @Nullable Exposure old) {
        Book before = old == null ? null : old.book();
        Packs packs = (old == null ? Packs.NONE : old.packs()).with(load.packs());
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

package io.limitgate.core;

import io.limitgate.core.book.Book;
import io.limitgate.core.book.BookLoader;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.memory.Spare;
import io.limitgate.core.orders.OrderBook;
import io.limitgate.core.packs.Packs;
import org.jspecify.annotations.Nullable;

/** Counts the totals for each new book, set of packs or day, with room for a usual day's trading to add to them. */
final class Totals {
    /** About twice what the benchmarks' day takes, in which every tenth order is for a name that its fund did not hold. */
    private static final int CELLS_PER_ID = 2;

    /** No book grows past every fund holding every security. */
    private static final int CELLS_PER_HOLDING = 64;

    private static final int MOST_CELLS = 1 << 26;

    private final OrderBook orders;
    private int spareCells;
    private Spare spare = new Spare(0);
    private @Nullable Draft draft;

    Totals(OrderBook orders) {
        this.orders = orders;
    }

    void preallocate(int ids, Exposure exposure) {
        long holdings = (long) exposure.book().funds().size()
                * exposure.book().securities().all().size();
        spareCells = (int) Math.min(MOST_CELLS, Math.min((long) ids * CELLS_PER_ID, holdings * CELLS_PER_HOLDING));
        spare = new Spare(spareCells);
        exposure.preallocate(spareCells);
        exposure.growInto(spare);
    }

    /** There is one draft at a time. */
    Draft draft(Bundle bundle, Exposure live) {
        closeDraft();
        draft = new Draft(bundle, live, orders, spareCells);
        return draft;
    }

    /** Call it before any change that a draft cannot follow. */
    void closeDraft() {
        if (draft != null) {
            draft.close();
            draft = null;
        }
    }

    void openBacklog(Exposure exposure) {
        closeDraft();
        exposure.backlog().open();
    }

    void workOffBacklog(Exposure exposure) {
        if (exposure.backlog().isOpen()) {
            exposure.backlog().workOff();
            orders.reserveBacklog(exposure);
        }
    }

    /** With the working orders and today's marks. It refuses a load that is at fault, and leaves the old as it was. */
    Exposure after(Bundle bundle, @Nullable Exposure old) {
        Exposure drafted = draft == null ? null : draft.finish(bundle);
        closeDraft();
        Exposure exposure = drafted != null ? drafted : count(bundle, old);
        exposure.growInto(spare);
        return exposure;
    }

    private Exposure count(Bundle bundle, @Nullable Exposure old) {
        Book before = old == null ? null : old.book();
        Packs packs = (old == null ? Packs.NONE : old.packs()).with(bundle.packs());
        Book book = before != null && bundle.tables().isEmpty()
                ? before
                : BookLoader.load(bundle, before, orders.dayBegun());
        Exposure exposure = new Exposure(book, packs, spareCells);
        orders.reserveAll(exposure);
        if (old != null && orders.dayBegun()) {
            old.ledger().pushes().marks().forEach(exposure.ledger().pushes()::restore);
        }
        return exposure;
    }

    /** For a book that has just begun its next day, and so has made all its tables anew. */
    Exposure nextDay(Exposure closed) {
        Exposure exposure = new Exposure(closed.book(), closed.packs(), spareCells);
        spare = new Spare(spareCells);
        exposure.growInto(spare);
        return exposure;
    }
}

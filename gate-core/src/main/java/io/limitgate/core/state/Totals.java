package io.limitgate.core.state;

import io.limitgate.core.book.Book;
import io.limitgate.core.book.BookLoader;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.memory.Spare;
import io.limitgate.core.orders.CarriedOrders;
import io.limitgate.core.orders.OrderBook;
import io.limitgate.core.packs.Packs;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts the totals for each new book, set of packs or day, with spare cells for a usual day's trading. */
public final class Totals {
    /** About twice what the benchmarks' day takes, in which every tenth order is for a name that its fund did not hold. */
    private static final int CELLS_PER_ID = 2;

    /** No book grows past every fund holding every security. */
    private static final int CELLS_PER_HOLDING = 64;

    private static final int MOST_CELLS = 1 << 26;

    private final OrderBook orders;
    private int spareCells;
    private Spare spare = new Spare(0);

    Totals(OrderBook orders) {
        this.orders = orders;
    }

    public int spareCells() {
        return spareCells;
    }

    public void preallocate(int ids, Exposure exposure) {
        long holdings = (long) exposure.book().funds().size()
                * exposure.book().securities().all().size();
        spareCells = (int) Math.min(MOST_CELLS, Math.min((long) ids * CELLS_PER_ID, holdings * CELLS_PER_HOLDING));
        spare = new Spare(spareCells);
        exposure.preallocate(spareCells);
        exposure.growInto(spare);
    }

    /**
     * Counts the totals that a load which was once taken in leads to, and leaves the old ones as they are.
     *
     * @param previousNavs by fund; or empty, to value each new fund now
     */
    public Exposure countStored(Bundle load, List<Long> previousNavs, @Nullable Exposure old) {
        Packs packs = (old == null ? Packs.NONE : old.packs()).withStored(load.packs());
        Book before = old == null ? null : old.book();
        CarriedOrders carried = new CarriedOrders(orders);
        Book renumbered = carried.areRenumberedBy(load) ? before : null;
        Book book = before != null && load.tables().isEmpty()
                ? before
                : BookLoader.loadStored(
                        renumbered == null ? load : carried.withTheirSecurities(load, renumbered),
                        before,
                        orders.dayBegun());
        for (int fund = 0; fund < previousNavs.size(); fund++) {
            book.portfolio(book.funds().get(fund)).setPreviousNav(previousNavs.get(fund));
        }
        Exposure exposure = Exposure.ofStored(book, packs, spareCells);
        if (renumbered == null) {
            orders.reserveAll(exposure, () -> {});
        } else {
            carried.reserveIn(exposure, renumbered, () -> {});
        }
        carryMarks(old, exposure);
        return exposure;
    }

    /** Gives new totals the marks of the limits that today's fills have pushed. */
    public void carryMarks(@Nullable Exposure old, Exposure exposure) {
        if (old != null && orders.dayBegun()) {
            old.ledger().pushes().marks().forEach(exposure.ledger().pushes()::restore);
        }
    }

    Exposure afterLoad(Exposure counted) {
        counted.growInto(spare);
        return counted;
    }

    /** Counts a book that has just begun its next day, and so has made all its tables anew. */
    Exposure nextDay(Exposure closed) {
        Exposure exposure = Exposure.ofStored(BookLoader.withTodaysLists(closed.book()), closed.packs(), spareCells);
        orders.reserveAll(exposure, () -> {});
        spare = new Spare(spareCells);
        exposure.growInto(spare);
        return exposure;
    }
}

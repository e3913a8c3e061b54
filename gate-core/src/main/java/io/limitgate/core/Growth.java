package io.limitgate.core;

import io.limitgate.core.book.Book;
import io.limitgate.core.memory.Spare;

/**
 * The room that is set aside for the names that a day's orders and fills add to the funds' tables.
 *
 * @param totalCells for the running totals
 * @param spare for holdings and trades
 */
record Growth(int ids, int totalCells, Spare spare) {
    /** About twice what the benchmarks' day takes, in which every tenth order is for a name that its fund did not hold. */
    private static final int CELLS_PER_ID = 2;

    /** No book grows past every fund holding every security. */
    private static final int CELLS_PER_HOLDING = 64;

    private static final int MOST_CELLS = 1 << 26;

    static Growth of(int ids, Book book) {
        long holdings = (long) book.funds().size() * book.securities().all().size();
        int cells = (int) Math.min(MOST_CELLS, Math.min((long) ids * CELLS_PER_ID, holdings * CELLS_PER_HOLDING));
        return new Growth(ids, cells, new Spare(cells));
    }

    /** For a book whose tables have all been made anew. */
    Growth renewed(Book book) {
        return of(ids, book);
    }
}

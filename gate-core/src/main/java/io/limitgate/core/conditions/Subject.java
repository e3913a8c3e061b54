package io.limitgate.core.conditions;

import io.limitgate.core.book.Book;
import io.limitgate.core.book.Cell;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.Day;
import io.limitgate.core.input.Code;
import org.jspecify.annotations.Nullable;

/** What a condition is tested on. Parts that are left null make the tests that need them {@link Truth#OPEN}. */
public final class Subject {
    public final Book book;
    public Day day;
    public @Nullable Fund fund;
    public @Nullable Security security;
    public @Nullable Lot lot;
    public @Nullable Move move;
    public @Nullable OrderFacts order;

    /** Set when the fund stands in for others that have the same lists by name, but maybe other members and other open periods. */
    public boolean membersDiffer;

    /** The column that the last {@link Truth#UNKNOWN} lacked. */
    public String missing = "";

    final Code scratch = new Code();

    public Subject(Book book) {
        this.book = book;
        this.day = book.day();
    }

    /** An empty cell is a missing figure if its column is required, and otherwise a plain no. */
    Truth test(Cell cell, CellTest test, boolean required, String column) {
        Truth truth = cell.isEmpty() ? (required ? Truth.UNKNOWN : Truth.NO) : test.test(cell, day);
        return truth == Truth.UNKNOWN ? lacks(column) : truth;
    }

    Truth isBeforeOpening(int date, Fund of) {
        int opening = of.nextOpening(day.date());
        return opening == Dates.NONE ? lacks("open_periods") : Truth.of(date != Dates.NONE && date < opening);
    }

    Truth lacks(String column) {
        missing = column;
        return Truth.UNKNOWN;
    }
}

package io.limitgate.core.conditions;

import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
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

    /** Set when the fund stands in for others that have the same lists by name, but maybe not by member. */
    public boolean membersDiffer;

    /** The column that the last {@link Truth#UNKNOWN} lacked. */
    public String missing = "";

    final Code scratch = new Code();

    public Subject(Book book) {
        this.book = book;
        this.day = book.day();
    }

    Truth lacks(String column) {
        missing = column;
        return Truth.UNKNOWN;
    }
}

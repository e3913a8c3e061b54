package io.limitgate.core.exposure;

import io.limitgate.core.book.Accounting;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Coupons;
import io.limitgate.core.book.Security;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.Day;
import java.util.Arrays;
import java.util.BitSet;

/** Says when each security is paid back, and which of them can move the ladder's first days. */
public final class Maturities {
    /** The test of an order's cash looks at today and the next three trading days. */
    public static final int DAYS = 4;

    private final Book book;
    private final boolean readsTerm;
    private final int[] days = new int[DAYS];
    private final int lastClose;
    private final int[] dates;
    private final int[] terms;
    private final BitSet near = new BitSet();

    Maturities(Book book, boolean readsTerm) {
        this.book = book;
        this.readsTerm = readsTerm;
        Day today = book.day();
        Arrays.setAll(days, day -> today.calendar().plus(today.date(), day));
        lastClose = today.calendar().plus(today.date(), -1);
        dates = new int[book.securities().all().size()];
        terms = new int[dates.length];
    }

    /** A stated maturity holds over a term, but for an exchange repo, whose one code serves for every day's trades. */
    void set(Security security) {
        int index = security.index();
        dates[index] = security.type().isRedeemed() ? security.cell("maturity").date() : Dates.NONE;
        boolean byTerm =
                readsTerm && security.type().isRedeemed() && (dates[index] == Dates.NONE || security.isExchangeRepo());
        terms[index] = byTerm ? security.term() : 0;
        boolean isNear = terms[index] > 0 || (dates[index] != Dates.NONE && dates[index] <= date(DAYS - 1));
        for (Coupons.Coupon coupon : book.coupons().of(index)) {
            isNear |= coupon.date() > lastClose && coupon.date() <= date(DAYS - 1);
        }
        near.set(index, isNear);
    }

    /** Returns the date that lies so many trading days from today, which must be fewer than {@link #DAYS}. */
    public int date(int day) {
        return days[day];
    }

    /** Returns the first of the {@link #DAYS} by which a date has come, or their count if it is later. */
    public int dayOf(int date) {
        int day = 0;
        while (day < DAYS && days[day] < date) {
            day++;
        }
        return day;
    }

    public int lastClose() {
        return lastClose;
    }

    /** Returns a security's stated maturity, or {@link Dates#NONE} if it has none or is not paid back in money. */
    public int stated(int security) {
        return dates[security];
    }

    /** Returns the calendar days for which each trade in a security runs, or zero if it matures on one date. */
    public int term(int security) {
        return terms[security];
    }

    /** Returns the date on which what is traded today is paid back, or {@link Dates#NONE}. */
    public int ofTodaysTrade(int security) {
        return terms[security] > 0 ? Math.max(dates[security], days[0] + terms[security]) : dates[security];
    }

    /** Returns the day of {@link #dayOf} on which the ladder would have today's purchase paid back. */
    int dayOfReturn(Security security) {
        int date = ofTodaysTrade(security.index());
        return date == Dates.NONE || date <= lastClose || security.accounting() != Accounting.ASSET
                ? DAYS
                : dayOf(date);
    }

    /** Whether a holding of it may bring or cost anything within the {@link #DAYS}. */
    boolean isNear(int security) {
        return near.get(security);
    }

    /** Returns the first security from an index on that {@link #isNear}, or a figure below zero. */
    public int nextNear(int from) {
        return near.nextSetBit(from);
    }
}

package io.limitgate.core.calendar;

import java.util.HashMap;
import java.util.Map;

/** A trading day that remembers the dates reckoned from it, so that asking again allocates nothing. */
public final class Day {
    private final int date;
    private final TradingCalendar calendar;
    private final Map<Period, Integer> ahead = new HashMap<>();
    private final Map<Period, Integer> behind = new HashMap<>();

    public Day(int date, TradingCalendar calendar) {
        this.date = date;
        this.calendar = calendar;
    }

    public int date() {
        return date;
    }

    public TradingCalendar calendar() {
        return calendar;
    }

    public Day plus(int tradingDays) {
        return new Day(calendar.plus(date, tradingDays), calendar);
    }

    /** The date that lies a period ahead. */
    public int after(Period period) {
        Integer known = ahead.get(period);
        if (known == null) {
            known = period.after(date, calendar);
            ahead.put(period, known);
        }
        return known;
    }

    /** The last date from which a whole period has passed by today. */
    public int lastDateAged(Period period) {
        Integer known = behind.get(period);
        if (known == null) {
            // Going back is not the inverse of going forward at a month's end or over a holiday.
            int candidate = period.before(date, calendar);
            while (period.after(candidate + 1, calendar) <= date) {
                candidate++;
            }
            known = candidate;
            behind.put(period, known);
        }
        return known;
    }
}

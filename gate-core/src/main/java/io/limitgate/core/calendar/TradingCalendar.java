package io.limitgate.core.calendar;

import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/** The weekdays on which the exchanges open. In a year with no closure on file, every weekday counts. */
public final class TradingCalendar {
    private final Set<Integer> closures;
    private final Set<Integer> years = new HashSet<>();

    public TradingCalendar(Set<Integer> closures) {
        this.closures = Set.copyOf(closures);
        closures.forEach(day -> years.add(year(day)));
    }

    public boolean isTradingDay(int day) {
        // Day 0 was a Thursday.
        return Math.floorMod(day + 3, 7) < 5 && !closures.contains(day);
    }

    /** So many trading days after a day, or before it if negative. */
    public int plus(int day, int tradingDays) {
        int step = Integer.signum(tradingDays);
        int reached = day;
        for (int remaining = Math.abs(tradingDays); remaining > 0; ) {
            reached += step;
            if (isTradingDay(reached)) {
                remaining--;
            }
        }
        return reached;
    }

    /** Returns the day itself if it is a trading day, and otherwise the next one. */
    public int following(int day) {
        return plus(day - 1, 1);
    }

    /** The trading days after {@code from}, up to and including {@code to}; negative if that is earlier. */
    public int between(int from, int to) {
        return to < from
                ? -between(to, from)
                : (int) IntStream.rangeClosed(from + 1, to)
                        .filter(this::isTradingDay)
                        .count();
    }

    /** Whether the closures of that day's year are on file. */
    public boolean covers(int day) {
        return years.contains(year(day));
    }

    public static int year(int day) {
        return LocalDate.ofEpochDay(day).getYear();
    }

    /** Numbers the months, so that two days have the same figure just if they are in the same one. */
    public static int month(int day) {
        return (int) LocalDate.ofEpochDay(day).getLong(ChronoField.PROLEPTIC_MONTH);
    }
}

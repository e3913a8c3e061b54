package io.limitgate.core.calendar;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A length of time as agreements state it, such as {@code 10 trading days} or {@code 3 months}. */
public record Period(int count, Step step) {
    private static final Pattern FORM = Pattern.compile("(\\d{1,4}) (day|trading day|working day|month|year)s?");

    /** What is counted. A working day is taken as a day on which the exchanges trade. */
    public enum Step {
        DAY,
        TRADING_DAY,
        WORKING_DAY,
        MONTH,
        YEAR
    }

    public static @Nullable Period parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            return null;
        }
        Step step = Step.valueOf(form.group(2).replace(' ', '_').toUpperCase(Locale.ROOT));
        return new Period(Integer.parseInt(form.group(1)), step);
    }

    public int after(int day, TradingCalendar calendar) {
        return shift(day, count, calendar);
    }

    public int before(int day, TradingCalendar calendar) {
        return shift(day, -count, calendar);
    }

    public boolean needsCalendar() {
        return step == Step.TRADING_DAY || step == Step.WORKING_DAY;
    }

    private int shift(int day, int steps, TradingCalendar calendar) {
        return switch (step) {
            case DAY -> day + steps;
            case TRADING_DAY, WORKING_DAY -> calendar.plus(day, steps);
            case MONTH -> Dates.plusMonths(day, steps);
            case YEAR -> Dates.plusMonths(day, steps * 12);
        };
    }

    @Override
    public String toString() {
        return count + " " + step.name().toLowerCase(Locale.ROOT).replace('_', ' ') + (count == 1 ? "" : "s");
    }
}

package io.limitgate.core.calendar;

import io.limitgate.core.money.Fixed;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;

/** Days as ints since 1970-01-01, and times as nanoseconds since then. Local time is always China's. */
public final class Dates {
    public static final int NONE = Integer.MIN_VALUE;
    public static final ZoneId CHINA = ZoneId.of("Asia/Shanghai");

    private static final int FIRST = of(LocalDate.of(1900, 1, 1));
    private static final int LAST = of(LocalDate.of(9999, 12, 31));
    private static final long NANOS_PER_SECOND = 1_000_000_000L;

    private Dates() {}

    public static int of(LocalDate date) {
        return (int) date.toEpochDay();
    }

    /** Reads {@code 2026-09-22}; anything else is {@link #NONE}. */
    public static int parse(String text) {
        if (text.length() != 10 || text.charAt(4) != '-') {
            return NONE;
        }
        try {
            int day = of(LocalDate.parse(text));
            return isValid(day) ? day : NONE;
        } catch (DateTimeException notADate) {
            return NONE;
        }
    }

    public static boolean isValid(int day) {
        return day >= FIRST && day <= LAST;
    }

    public static String format(int day) {
        return LocalDate.ofEpochDay(day).toString();
    }

    public static @Nullable String formatOrNull(int day) {
        return day == NONE ? null : format(day);
    }

    public static int plusMonths(int day, int months) {
        return of(LocalDate.ofEpochDay(day).plusMonths(months));
    }

    /** Reads {@code 2026-09-22T14:30}, with or without seconds and an offset; anything else is {@link Fixed#ABSENT}. */
    public static long parseTime(String text) {
        try {
            ZonedDateTime time =
                    ZonedDateTime.parse(text.replace(' ', 'T'), DateTimeFormatter.ISO_DATE_TIME.withZone(CHINA));
            return Math.addExact(Math.multiplyExact(time.toEpochSecond(), NANOS_PER_SECOND), time.getNano());
        } catch (DateTimeException | ArithmeticException notATime) {
            return Fixed.ABSENT;
        }
    }

    public static long nanos(int day, LocalTime time) {
        return LocalDate.ofEpochDay(day).atTime(time).atZone(CHINA).toEpochSecond() * NANOS_PER_SECOND;
    }

    public static ZonedDateTime local(long epochNanos) {
        return Instant.ofEpochSecond(0, epochNanos).atZone(CHINA);
    }

    public static String formatTime(long epochNanos) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(local(epochNanos));
    }
}

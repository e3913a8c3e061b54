package io.limitgate.server.health;

import io.limitgate.core.calendar.Dates;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Notices a machine's clock that steps, that is behind the journal, or that starts far ahead of it. */
public final class ClockWatch {
    private static final long TOLERANCE_MILLIS = TimeUnit.SECONDS.toMillis(2);

    /** This is longer than any holiday of the exchanges. */
    private static final long LONGEST_STOP_DAYS = 14;

    private static final long OLDEST_BOOK_DAYS = 366;
    private static final long REMEMBERED_NANOS = TimeUnit.HOURS.toNanos(1);
    private static final String MEND = "mend the machine's clock if it is wrong, and then send set_clock";

    private final LongSupplier wallMillis;
    private final LongSupplier recordedNanos;
    private long offsetMillis;
    private long jumpedAt = System.nanoTime();
    private @Nullable String jump;

    /** Takes the time of the last record, which is zero if there is none, and the trading day at the start. */
    public ClockWatch(LongSupplier wallMillis, LongSupplier recordedNanos, int day) {
        this.wallMillis = wallMillis;
        this.recordedNanos = recordedNanos;
        offsetMillis = offsetNow();
        long now = TimeUnit.MILLISECONDS.toNanos(wallMillis.getAsLong());
        long recorded = recordedNanos.getAsLong();
        if (recorded > 0 && TimeUnit.NANOSECONDS.toDays(now - recorded) > LONGEST_STOP_DAYS) {
            jump = farAhead(now, "the last record, " + Dates.formatTime(recorded));
        } else if (day != Dates.NONE && TimeUnit.NANOSECONDS.toDays(now) - day > OLDEST_BOOK_DAYS) {
            jump = farAhead(now, "the trading day, " + Dates.format(day));
        }
    }

    private static String farAhead(long now, String what) {
        return "the machine's clock says " + Dates.formatTime(now) + ", which is far ahead of " + what + "; " + MEND;
    }

    public void addTo(Health health) {
        health.watch(Warning.CLOCK_BEHIND, this::behind);
        health.watch(Warning.CLOCK_JUMPED, this::jumped);
    }

    private long offsetNow() {
        return wallMillis.getAsLong() - TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }

    private @Nullable String behind() {
        long recorded = recordedNanos.getAsLong();
        long behind = TimeUnit.NANOSECONDS.toMillis(recorded) - wallMillis.getAsLong();
        return behind <= TOLERANCE_MILLIS
                ? null
                : "the machine's clock is " + behind / 1_000
                        + " s behind the last record, so the gate's time stands still at " + Dates.formatTime(recorded)
                        + "; " + MEND;
    }

    private synchronized @Nullable String jumped() {
        long step = offsetNow() - offsetMillis;
        offsetMillis += step;
        // A pause between two readings looks like a step, so a second pair of them must agree.
        long doubt = offsetNow() - offsetMillis;
        offsetMillis += doubt;
        if (Math.abs(step + doubt) > TOLERANCE_MILLIS) {
            jumpedAt = System.nanoTime();
            jump = "the machine's clock has stepped " + (step < 0 ? "back" : "ahead") + " by "
                    + Math.round(Math.abs((double) step) / 1_000) + " s; " + MEND;
        }
        return System.nanoTime() - jumpedAt < REMEMBERED_NANOS ? jump : null;
    }
}

package io.limitgate.server.pipeline;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Reads the machine's clock in nanoseconds since 1970, and follows its steps. It is for one thread. */
public final class GateClock {
    private static final long NANOS_PER_MILLI = TimeUnit.MILLISECONDS.toNanos(1);

    /** Most readings cost only the monotonic clock, as the machine's is looked at this seldom. */
    private static final long CHECK_NANOS = 10 * NANOS_PER_MILLI;

    /** The machine's clock is read in whole milliseconds, so a smaller difference is no step. */
    private static final long TOLERANCE_NANOS = 2 * NANOS_PER_MILLI;

    private final LongSupplier wallMillis;
    private long checkedAt = System.nanoTime() - 2 * CHECK_NANOS;
    private long offset;

    public GateClock(LongSupplier wallMillis) {
        this.wallMillis = wallMillis;
    }

    public long now() {
        long elapsed = System.nanoTime();
        if (elapsed - checkedAt > CHECK_NANOS) {
            long wall = wallMillis.getAsLong() * NANOS_PER_MILLI;
            // Read again, so that a pause between the two readings cannot put the time ahead.
            elapsed = System.nanoTime();
            checkedAt = elapsed;
            // A branch here is so rarely taken that taking it would undo the compiling of the order path.
            offset += (wall - elapsed - offset) / TOLERANCE_NANOS * TOLERANCE_NANOS;
        }
        return elapsed + offset;
    }
}

package io.limitgate.server.cluster;

import io.aeron.cluster.service.ClusterClock;
import java.util.concurrent.TimeUnit;
import org.agrona.concurrent.EpochClock;

/**
 * Aeron's time, which starts at the machine's and then never steps. Aeron times its heartbeats and its clients by it, and
 * takes a step for their death. Records are not stamped with it.
 */
final class SteadyClock implements ClusterClock {
    static final SteadyClock NANOS = new SteadyClock();
    static final EpochClock MILLIS = NANOS::timeMillis;

    private final long offsetNanos = TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis()) - System.nanoTime();

    private SteadyClock() {}

    @Override
    public TimeUnit timeUnit() {
        return TimeUnit.NANOSECONDS;
    }

    @Override
    public long time() {
        return System.nanoTime() + offsetNanos;
    }
}

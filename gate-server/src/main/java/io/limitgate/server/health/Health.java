package io.limitgate.server.health;

import io.limitgate.core.input.Names;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds a check for each {@link Warning} that applies, and logs when one is raised or ends. Any thread may use it. */
public final class Health implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Health.class);
    private static final Warning[] WARNINGS = Warning.values();
    private static final long PAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Map<Warning, Check> checks = new ConcurrentHashMap<>();
    private final Set<Warning> raised = EnumSet.noneOf(Warning.class);
    private final Thread thread = new Thread(this::run, "gate-health");
    private volatile boolean running = true;

    /** Looks at one thing, from any thread, and does not wait. */
    @FunctionalInterface
    public interface Check {
        /** Says what is wrong and what to do, or returns null. */
        @Nullable
        String trouble();
    }

    public Health() {
        thread.setDaemon(true);
        thread.start();
    }

    /** Adds a check, and logs at once if it finds something. */
    public void watch(Warning warning, Check check) {
        checks.put(warning, check);
        log(warning);
    }

    private @Nullable String trouble(Warning warning) {
        Check check = checks.get(warning);
        try {
            return check == null ? null : check.trouble();
        } catch (RuntimeException failure) {
            return "this could not be checked: " + failure;
        }
    }

    /** Returns what is wrong now. */
    public Map<Warning, String> warnings() {
        Map<Warning, String> warnings = new EnumMap<>(Warning.class);
        for (Warning warning : WARNINGS) {
            warnings.compute(warning, (key, none) -> trouble(key));
        }
        return warnings;
    }

    private void run() {
        for (; running; LockSupport.parkNanos(PAUSE_NANOS)) {
            for (Warning warning : WARNINGS) {
                log(warning);
            }
        }
    }

    private synchronized void log(Warning warning) {
        String trouble = running ? trouble(warning) : null;
        if (trouble != null && raised.add(warning)) {
            LOG.warn("{}: {}", Names.of(warning), trouble);
        } else if (trouble == null && raised.remove(warning) && running) {
            LOG.info("{}: this has ended", Names.of(warning));
        }
    }

    @Override
    public void close() {
        running = false;
        LockSupport.unpark(thread);
    }
}

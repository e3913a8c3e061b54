package io.limitgate.server.journal;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Watches the disk's free space and drives the {@link Preallocator}, on a thread of its own. The writer then meets no new mapping and no page fault,
 * and learns that the disk is full before a write can fail.
 */
final class DiskSpaceMonitor implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DiskSpaceMonitor.class);
    private static final long LEAST_AHEAD_BYTES = 16 << 20;
    private static final long MOST_AHEAD_BYTES = 48 << 20;
    private static final long BUSY_BYTES_PER_SECOND = 32 << 20;
    private static final long BUSY_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    /** Each waking can take a core from a thread that spins, so it is rare unless the journal grows fast. */
    private static final long USUAL_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    private final LongSupplier freeBytes;
    private final long reserveBytes;
    private final Thread thread = new Thread(this::run, "gate-disk-space");
    private volatile @Nullable String shortage;
    private volatile @Nullable Preallocator preallocator;
    private volatile boolean running = true;
    private long lastPosition;
    private long ahead = LEAST_AHEAD_BYTES;

    DiskSpaceMonitor(LongSupplier freeBytes, long reserveBytes) {
        this.freeBytes = freeBytes;
        this.reserveBytes = reserveBytes;
        checkSpace();
        thread.setDaemon(true);
        thread.start();
    }

    /** Why nothing more may be journaled for now, or null. */
    @Nullable
    String shortage() {
        return shortage;
    }

    /** Turns to another file. The caller closes the last. */
    void follow(Preallocator next) {
        preallocator = next;
        LockSupport.unpark(thread);
    }

    /** Returns once the file has its first pages, as making them would take a core from the first orders. */
    void awaitFirstPages() {
        Preallocator current = preallocator;
        try {
            if (current != null) {
                current.extend(LEAST_AHEAD_BYTES);
            }
        } catch (IOException noSpace) {
            // The monitor's own thread meets this too, and reports it.
        }
    }

    private void run() {
        long checkedAt = System.nanoTime();
        for (long pause = USUAL_PAUSE_NANOS; running; LockSupport.parkNanos(pause)) {
            if (System.nanoTime() - checkedAt > USUAL_PAUSE_NANOS) {
                checkSpace();
                checkedAt = System.nanoTime();
            }
            Preallocator current = preallocator;
            long written = shortage == null && current != null ? extend(current) : 0;
            boolean busy = written > BUSY_BYTES_PER_SECOND * pause / TimeUnit.SECONDS.toNanos(1);
            pause = busy ? BUSY_PAUSE_NANOS : Math.min(USUAL_PAUSE_NANOS, pause * 2);
        }
    }

    private void checkSpace() {
        long free = freeBytes.getAsLong();
        if ((free < reserveBytes) == (shortage != null)) {
            return;
        }
        shortage = free < reserveBytes
                ? "the journal's disk has less than " + (reserveBytes >> 20)
                        + " MiB free, so the gate takes nothing until there is room"
                : null;
        LOG.warn(shortage != null ? shortage : "the journal's disk has free space again");
    }

    /** Returns how far the writer has moved. */
    private long extend(Preallocator current) {
        long written = Math.max(0, current.position() - lastPosition);
        lastPosition = current.position();
        ahead = Math.min(MOST_AHEAD_BYTES, Math.max(ahead, written * 8));
        try {
            current.extend(ahead);
        } catch (IOException | RuntimeException | InternalError noSpace) {
            shortage = "the journal cannot reserve space on its disk: " + noSpace;
            LOG.warn(shortage);
        }
        return written;
    }

    @Override
    public void close() {
        running = false;
    }
}

package io.limitgate.server.journal;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import net.openhft.chronicle.bytes.MappedBytesStore;
import net.openhft.chronicle.bytes.MappedFile;
import net.openhft.chronicle.core.io.ReferenceOwner;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the journal's next pages mapped and allocated, on a thread of its own. The writer then meets no new mapping and
 * no page fault, and learns that the disk is full before a write can fail.
 */
final class Headroom implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Headroom.class);
    private static final int PAGE_BYTES = 4_096;
    private static final long LEAST_AHEAD_BYTES = 4 << 20;
    private static final long MOST_AHEAD_BYTES = 48 << 20;
    private static final long BUSY_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(2);
    private static final long IDLE_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(10);
    private static final long SPACE_CHECK_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    private final LongSupplier freeBytes;
    private final long reserveBytes;
    private final Thread thread = new Thread(this::run, "gate-journal-headroom");
    private final ReferenceOwner owner = ReferenceOwner.temporary("headroom");
    private final AtomicLong writePosition = new AtomicLong();
    private final Deque<MappedBytesStore> mapped = new ArrayDeque<>();
    private volatile @Nullable String shortage;
    private volatile boolean running = true;
    private @Nullable MappedFile file;
    private long touchedTo;
    private long lastPosition;
    private long ahead = LEAST_AHEAD_BYTES;

    Headroom(LongSupplier freeBytes, long reserveBytes) {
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

    void wroteTo(long position) {
        writePosition.lazySet(position);
    }

    /** Turns to another file, or with null lets go of the last. */
    synchronized void follow(@Nullable MappedFile next, long position) {
        mapped.forEach(store -> store.release(owner));
        mapped.clear();
        if (file != null) {
            file.release(owner);
        }
        file = next;
        if (next != null) {
            next.reserve(owner);
        }
        writePosition.set(position);
        lastPosition = position;
        touchedTo = 0;
    }

    private void run() {
        for (long checkedAt = System.nanoTime(); running; ) {
            if (System.nanoTime() - checkedAt > SPACE_CHECK_NANOS) {
                checkSpace();
                checkedAt = System.nanoTime();
            }
            LockSupport.parkNanos(shortage == null && touch() ? BUSY_PAUSE_NANOS : IDLE_PAUSE_NANOS);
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
        LOG.warn(shortage != null ? shortage : "the journal's disk has room again");
    }

    /** Says whether the writer has moved. */
    private synchronized boolean touch() {
        if (file == null) {
            return false;
        }
        long position = writePosition.get();
        long written = position - lastPosition;
        lastPosition = position;
        ahead = Math.min(MOST_AHEAD_BYTES, Math.max(ahead, written * 8));
        try {
            for (touchedTo = Math.max(touchedTo, position & -PAGE_BYTES);
                    touchedTo < position + ahead;
                    touchedTo += PAGE_BYTES) {
                MappedBytesStore store = mapped.peekLast();
                if (store == null || touchedTo >= store.start() + file.chunkSize()) {
                    store = file.acquireByteStore(owner, touchedTo);
                    mapped.addLast(store);
                }
                // A write that changes nothing, whatever the writer does meanwhile.
                store.compareAndSwapLong(touchedTo, 0, 0);
            }
            // Letting go last also keeps the unmapping off the writer.
            while (mapped.size() > 1 && mapped.getFirst().start() + 2 * file.chunkSize() < position) {
                mapped.removeFirst().release(owner);
            }
        } catch (IOException | RuntimeException | InternalError noSpace) {
            shortage = "the journal cannot reserve space on its disk: " + noSpace;
            LOG.warn(shortage);
        }
        return written > 0;
    }

    @Override
    public void close() {
        running = false;
        follow(null, 0);
    }
}

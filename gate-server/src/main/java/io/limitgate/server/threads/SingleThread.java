package io.limitgate.server.threads;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Asserts that only one thread uses an object. The first thread to be checked becomes the owner, and stays so until it
 * hands over. Write {@code assert owner.sameThread()}, which costs nothing without {@code -ea} and allocates nothing
 * with it. The checks throw instead of returning false, so that the error names both threads.
 */
public final class SingleThread {
    private final AtomicReference<@Nullable Thread> owner = new AtomicReference<>();

    /** Passes on the owner's thread. If there is no owner, the caller becomes it. */
    public boolean sameThread() {
        Thread current = Thread.currentThread();
        Thread known = owner.get();
        if (known == null) {
            known = owner.compareAndExchange(null, current);
        }
        if (known != null && !known.equals(current)) {
            throw wrongThread(known);
        }
        return true;
    }

    /** Also passes once the owner has ended, as whoever stops a thread closes what it used. It makes nobody the owner. */
    public boolean sameThreadOrEnded() {
        Thread known = owner.get();
        if (known != null && known.isAlive() && !known.equals(Thread.currentThread())) {
            throw wrongThread(known);
        }
        return true;
    }

    /** The owner calls this to leave the object to the next thread that uses it. */
    public void handOver() {
        assert sameThread();
        owner.set(null);
    }

    private static AssertionError wrongThread(Thread known) {
        return new AssertionError(
                "thread " + Thread.currentThread().getName() + " used what belongs to thread " + known.getName());
    }
}

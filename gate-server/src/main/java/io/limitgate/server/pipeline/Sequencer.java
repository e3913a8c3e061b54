package io.limitgate.server.pipeline;

import io.limitgate.server.health.Health;
import java.util.concurrent.CompletableFuture;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** Puts requests in one order, has them applied and made durable, and gives back answers in that order. */
public interface Sequencer extends AutoCloseable {
    /** Whether {@link #submit} may be called now. Only one thread submits and polls. */
    boolean hasRoom();

    /**
     * Gets ready for a request that {@link Reload#isOne}, and completes when that should be submitted. Any thread may call
     * it. It never fails, and changes no answer.
     */
    default CompletableFuture<Void> prepare(long sessionId, byte[] request) {
        return CompletableFuture.completedFuture(null);
    }

    void submit(Origin origin, long sessionId, DirectBuffer request, int offset, int length, long receivedNanos);

    /**
     * Does whatever work falls to the caller's thread, and returns 0 if there was none. If it throws, the gate
     * must stop.
     */
    int poll();

    /** Whether every request has been answered, and polling has nothing else to do. */
    boolean isDrained();

    /** Null if it takes requests; otherwise why clients should go elsewhere. Any thread may ask. */
    @Nullable
    String unavailable();

    /** Why every request gets an error for now, or null. Any thread may ask. */
    @Nullable
    String shortage();

    /** The last record that is in this gate's journal. Any thread may ask. */
    long committed();

    /** Says whether other nodes go on if this one fails, so that its clients should try them. */
    default boolean isReplicated() {
        return false;
    }

    /** Adds the checks of what only the sequencer knows. */
    default void addChecksTo(Health health) {}

    @Override
    void close();
}

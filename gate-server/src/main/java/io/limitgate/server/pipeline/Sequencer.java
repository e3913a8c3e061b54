package io.limitgate.server.pipeline;

import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** Puts requests in one order, has them applied and made durable, and gives back answers in that order. */
public interface Sequencer extends AutoCloseable {
    /** Whether {@link #submit} may be called now. Only one thread submits and polls. */
    boolean hasRoom();

    void submit(Origin origin, long sessionId, DirectBuffer request, int offset, int length, long receivedNanos);

    /**
     * Does whatever work falls to the caller's thread, and returns how many answers it gave back. If it throws, the gate
     * must stop.
     */
    int poll();

    /** Whether every request has been answered. */
    boolean isDrained();

    /** Null if it takes requests; otherwise why clients should go elsewhere. Any thread may ask. */
    @Nullable
    String unavailable();

    /** Why every request gets an error for now, or null. Any thread may ask. */
    @Nullable
    String shortage();

    /** The last record that is in this gate's journal. Any thread may ask. */
    long committed();

    @Override
    void close();
}

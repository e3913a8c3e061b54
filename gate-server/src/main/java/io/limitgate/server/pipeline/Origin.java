package io.limitgate.server.pipeline;

import org.agrona.DirectBuffer;

/** Where a request came from, and so where its answer goes. */
@FunctionalInterface
public interface Origin {
    /** Drops the answer. It also stands in for an origin that has been answered, which may then be collected. */
    Origin NOBODY = (answer, offset, length, receivedNanos) -> {};

    /** Called on the thread that polls the sequencer. The answer holds only during the call. */
    void onAnswer(DirectBuffer answer, int offset, int length, long receivedNanos);

    /** No answer will come, though the request may have been applied. Only a cluster's node says this. */
    default void onLost(String cause) {}
}

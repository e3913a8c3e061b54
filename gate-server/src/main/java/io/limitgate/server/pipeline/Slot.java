package io.limitgate.server.pipeline;

import org.agrona.ExpandableArrayBuffer;

/** One place in the ring: a request on its way in, and its answer on the way out. */
final class Slot {
    private static final int CACHE_LINE_BYTES = 64;
    private static final int USUAL_BYTES = 192;
    private static final int MOST_KEPT_BYTES = 32 << 10;

    Origin origin = Origin.NOBODY;
    long sessionId;
    long receivedNanos;
    ExpandableArrayBuffer request = new ExpandableArrayBuffer(USUAL_BYTES);
    int requestLength;
    ExpandableArrayBuffer answer = new ExpandableArrayBuffer(USUAL_BYTES * 8);
    int answerLength;

    /** Neither a closed connection nor the megabytes of a load or a close may stay in the ring. */
    void release() {
        origin = Origin.NOBODY;
        if (requestLength > MOST_KEPT_BYTES || answerLength > MOST_KEPT_BYTES) {
            request = new ExpandableArrayBuffer(USUAL_BYTES);
            answer = new ExpandableArrayBuffer(USUAL_BYTES * 8);
        }
    }

    /** For an idle thread, on the slot that the next request takes, which has long left the cache. It must be free. */
    void touch() {
        requestLength = 0;
        request.byteArray()[0] = 0;
        request.byteArray()[CACHE_LINE_BYTES] = 0;
        answer.byteArray()[0] = 0;
    }
}

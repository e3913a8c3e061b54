package io.limitgate.client;

import io.limitgate.client.net.Frames;
import io.limitgate.client.net.Link;
import org.agrona.ExpandableArrayBuffer;
import org.jspecify.annotations.Nullable;

/** The requests that await an answer, oldest first, kept to be sent again over a new connection. */
final class Unanswered {
    private final ExpandableArrayBuffer messages = new ExpandableArrayBuffer(64 << 10);
    private int head;
    private int tail;
    private int count;

    int count() {
        return count;
    }

    int bytes() {
        return tail - head;
    }

    /** Stamps a copy of the request, and queues it on the link if there is one. */
    void add(Request request, long requestId, @Nullable Link link) {
        if (head > bytes()) {
            System.arraycopy(messages.byteArray(), head, messages.byteArray(), 0, bytes());
            tail -= head;
            head = 0;
        }
        int start = tail + Integer.BYTES;
        messages.putInt(tail, request.length());
        messages.putBytes(start, request.buffer(), 0, request.length());
        Frames.stamp(messages, start, requestId, count++);
        tail = start + request.length();
        if (link != null) {
            link.queue(messages, start, request.length());
        }
    }

    boolean oldestIsQuery() {
        return Frames.isQuery(messages, head + Integer.BYTES, messages.getInt(head));
    }

    void removeOldest() {
        head += Integer.BYTES + messages.getInt(head);
        count--;
    }

    void queueAll(Link link) {
        for (int at = head; at < tail; at += Integer.BYTES + messages.getInt(at)) {
            link.queue(messages, at + Integer.BYTES, messages.getInt(at));
        }
    }
}

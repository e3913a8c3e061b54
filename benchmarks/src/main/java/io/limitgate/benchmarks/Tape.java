package io.limitgate.benchmarks;

import io.limitgate.client.Request;
import io.limitgate.server.traffic.Traffic;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.MutableDirectBuffer;

/** Requests that were encoded beforehand, back to back as they lie in a socket's buffer. */
final class Tape {
    private final ExpandableArrayBuffer bytes;
    private final int[] starts;
    private int size;

    Tape(int capacity) {
        bytes = new ExpandableArrayBuffer(capacity * 96);
        starts = new int[capacity + 1];
    }

    static Tape of(Traffic traffic, int events) {
        Tape tape = new Tape(events);
        Request request = new Request();
        while (tape.size < events) {
            traffic.next(request);
            tape.add(request.buffer(), 0, request.length());
        }
        return tape;
    }

    void add(DirectBuffer request, int offset, int length) {
        bytes.putBytes(starts[size], request, offset, length);
        starts[size + 1] = starts[size] + length;
        size++;
    }

    void clear() {
        size = 0;
    }

    int size() {
        return size;
    }

    MutableDirectBuffer bytes() {
        return bytes;
    }

    int offset(int index) {
        return starts[index];
    }

    int length(int index) {
        return starts[index + 1] - starts[index];
    }
}

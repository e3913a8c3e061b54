package io.limitgate.server.machine;

import io.limitgate.client.net.Frames;
import io.limitgate.core.access.Caller;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** One run of a client. It keeps the answers that the client may not have had, so a resend is never applied twice. */
final class Session {
    /*
     * An entry among the kept answers, in bytes and with no padding:
     *
     *   0-3  the answer's length, in bytes
     *   4-   the answer as it is sent, which has its request's id
     */
    private static final int LENGTH_OFFSET = 0;
    private static final int ANSWER_OFFSET = LENGTH_OFFSET + Integer.BYTES;

    private static final int MAX_KEPT_BYTES = 16 << 20;
    private static final int FIRST_BYTES = 1 << 10;

    Caller caller;
    long lastRequestId;
    long lastSequence;

    /** Whether it may have sent queries, whose request ids the journal does not show. */
    boolean asks;

    /** The entries run from {@link #head} to {@link #tail}, oldest first. */
    private ExpandableArrayBuffer kept = new ExpandableArrayBuffer(FIRST_BYTES);

    private int head;
    private int tail;

    /** Where the last search ended. Resends come in order, so the next starts there. */
    private int cursor;

    Session(Caller caller) {
        this.caller = caller;
    }

    private int lengthAt(int at) {
        return kept.getInt(at + LENGTH_OFFSET);
    }

    private long requestIdAt(int at) {
        return Frames.requestId(kept, at + ANSWER_OFFSET);
    }

    private int after(int at) {
        return at + ANSWER_OFFSET + lengthAt(at);
    }

    void keep(long requestId, int unanswered, DirectBuffer answer, int offset, int length) {
        lastRequestId = requestId;
        while (head < tail && (requestIdAt(head) < requestId - unanswered || tail - head > MAX_KEPT_BYTES)) {
            head = after(head);
        }
        if (head >= tail - head) {
            System.arraycopy(kept.byteArray(), head, kept.byteArray(), 0, tail - head);
            tail -= head;
            head = 0;
            if (tail == 0 && kept.capacity() > MAX_KEPT_BYTES / 4) {
                kept = new ExpandableArrayBuffer(FIRST_BYTES);
            }
        }
        cursor = head;
        kept.putInt(tail + LENGTH_OFFSET, length);
        Buffers.copy(answer, offset, kept, tail + ANSWER_OFFSET, length);
        tail += ANSWER_OFFSET + length;
    }

    /** Copies the first answer to a request and returns its length, or 0 if it is not kept. */
    int repeat(long requestId, MutableDirectBuffer out) {
        if (cursor >= tail || requestIdAt(cursor) > requestId) {
            cursor = head;
        }
        while (cursor < tail && requestIdAt(cursor) < requestId) {
            cursor = after(cursor);
        }
        if (cursor == tail || requestIdAt(cursor) != requestId) {
            return 0;
        }
        out.putBytes(0, kept, cursor + ANSWER_OFFSET, lengthAt(cursor));
        return lengthAt(cursor);
    }

    void write(DataOutput out) throws IOException {
        ExpandableArrayBuffer opening = new ExpandableArrayBuffer();
        int length = asks ? Sessions.asking(opening, caller) : Sessions.opening(opening, caller, 0);
        out.writeInt(length);
        out.write(opening.byteArray(), 0, length);
        out.writeLong(lastRequestId);
        out.writeLong(lastSequence);
        for (int at = head; at < tail; at = after(at)) {
            out.writeInt(lengthAt(at));
            out.write(kept.byteArray(), at + ANSWER_OFFSET, lengthAt(at));
        }
        out.writeInt(0);
    }

    static Session read(DataInput in) throws IOException {
        DirectBuffer opening = bytes(in, in.readInt());
        Session session = new Session(Sessions.callerOf(opening, 0));
        session.asks = Sessions.asks(opening, 0);
        session.lastRequestId = in.readLong();
        session.lastSequence = in.readLong();
        for (int length = in.readInt(); length > 0; length = in.readInt()) {
            session.kept.putInt(session.tail + LENGTH_OFFSET, length);
            session.kept.putBytes(session.tail + ANSWER_OFFSET, bytes(in, length), 0, length);
            session.tail += ANSWER_OFFSET + length;
        }
        return session;
    }

    private static DirectBuffer bytes(DataInput in, int length) throws IOException {
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        return new UnsafeBuffer(bytes);
    }
}

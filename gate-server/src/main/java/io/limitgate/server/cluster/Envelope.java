package io.limitgate.server.cluster;

import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/** One entry of the cluster's log: a header, then requests, each after its session id and length. */
final class Envelope {
    static final byte VERSION = 1;

    /** The kind that holds clients' requests. */
    static final byte REQUESTS = 0;

    /** The kind that begins a cluster. Its first item is the hash of the starting state, and any second the first book. */
    static final byte GENESIS = 1;

    static final int KIND_OFFSET = 1;

    /** Which {@link Ingress} sent it, and as which of its batches. */
    static final int SENDER_OFFSET = 8;

    static final int NUMBER_OFFSET = 16;
    static final int HEADER_BYTES = 24;
    static final int ITEM_HEADER_BYTES = Long.BYTES + Integer.BYTES;

    private Envelope() {}

    static int begin(MutableDirectBuffer out, byte kind, long sender, long number) {
        out.putLong(0, 0);
        out.putByte(0, VERSION);
        out.putByte(KIND_OFFSET, kind);
        out.putLong(SENDER_OFFSET, sender, ByteOrder.LITTLE_ENDIAN);
        out.putLong(NUMBER_OFFSET, number, ByteOrder.LITTLE_ENDIAN);
        return HEADER_BYTES;
    }

    /** Returns where the next item goes. */
    static int add(MutableDirectBuffer out, int at, long sessionId, DirectBuffer bytes, int offset, int length) {
        out.putLong(at, sessionId, ByteOrder.LITTLE_ENDIAN);
        out.putInt(at + Long.BYTES, length, ByteOrder.LITTLE_ENDIAN);
        out.putBytes(at + ITEM_HEADER_BYTES, bytes, offset, length);
        return at + ITEM_HEADER_BYTES + length;
    }

    static long longAt(DirectBuffer in, int at) {
        return in.getLong(at, ByteOrder.LITTLE_ENDIAN);
    }

    static int lengthOf(DirectBuffer in, int item) {
        return in.getInt(item + Long.BYTES, ByteOrder.LITTLE_ENDIAN);
    }

    static int after(DirectBuffer in, int item) {
        return item + ITEM_HEADER_BYTES + lengthOf(in, item);
    }
}

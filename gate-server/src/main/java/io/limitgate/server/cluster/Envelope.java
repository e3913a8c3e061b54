package io.limitgate.server.cluster;

import io.limitgate.core.Engine;
import io.limitgate.server.machine.JournalException;
import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/**
 * Lays out one entry of the cluster's log. All numbers are little-endian.
 *
 * <pre>
 * offset  0  uint8  the format
 *         1  uint8  the kind
 *         4  int32  the version of the semantics that its leader had; zero in format 1
 *         8  int64  the id of the {@link Ingress} that sent it
 *        16  int64  its number among that one's batches
 *        24  int64  its leader's clock, in nanoseconds since 1970; not in format 1, where the time is Aeron's
 *        32         the items: each an int64 session id, an int32 length in bytes, and a request
 * </pre>
 */
final class Envelope {
    static final byte VERSION = 2;

    /** Every entry of format 1 was logged under this version of the semantics. */
    private static final int SEMANTICS_OF_FORMAT_1 = 1;

    /** This kind holds clients' requests. */
    static final byte REQUESTS = 0;

    /** This kind begins a cluster. Its first item is the hash of the starting state, and any second the first book. */
    static final byte GENESIS = 1;

    static final int KIND_OFFSET = 1;

    static final int SEMANTICS_OFFSET = 4;
    static final int SENDER_OFFSET = 8;

    static final int NUMBER_OFFSET = 16;
    private static final int TIME_OFFSET = 24;
    private static final int HEADER_BYTES = 32;
    static final int ITEM_HEADER_BYTES = Long.BYTES + Integer.BYTES;

    private Envelope() {}

    static int begin(MutableDirectBuffer out, byte kind, long sender, long number, long time) {
        out.putLong(0, 0);
        out.putByte(0, VERSION);
        out.putByte(KIND_OFFSET, kind);
        out.putInt(SEMANTICS_OFFSET, Engine.SEMANTICS_VERSION, ByteOrder.LITTLE_ENDIAN);
        out.putLong(SENDER_OFFSET, sender, ByteOrder.LITTLE_ENDIAN);
        out.putLong(NUMBER_OFFSET, number, ByteOrder.LITTLE_ENDIAN);
        out.putLong(TIME_OFFSET, time, ByteOrder.LITTLE_ENDIAN);
        return HEADER_BYTES;
    }

    static long timeOf(DirectBuffer in, int entry, long aeronTime) {
        return in.getByte(entry) == 1 ? aeronTime : longAt(in, entry + TIME_OFFSET);
    }

    static int firstItem(DirectBuffer in, int entry) {
        return entry + (in.getByte(entry) == 1 ? TIME_OFFSET : HEADER_BYTES);
    }

    /** Returns the version of the semantics that an entry was logged under, and refuses a format that it does not know. */
    static int semanticsOf(DirectBuffer in, int entry) {
        byte format = in.getByte(entry);
        if (format < 1 || format > VERSION) {
            throw new JournalException(
                    "the cluster's log is in format " + format + ", and this gate reads 1 to " + VERSION);
        }
        return format == 1 ? SEMANTICS_OF_FORMAT_1 : in.getInt(entry + SEMANTICS_OFFSET, ByteOrder.LITTLE_ENDIAN);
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

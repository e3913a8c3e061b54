package io.limitgate.server.journal;

import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Machine;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Records that are written as one Chronicle document. All numbers are little-endian.
 *
 * <pre>
 * uint8 format, 3 bytes of zero, int32 CRC-32C of all that follows, int64 first sequence, int32 count, records
 * </pre>
 */
public final class Batch {
    /** Format 2 only adds to what a {@link JournalRecord} may hold, so one reader serves both. */
    private static final int FORMAT_VERSION = 2;

    private static final int CHECKSUM = 4;
    private static final int FIRST_SEQUENCE = 8;
    private static final int COUNT = 16;
    static final int RECORDS = 20;

    /** A batch is written once it has this much, so that its first answer does not wait for long. */
    private static final int FULL_BYTES = 64 << 10;

    private final CRC32C checksum = new CRC32C();
    private ExpandableArrayBuffer buffer = new ExpandableArrayBuffer(FULL_BYTES * 2);
    private int length = RECORDS;
    private int count;
    private long firstSequence;

    /** Adds the record that a machine has just made. */
    public void add(
            Machine machine, long sessionId, DirectBuffer request, int offset, int requestLength, DirectBuffer answer) {
        if (count++ == 0) {
            firstSequence = machine.sequence();
        }
        length += JournalRecord.write(buffer, length, machine, sessionId, request, offset, requestLength, answer);
    }

    public boolean isEmpty() {
        return count == 0;
    }

    public boolean isFull() {
        return length >= FULL_BYTES;
    }

    /** Fills in the header, and returns the bytes, of which {@link #length} count. */
    byte[] finish() {
        buffer.putInt(0, FORMAT_VERSION, ByteOrder.LITTLE_ENDIAN);
        buffer.putLong(FIRST_SEQUENCE, firstSequence, ByteOrder.LITTLE_ENDIAN);
        buffer.putInt(COUNT, count, ByteOrder.LITTLE_ENDIAN);
        buffer.putInt(CHECKSUM, checksum(), ByteOrder.LITTLE_ENDIAN);
        return buffer.byteArray();
    }

    private int checksum() {
        checksum.reset();
        checksum.update(buffer.byteArray(), FIRST_SEQUENCE, length - FIRST_SEQUENCE);
        return (int) checksum.getValue();
    }

    void clear() {
        length = RECORDS;
        count = 0;
        if (buffer.capacity() > FULL_BYTES * 16) {
            buffer = new ExpandableArrayBuffer(FULL_BYTES * 2);
        }
    }

    /** An array to read a document of so many bytes into, before {@link #check}. */
    byte[] prepare(int bytes) {
        clear();
        buffer.checkLimit(bytes);
        length = bytes;
        return buffer.byteArray();
    }

    /** What is wrong with the document that was read, or null. */
    @Nullable
    String check() {
        if (length < RECORDS) {
            return "it is too short";
        }
        if (buffer.getInt(CHECKSUM, ByteOrder.LITTLE_ENDIAN) != checksum()) {
            return "its checksum is wrong";
        }
        int version = buffer.getInt(0, ByteOrder.LITTLE_ENDIAN);
        if (version < 1 || version > FORMAT_VERSION) {
            return "it is in format " + version + ", and this gate reads 1 to " + FORMAT_VERSION;
        }
        firstSequence = buffer.getLong(FIRST_SEQUENCE, ByteOrder.LITTLE_ENDIAN);
        count = buffer.getInt(COUNT, ByteOrder.LITTLE_ENDIAN);
        return null;
    }

    DirectBuffer buffer() {
        return buffer;
    }

    int length() {
        return length;
    }

    long firstSequence() {
        return firstSequence;
    }

    long lastSequence() {
        return firstSequence + count - 1;
    }
}

package io.limitgate.server.journal;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Machine;
import java.util.zip.CRC32C;
import net.openhft.chronicle.bytes.Bytes;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Records that are written together, and read whole or not at all. They take one Chronicle document, or several if they
 * are too long for one. Each document has this header, and all numbers are little-endian.
 *
 * <pre>
 * offset  0  int32  the format
 *         4  int32  the CRC-32C of the rest of the document
 *         8  int64  the sequence number of the batch's first record
 *        16  int32  the count of the batch's records; or 0 if their bytes go on in the next document
 *        20         the bytes of {@link JournalRecord}s
 * </pre>
 */
public final class Batch {
    /** Each format only adds to what a document or a record may hold, so one reader serves them all. */
    static final int FORMAT_VERSION = 3;

    private static final int FORMAT_OFFSET = 0;
    static final int CHECKSUM_OFFSET = 4;
    static final int FIRST_SEQUENCE_OFFSET = 8;
    static final int COUNT_OFFSET = 16;
    static final int HEADER_BYTES = 20;

    /** A batch is written once it has this much, so that its first answer does not wait for long. */
    private static final int FULL_BYTES = 64 << 10;

    /** This is half of the longest document that Chronicle takes. */
    static final int DOCUMENT_RECORD_BYTES = 8 << 20;

    private final CRC32C checksum = new CRC32C();
    private final byte[] overlaid = new byte[HEADER_BYTES];
    private ExpandableArrayBuffer buffer = new ExpandableArrayBuffer(FULL_BYTES * 2);
    private int length = HEADER_BYTES;
    private int count;
    private long firstSequence;

    /** This is where the current document starts. The header of a later one lies over the end of the one before. */
    private int document;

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

    /** Returns the length of the next document to write, or 0 after the last. */
    int nextDocumentLength() {
        int left = length - document;
        return left > HEADER_BYTES ? Math.min(left, HEADER_BYTES + DOCUMENT_RECORD_BYTES) : 0;
    }

    void writeNextDocument(Bytes<?> out) {
        int bytes = nextDocumentLength();
        buffer.putInt(document + FORMAT_OFFSET, FORMAT_VERSION, LITTLE_ENDIAN);
        buffer.putLong(document + FIRST_SEQUENCE_OFFSET, firstSequence, LITTLE_ENDIAN);
        buffer.putInt(document + COUNT_OFFSET, document + bytes == length ? count : 0, LITTLE_ENDIAN);
        buffer.putInt(document + CHECKSUM_OFFSET, checksum(bytes), LITTLE_ENDIAN);
        out.write(buffer.byteArray(), document, bytes);
        document += bytes - HEADER_BYTES;
    }

    private int checksum(int documentBytes) {
        checksum.reset();
        checksum.update(buffer.byteArray(), document + FIRST_SEQUENCE_OFFSET, documentBytes - FIRST_SEQUENCE_OFFSET);
        return (int) checksum.getValue();
    }

    void clear() {
        length = HEADER_BYTES;
        document = 0;
        count = 0;
        if (buffer.capacity() > FULL_BYTES * 16) {
            buffer = new ExpandableArrayBuffer(FULL_BYTES * 2);
        }
    }

    /** Whether documents have been read whose batch goes on in the next. */
    boolean isUnfinished() {
        return count == 0 && length > HEADER_BYTES;
    }

    /** Reads a document, which begins a new batch unless this one is unfinished. Returns what is wrong with it, or null. */
    @Nullable
    String readDocument(Bytes<?> in, int bytes) {
        if (!isUnfinished()) {
            clear();
        }
        document = length - HEADER_BYTES;
        buffer.checkLimit(document + bytes);
        buffer.getBytes(document, overlaid);
        in.read(buffer.byteArray(), document, bytes);
        String fault = check(bytes);
        if (fault != null) {
            clear();
            return fault;
        }
        firstSequence = buffer.getLong(document + FIRST_SEQUENCE_OFFSET, LITTLE_ENDIAN);
        count = buffer.getInt(document + COUNT_OFFSET, LITTLE_ENDIAN);
        length = document + bytes;
        buffer.putBytes(document, overlaid);
        return null;
    }

    private @Nullable String check(int bytes) {
        if (bytes < HEADER_BYTES) {
            return "it is too short";
        }
        if (buffer.getInt(document + CHECKSUM_OFFSET, LITTLE_ENDIAN) != checksum(bytes)) {
            return "its checksum is wrong";
        }
        int version = buffer.getInt(document + FORMAT_OFFSET, LITTLE_ENDIAN);
        return version < 1 || version > FORMAT_VERSION
                ? "it is in format " + version + ", and this gate reads 1 to " + FORMAT_VERSION
                : null;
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

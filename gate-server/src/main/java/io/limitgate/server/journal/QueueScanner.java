package io.limitgate.server.journal;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.util.Objects.requireNonNull;

import io.limitgate.server.machine.JournalRecord;
import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.agrona.BitUtil;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.IoUtil;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Finds the sound batches of a queue file by their checksums alone, so that no damage to Chronicle's headers hides one. */
final class QueueScanner implements AutoCloseable {
    private static final int LONGEST_DOCUMENT_BYTES = Batch.HEADER_BYTES + Batch.DOCUMENT_RECORD_BYTES;
    private static final int WINDOW_BYTES = 1 << 30;

    /** Chronicle puts a document's length in the word before it, and starts each on such a boundary. */
    private static final int WORD_BYTES = Integer.BYTES;

    private final FileChannel file;
    private final long size;
    private final long mostZeros;
    private final UnsafeBuffer window = new UnsafeBuffer();
    private final CRC32C checksum = new CRC32C();
    private @Nullable MappedByteBuffer mapped;
    private long windowStart;
    private long position = WORD_BYTES;

    /**
     * One batch, in the documents that it was written as.
     *
     * @param finished whether Chronicle had written its length, which it does last
     */
    record Found(long first, long last, List<byte[]> documents, boolean finished) {}

    /** The search ends at so many bytes of zeros in a row. */
    QueueScanner(Path path, long mostZeros) throws IOException {
        file = FileChannel.open(path, StandardOpenOption.READ);
        size = file.size();
        this.mostZeros = mostZeros;
    }

    @Nullable
    Found next() throws IOException {
        List<byte[]> documents = new ArrayList<>();
        for (long zeros = 0; position + Batch.HEADER_BYTES <= size && zeros < mostZeros; position += WORD_BYTES) {
            int at = mapAround();
            int format = word(at);
            zeros = format == 0 ? zeros + WORD_BYTES : 0;
            int length = format >= 1 && format <= Batch.FORMAT_VERSION ? soundLength(at) : 0;
            if (length == 0) {
                continue;
            }
            byte[] document = new byte[length];
            window.getBytes(at, document);
            long first = window.getLong(at + Batch.FIRST_SEQUENCE_OFFSET, LITTLE_ENDIAN);
            documents.removeIf(
                    part -> new UnsafeBuffer(part).getLong(Batch.FIRST_SEQUENCE_OFFSET, LITTLE_ENDIAN) != first);
            documents.add(document);
            position += BitUtil.align(length, WORD_BYTES) - WORD_BYTES;
            int count = word(at + Batch.COUNT_OFFSET);
            if (count > 0 && isWhole(documents, count)) {
                position += WORD_BYTES;
                return new Found(first, first + count - 1, documents, word(at - WORD_BYTES) == length);
            }
        }
        return null;
    }

    /** Returns where the position is in the window. */
    private int mapAround() throws IOException {
        if (mapped == null || position - windowStart > WINDOW_BYTES - LONGEST_DOCUMENT_BYTES) {
            unmap();
            windowStart = position - WORD_BYTES;
            mapped = file.map(FileChannel.MapMode.READ_ONLY, windowStart, Math.min(WINDOW_BYTES, size - windowStart));
            window.wrap(mapped);
        }
        return (int) (position - windowStart);
    }

    private int word(int at) {
        return window.getInt(at, LITTLE_ENDIAN);
    }

    /** Tries the length that Chronicle states, that of the records, and that of a part of a long batch. Zero is none. */
    private int soundLength(int at) {
        int count = word(at + Batch.COUNT_OFFSET);
        if (count < 0 || window.getLong(at + Batch.FIRST_SEQUENCE_OFFSET, LITTLE_ENDIAN) >>> 48 != 0) {
            return 0;
        }
        if (isSound(at, word(at - WORD_BYTES))) {
            return word(at - WORD_BYTES);
        }
        int length = count == 0 ? LONGEST_DOCUMENT_BYTES : endOfRecords(window, at + Batch.HEADER_BYTES, count) - at;
        return isSound(at, length) ? length : 0;
    }

    private boolean isSound(int at, int length) {
        if (length <= Batch.HEADER_BYTES || length > 2 * LONGEST_DOCUMENT_BYTES || length > window.capacity() - at) {
            return false;
        }
        checksum.reset();
        checksum.update(
                requireNonNull(mapped).slice(at + Batch.FIRST_SEQUENCE_OFFSET, length - Batch.FIRST_SEQUENCE_OFFSET));
        return (int) checksum.getValue() == word(at + Batch.CHECKSUM_OFFSET);
    }

    /** Says whether no part of a long batch is missing. */
    private static boolean isWhole(List<byte[]> documents, int count) {
        ExpandableArrayBuffer records = new ExpandableArrayBuffer();
        int length = 0;
        for (byte[] document : documents) {
            records.putBytes(length, document, Batch.HEADER_BYTES, document.length - Batch.HEADER_BYTES);
            length += document.length - Batch.HEADER_BYTES;
        }
        return endOfRecords(new UnsafeBuffer(records, 0, length), 0, count) == length;
    }

    /** Returns zero if the bytes are not so many records. */
    private static int endOfRecords(DirectBuffer bytes, int from, int count) {
        JournalRecord record = new JournalRecord();
        int at = from;
        try {
            for (int i = 0; i < count; i++, at += record.length()) {
                record.wrap(bytes, at, 0);
                if (record.requestLength() <= 0 || record.length() <= 0) {
                    return 0;
                }
            }
            return at;
        } catch (IndexOutOfBoundsException notRecords) {
            return 0;
        }
    }

    private void unmap() {
        IoUtil.unmap(mapped);
        mapped = null;
    }

    @Override
    public void close() throws IOException {
        unmap();
        file.close();
    }
}

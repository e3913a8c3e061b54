package io.limitgate.server.machine;

import io.limitgate.core.answers.Findings;
import org.agrona.ExpandableArrayBuffer;

/**
 * Copies of some records that follow one another, with all that can be read from them without the state. One thread may
 * fill it and hand it to another.
 */
public final class Window {
    private static final int USUAL_RECORD_BYTES = 256;

    final Hints hints;

    /** The findings of all its answers. None of their reasons says yet whether it is across funds. */
    final Findings findings = new Findings();

    private final int[] offsets;
    private final int[] firstFindings;
    private final long[] sessionIds;
    private final int usualBytes;
    private ExpandableArrayBuffer bytes;
    private long firstSequence;
    private int size;

    public Window(int mostRecords) {
        hints = new Hints(mostRecords);
        offsets = new int[mostRecords + 1];
        firstFindings = new int[mostRecords + 1];
        sessionIds = new long[mostRecords];
        usualBytes = mostRecords * USUAL_RECORD_BYTES;
        bytes = new ExpandableArrayBuffer(usualBytes);
    }

    public void clear() {
        if (bytes.capacity() > usualBytes * 2) {
            bytes = new ExpandableArrayBuffer(usualBytes);
        }
        findings.truncate(0);
        size = 0;
    }

    public int size() {
        return size;
    }

    public boolean isFull() {
        return size == sessionIds.length || offsets[size] >= usualBytes;
    }

    public void add(JournalRecord record, FindingsReader reader) {
        if (size == 0) {
            firstSequence = record.sequence();
        }
        Buffers.copy(record.buffer(), record.offset(), bytes, offsets[size], record.length());
        sessionIds[size] = record.sessionId();
        hints.read(size, record.buffer(), record.requestOffset(), record.requestLength());
        reader.read(record, findings);
        offsets[size + 1] = offsets[size] + record.length();
        firstFindings[++size] = findings.size();
    }

    public void wrap(int index, JournalRecord record) {
        record.wrap(bytes, offsets[index], firstSequence + index);
    }

    long sessionId(int index) {
        return sessionIds[index];
    }

    /** Where a record's findings start; for the one after, where they end. */
    int firstFinding(long sequence) {
        return firstFindings[(int) (sequence - firstSequence)];
    }
}

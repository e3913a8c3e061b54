package io.limitgate.server.history;

import io.limitgate.core.answers.Result;
import io.limitgate.server.machine.JournalRecord;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.agrona.ExpandableArrayBuffer;

/** Copies of the last so many decisions, for watching the gate live. */
public final class RecentRecords {
    private static final int MAX_RECORD_BYTES = 64 << 10;

    private final ExpandableArrayBuffer[] copies;
    private final long[] sequences;
    private long count;

    RecentRecords(int capacity) {
        copies = Stream.generate(ExpandableArrayBuffer::new).limit(capacity).toArray(ExpandableArrayBuffer[]::new);
        sequences = new long[capacity];
    }

    void add(JournalRecord record) {
        boolean isNew = count == 0 || record.sequence() > sequences[(int) ((count - 1) % copies.length)];
        if (isNew && record.result().compareTo(Result.REJECT) <= 0 && record.length() <= MAX_RECORD_BYTES) {
            int slot = (int) (count++ % copies.length);
            copies[slot].putBytes(0, record.buffer(), record.offset(), record.length());
            sequences[slot] = record.sequence();
        }
    }

    /** They hold until the mirror moves on. */
    public Stream<JournalRecord> newestFirst() {
        return LongStream.range(0, Math.min(count, copies.length)).mapToObj(back -> {
            int slot = (int) ((count - 1 - back) % copies.length);
            JournalRecord record = new JournalRecord();
            record.wrap(copies[slot], 0, sequences[slot]);
            return record;
        });
    }
}

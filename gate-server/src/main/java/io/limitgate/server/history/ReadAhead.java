package io.limitgate.server.history;

import io.limitgate.core.orders.LookAhead;
import io.limitgate.server.journal.JournalReader;
import io.limitgate.server.machine.Buffers;
import io.limitgate.server.machine.JournalException;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Machine;
import org.agrona.ExpandableArrayBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a few records before their turn and announces them to the machine, however small the journal's batches are.
 * Damage that it meets is thrown only when the records before it have been handed out.
 */
final class ReadAhead {
    private static final int USUAL_BYTES = 64 << 10;

    private final JournalReader reader;
    private final Machine machine;
    private final JournalRecord record = new JournalRecord();
    private ExpandableArrayBuffer window = new ExpandableArrayBuffer(USUAL_BYTES);
    private int offset;
    private int end;
    private long sequence;
    private @Nullable JournalException damage;

    ReadAhead(JournalReader reader, Machine machine) {
        this.reader = reader;
        this.machine = machine;
    }

    /**
     * The next record, which holds until the one after; or null at the end of what has been written so far.
     * It reads no further than {@code through}, as a live writer may be in the midst of making what follows.
     */
    @Nullable
    JournalRecord next(long through) {
        if (offset == end && damage == null) {
            fill(through);
        }
        if (offset < end) {
            record.wrap(window, offset, sequence++);
            offset += record.length();
            return record;
        }
        if (damage != null) {
            throw damage;
        }
        return null;
    }

    private void fill(long through) {
        if (end > USUAL_BYTES * 2) {
            window = new ExpandableArrayBuffer(USUAL_BYTES);
        }
        offset = 0;
        end = 0;
        try {
            JournalRecord next;
            for (int count = 0;
                    count < LookAhead.MOST_COMMANDS && end < USUAL_BYTES && (next = reader.next()) != null;
                    count++) {
                sequence = next.sequence() - count;
                Buffers.copy(next.buffer(), next.offset(), window, end, next.length());
                end += next.length();
                machine.announce(next.sessionId(), next.buffer(), next.requestOffset(), next.requestLength());
                if (next.sequence() >= through) {
                    break;
                }
            }
        } catch (JournalException found) {
            damage = found;
        }
        machine.loadAhead();
    }
}

package io.limitgate.server.machine;

import io.limitgate.core.answers.Findings;
import io.limitgate.core.answers.Result;
import io.limitgate.core.memory.LongTape;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.requests.Command;
import org.agrona.ExpandableArrayBuffer;

/**
 * Copies of some records that follow one another, with all that can be read from them without the state. One thread may
 * fill it and hand it to another.
 */
public final class Window {
    private static final int USUAL_RECORD_BYTES = 256;

    /*
     * Each record has a row of cells:
     *
     * SESSION   the session's id
     * TIME      nanoseconds since 1970
     * QUANTITY  the quantity in its answer, in hundredths
     * STARTS    bits 32-63 the index of its first finding | bits 0-31 that of its first word
     * FACTS     the flags | bits 8-15 the result's ordinal | bits 0-7 the ordinal of its command's kind plus 1, or 0
     */
    private static final int SESSION_CELL = 0;
    private static final int TIME_CELL = 1;
    private static final int QUANTITY_CELL = 2;
    private static final int STARTS_CELL = 3;
    private static final int FACTS_CELL = 4;
    private static final int ROW_CELLS = 5;
    private static final int KIND_SHIFT = 0;
    private static final int RESULT_SHIFT = 8;
    private static final int FIELD_MASK = 0xFF;
    private static final long HAS_OUTCOME = 1L << 16;
    private static final long HAS_WHOLE_ANSWER = 1L << 17;
    private static final long IS_IDLE = 1L << 18;

    final Hints hints;
    final Acknowledgements acknowledgements;
    private final Findings findings = new Findings();

    /** This holds each decoded command, followed by the words of its outcome. */
    private final LongTape words = new LongTape();

    private final long[] rows;
    private final int[] offsets;
    private final int mostRecords;
    private ExpandableArrayBuffer bytes;
    private long firstSequence;
    private int size;

    public Window(int mostRecords) {
        this.mostRecords = mostRecords;
        hints = new Hints(mostRecords);
        acknowledgements = new Acknowledgements(mostRecords);
        rows = new long[(mostRecords + 1) * ROW_CELLS];
        offsets = new int[mostRecords + 1];
        bytes = new ExpandableArrayBuffer(usualBytes());
    }

    private int usualBytes() {
        return mostRecords * USUAL_RECORD_BYTES;
    }

    public void clear() {
        if (bytes.capacity() > usualBytes() * 2) {
            bytes = new ExpandableArrayBuffer(usualBytes());
        }
        findings.truncate(0);
        words.clear();
        size = 0;
    }

    public int size() {
        return size;
    }

    public boolean isFull() {
        return size == mostRecords || offsets[size] >= usualBytes();
    }

    public void add(JournalRecord record, RecordDecoder decoder) {
        if (size == 0) {
            firstSequence = record.sequence();
        }
        Buffers.copy(record.buffer(), record.offset(), bytes, offsets[size], record.length());
        offsets[size + 1] = offsets[size] + record.length();
        acknowledgements.note(size, record);
        Command command = decoder.decode(record, words, findings);
        hints.take(size, command);
        int row = size++ * ROW_CELLS;
        rows[row + SESSION_CELL] = record.sessionId();
        rows[row + TIME_CELL] = record.time();
        rows[row + QUANTITY_CELL] = decoder.quantity();
        rows[row + FACTS_CELL] = (command == null ? 0 : command.kind.ordinal() + 1L) << KIND_SHIFT
                | (long) record.result().ordinal() << RESULT_SHIFT
                | (record.hasOutcome() ? HAS_OUTCOME : 0)
                | (record.hasWholeAnswer() ? HAS_WHOLE_ANSWER : 0)
                | (record.isIdle() ? IS_IDLE : 0);
        rows[row + ROW_CELLS + STARTS_CELL] = (long) findings.size() << Integer.SIZE | words.size();
    }

    /** It saves time, but only a window that will be applied to its end may skip the answers that a session would drop. */
    public void skipAcknowledgedAnswers() {
        acknowledgements.find(size);
    }

    public void wrap(int index, JournalRecord record) {
        record.wrap(bytes, offsets[index], sequence(index));
    }

    long sequence(int index) {
        return firstSequence + index;
    }

    long sessionId(int index) {
        return rows[index * ROW_CELLS + SESSION_CELL];
    }

    long time(int index) {
        return rows[index * ROW_CELLS + TIME_CELL];
    }

    /** Whether a record is known to have changed nothing in the engine. */
    boolean isIdle(int index) {
        return (facts(index) & IS_IDLE) != 0;
    }

    /** Whether a record's command and answer were decoded ahead, as those of the order path are. */
    boolean isDecoded(int index) {
        return field(index, KIND_SHIFT) != 0;
    }

    boolean hasOutcome(int index) {
        return (facts(index) & HAS_OUTCOME) != 0;
    }

    boolean hasWholeAnswer(int index) {
        return (facts(index) & HAS_WHOLE_ANSWER) != 0;
    }

    /** Unpacks a record that {@link #isDecoded}. In formats 1 and 2, only the answer of the outcome is filled in. */
    void unpack(int index, Command command, Outcome outcome) {
        long starts = rows[index * ROW_CELLS + STARTS_CELL];
        long ends = rows[(index + 1) * ROW_CELLS + STARTS_CELL];
        words.readFrom((int) starts);
        command.unpack(Command.Kind.ALL.get(field(index, KIND_SHIFT) - 1), words);
        outcome.reset()
                .answer()
                .result(Result.ALL.get(field(index, RESULT_SHIFT)))
                .quantity(rows[index * ROW_CELLS + QUANTITY_CELL])
                .findings()
                .addAll(findings, (int) (starts >>> Integer.SIZE), (int) (ends >>> Integer.SIZE));
        if (hasOutcome(index)) {
            outcome.unpack(words);
        }
    }

    private long facts(int index) {
        return rows[index * ROW_CELLS + FACTS_CELL];
    }

    private int field(int index, int shift) {
        return (int) (facts(index) >>> shift) & FIELD_MASK;
    }
}

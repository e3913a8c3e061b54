package io.limitgate.server.machine;

import io.limitgate.core.answers.Findings;
import io.limitgate.core.answers.Result;
import io.limitgate.core.memory.LongTape;
import org.agrona.ExpandableArrayBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Copies of some records that follow one another, with all that can be read from them without the state. One thread may
 * fill it and hand it to another.
 */
public final class Window {
    private static final int USUAL_RECORD_BYTES = 256;

    private static final int SESSION = 0;
    private static final int TIME = 1;
    /** Of the answer. */
    private static final int QUANTITY = 2;
    /** Two halves: where the record's findings start, and where its decoded request does. */
    private static final int STARTS = 3;

    private static final int FACTS = 4;
    private static final int WIDTH = 5;

    /** The fields of the facts, by their lowest bit. The command counts from 1, as a record may have none. */
    private static final int COMMAND = 0;

    private static final int RESULT = 8;
    private static final long HAS_WHOLE_ANSWER = 1L << 16;

    final Hints hints;
    final Acknowledgements acknowledgements;
    /** The findings of all its answers. None of their reasons says yet whether it is across funds. */
    final Findings findings = new Findings();

    private final LongTape requests = new LongTape();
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
        rows = new long[(mostRecords + 1) * WIDTH];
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
        requests.clear();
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
        Command command = decoder.decode(record, requests, findings);
        hints.take(size, command, decoder.reader);
        int row = size++ * WIDTH;
        rows[row + SESSION] = record.sessionId();
        rows[row + TIME] = record.time();
        rows[row + QUANTITY] = record.wholeAnswerQuantity();
        rows[row + FACTS] = (command == null ? 0 : command.ordinal() + 1L) << COMMAND
                | (long) record.result().ordinal() << RESULT
                | (record.hasWholeAnswer() ? HAS_WHOLE_ANSWER : 0);
        rows[row + WIDTH + STARTS] = (long) findings.size() << Integer.SIZE | requests.size();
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
        return rows[index * WIDTH + SESSION];
    }

    long time(int index) {
        return rows[index * WIDTH + TIME];
    }

    /** Null for a record that must be replayed. */
    @Nullable
    Command command(int index) {
        int number = field(index, COMMAND);
        return number == 0 ? null : Command.ALL.get(number - 1);
    }

    /** Stands at the start of the record's decoded request. */
    LongTape request(int index) {
        requests.readFrom((int) rows[index * WIDTH + STARTS]);
        return requests;
    }

    Result result(int index) {
        return Result.ALL.get(field(index, RESULT));
    }

    long answerQuantity(int index) {
        return rows[index * WIDTH + QUANTITY];
    }

    /** Where a record's findings start; for the one after, where they end. */
    int firstFinding(int index) {
        return (int) (rows[index * WIDTH + STARTS] >>> Integer.SIZE);
    }

    boolean hasWholeAnswer(int index) {
        return (rows[index * WIDTH + FACTS] & HAS_WHOLE_ANSWER) != 0;
    }

    private int field(int index, int lowestBit) {
        return (int) (rows[index * WIDTH + FACTS] >>> lowestBit) & 0xFF;
    }
}

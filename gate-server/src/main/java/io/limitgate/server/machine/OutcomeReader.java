package io.limitgate.server.machine;

import static io.limitgate.server.machine.OutcomeDescriptor.ACROSS_FUNDS_OFFSET;
import static io.limitgate.server.machine.OutcomeDescriptor.ALL_FINDINGS_FLAG;
import static io.limitgate.server.machine.OutcomeDescriptor.BOTTOM_OFFSET;
import static io.limitgate.server.machine.OutcomeDescriptor.CHANGES_FLAG;
import static io.limitgate.server.machine.OutcomeDescriptor.GROUP_LENGTH_OFFSET;
import static io.limitgate.server.machine.OutcomeDescriptor.GROUP_OFFSET;
import static io.limitgate.server.machine.OutcomeDescriptor.PLAIN_FINDING_BYTES;
import static io.limitgate.server.machine.OutcomeDescriptor.SUPPLEMENT_FLAG;
import static io.limitgate.server.machine.OutcomeDescriptor.TOP_OFFSET;
import static io.limitgate.server.machine.OutcomeDescriptor.WORDS_OFFSET;
import static io.limitgate.server.machine.OutcomeDescriptor.WORD_COUNT_SHIFT;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Findings;
import io.limitgate.core.memory.LongTape;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.state.Changes;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.IOException;
import org.agrona.DirectBuffer;
import org.agrona.io.DirectBufferInputStream;

/** Decodes what a record holds beside its request. It needs no state, so any one thread may use it. */
final class OutcomeReader {
    private final FindingsReader answers = new FindingsReader();
    private final LongTape words = new LongTape();

    /** This is where the part of the outcome that has not been read yet starts. */
    private int next;

    /** Whether a record's outcome is only words and findings, as nearly all of the order path are. */
    static boolean isFlat(JournalRecord record) {
        return (header(record) & (CHANGES_FLAG | ALL_FINDINGS_FLAG)) == 0;
    }

    private static int header(JournalRecord record) {
        return record.buffer().getInt(record.outcomeOffset(), LITTLE_ENDIAN);
    }

    /** Adds the words and findings of an outcome that {@link #isFlat}, and returns the quantity of its answer. */
    long readFlat(JournalRecord record, LongTape into, Findings findings) {
        DirectBuffer bytes = record.buffer();
        int header = header(record);
        next = record.outcomeOffset() + WORDS_OFFSET;
        for (int count = header >>> WORD_COUNT_SHIFT; count > 0; count--, next += Long.BYTES) {
            into.put(bytes.getLong(next, LITTLE_ENDIAN));
        }
        if ((header & (SUPPLEMENT_FLAG | ALL_FINDINGS_FLAG)) == 0) {
            return record.wholeAnswerQuantity();
        }
        long quantity = bytes.getLong(next, LITTLE_ENDIAN);
        next += Long.BYTES;
        if ((header & SUPPLEMENT_FLAG) != 0) {
            for (answers.wrap(record); answers.hasNext(); ) {
                readFinding(bytes, findings);
            }
        }
        return quantity;
    }

    private void readFinding(DirectBuffer bytes, Findings into) {
        if (bytes.getByte(next + ACROSS_FUNDS_OFFSET) == 0) {
            answers.next(into);
            next += PLAIN_FINDING_BYTES;
            return;
        }
        int end = next + GROUP_OFFSET + bytes.getInt(next + GROUP_LENGTH_OFFSET, LITTLE_ENDIAN);
        answers.nextAcrossFunds(
                into,
                answers.group(bytes, next + GROUP_OFFSET, end),
                bytes.getLong(next + TOP_OFFSET, LITTLE_ENDIAN),
                bytes.getLong(next + BOTTOM_OFFSET, LITTLE_ENDIAN));
        next = end;
    }

    /** Reads the whole outcome of a record of format 3. */
    void read(JournalRecord record, Outcome outcome) {
        Answer answer = outcome.reset().answer().result(record.result());
        if (record.outcomeLength() == 0) {
            return;
        }
        words.clear();
        answer.quantity(readFlat(record, words, answer.findings()));
        words.readFrom(0);
        outcome.unpack(words);
        DataInput rest = new DataInputStream(new DirectBufferInputStream(
                record.buffer(), next, record.outcomeOffset() + record.outcomeLength() - next));
        try {
            if ((header(record) & ALL_FINDINGS_FLAG) != 0) {
                answer.findings().read(rest);
            }
            if ((header(record) & CHANGES_FLAG) != 0) {
                Changes.read(rest, outcome);
            }
        } catch (IOException unreadable) {
            throw new JournalException("the outcome of record " + record.sequence() + " cannot be read", unreadable);
        }
    }

    /** Adds the findings of a record of format 1 or 2, none of which says if it is across funds, and returns its quantity. */
    long readAnswer(JournalRecord record, Findings findings) {
        for (answers.wrap(record); answers.hasNext(); ) {
            answers.next(findings);
        }
        return record.wholeAnswerQuantity();
    }
}

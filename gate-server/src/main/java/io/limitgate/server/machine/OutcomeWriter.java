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

import io.limitgate.core.answers.Findings;
import io.limitgate.core.input.Stored;
import io.limitgate.core.memory.LongTape;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.state.Changes;
import org.agrona.MutableDirectBuffer;

/** Encodes outcomes as {@link OutcomeDescriptor} lays them out. Those of the order path allocate nothing. */
final class OutcomeWriter {
    private final LongTape words = new LongTape();

    /** Returns the length written. */
    int write(Outcome outcome, MutableDirectBuffer out, int start) {
        if (outcome.kind() == Outcome.Kind.NONE && !outcome.hasChanges()) {
            return 0;
        }
        words.clear();
        outcome.pack(words);
        int at = start + WORDS_OFFSET;
        for (int i = 0; i < words.size(); i++, at += Long.BYTES) {
            out.putLong(at, words.array()[i], LITTLE_ENDIAN);
        }
        int flags = 0;
        int findings =
                outcome.kind().keepsAnswer() ? outcome.answer().findings().size() : 0;
        if (findings > 0) {
            flags = findings > AnswerWriter.MAX_FINDINGS ? ALL_FINDINGS_FLAG : SUPPLEMENT_FLAG;
            out.putLong(at, outcome.answer().quantity(), LITTLE_ENDIAN);
            at = flags == SUPPLEMENT_FLAG
                    ? writeSupplement(outcome.answer().findings(), out, at + Long.BYTES)
                    : put(Stored.bytesOf(outcome.answer().findings(), Findings::write), out, at + Long.BYTES);
        }
        if (outcome.hasChanges()) {
            flags |= CHANGES_FLAG;
            at = put(Stored.bytesOf(outcome, Changes::write), out, at);
        }
        out.putInt(start, words.size() << WORD_COUNT_SHIFT | flags, LITTLE_ENDIAN);
        return at - start;
    }

    private static int writeSupplement(Findings findings, MutableDirectBuffer out, int start) {
        int at = start;
        for (int i = 0; i < findings.size(); i++) {
            boolean acrossFunds = findings.reason(i).acrossFunds();
            out.putByte(at + ACROSS_FUNDS_OFFSET, (byte) (acrossFunds ? 1 : 0));
            if (acrossFunds) {
                byte[] group = findings.group(i).bytes();
                out.putLong(at + TOP_OFFSET, findings.top(i), LITTLE_ENDIAN);
                out.putLong(at + BOTTOM_OFFSET, findings.bottom(i), LITTLE_ENDIAN);
                out.putInt(at + GROUP_LENGTH_OFFSET, group.length, LITTLE_ENDIAN);
                at = put(group, out, at + GROUP_OFFSET);
            } else {
                at += PLAIN_FINDING_BYTES;
            }
        }
        return at;
    }

    private static int put(byte[] bytes, MutableDirectBuffer out, int at) {
        Buffers.copy(bytes, 0, out, at, bytes.length);
        return at + bytes.length;
    }
}

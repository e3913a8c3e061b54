package io.limitgate.server.machine;

import io.limitgate.client.net.Frames;
import io.limitgate.core.answers.Findings;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.memory.LongTape;
import io.limitgate.core.requests.Command;
import org.jspecify.annotations.Nullable;

/** Decodes the usual records ahead of their turn, for a {@link Follower}. It needs no state. */
public final class RecordDecoder {
    private final RequestReader requests = new RequestReader();
    private final OutcomeReader outcomes = new OutcomeReader();
    private long quantity;

    /**
     * Adds a record's command and the words of its outcome to a tape, and its findings to a list. Returns the command,
     * which holds until the next call; or null, having added nothing, for a record that must be decoded in its turn.
     */
    @Nullable
    Command decode(JournalRecord record, LongTape words, Findings findings) {
        if (!Frames.isRequest(record.template())
                || record.isIdle()
                || (record.hasOutcome() && !OutcomeReader.isFlat(record))) {
            return null;
        }
        Command command;
        try {
            command = requests.read(record.buffer(), record.requestOffset(), record.requestLength());
        } catch (Refusal reportedInItsTurn) {
            return null;
        }
        if (!command.kind.packs()) {
            return null;
        }
        command.pack(words);
        quantity = record.hasOutcome()
                ? outcomes.readFlat(record, words, findings)
                : outcomes.readAnswer(record, findings);
        return command;
    }

    /** Returns the quantity in the answer of the record that was decoded last. */
    long quantity() {
        return quantity;
    }
}

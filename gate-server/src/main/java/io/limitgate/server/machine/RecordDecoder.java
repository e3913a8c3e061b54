package io.limitgate.server.machine;

import io.limitgate.client.net.Frames;
import io.limitgate.core.answers.Findings;
import io.limitgate.core.answers.Result;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.memory.LongTape;
import org.jspecify.annotations.Nullable;

/** Decodes records ahead of their turn, for a {@link Follower} that takes their answers as given. It needs no state. */
public final class RecordDecoder {
    /** It holds the last request that was decoded. */
    final RequestReader reader = new RequestReader();

    private final FindingsReader findings = new FindingsReader();

    /** Adds the request and the answer's findings, and returns the command; or null if the record must be replayed. */
    @Nullable
    Command decode(JournalRecord record, LongTape request, Findings found) {
        if (!Frames.isRequest(record.template()) || record.result() == Result.ERROR) {
            return null;
        }
        Command command;
        try {
            command = reader.read(record.buffer(), record.requestOffset(), record.requestLength());
        } catch (Refusal reportedByTheReplay) {
            return null;
        }
        if (!command.takesGivenAnswer()) {
            return command.isQuestion() ? command : null;
        }
        pack(command, reader, request);
        findings.read(record, found);
        return command;
    }

    private static void pack(Command command, RequestReader from, LongTape words) {
        switch (command) {
            case ORDER -> from.order.pack(words);
            case FILL -> from.fill.pack(words);
            case AMEND -> from.amendment.pack(words);
            case PRICE -> {
                from.security.pack(words);
                words.put(from.price);
            }
            default -> from.reference.pack(words);
        }
    }

    /** Leaves a reader as if it had read the request itself. */
    static void unpack(Command command, LongTape words, RequestReader into) {
        switch (command) {
            case ORDER -> into.order.unpack(words);
            case FILL -> into.fill.unpack(words);
            case AMEND -> into.amendment.unpack(words);
            case PRICE -> {
                into.security.unpack(words);
                into.price = words.take();
            }
            default -> into.reference.unpack(words);
        }
    }
}

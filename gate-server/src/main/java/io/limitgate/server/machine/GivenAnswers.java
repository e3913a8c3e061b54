package io.limitgate.server.machine;

import io.limitgate.client.net.Frames;
import io.limitgate.core.Engine;
import io.limitgate.core.access.Caller;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Findings;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.packs.Packs;
import io.limitgate.wire.AnswerDecoder;
import java.nio.ByteOrder;
import java.util.IdentityHashMap;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes a recorded answer what it was in the engine, so that the engine need not decide again. */
final class GivenAnswers {
    private static final int QUANTITY = Frames.HEADER_BYTES + AnswerDecoder.quantityEncodingOffset();

    private final Answer answer = new Answer();

    /** By a reason as it was answered; empty where the packs cannot say whether it is across funds. */
    private final IdentityHashMap<Reason, Optional<Reason>> completed = new IdentityHashMap<>();

    private Packs packs = Packs.NONE;

    /**
     * Null if the record says less than the engine knew, as one in format 1 does if figures were withheld. The answer holds
     * until the next call.
     */
    @Nullable
    Answer of(JournalRecord record, Window window, Caller caller, Engine engine) {
        answer.reset()
                .result(record.result())
                .quantity(record.buffer().getLong(record.wholeAnswerOffset() + QUANTITY, ByteOrder.LITTLE_ENDIAN));
        Findings found = window.findings;
        for (int i = window.firstFinding(record.sequence()); i < window.firstFinding(record.sequence() + 1); i++) {
            Reason reason = complete(found.reason(i), engine.packs());
            if (reason == null || (reason.acrossFunds() && !caller.seesAll() && !record.hasWholeAnswer())) {
                return null;
            }
            answer.add(reason, found.severity(i), found.group(i), found.top(i), found.bottom(i));
        }
        return answer;
    }

    @SuppressWarnings("ReferenceEquality") // Comparing packs by value would read them all.
    private @Nullable Reason complete(Reason answered, Packs loaded) {
        if (packs != loaded || completed.size() == Recall.MOST_ENTRIES) {
            packs = loaded;
            completed.clear();
        }
        Optional<Reason> known = completed.get(answered);
        if (known == null) {
            known = Optional.ofNullable(loaded.complete(answered));
            completed.put(answered, known);
        }
        return known.orElse(null);
    }
}

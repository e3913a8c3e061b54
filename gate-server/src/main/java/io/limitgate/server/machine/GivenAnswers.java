package io.limitgate.server.machine;

import io.limitgate.core.Engine;
import io.limitgate.core.access.Caller;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Findings;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.packs.Packs;
import java.util.IdentityHashMap;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes a recorded answer what it was in the engine, so that the engine need not decide again. */
final class GivenAnswers {

    private final Answer answer = new Answer();

    /** By a reason as it was answered; empty where the packs cannot say whether it is across funds. */
    private final IdentityHashMap<Reason, Optional<Reason>> completed = new IdentityHashMap<>();

    private Packs packs = Packs.NONE;

    /**
     * Null if the record says less than the engine knew, as one in format 1 does if figures were withheld. The answer holds
     * until the next call.
     */
    @Nullable
    Answer of(Window window, int index, Caller caller, Engine engine) {
        answer.reset().result(window.result(index)).quantity(window.answerQuantity(index));
        Findings found = window.findings;
        for (int i = window.firstFinding(index); i < window.firstFinding(index + 1); i++) {
            Reason reason = complete(found.reason(i), engine.packs());
            if (reason == null || (reason.acrossFunds() && !caller.seesAll() && !window.hasWholeAnswer(index))) {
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

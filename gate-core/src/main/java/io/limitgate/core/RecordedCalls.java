package io.limitgate.core;

import io.limitgate.core.access.Call;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.legacy.LegacyOutcomes;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.requests.Command;

/**
 * Keeps the deprecated fields of a {@link Call} working for programs that embed the engine. An answer with no outcome is
 * just what a record of format 2 holds, so its outcome is derived in the same way.
 */
@SuppressWarnings("deprecation")
final class RecordedCalls {
    private RecordedCalls() {}

    static boolean isOne(Call call) {
        return call.recorded != null || call.given != null;
    }

    static Answer run(Engine engine, Call call, Command command) {
        Answer given = call.given;
        Answer answer = given != null && command.kind.packs()
                ? given
                : engine.decide(call, command).answer();
        if (answer != given && call.standing(answer.result()) == answer.result()) {
            return engine.execute(call, command).answer();
        }
        Answer standing = new Answer().set(answer).result(call.standing(answer.result()));
        Outcome outcome = new Outcome();
        LegacyOutcomes legacy = new LegacyOutcomes(engine.state());
        legacy.derive(call, command, standing, outcome);
        engine.apply(call, command, outcome);
        legacy.deriveRetries(call, command, outcome);
        engine.applyRetries(call, command, outcome);
        return answer;
    }
}

package io.limitgate.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.core.access.Call;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Result;
import io.limitgate.core.outcomes.Change;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.requests.Command;
import io.limitgate.core.support.EngineGate;
import io.limitgate.core.support.EveryKind;
import io.limitgate.core.support.PayingBook;
import io.limitgate.core.support.RunningTotals;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class TwoStepsTest {
    private static final String TOO_MUCH = "order id=1 fund=A security=S1 side=buy quantity=2000000 price=10";

    private static List<Object> allOf(Engine engine) {
        return List.of(
                ByteBuffer.wrap(TestGate.state(engine)),
                RunningTotals.all(engine.exposure(), false),
                RunningTotals.all(engine.exposure(), true));
    }

    @Test
    void decidingChangesNeitherTheStateNorAnyTotal() {
        EngineGate gate = new EngineGate(EveryKind.book().bundle());
        Engine engine = gate.engine();
        Set<Class<?>> changes = new HashSet<>();
        engine.decideWith(new Decider() {
            private Decider current() {
                return new Decisions(engine.state(), new Loads(engine.state()));
            }

            private void assertChangesNothing(Runnable decision, List<Change> made) {
                List<Object> before = allOf(engine);
                try {
                    decision.run();
                } finally {
                    assertThat(allOf(engine)).isEqualTo(before);
                }
                made.forEach(change -> changes.add(change.getClass()));
            }

            @Override
            public void decide(Call call, Command command, Outcome outcome) {
                Runnable decision = () -> current().decide(call, command, outcome);
                if (command.kind.isQuestion()) {
                    decision.run();
                } else {
                    assertChangesNothing(decision, outcome.changes());
                }
            }

            @Override
            public void retryPayments(int fund, long time, List<Change> retries) {
                assertChangesNothing(() -> current().retryPayments(fund, time, retries), retries);
            }
        });
        EveryKind events = new EveryKind(3, gate);
        for (int i = 0; i < 500 || (i < 2_000 && changes.size() < 12); i++) {
            gate.send(events.next());
        }
        assertThat(changes).hasSize(12);
    }

    @Test
    @SuppressWarnings("deprecation")
    void aCallWithARecordedVerdictGetsTodaysAnswerAndTheStateFollowsTheVerdict() {
        EngineGate gate = new EngineGate(TestBook.of("flexible-mixed").bundle());
        gate.call().recorded = Result.ACCEPT;
        assertThat(gate.outcome(TOO_MUCH)).isEqualTo("reject single-issuer");
        gate.call().recorded = null;
        assertThat(gate.send("status order=1").path("state").asText()).isEqualTo("working");
        assertThat(gate.most("A buy ? S1")).isZero();
    }

    @Test
    @SuppressWarnings("deprecation")
    void aCallWithARecordedVerdictDoesSoForAPaymentToo() {
        EngineGate gate = new EngineGate(PayingBook.of("").bundle());
        gate.call().recorded = Result.ACCEPT;
        assertThat(PayingBook.pay(gate, "p", "purpose=redemption amount=100 sender=stranger"))
                .startsWith("reject");
        assertThat(PayingBook.balance(gate, "accepted_payments")).isEqualTo("100.00");
    }

    @Test
    @SuppressWarnings("deprecation")
    void aCallWithAGivenAnswerIsNotDecided() {
        EngineGate gate = new EngineGate(TestBook.of("flexible-mixed").bundle());
        gate.call().given = new Answer().result(Result.HOLD);
        gate.send(TOO_MUCH);
        gate.call().given = null;
        assertThat(gate.outcome(TOO_MUCH)).isEqualTo("hold");
        assertThat(gate.most("A buy ? S1")).isZero();
    }
}

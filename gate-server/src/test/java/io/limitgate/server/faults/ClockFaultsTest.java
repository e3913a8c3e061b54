package io.limitgate.server.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.client.Answer;
import io.limitgate.client.AnswerView;
import io.limitgate.client.Request;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.support.PayingBook;
import io.limitgate.server.health.Warning;
import io.limitgate.server.history.Moment;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.JournalWriter;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.machine.Sessions;
import io.limitgate.server.support.Commands;
import io.limitgate.server.support.Served;
import io.limitgate.server.support.WireGate;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.agrona.ExpandableArrayBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class ClockFaultsTest {
    private final AtomicLong clockError = new AtomicLong();

    @TempDir
    Path data;

    private Served serve() throws IOException {
        return Served.with(Served.options(data)
                .with(new JournalWriter.Disk(() -> 1L << 40, 1, () -> System.currentTimeMillis() + clockError.get())));
    }

    private void step(Duration by) {
        clockError.addAndGet(by.toMillis());
    }

    private long timeOfLastRecord() {
        return TimeUnit.NANOSECONDS.toMillis(
                Moment.END.stateIn(new DataFolder(data)).time());
    }

    @Test
    void aClockThatStepsBackAcrossMidnightOrARestartLeavesTheJournalReadable() throws IOException {
        try (Served gate = serve()) {
            gate.does(Served.smallOrder(1));
            assertThat(gate.server().health().warnings()).doesNotContainKey(Warning.CLOCK_BEHIND);
            step(Duration.ofDays(-1));
            gate.does(Served.smallOrder(2));
            assertThat(gate.server().health().warnings())
                    .containsKey(Warning.CLOCK_BEHIND)
                    .hasEntrySatisfying(
                            Warning.CLOCK_JUMPED, text -> assertThat(text).contains("stepped back by 86400 s"));
        }
        step(Duration.ofDays(-1));
        try (Served gate = serve()) {
            assertThat(gate.server().health().warnings()).containsKey(Warning.CLOCK_BEHIND);
            assertThat(gate.does(Served.smallOrder(3)).send("orders").findValuesAsText("order"))
                    .containsExactly("1", "2", "3");
        }
        assertThat(Commands.run("verify", "--data", data).status()).isZero();
    }

    @Test
    void afterAStartFarAheadAnOperatorSetsTheTimeRight() throws IOException {
        serve().does(Served.smallOrder(1)).close();
        step(Duration.ofDays(3_650));
        try (Served gate = serve()) {
            assertThat(gate.server().health().warnings().get(Warning.CLOCK_JUMPED))
                    .contains("far ahead", "set_clock");
            gate.does(Served.smallOrder(2));
        }
        clockError.set(0);
        try (Served gate = serve()) {
            assertThat(gate.outcome("set_clock")).contains("reason");
            assertThat(timeOfLastRecord())
                    .isGreaterThan(
                            System.currentTimeMillis() + Duration.ofDays(3_000).toMillis());
            gate.does("set_clock reason=mended", Served.smallOrder(3));
            assertThat(gate.server().health().warnings()).doesNotContainKey(Warning.CLOCK_BEHIND);
        }
        assertThat(timeOfLastRecord()).isLessThan(System.currentTimeMillis() + 1_000);
        assertThat(Commands.run("replay", "--data", data).err()).contains("every answer is as recorded");
    }

    @Test
    void ratesAndCutOffsWorkAgainOnceTheTimeIsSet() {
        WireGate gate = new WireGate(PayingBook.of("bond;house").bundle());
        Machine machine = gate.gate().machine();
        BiFunction<String, String, Answer> at = (time, event) -> {
            Request request = WireGate.request(event);
            ExpandableArrayBuffer answer = new ExpandableArrayBuffer();
            machine.apply(Dates.parseTime(time), Sessions.GATE, request.buffer(), 0, request.length(), answer);
            return new AnswerView().wrap(answer, 0).toAnswer();
        };
        String order = "order fund=A security=GOV-1Y side=buy quantity=10 price=100 id=";
        IntStream.range(0, 300)
                .forEach(id -> assertThat(
                                at.apply("2036-09-22T23:00", order + id).accepted())
                        .isTrue());
        String payment = "amount=1 purpose=audit_fee";
        assertThat(at.apply("2026-09-22T10:00", order + "stuck").accepted()).isFalse();
        assertThat(at.apply("2026-09-22T10:00", PayingBook.payment(gate, "1", payment))
                        .report())
                .contains("\"late\":true");

        assertThat(at.apply("2026-09-22T10:00", "set_clock reason=mended").report())
                .contains("\"to\":\"2026-09-22T10:00");
        assertThat(at.apply("2026-09-22T10:00", order + "too-soon").accepted()).isFalse();
        assertThat(at.apply("2026-09-22T10:00:02", order + "free").accepted()).isTrue();
        assertThat(at.apply("2026-09-22T10:00:02", PayingBook.payment(gate, "2", payment + " amount=2"))
                        .report())
                .contains("\"late\":false");
    }
}

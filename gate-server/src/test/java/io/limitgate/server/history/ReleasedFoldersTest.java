package io.limitgate.server.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.limitgate.core.answers.Result;
import io.limitgate.core.input.Names;
import io.limitgate.core.support.TestGate;
import io.limitgate.server.events.Event;
import io.limitgate.server.events.EventRequests;
import io.limitgate.server.events.RecordEvents;
import io.limitgate.server.files.Config;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.Snapshots;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Json;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.machine.Sessions;
import io.limitgate.server.support.Commands;
import io.limitgate.server.support.RefusingDecider;
import io.limitgate.server.support.ReleaseFixtures;
import io.limitgate.server.support.Served;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever a release recorded keeps its meaning, however the gate has come to decide since. */
@Timeout(120)
class ReleasedFoldersTest {
    private static final String FIXTURES = "io.limitgate.server.support.ReleaseFixtures#list";

    /** Only the results that the manual lists under upgrading may differ today. Each is a record, and what it was and is. */
    private static final Map<String, String> CORRECTED = Map.of(
            "14aea5d/orders",
            "1 ok error, 68 reject accept, 132 accept reject",
            "14aea5d/payments",
            "1 ok error, 19 error ok, 34 accept hold, 56 ok error, 57 accept reject",
            "14aea5d/untidy",
            """
            1 ok error, 5 reject accept, 23 accept reject, 39 accept reject, 41 reject accept, 42 reject accept, \
            43 reject accept, 44 accept reject, 45 ok error, 47 error ok, 48 ok error, 49 error ok, 50 ok error, \
            62 ok error, 64 ok error, 65 ok error, 69 ok error, 70 ok error, 79 ok error, 88 accept reject, \
            104 accept reject, 109 accept reject, 120 accept reject, 122 reject accept, 123 reject accept, \
            124 reject accept, 125 accept reject, 126 ok error, 128 error ok, 129 ok error, 130 error ok, 131 ok error, \
            135 accept hold""");

    @TempDir
    Path data;

    @ParameterizedTest
    @MethodSource(FIXTURES)
    void itOpensFromItsLastSnapshot(String fixture) throws IOException {
        DataFolder folder = ReleaseFixtures.unpack(fixture, data, true);
        Snapshots snapshots = new Snapshots(folder);
        // A start would pass over a snapshot that it takes for damaged.
        assertThat(snapshots.restore(Long.MAX_VALUE).sequence())
                .isEqualTo(snapshots.list().lastKey());
        ReleaseFixtures.assertRecordedState(fixture, Recovery.recover(folder, false));
    }

    @ParameterizedTest
    @MethodSource(FIXTURES)
    void itOpensFromItsJournalAlone(String fixture) throws IOException {
        Machine followed = Recovery.recover(ReleaseFixtures.unpack(fixture, data.resolve("alone"), false), false);

        ReleaseFixtures.assertRecordedState(fixture, followed);
        assertThat(followed.stateHash())
                .isEqualTo(Recovery.recover(ReleaseFixtures.unpack(fixture, data.resolve("whole"), true), false)
                        .stateHash());
    }

    @ParameterizedTest
    @MethodSource(FIXTURES)
    void itsJournalPassesThroughEveryRecordedState(String fixture) throws IOException {
        try (Replayer replayer = Replayer.fromStart(ReleaseFixtures.unpack(fixture, data, false))) {
            for (long checkpoint : ReleaseFixtures.checkpoints(fixture)) {
                ReleaseFixtures.assertRecordedState(fixture, checkpoint, replayer.advanceTo(checkpoint));
            }
        }
    }

    @ParameterizedTest
    @MethodSource(FIXTURES)
    void itOpensEvenInAReleaseThatRefusesEverything(String fixture) throws IOException {
        DataFolder folder = ReleaseFixtures.unpack(fixture, data, true);
        for (Machine start : List.of(new Machine(), new Snapshots(folder).restore(Long.MAX_VALUE))) {
            try (Replayer replayer = new Replayer(folder, RefusingDecider.in(start))) {
                for (JournalRecord record; (record = replayer.read()) != null; ) {
                    assertThat(replayer.follow(record))
                            .as("record %d", record.sequence())
                            .isTrue();
                }
                ReleaseFixtures.assertRecordedState(fixture, start);
            }
        }
    }

    @ParameterizedTest
    @MethodSource(FIXTURES)
    void itVerifiesAndReplaysAsRecordedButForTheCorrectedResults(String fixture) throws IOException {
        ReleaseFixtures.unpack(fixture, data, true);
        assertVerifiesAndReplays(fixture);
    }

    @ParameterizedTest
    @MethodSource(FIXTURES)
    void aServedGateGoesOnFromIt(String fixture) throws IOException {
        DataFolder folder = ReleaseFixtures.unpack(fixture, data, true);
        try (Served gate = Served.on(data)) {
            JsonNode working = gate.send("orders").at("/orders/0");
            String itsOrder = " order=" + working.get("order").asText() + " owner="
                    + working.get("owner").asText();
            gate.does(
                    "fill id=later quantity=1 price=" + working.get("price").asText() + itsOrder,
                    "cancel" + itsOrder,
                    "order id=later fund=ACC security=019901.SH side=buy quantity=10 price=100",
                    "close_day");
            assertThat(gate.send("orders").path("orders")).isEmpty();
        }
        assertVerifiesAndReplays(fixture);
        try (Replayer replayer = Replayer.fromStart(folder)) {
            assertThat(replayer.advanceTo(folder.lastAnswered()).stateHash())
                    .isEqualTo(Recovery.recover(folder, false).stateHash());
        }
    }

    private void assertVerifiesAndReplays(String fixture) throws IOException {
        Commands.Run verified = Commands.run("verify", "--data", data);
        assertThat(verified.status()).as(verified.err()).isZero();
        long released = ReleaseFixtures.lastRecord(fixture);
        List<String> corrected = new ArrayList<>();
        try (Replayer replayer = Replayer.fromStart(new DataFolder(data))) {
            for (JournalRecord record; (record = replayer.read()) != null; ) {
                boolean same = replayer.apply(record, true);
                assertThat(same || record.sequence() <= released)
                        .as("record %d", record.sequence())
                        .isTrue();
                if (record.answer().result() != replayer.answer().result()) {
                    corrected.add(
                            record.sequence() + " " + Names.of(record.answer().result()) + " "
                                    + Names.of(replayer.answer().result()));
                }
            }
        }
        assertThat(String.join(", ", corrected)).isEqualTo(CORRECTED.get(fixture));
    }

    @Test
    void itCanBeDecidedUnderProposedPacksAlthoughItsBookWouldBeRefusedToday() throws IOException {
        ReleaseFixtures.unpack("14aea5d/untidy", data, true);
        Commands.Run run = Commands.run(
                "replay", "--data", data, "--rules", Config.installed().rules());
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("decisions would change");
    }

    @Test
    void aFillThatTheReleaseBookedTodayIsStillARepeatAndCanBeBusted() throws IOException {
        DataFolder folder = ReleaseFixtures.unpack("14aea5d/orders", data, true);
        Event fill = null;
        String sender = "";
        try (Replayer replayer = Replayer.fromStart(folder)) {
            for (JournalRecord record; (record = replayer.read()) != null; replayer.follow(record)) {
                Event event = new RecordEvents().decode(record);
                if (event.type().equals("fill") && record.result() == Result.OK) {
                    fill = event;
                    sender = record.client();
                }
            }
        }
        try (Served gate = Served.on(data)) {
            JsonNode before = gate.send("book");
            Map<String, String> copy = new TreeMap<>(fill.fields());
            copy.put("owner", sender);
            assertThat(gate.client()
                            .call(new EventRequests(null).encode(new Event(copy, List.of(), null)))
                            .isRepeat())
                    .isTrue();
            assertThat(gate.send("book")).isEqualTo(before);
            gate.does("bust id=b fill=" + fill.get("id") + " owner=" + sender);
            assertThat(gate.send("book")).isNotEqualTo(before);
        }
    }

    @Test
    void thePaymentsThatTheReleaseAcceptedCanBeWithdrawnOrPaidAndItsTradesAreNotPaidTwice() throws IOException {
        ReleaseFixtures.unpack("14aea5d/payments", data, true);
        try (Served gate = Served.on(data)) {
            JsonNode twin = gate.send(
                    "payment id=twin fund=MIX purpose=trade_settlement amount=400000 value_date=2026-09-29 sender=clerk payer_account=OWN payee_account=THEIRS");
            assertThat(TestGate.outcome(twin)).isEqualTo("hold payment-backing");
            gate.does("withdraw_payment payment=z1 owner=pay");
            assertThat(gate.send("payments fund=MIX")
                            .path("payments")
                            .valueStream()
                            .filter(payment -> payment.path("id").asText().equals("twin"))
                            .map(payment -> payment.path("state").asText()))
                    .containsExactly("accepted");
            gate.does("close_day", "close_day", "close_day");
            assertThat(gate.send("book fund=MIX").path("balances").findValuesAsText("account"))
                    .doesNotContain("accepted_payments");
        }
        assertVerifiesAndReplays("14aea5d/payments");
    }

    @Test
    void anAnswerMayGainAFieldButNotLoseOrChangeOne() throws IOException {
        String fixture = "14aea5d/orders";
        Machine machine = Recovery.recover(ReleaseFixtures.unpack(fixture, data, true), false);
        assertAnswers(fixture, machine, order -> order.put("new", true));
        assertThatThrownBy(() -> assertAnswers(fixture, machine, order -> order.remove("filled")))
                .hasMessageContaining("orders/orders/0/filled was \"5000\", and is gone");
        assertThatThrownBy(() -> assertAnswers(fixture, machine, order -> order.put("filled", 1)))
                .hasMessageContaining("orders/orders/0/filled was \"5000\", and is 1");
    }

    private static void assertAnswers(String fixture, Machine machine, Consumer<ObjectNode> change) throws IOException {
        ReleaseFixtures.assertRecordedAnswers(fixture, machine.sequence(), (type, fields) -> {
            JsonNode answer = Json.tree(machine.engine().query(Sessions.ITSELF, type, fields));
            if (type.equals("orders")) {
                change.accept((ObjectNode) answer.at("/orders/0"));
            }
            return answer;
        });
    }
}

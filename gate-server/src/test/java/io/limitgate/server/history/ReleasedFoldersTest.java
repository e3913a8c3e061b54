package io.limitgate.server.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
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
import java.util.List;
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
        ReleaseFixtures.assertRecordedState(
                fixture, Recovery.recover(ReleaseFixtures.unpack(fixture, data, false), false));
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
    void itVerifiesAndReplaysAsRecorded(String fixture) throws IOException {
        ReleaseFixtures.unpack(fixture, data, true);
        assertVerifiesAndReplays();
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
        assertVerifiesAndReplays();
        try (Replayer replayer = Replayer.fromStart(folder)) {
            assertThat(replayer.advanceTo(folder.lastAnswered()).stateHash())
                    .isEqualTo(Recovery.recover(folder, false).stateHash());
        }
    }

    private void assertVerifiesAndReplays() {
        Commands.Run verified = Commands.run("verify", "--data", data);
        assertThat(verified.status()).as(verified.err()).isZero();
        assertThat(Commands.run("replay", "--data", data).err()).contains("every answer is as recorded");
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

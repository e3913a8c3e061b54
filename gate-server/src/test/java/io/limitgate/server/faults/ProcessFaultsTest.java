package io.limitgate.server.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.client.AsyncGateClient;
import io.limitgate.client.ClientOptions;
import io.limitgate.client.GateClient;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import io.limitgate.server.cli.Launcher;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.support.Commands;
import io.limitgate.server.support.Served;
import io.limitgate.server.support.WireGate;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueue;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class ProcessFaultsTest {
    private static final int KILLS = 4;

    @TempDir
    private Path folder;

    private final List<Process> processes = new ArrayList<>();

    private Process serve(int port) throws IOException {
        Path book = TestBook.ofAllPacks().writeTo(folder.resolve("book"));
        processes.add(Commands.spawn(
                folder.resolve("log"),
                "serve",
                "--book",
                book,
                "--data",
                folder.resolve("data"),
                "--port",
                port,
                "--no-warm-up",
                "--usual-ids",
                0,
                "--reserve-mib",
                16));
        return processes.get(processes.size() - 1);
    }

    @AfterEach
    void endProcesses() throws InterruptedException {
        for (Process process : processes) {
            process.destroyForcibly().waitFor();
        }
    }

    @Test
    void aGateKilledUnderLoadStartsAgainAndEveryFillIsBookedOnce() throws Exception {
        int port = Launcher.freePorts(1);
        Process gate = serve(port);
        List<Long> sequences = new ArrayList<>();
        int fills = 0;
        try (AsyncGateClient client =
                AsyncGateClient.connect(ClientOptions.to("127.0.0.1", port).connectTimeout(Duration.ofMinutes(1)))) {
            for (int kills = 0; kills < KILLS || client.unanswered() > 0; ) {
                if (kills < KILLS && client.unanswered() < 600) {
                    client.send(WireGate.request(Served.smallOrder(++fills)));
                    client.send(WireGate.request("fill id=" + fills + " order=" + fills + " quantity=1 price=10"));
                    continue;
                }
                client.await(5);
                client.poll(answer ->
                        sequences.add(answer.result() == io.limitgate.wire.Result.ERROR ? -1 : answer.sequence()));
                if (kills < KILLS && sequences.size() > 2_000 * (kills + 1)) {
                    gate.destroyForcibly().waitFor();
                    gate = serve(port);
                    kills++;
                }
            }
        }
        assertThat(sequences)
                .hasSize(fills * 2)
                .isSorted()
                .doesNotHaveDuplicates()
                .doesNotContain(-1L);
        try (GateClient client =
                GateClient.connect(ClientOptions.to("127.0.0.1", port).connectTimeout(Duration.ofMinutes(1)))) {
            assertThat(TestGate.outcome(Served.send(client, "fill id=1 order=1 quantity=1 price=10")))
                    .isEqualTo("ok");
            assertThat(Served.send(client, "book fund=MIXED").findValuesAsText("quantity"))
                    .contains(String.valueOf(fills));
        }
        assertThat(Commands.run("replay", "--data", folder.resolve("data"), "--quiet")
                        .err())
                .contains("Replayed " + (fills * 2 + 1) + " events: every answer is as recorded");
    }

    @Test
    void aSecondLiveWriterIsRefused() throws Exception {
        try (Served first = Served.on(folder.resolve("data"))) {
            assertThat(serve(0).waitFor()).isEqualTo(1);
            assertThat(folder.resolve("log")).content().contains("another gate is already writing");
            first.does(Served.smallOrder(1));
        }
    }

    /** In a container the new process has the dead one's id, so Chronicle would take the lock's holder for alive. */
    @Test
    void aChronicleLockLeftUnderThisProcessesOwnIdIsNoObstacle() throws IOException {
        Path data = folder.resolve("data");
        Served.on(data).does(Served.smallOrder(1)).close();
        try (SingleChronicleQueue queue = SingleChronicleQueueBuilder.binary(
                        new DataFolder(data).segments().get(0).path())
                .build()) {
            queue.tableStorePut("chronicle.write.lock", ProcessHandle.current().pid());
        }
        try (Served gate = Served.on(data)) {
            assertThat(gate.does(Served.smallOrder(2)).send("orders").findValuesAsText("order"))
                    .containsExactly("1", "2");
        }
    }
}

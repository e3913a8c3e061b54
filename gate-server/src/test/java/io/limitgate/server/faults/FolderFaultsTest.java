package io.limitgate.server.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.limitgate.server.health.Warning;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.JournalWriter;
import io.limitgate.server.journal.Seals;
import io.limitgate.server.journal.Segment;
import io.limitgate.server.journal.Snapshots;
import io.limitgate.server.support.Commands;
import io.limitgate.server.support.JournalFiles;
import io.limitgate.server.support.Served;
import io.limitgate.server.tcp.Listening;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.agrona.IoUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class FolderFaultsTest {
    @TempDir
    Path folder;

    private Path data() {
        return folder.resolve("data");
    }

    private DataFolder stored() {
        return new DataFolder(data());
    }

    private static List<String> ordersIn(Path data) throws IOException {
        try (Served gate = Served.on(data)) {
            return gate.send("orders").findValuesAsText("order");
        }
    }

    private Commands.Run salvage() {
        return Commands.run("salvage", "--data", data(), "--out", folder.resolve("salvaged"));
    }

    @Test
    void verifyFailsOnABackupWhoseOnlySnapshotIsDamaged() throws IOException {
        Served.on(data()).does("close_day", Served.smallOrder(1)).close();
        IoUtil.delete(stored().segments().get(0).path().toFile(), false);
        assertThat(Commands.run("verify", "--data", data(), "--archived").status())
                .isZero();
        JournalFiles.flipBit(new Snapshots(stored()).list().firstEntry().getValue(), 500);

        Commands.Run run = Commands.run("verify", "--data", data(), "--archived");
        assertThat(run.status()).isOne();
        assertThat(run.out() + run.err()).contains(".snapshot is damaged");
    }

    @Test
    void aDamagedSealIsReportedWhileQueriesSealsAndSnapshotsGoOn() throws Exception {
        Served.on(data()).does("close_day", "close_day").close();
        Path seal = DataFolder.list(stored().seals()).get(0);
        JournalFiles.flipBit(seal, 2);

        try (Served gate = Served.on(data())) {
            assertThat(gate.does(Served.smallOrder(1)).send("orders").findValuesAsText("order"))
                    .containsExactly("1");
            assertThat(gate.does("close_day").server().health().warnings().get(Warning.SEAL_DAMAGED))
                    .contains(seal.toString());
        }
        assertThat(new Snapshots(stored()).list()).hasSize(3);
        assertThat(Seals.in(stored().seals()).sound()).hasSize(2);
        assertThat(Commands.run("verify", "--data", data()).status()).isOne();
    }

    @Test
    void aJournalWithoutAnsweredIsRefusedAndCanBeSalvaged() throws IOException {
        Served.on(data()).does(Served.smallOrder(1), Served.smallOrder(2)).close();
        Files.delete(data().resolve("answered"));

        assertThatThrownBy(() -> Served.on(data())).hasMessageContainingAll("answered is missing", "gate salvage");
        assertThat(salvage().out()).contains("Records 1 to 4 are sound", "Nothing shows how far");
        assertThat(ordersIn(folder.resolve("salvaged"))).containsExactly("1", "2");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDamagedQueueHeaderDropsNoRecord(boolean answeredIsStale) throws IOException {
        Served.on(data()).does(Served.smallOrder(1)).close();
        Served.on(data()).does(Served.smallOrder(2), Served.smallOrder(3)).close();
        if (answeredIsStale) {
            JournalFiles.answeredOnlyUpTo(data(), 3);
        }
        new JournalFiles.Place(JournalFiles.queueFiles(data()).get(1), 0, 0).write(0, new byte[64]);

        assertThatThrownBy(() -> Served.on(data())).hasMessageContaining("gate salvage");
        assertThat(salvage().status()).isZero();
        assertThat(ordersIn(folder.resolve("salvaged"))).containsExactly("1", "2", "3");
    }

    @Test
    void salvageListsTheSoundEventsPastAGap() throws IOException {
        Served.on(data())
                .does(Served.smallOrder("first-id"), Served.smallOrder("middle-id"), Served.smallOrder("last-id"))
                .close();
        JournalFiles.batchWith(data(), "middle-id").write(30, new byte[] {99});

        Commands.Run run = salvage();
        assertThat(run.status()).isOne();
        assertThat(run.out()).contains("Records 4 to 4 are LOST", "Records 5 to 5 are sound", "goes on after record 3");
        assertThat(folder.resolve("salvaged/past-the-gap.jsonl")).content().contains("last-id");
        assertThat(ordersIn(folder.resolve("salvaged"))).containsExactly("first-id");
        assertThat(salvage().err()).contains("is not empty");
    }

    @Test
    void aStartThatFailsLeavesNoSegment() throws IOException {
        Served.on(data()).does(Served.smallOrder(1)).close();
        List<Segment> segments = stored().segments();
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            for (int attempt = 0; attempt < 3; attempt++) {
                assertThatThrownBy(
                                () -> Served.with(Served.options(data()).with(Listening.local(taken.getLocalPort()))))
                        .hasMessageContaining("cannot listen");
            }
        }
        assertThatThrownBy(() -> Served.with(
                        Served.options(data()).with(new JournalWriter.Disk(() -> 0, 1, System::currentTimeMillis))))
                .hasMessageContaining("is full; free some space");
        assertThat(stored().segments()).isEqualTo(segments);
    }
}

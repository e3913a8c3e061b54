package io.limitgate.server.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.aeron.archive.client.AeronArchive;
import io.aeron.cluster.client.AeronCluster;
import io.limitgate.client.GateClient;
import io.limitgate.client.Request;
import io.limitgate.core.support.TestGate;
import io.limitgate.server.GateServer;
import io.limitgate.server.ServerOptions;
import io.limitgate.server.cli.LocalCluster;
import io.limitgate.server.health.Warning;
import io.limitgate.server.history.Moment;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.JournalWriter;
import io.limitgate.server.support.Commands;
import io.limitgate.server.support.Served;
import io.limitgate.server.support.WireGate;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class ClusterFaultsTest {
    @TempDir
    Path folder;

    private static int follower(LocalCluster cluster, int nth) {
        return (cluster.leader() + nth) % LocalCluster.NODES;
    }

    private static void closeDay(GateClient client) {
        assertThat(TestGate.outcome(Served.send(client, "close_day"))).isEqualTo("ok");
    }

    @Test
    void allNodesStartAgainWhenTheLastFrameEndsInZerosPastAPageOrIsTorn() throws Exception {
        try (LocalCluster cluster = Nodes.withBook(folder)) {
            cluster.startAll();
            try (GateClient client = Nodes.connect(cluster)) {
                // Zeros end this request, and its length varies, so in time they begin a page.
                for (int i = 0; !LogFrames.of(cluster.data(0)).endsInZerosPastAPage(); i++) {
                    long record = client.call(new Request().load(new byte[200 + i % 7 * 32]))
                            .sequence();
                    Commands.await(() -> cluster.haveReached(record));
                }
                cluster.killAll();
                LogFrames.of(cluster.data(2)).addTornFrame();
                cluster.startAll();
                Nodes.trade(cluster, client, "after");
                Nodes.assertStopAlike(cluster);
            }
            assertThat(cluster.log(2)).contains("dropping the torn end of the cluster's log");
            assertThat(cluster.log(0)).doesNotContain("torn");
        }
    }

    @Test
    void aLeaderWhoseLogHasRottedStopsAndTheNewNodeLearnsFromTheOther() throws Exception {
        try (LocalCluster cluster = Nodes.withBook(folder)) {
            cluster.startAll();
            try (GateClient client = Nodes.connect(cluster)) {
                Nodes.trade(cluster, client, "rotting-id");
                int leader = cluster.leader();
                int replaced = follower(cluster, 1);
                LogFrames.of(cluster.data(leader)).flip("rotting-id", false);
                Nodes.loseDisk(cluster, replaced);
                cluster.start(replaced);

                Nodes.awaitExit(cluster, leader, "is damaged, as a checksum shows");
                long record = client.cancel("rotting-id").sequence();
                Commands.await(() -> cluster.data(replaced).lastAnswered() >= record);
                assertThat(Moment.parse(String.valueOf(record))
                                .stateIn(cluster.data(replaced))
                                .stateHash())
                        .isEqualTo(Moment.parse(String.valueOf(record))
                                .stateIn(cluster.data(LocalCluster.NODES - leader - replaced))
                                .stateHash());
            }
        }
    }

    @Test
    void aNodeWhoseStateDiffersStopsAtTheCloseAndStaysStopped() throws Exception {
        try (LocalCluster cluster = Nodes.withBook(folder)) {
            cluster.startAll();
            try (GateClient client = Nodes.connect(cluster)) {
                client.call(WireGate.request(Served.smallOrder("flipped-id") + " good_until=2026-09-30"));
                Nodes.trade(cluster, client, "other");
                int replaced = follower(cluster, 1);
                LogFrames.of(cluster.data(cluster.leader())).flip("flipped-id", true);
                Nodes.loseDisk(cluster, replaced);
                cluster.start(replaced);
                Nodes.trade(cluster, client, "unnoticed");
                closeDay(client);

                Nodes.awaitExit(cluster, replaced, "this node's state differs from that of nodes");
                assertThat(client.cancel("flipped-id").result()).isEqualTo(io.limitgate.wire.Result.OK);
                cluster.start(replaced);
                Nodes.awaitExit(cluster, replaced, "diverged tells");
            }
        }
    }

    @Test
    void theLogIsTrimmedAndANodeThatLostItsDiskIsRebuiltFromAPeer() throws Exception {
        try (LocalCluster cluster = Nodes.withBook(folder).set("leader_timeout_millis", 3_000)) {
            cluster.startAll();
            try (GateClient client = Nodes.connect(cluster)) {
                closeDay(client);
                Request filler = new Request().load(new byte[8 << 20]);
                for (long sent = 0; sent <= AeronParts.LOG_TERM_BYTES; sent += filler.length()) {
                    client.call(filler);
                }
                closeDay(client);
                for (int node = 0; node < LocalCluster.NODES; node++) {
                    Path archive = cluster.data(node).cluster().resolve("archive");
                    // The catalogue is left, with the log's last file and the two parts of the last snapshot.
                    Commands.await(() -> !Files.exists(archive.resolve("0-0.rec"))
                            && DataFolder.list(archive).stream()
                                            .filter(file -> file.toString().endsWith(".rec"))
                                            .count()
                                    == 3);
                }

                int replaced = follower(cluster, 1);
                Nodes.loseDisk(cluster, replaced);
                cluster.start(replaced);
                Nodes.awaitExit(cluster, replaced, "has trimmed the part of the log that this node needs");
                Nodes.rebuild(cluster, replaced, cluster.leader());
                Nodes.trade(cluster, client, "after");
                Nodes.assertStopAlike(cluster);
            }
        }
    }

    @Test
    void onlyTheSecretOpensASessionAndANodeWithAnotherStops() throws Exception {
        try (LocalCluster cluster = Nodes.withBook(folder)) {
            cluster.startAll();
            try (GateClient client = Nodes.connect(cluster)) {
                Nodes.trade(cluster, client, "first");
                String driver = cluster.data(cluster.leader())
                        .cluster()
                        .resolve("running/driver")
                        .toString();
                assertThatThrownBy(() -> AeronCluster.connect(new AeronCluster.Context()
                                .aeronDirectoryName(driver)
                                .ingressChannel("aeron:ipc?term-length=128m")
                                .egressChannel("aeron:ipc?term-length=64k")
                                .egressStreamId(9)))
                        .hasMessageContaining("authentication");
                assertThatThrownBy(() -> AeronArchive.connect(new AeronArchive.Context()
                                .aeronDirectoryName(driver)
                                .controlRequestChannel("aeron:ipc?term-length=64k")
                                .controlResponseChannel("aeron:ipc?term-length=64k")
                                .controlResponseStreamId(8)))
                        .hasMessageContaining("authentication");

                int stranger = follower(cluster, 1);
                cluster.kill(stranger);
                cluster.withSecret("not " + Nodes.SECRET).start(stranger);
                Nodes.awaitExit(cluster, stranger, "this node's secret is not that of nodes");
                cluster.withSecret("short").start(stranger);
                Nodes.awaitExit(cluster, stranger, "at least 16 characters");
            }
        }
    }

    @Test
    void aNodeWarnsOfADiskThatAeronsBuffersWouldFill() throws Exception {
        try (LocalCluster cluster = Nodes.withBook(folder)) {
            ServerOptions options = Served.options(cluster.data(0).root())
                    .with(new JournalWriter.Disk(() -> 340 << 20, 256 << 20, System::currentTimeMillis));
            ClusterSettings settings = ClusterSettings.read(cluster.settingsFile());
            try (GateServer node =
                    GateServer.start(options, (given, mirror) -> ClusterNode.start(settings, 0, given, mirror))) {
                assertThat(node.health().warnings().get(Warning.DISK_LOW))
                        .contains("has 340 MiB free", "needs 1024 MiB");
                Commands.await(() -> node.health().warnings().containsKey(Warning.NODE_SILENT));
            }
        }
    }

    @Test
    void theClusterTradesOnWhenEveryClockStepsBack() throws Exception {
        Optional<Path> library = DataFolder.list(Path.of("/usr/lib")).stream()
                .map(lib -> lib.resolve("faketime/libfaketimeMT.so.1"))
                .filter(Files::exists)
                .findFirst();
        assumeTrue(
                library.isPresent() || System.getenv("GATE_REQUIRE_FAKETIME") != null, "libfaketime is not installed");
        Path offset = Files.writeString(folder.resolve("clock"), "+0");
        try (LocalCluster cluster = Nodes.withBook(folder)) {
            cluster.environment()
                    .putAll(Map.of(
                            "LD_PRELOAD", library.orElseThrow().toString(),
                            "FAKETIME_TIMESTAMP_FILE", offset.toString(),
                            "FAKETIME_CACHE_DURATION", "1",
                            "FAKETIME_DONT_FAKE_MONOTONIC", "1",
                            "FAKETIME_FORCE_MONOTONIC_FIX", "0"));
            cluster.startAll();
            try (GateClient client = Nodes.connect(cluster)) {
                Nodes.trade(cluster, client, "before");
                DataFolder.writeAtomically(offset, out -> out.write("-15".getBytes(UTF_8)));
                Commands.await(() -> cluster.log(0).contains("clock_behind: the machine's clock"));
                Nodes.trade(cluster, client, "behind");
                // Aeron would have given up its clients for dead by the time that the clock has caught up.
                Commands.await(() -> cluster.log(0).contains("clock_behind: this has ended"));
                Nodes.trade(cluster, client, "after");
                Nodes.assertStopAlike(cluster);
            }
        }
    }
}

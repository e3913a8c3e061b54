package io.limitgate.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.client.Answer;
import io.limitgate.client.GateClient;
import io.limitgate.client.Request;
import io.limitgate.server.cli.LocalCluster;
import io.limitgate.server.history.Replayer;
import io.limitgate.server.machine.Json;
import io.limitgate.server.support.Commands;
import io.limitgate.server.support.ReleaseFixtures;
import io.limitgate.server.support.WireGate;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A cluster that a release left in the middle of a day goes on under this build. */
@Timeout(180)
class ReleasedClusterTest {

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("io.limitgate.server.support.ReleaseFixtures#listClusters")
    void itsNodesReachTheRecordedStateAndAgreeOnANewOrder(String fixture) throws Exception {
        long recorded = ReleaseFixtures.lastRecord(fixture);
        try (LocalCluster cluster = Nodes.in(folder)) {
            for (int node = 0; node < LocalCluster.NODES; node++) {
                ReleaseFixtures.unpackNode(fixture, node, cluster.data(node));
            }
            cluster.startAll();
            try (GateClient client = Nodes.connect(cluster)) {
                ReleaseFixtures.assertRecordedAnswers(
                        fixture,
                        recorded,
                        (type, fields) -> Json.object(
                                client.call(new Request().query(type, fields)).report()));
                if (fixture.endsWith("after-snapshot")) {
                    Nodes.rebuild(cluster, (cluster.leader() + 1) % LocalCluster.NODES, cluster.leader());
                }
                Answer order = client.call(
                        WireGate.request("order id=later fund=ACC security=019901.SH side=buy quantity=10 price=100"));
                assertThat(order.accepted()).as("%s", order).isTrue();
                Commands.await(() -> cluster.haveReached(order.sequence()));
                List<String> states = cluster.stop();

                // Queries read the journal, so only this shows that the log brought each live node to the same state.
                for (int node = 0; node < LocalCluster.NODES; node++) {
                    try (Replayer journal = Replayer.fromStart(cluster.data(node))) {
                        ReleaseFixtures.assertRecordedState(fixture, journal.advanceTo(recorded));
                        long last = cluster.data(node).lastAnswered();
                        assertThat(states)
                                .containsOnly("record " + last + " with state "
                                        + journal.advanceTo(last).stateHash());
                    }
                    assertThat(cluster.log(node).contains("restored the cluster's snapshot"))
                            .as("whether node %d began from a snapshot", node)
                            .isEqualTo(fixture.endsWith("after-snapshot"));
                }
            }
        }
    }
}

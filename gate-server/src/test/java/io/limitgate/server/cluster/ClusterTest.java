package io.limitgate.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.client.GateClient;
import io.limitgate.core.support.TestGate;
import io.limitgate.server.cli.LocalCluster;
import io.limitgate.server.support.Commands;
import io.limitgate.server.support.Served;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(180)
class ClusterTest {

    @TempDir
    Path folder;

    private static String outcome(GateClient client, String event) {
        return TestGate.outcome(Served.send(client, event));
    }

    @Test
    void aSeededClusterOutlivesItsLeaderAndAMinorityAcceptsNothing() throws Exception {
        Path single = folder.resolve("single");
        try (Served gate = Served.on(single)) {
            gate.does(Served.smallOrder("old"), "close_day", Served.smallOrder("seeded"));
        }
        try (LocalCluster cluster = Nodes.in(folder.resolve("cluster"))) {
            for (int node = 0; node < LocalCluster.NODES; node++) {
                Nodes.copy(single, cluster.data(node).root());
            }
            cluster.startAll();
            try (GateClient client = Nodes.connect(cluster)) {
                assertThat(outcome(client, "fill id=1 order=seeded quantity=1 price=10"))
                        .isEqualTo("ok");
                assertThat(outcome(client, "close_day")).isEqualTo("ok");
                int first = cluster.leader();
                cluster.kill(first);
                assertThat(outcome(client, Served.smallOrder("after"))).isEqualTo("accept");

                int survivor = cluster.leader();
                int follower = LocalCluster.NODES - first - survivor;
                long journaled = cluster.data(survivor).lastAnswered();
                cluster.kill(follower);
                CompletableFuture<String> alone = CompletableFuture.supplyAsync(
                        () -> outcome(client, "fill id=2 fund=MIXED security=S8 side=buy quantity=5 price=10"));
                assertThatThrownBy(() -> alone.get(3, TimeUnit.SECONDS)).isInstanceOf(TimeoutException.class);
                assertThat(cluster.data(survivor).lastAnswered()).isEqualTo(journaled);

                cluster.start(first);
                cluster.start(follower);
                assertThat(alone.get()).isEqualTo("ok");
                JsonNode held = Served.send(client, "book fund=MIXED").path("positions");
                assertThat(held.valueStream()
                                .filter(row -> row.path("security").asText().equals("S8"))
                                .map(row -> row.path("quantity").asText()))
                        .containsExactly("6");
                long last = client.cancel("after").sequence();
                Commands.await(() -> cluster.haveReached(last));
                assertThat(Set.copyOf(cluster.stop()))
                        .singleElement()
                        .asString()
                        .startsWith("record " + last);
            }
            for (int node = 0; node < LocalCluster.NODES; node++) {
                Path data = cluster.data(node).root();
                assertThat(Commands.run("verify", "--data", data).status()).isZero();
                assertThat(Commands.run("replay", "--data", data).err()).contains("every answer is as recorded");
                assertThat(cluster.log(node)).contains("no_cluster_secret");
            }
            assertThatThrownBy(() -> Served.on(cluster.data(0).root())).hasMessageContaining("belongs to a cluster");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "7330 | 7322 | another node on this host",
                "7330 | x | is not a number",
                "format: 1 | format: 2 | format 1",
                "nodes: | 'election_timeout_millis: 5\nnodes:' | not a number from 100",
                "host: 127.0.0.1 | host: a=b | not a host name",
                "- { host: 127.0.0.1, port: 7302 | # | 3 or 5 nodes"
            })
    void badSettingsNameTheirCause(String good, String bad, String cause) throws IOException {
        Path file = Files.writeString(
                folder.resolve("cluster.yaml"),
                Files.readString(Path.of("../config/cluster/one-machine.yaml")).replace(good, bad));
        assertThatThrownBy(() -> ClusterSettings.read(file))
                .hasMessageContaining("cluster.yaml:")
                .hasMessageContaining(cause);
    }
}

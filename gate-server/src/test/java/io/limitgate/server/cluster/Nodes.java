package io.limitgate.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.client.Answer;
import io.limitgate.client.GateClient;
import io.limitgate.core.support.TestBook;
import io.limitgate.server.cli.LocalCluster;
import io.limitgate.server.support.Commands;
import io.limitgate.server.support.Served;
import io.limitgate.server.support.WireGate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.agrona.IoUtil;

/** What the cluster's tests share. */
final class Nodes {
    static final String SECRET = "a secret that only a test has";

    private static final List<String> SMALL_JVM = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx512m");
    private static final Duration PATIENCE = Duration.ofSeconds(45);

    private Nodes() {}

    static LocalCluster in(Path folder, String... arguments) throws IOException {
        return new LocalCluster(
                folder,
                SMALL_JVM,
                Stream.concat(Stream.of("--no-warm-up", "--usual-ids", "0", "--spin-millis", "0"), Stream.of(arguments))
                        .toList());
    }

    static LocalCluster withBook(Path folder, String... arguments) throws IOException {
        Path book = TestBook.ofAllPacks().writeTo(folder.resolve("book"));
        return in(
                        folder,
                        Stream.concat(Stream.of("--book", book.toString()), Stream.of(arguments))
                                .toArray(String[]::new))
                .withSecret(SECRET);
    }

    static GateClient connect(LocalCluster cluster) {
        return GateClient.connect(
                cluster.clientOptions().connectTimeout(PATIENCE).reconnectTimeout(PATIENCE));
    }

    static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.toList()) {
                Files.copy(file, to.resolve(from.relativize(file).toString()));
            }
        }
    }

    static void loseDisk(LocalCluster cluster, int node) throws InterruptedException {
        cluster.kill(node);
        IoUtil.delete(cluster.data(node).root().toFile(), false);
    }

    /** Follows the procedure in the manual. */
    static void rebuild(LocalCluster cluster, int node, int peer) throws Exception {
        loseDisk(cluster, node);
        cluster.stop(peer);
        copy(cluster.data(peer).root(), cluster.data(node).root());
        cluster.start(peer);
        cluster.start(node);
    }

    /** Sends an order, and waits until every node has it. */
    static void trade(LocalCluster cluster, GateClient client, String id) throws Exception {
        Answer answer = client.call(WireGate.request(Served.smallOrder(id)));
        assertThat(answer.accepted()).as("%s", answer).isTrue();
        Commands.await(() -> cluster.haveReached(answer.sequence()));
    }

    static void awaitExit(LocalCluster cluster, int node, String cause) throws Exception {
        Commands.await(() -> !cluster.isAlive(node));
        assertThat(cluster.log(node)).contains(cause);
    }

    static void assertStopAlike(LocalCluster cluster) throws InterruptedException {
        assertThat(Set.copyOf(cluster.stop())).singleElement().asString().startsWith("record ");
    }
}

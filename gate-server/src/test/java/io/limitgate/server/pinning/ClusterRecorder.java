package io.limitgate.server.pinning;

import io.limitgate.client.Answer;
import io.limitgate.client.GateClient;
import io.limitgate.server.cli.LocalCluster;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Sends a script to three real nodes. They read the wall clock, and each client logs on with its first event. */
final class ClusterRecorder {
    private static final List<String> SMALL_JVM = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx512m");
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private ClusterRecorder() {}

    /** Leaves the nodes' data folders and their states in the folder. */
    static void record(List<Step> steps, Path book, Path folder) throws Exception {
        List<String> serve =
                List.of("--book", book.toString(), "--no-warm-up", "--usual-ids", "0", "--spin-millis", "0");
        Recording recording = new Recording();
        Map<String, GateClient> clients = new HashMap<>();
        try (LocalCluster cluster = new LocalCluster(folder, SMALL_JVM, serve)) {
            cluster.startAll();
            long last = 0;
            for (Step step : steps) {
                GateClient client = clients.computeIfAbsent(
                        step.get("client"),
                        name -> GateClient.connect(
                                cluster.clientOptions().credentials(name, "").connectTimeout(PATIENCE)));
                Answer answer = client.call(step.request());
                recording.note(step, answer);
                last = Math.max(last, answer.sequence());
            }
            for (long deadline = System.nanoTime() + PATIENCE.toNanos();
                    !cluster.haveReached(last) && System.nanoTime() - deadline < 0; ) {
                Thread.sleep(10);
            }
            List<String> states = cluster.stop();
            if (Set.copyOf(states).size() != 1) {
                throw new IllegalStateException("the nodes stopped in different states: " + states);
            }
            String liveHash = states.get(0).substring(states.get(0).lastIndexOf(' ') + 1);
            recording.writeStates(cluster.data(0), liveHash, folder.resolve("states"));
        } finally {
            clients.values().forEach(GateClient::close);
        }
        // These name the ports and paths of the run. Aeron writes its links anew at each start.
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(file -> file.toString().matches(".*(cluster\\.yaml|node-\\d\\.log|\\.lnk)"))
                    .toList()) {
                Files.delete(file);
            }
        }
    }
}

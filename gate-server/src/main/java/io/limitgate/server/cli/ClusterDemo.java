package io.limitgate.server.cli;

import io.limitgate.client.Answer;
import io.limitgate.client.AsyncGateClient;
import io.limitgate.client.Request;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.files.Config;
import io.limitgate.server.machine.LocalGate;
import io.limitgate.server.traffic.Traffic;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.agrona.IoUtil;

/** Trades through a failover, and checks every answer against one engine that gets the same requests. */
final class ClusterDemo {
    private static final Duration LONGEST = Duration.ofSeconds(55);
    private static final int EVENTS_PER_STAGE = 2_000;
    private static final int IN_FLIGHT = 50;
    private static final int WAIT_MILLIS = 1;

    private static final long STALL_MILLIS = 500;

    /** What befalls the cluster, in the words that the demo prints. */
    enum Fault {
        KILL("killed"),
        FREEZE("frozen"),
        STALL("frozen for half a second"),
        KILL_ALL("killed with all the others");

        private final String words;

        Fault(String words) {
            this.words = words;
        }
    }

    private final PrintWriter out;
    private final Path book;
    private final LocalGate single;
    private final Request request = new Request();
    private final Queue<Answer> expected = new ArrayDeque<>();
    private final long deadline = System.nanoTime() + LONGEST.toNanos();
    private Traffic traffic;
    private long compared;
    private long differing;
    private long lastSequence;

    ClusterDemo(Config config, PrintWriter out) {
        this.out = out;
        book = config.demo().resolve("book");
        single = new LocalGate(BookFiles.first(config, book, List.of()));
        traffic = traffic("A-");
    }

    private Traffic traffic(String prefix) {
        return new Traffic(single.machine().engine().book(), Traffic.Mix.USUAL.withWorking(40), 1, prefix);
    }

    private void say(String line) {
        out.println(line);
        out.flush();
    }

    /** Says whether nothing differed. */
    boolean run(Fault fault, boolean fast) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("limit-gate-cluster");
        try (LocalCluster cluster = new LocalCluster(
                folder,
                List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx512m"),
                List.of("--book", book.toString(), "--no-warm-up", "--usual-ids", "0", "--spin-millis", "0"))) {
            cluster.withSecret(UUID.randomUUID().toString());
            if (fast) {
                cluster.set("leader_timeout_millis", 300).set("election_timeout_millis", 150);
            }
            // Whatever hangs, the nodes end in time, and so does all that waits for them.
            CompletableFuture<Void> watchdog = CompletableFuture.runAsync(
                    cluster::killAll, CompletableFuture.delayedExecutor(LONGEST.toMillis(), TimeUnit.MILLISECONDS));
            boolean same = false;
            try {
                same = failOver(cluster, fault);
                return same;
            } finally {
                watchdog.cancel(false);
                for (int node = 0; node < LocalCluster.NODES && !same; node++) {
                    System.err.println("Node " + node + " logged:\n" + cluster.log(node));
                }
            }
        } finally {
            IoUtil.delete(folder.toFile(), true);
        }
    }

    private boolean failOver(LocalCluster cluster, Fault fault) throws IOException, InterruptedException {
        cluster.startAll();
        long failover;
        try (AsyncGateClient client = AsyncGateClient.connect(cluster.clientOptions())) {
            say("Three nodes are up on loopback, and node " + cluster.leader() + " leads.");
            trade(client, EVENTS_PER_STAGE, 0);
            send(client, request.event("close_day", Map.of()));
            traffic = traffic("B-");
            trade(client, EVENTS_PER_STAGE, 0);
            int old = cluster.leader();
            trade(client, IN_FLIGHT, IN_FLIGHT);
            client.flush();
            long term = cluster.term();
            long lost = System.nanoTime();
            inflict(fault, cluster, old);
            say("After " + compared + " answers and a close, node " + old + " was " + fault.words + " with "
                    + client.unanswered() + " requests unanswered.");
            trade(client, 1, 0);
            failover = System.nanoTime() - lost;
            trade(client, EVENTS_PER_STAGE, 0);
            say("Node " + cluster.leader() + (cluster.term() == term ? " still" : "") + " leads, and trading went on.");
            if (fault == Fault.FREEZE) {
                cluster.pause(old, false);
            } else if (fault == Fault.KILL) {
                cluster.start(old);
            }
            trade(client, EVENTS_PER_STAGE, 0);
            while (!cluster.haveReached(lastSequence)) {
                poll(client);
            }
            say("Node " + old + " came back and caught up.");
            List<String> states = cluster.stop();
            IntStream.range(0, states.size())
                    .forEach(node -> say("Node " + node + " stopped at " + states.get(node) + "."));
            boolean statesAgree = Set.copyOf(states).size() == 1;
            say(differing + " of " + compared + " answers differ from a single engine's, and the nodes' states "
                    + (statesAgree ? "agree." : "DIFFER."));
            say(String.format(Locale.ROOT, "Failover took %.2f seconds.", (double) failover / 1e9));
            return differing == 0 && statesAgree;
        }
    }

    private static void inflict(Fault fault, LocalCluster cluster, int leader)
            throws IOException, InterruptedException {
        switch (fault) {
            case KILL -> cluster.kill(leader);
            case FREEZE -> cluster.pause(leader, true);
            case STALL -> {
                cluster.pause(leader, true);
                Thread.sleep(STALL_MILLIS);
                cluster.pause(leader, false);
            }
            case KILL_ALL -> {
                cluster.killAll();
                cluster.startAll();
            }
        }
    }

    /** Returns with at most so many requests unanswered. */
    private void trade(AsyncGateClient client, int events, int leaveUnanswered) {
        for (int sent = 0; sent < events; sent++) {
            while (client.unanswered() >= IN_FLIGHT) {
                poll(client);
            }
            traffic.next(request);
            send(client, request);
        }
        while (client.unanswered() > leaveUnanswered) {
            poll(client);
        }
    }

    private void send(AsyncGateClient client, Request next) {
        expected.add(single.call(next).toAnswer());
        client.send(next);
    }

    private void poll(AsyncGateClient client) {
        if (System.nanoTime() - deadline > 0) {
            throw new Refusal("the cluster did not finish within " + LONGEST.toSeconds() + " seconds");
        }
        if (client.poll(view -> compare(view.toAnswer())) == 0) {
            client.await(WAIT_MILLIS);
        }
    }

    /** Only the record's number may differ, as each logon is a record too. */
    private void compare(Answer got) {
        Answer wanted = expected.remove();
        lastSequence = Math.max(lastSequence, got.sequence());
        compared++;
        if (!wanted.equals(new Answer(
                        wanted.sequence(), got.result(), got.quantity(), got.findings(), got.message(), got.report()))
                && differing++ == 0) {
            say("A single engine answers " + wanted + ", and the cluster " + got);
        }
    }
}

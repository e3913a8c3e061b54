package io.limitgate.server.cluster;

import io.aeron.exceptions.AeronException;
import io.limitgate.core.Engine;
import io.limitgate.server.health.Health;
import io.limitgate.server.health.Warning;
import io.limitgate.server.machine.JournalException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Compares this node with its peers, stops it if it cannot belong with them, and trims the log. It has a thread of its own. */
final class PeerWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PeerWatch.class);
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final long RETRY_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final int self;
    private final int nodes;
    private final ClusterFolder folder;
    private final Peers peers;
    private final LogTrimmer trimmer;
    private final Supplier<@Nullable Checkpoint> checkpoint;
    private final Thread thread;
    private final long startedAt = System.nanoTime();
    private long trimAt = startedAt;
    private long storedThrough;
    private volatile boolean running = true;
    private volatile boolean disputed;
    private volatile @Nullable String difference;
    private volatile @Nullable String silence;

    /** The checkpoint is null until the node has read its last snapshot. */
    PeerWatch(
            ClusterSettings settings,
            int self,
            ClusterFolder folder,
            AeronParts aeron,
            Supplier<@Nullable Checkpoint> checkpoint,
            Consumer<Throwable> onFailure) {
        this.self = self;
        this.folder = folder;
        this.checkpoint = checkpoint;
        nodes = settings.nodes().size();
        peers = aeron.peers();
        trimmer = new LogTrimmer(folder, aeron::connectToArchive);
        thread = new Thread(() -> run(onFailure), "gate-peers");
        thread.setDaemon(true);
        thread.start();
    }

    void addChecksTo(Health health) {
        health.watch(Warning.NODE_SILENT, () -> silence);
        health.watch(Warning.STATES_DIFFER, () -> difference);
    }

    /** Says why nothing may be decided until a majority has one state, or returns null. Any thread may ask. */
    @Nullable
    String dispute() {
        return disputed ? difference : null;
    }

    private void run(Consumer<Throwable> onFailure) {
        try {
            for (; running; LockSupport.parkNanos(PAUSE_NANOS)) {
                Checkpoint taken = checkpoint.get();
                if (taken != null) {
                    look(new NodeReport(self, Engine.SEMANTICS_VERSION, taken, storedThrough, trimmer.start()));
                }
            }
        } catch (IOException | RuntimeException | Error failure) {
            onFailure.accept(failure);
        }
    }

    private void look(NodeReport own) throws IOException {
        peers.exchange(own);
        List<NodeReport> reports = peers.reports();
        requireToBelong(own, reports);
        compare(own, reports);
        silence = !peers.strangers().isEmpty()
                ? "the cluster's secret is another on " + name(peers.strangers())
                : peers.silent().isEmpty() || System.nanoTime() - startedAt < ClusterSettings.SILENCE.toNanos()
                        ? null
                        : "nothing is heard from " + name(peers.silent())
                                + ", so the cluster has fewer nodes to lose, and its log is not trimmed";
        if (System.nanoTime() - trimAt >= 0) {
            trim(own.checkpoint(), reports);
        }
    }

    private void requireToBelong(NodeReport own, List<NodeReport> reports) {
        if (peers.strangers().size() > nodes / 2) {
            throw new JournalException("this node's secret is not that of " + name(peers.strangers())
                    + "; give every node the same secret_file");
        }
        for (NodeReport peer : reports) {
            // A log is trimmed only behind what every node has stored, so this one has lost something.
            if (peer.trimmedTo() > own.checkpoint().position()) {
                throw new JournalException("node " + peer.node()
                        + " has trimmed the part of the log that this node needs; " + ClusterFolder.REBUILD);
            }
        }
    }

    private void compare(NodeReport own, List<NodeReport> reports) throws IOException {
        Comparison comparison = Comparison.of(own, reports, nodes);
        String differs = comparison.differing().isEmpty()
                ? null
                : "at record " + own.checkpoint().sequence() + ", this node's state differs from that of "
                        + name(comparison.differing());
        difference = differs;
        disputed = comparison.verdict() != Comparison.Verdict.SOUND;
        if (comparison.verdict() == Comparison.Verdict.OUTVOTED) {
            folder.markDiverged(String.valueOf(differs));
            throw new JournalException(differs + "; " + ClusterFolder.REBUILD);
        }
    }

    /** A failure here loses nothing, so it is only tried again later. */
    private void trim(Checkpoint taken, List<NodeReport> reports) {
        try {
            storedThrough = trimmer.storedThrough(taken);
            if (reports.size() == nodes - 1 && difference == null) {
                trimmer.trimBehind(
                        reports.stream().mapToLong(NodeReport::storedThrough).reduce(storedThrough, Math::min));
            }
        } catch (IOException | AeronException failure) {
            trimAt = System.nanoTime() + RETRY_NANOS;
            LOG.warn("the cluster's log cannot be trimmed now: {}", failure.getMessage());
        }
    }

    private static String name(List<Integer> nodes) {
        return (nodes.size() == 1 ? "node " : "nodes ")
                + nodes.stream().map(String::valueOf).collect(Collectors.joining(" and "));
    }

    @Override
    public void close() {
        running = false;
        LockSupport.unpark(thread);
        try {
            thread.join();
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }
}

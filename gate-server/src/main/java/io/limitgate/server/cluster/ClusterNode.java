package io.limitgate.server.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.aeron.cluster.client.AeronCluster;
import io.aeron.exceptions.AeronException;
import io.limitgate.client.Request;
import io.limitgate.core.Engine;
import io.limitgate.core.input.Bundle;
import io.limitgate.server.ServerOptions;
import io.limitgate.server.WarmUp;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.health.ClockWatch;
import io.limitgate.server.health.Health;
import io.limitgate.server.health.Warning;
import io.limitgate.server.history.Mirror;
import io.limitgate.server.history.Recovery;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.JournalWriter;
import io.limitgate.server.journal.Snapshots;
import io.limitgate.server.machine.JournalException;
import io.limitgate.server.machine.LocalGate;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.machine.Sessions;
import io.limitgate.server.pipeline.GateClock;
import io.limitgate.server.pipeline.Origin;
import io.limitgate.server.pipeline.Sequencer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The sequencer of one node. Only the leader takes requests, and it answers each once a majority has it. */
public final class ClusterNode implements Sequencer {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterNode.class);
    private static final String NOT_LEADING = "this node is not the cluster's leader";
    private static final long KEEP_ALIVE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final Path seed;
    private final @Nullable Bundle firstBook;
    private final ClusterSecret secret;
    private final JournalWriter.Disk disk;
    private final GateClock clock;
    private final ClockWatch clockWatch;
    private final Replica replica;
    private final GateService service;
    private final AeronParts aeron;
    private final PeerWatch peers;
    private AeronCluster.@Nullable AsyncConnect connecting;
    private boolean genesisSent;
    private long keptAliveAt = System.nanoTime();

    private ClusterNode(ClusterSettings settings, int id, ServerOptions options, Mirror mirror) throws IOException {
        ClusterFolder folder = new ClusterFolder(options.data().cluster());
        folder.requireNotDiverged();
        secret = ClusterSecret.read(settings.secretFile());
        Machine recovered = Recovery.resume(options.data(), options.acceptLoss(), mirror);
        firstBook = recovered.engine().hasBook() ? null : options.book().get();
        Engine sample = firstBook == null
                ? recovered.engine()
                : new LocalGate(firstBook).machine().engine();
        seed = folder.seed();
        if (!Files.exists(seed)) {
            DataFolder.writeAtomically(seed, out -> Snapshots.write(recovered, out));
        }
        if (options.warmUp()) {
            WarmUp.run(sample, options);
        }
        Consumer<Throwable> onFailure = cause -> failure.compareAndSet(null, cause);
        disk = options.disk();
        clock = new GateClock(disk.clockMillis());
        replica = new Replica(options, mirror, recovered.sequence());
        long recoveredTime = recovered.time();
        clockWatch = new ClockWatch(
                disk.clockMillis(),
                () -> replica.committedTime() == 0 ? recoveredTime : replica.committedTime(),
                sample.date());
        service = new GateService(replica, seed, onFailure);
        AeronParts started = null;
        try {
            aeron = started = new AeronParts(settings, id, secret, options, service, onFailure);
            peers = new PeerWatch(settings, id, folder, aeron, () -> service.checkpoint, onFailure);
        } catch (RuntimeException cause) {
            CloseHelper.quietCloseAll(started, replica);
            // Aeron reports the first fault on its own thread, and what follows from it here.
            throw failure.get() instanceof JournalException first ? first : cause;
        }
    }

    /** Whatever the data folder holds at a node's first start is the seed: the state from which the cluster's log goes on. */
    public static Sequencer start(ClusterSettings settings, int id, ServerOptions options, Mirror mirror)
            throws IOException {
        return new ClusterNode(settings, id, options, mirror);
    }

    @Override
    public void addChecksTo(Health health) {
        clockWatch.addTo(health);
        peers.addChecksTo(health);
        health.watch(
                Warning.NO_CLUSTER_SECRET,
                () -> secret.isSet()
                        ? null
                        : "the cluster has no secret_file, so anyone who reaches its ports can open a session with it");
        health.watch(Warning.DISK_LOW, this::diskLow);
    }

    @Override
    public boolean isReplicated() {
        return true;
    }

    private @Nullable String diskLow() {
        long free = disk.freeBytes().getAsLong();
        long needed = disk.reserveBytes() + AeronParts.BUFFER_BYTES;
        return free >= needed
                ? null
                : "the disk has " + (free >> 20) + " MiB free, and a node needs " + (needed >> 20)
                        + " MiB for its reserve and for Aeron's buffers";
    }

    /** Says whether it went. */
    private boolean offerGenesis(Ingress open) {
        ExpandableArrayBuffer genesis = new ExpandableArrayBuffer();
        byte[] hash = Replica.hashOf(seed).getBytes(UTF_8);
        int length = Envelope.add(
                genesis,
                Envelope.begin(genesis, Envelope.GENESIS, 0, 0, clock.now()),
                Sessions.GATE,
                new UnsafeBuffer(hash),
                0,
                hash.length);
        if (firstBook != null) {
            Request load = BookFiles.request(firstBook);
            length = Envelope.add(genesis, length, Sessions.GATE, load.buffer(), 0, load.length());
        }
        return open.offer(genesis, length);
    }

    @Override
    public boolean hasRoom() {
        Ingress open = service.ingress;
        return open == null || open.hasRoom();
    }

    @Override
    public void submit(
            Origin origin, long sessionId, DirectBuffer request, int offset, int length, long receivedNanos) {
        Ingress open = service.ingress;
        if (open == null) {
            origin.onLost(NOT_LEADING);
        } else {
            open.add(origin, sessionId, request, offset, length, receivedNanos);
        }
    }

    @Override
    public int poll() {
        Throwable cause = failure.get();
        if (cause != null) {
            throw new IllegalStateException(cause.getMessage(), cause);
        }
        // A node cannot refuse what the others apply, so with a full disk it leaves.
        String shortage = replica.shortage();
        if (shortage != null) {
            throw new JournalException(shortage);
        }
        Ingress open = service.ingress;
        if (open == null) {
            connect();
            return 0;
        }
        int answered = open.handBack();
        if (!mayLead() || !open.send()) {
            leave(open);
            return answered;
        }
        if (!genesisSent && !replica.hasBegun()) {
            genesisSent = offerGenesis(open);
        }
        if (System.nanoTime() - keptAliveAt > KEEP_ALIVE_NANOS) {
            keptAliveAt = System.nanoTime();
            open.keepAlive();
        }
        return answered;
    }

    private boolean mayLead() {
        return service.leading && peers.dispute() == null;
    }

    private void connect() {
        try {
            if (mayLead()) {
                connecting = connecting == null ? aeron.connect() : connecting;
                AeronCluster client = connecting.poll();
                if (client == null) {
                    return;
                }
                genesisSent = false;
                connecting = null;
                service.ingress = new Ingress(client, clock);
                LOG.info("leading the cluster in term {}", client.leadershipTermId());
            }
        } catch (AeronException retried) {
            LOG.debug("no way into the log yet", retried);
        }
        CloseHelper.quietClose(connecting);
        connecting = null;
    }

    private void leave(Ingress open) {
        service.ingress = null;
        open.close("the cluster's leader has changed");
    }

    @Override
    public boolean isDrained() {
        Ingress open = service.ingress;
        return open == null ? connecting == null : open.isDrained();
    }

    @Override
    public @Nullable String unavailable() {
        return service.ingress != null && replica.hasBegun() ? null : requireNonNullElse(peers.dispute(), NOT_LEADING);
    }

    @Override
    public @Nullable String shortage() {
        return null;
    }

    @Override
    public long committed() {
        return replica.committed();
    }

    @Override
    public void close() {
        Optional.ofNullable(service.ingress).ifPresent(this::leave);
        CloseHelper.quietCloseAll(connecting, peers, aeron, replica);
        LOG.info("left the cluster at {}", replica.describe());
    }
}

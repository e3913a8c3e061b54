package io.limitgate.server.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aeron.cluster.client.AeronCluster;
import io.aeron.exceptions.AeronException;
import io.limitgate.client.Request;
import io.limitgate.core.Engine;
import io.limitgate.core.input.Bundle;
import io.limitgate.server.ServerOptions;
import io.limitgate.server.WarmUp;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.history.Mirror;
import io.limitgate.server.history.Recovery;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.Snapshots;
import io.limitgate.server.machine.JournalException;
import io.limitgate.server.machine.LocalGate;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.machine.Sessions;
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
    private final Replica replica;
    private final GateService service;
    private final AeronParts aeron;
    private AeronCluster.@Nullable AsyncConnect connecting;

    private boolean genesisSent;
    private long keptAliveAt = System.nanoTime();

    private ClusterNode(ClusterSettings settings, int id, ServerOptions options, Mirror mirror, Machine recovered)
            throws IOException {
        seed = options.data().cluster().resolve("seed.snapshot");
        Bundle book = recovered.engine().hasBook() ? null : options.book().get();
        Engine sample = book == null
                ? recovered.engine()
                : new LocalGate(book).machine().engine();
        if (!Files.exists(seed)) {
            DataFolder.writeAtomically(seed, out -> Snapshots.write(recovered, out));
        }
        firstBook = book;
        if (options.warmUp()) {
            WarmUp.run(sample, options);
        }
        Consumer<Throwable> onFailure = cause -> failure.compareAndSet(null, cause);
        replica = new Replica(options, mirror, recovered.sequence());
        service = new GateService(replica, seed, onFailure);
        try {
            aeron = new AeronParts(settings, id, options, service, onFailure);
        } catch (RuntimeException cause) {
            replica.close();
            throw cause;
        }
    }

    /** Whatever the data folder holds at a node's first start is the seed: the state from which the cluster's log goes on. */
    public static Sequencer start(ClusterSettings settings, int id, ServerOptions options, Mirror mirror)
            throws IOException {
        return new ClusterNode(
                settings, id, options, mirror, Recovery.resume(options.data(), options.acceptLoss(), mirror));
    }

    /** Says whether it went. */
    private boolean offerGenesis(Ingress open) {
        ExpandableArrayBuffer genesis = new ExpandableArrayBuffer();
        byte[] hash = Replica.hashOf(seed).getBytes(UTF_8);
        int length = Envelope.add(
                genesis,
                Envelope.begin(genesis, Envelope.GENESIS, 0, 0),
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
        if (!service.leading || !open.send()) {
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

    private void connect() {
        try {
            if (service.leading) {
                connecting = connecting == null ? aeron.connect() : connecting;
                AeronCluster client = connecting.poll();
                if (client == null) {
                    return;
                }
                genesisSent = false;
                connecting = null;
                service.ingress = new Ingress(client);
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
        return service.ingress != null && replica.hasBegun() ? null : NOT_LEADING;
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
        CloseHelper.quietCloseAll(connecting, aeron, replica);
        LOG.info("left the cluster at {}", replica.describe());
    }
}

package io.limitgate.server.cluster;

import static java.util.Objects.requireNonNull;

import io.aeron.ExclusivePublication;
import io.aeron.Image;
import io.aeron.Publication;
import io.aeron.cluster.ClusterControl;
import io.aeron.cluster.codecs.CloseReason;
import io.aeron.cluster.service.ClientSession;
import io.aeron.cluster.service.Cluster;
import io.aeron.cluster.service.ClusteredService;
import io.aeron.logbuffer.Header;
import io.limitgate.core.input.Names;
import io.limitgate.server.journal.Snapshots;
import io.limitgate.server.machine.JournalException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.AgentTerminationException;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.status.AtomicCounter;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Applies the cluster's log to the replica. Aeron calls it only with entries that a majority holds. */
final class GateService implements ClusteredService {
    private static final Logger LOG = LoggerFactory.getLogger(GateService.class);

    private final Replica replica;
    private final Path seed;
    private final Consumer<Throwable> onFailure;
    private @Nullable Cluster cluster;
    private boolean failed;
    private boolean snapshotDue;
    private @Nullable AtomicCounter toggle;

    /** This is null until the node has read its last snapshot. */
    volatile @Nullable Checkpoint checkpoint;

    volatile boolean leading;

    /** Where this node's own batches get their answers. */
    volatile @Nullable Ingress ingress;

    GateService(Replica replica, Path seed, Consumer<Throwable> onFailure) {
        this.replica = replica;
        this.seed = seed;
        this.onFailure = onFailure;
    }

    /** Aeron would go on to the next entry, and the replica would then differ from the others. */
    private AgentTerminationException stop(Throwable cause) {
        failed = true;
        onFailure.accept(cause);
        return new AgentTerminationException(cause);
    }

    @Override
    public void onStart(Cluster started, @Nullable Image snapshot) {
        cluster = started;
        try {
            if (snapshot == null) {
                replica.startFrom(Snapshots.read(seed));
                checkpoint = Checkpoint.NONE;
                return;
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            while (!snapshot.isEndOfStream()) {
                if (snapshot.isClosed()) {
                    throw new IOException("the cluster's snapshot ended early");
                }
                started.idleStrategy()
                        .idle(snapshot.poll(
                                (buffer, offset, length, header) -> {
                                    byte[] part = new byte[length];
                                    buffer.getBytes(offset, part);
                                    bytes.writeBytes(part);
                                },
                                100));
            }
            replica.restore(bytes.toByteArray());
            checkpoint = Checkpoint.of(started.logPosition(), replica.sequence(), replica.snapshot());
            LOG.info("restored the cluster's snapshot, at {}", replica.describe());
        } catch (IOException | RuntimeException cause) {
            throw stop(cause);
        }
    }

    @Override
    public void onSessionMessage(
            ClientSession session, long timestamp, DirectBuffer buffer, int offset, int length, Header header) {
        try {
            if (failed) {
                throw new JournalException("this node has stopped following the cluster's log");
            }
            int semantics = Envelope.semanticsOf(buffer, offset);
            replica.beginEntry(Envelope.timeOf(buffer, offset, timestamp), semantics);
            int first = Envelope.firstItem(buffer, offset);
            if (buffer.getByte(offset + Envelope.KIND_OFFSET) == Envelope.GENESIS) {
                if (replica.begin(
                        seed,
                        buffer.getStringWithoutLengthAscii(
                                first + Envelope.ITEM_HEADER_BYTES, Envelope.lengthOf(buffer, first)))) {
                    apply(buffer, Envelope.after(buffer, first), offset + length, null);
                }
                return;
            }
            Ingress own = ingress;
            long number = Envelope.longAt(buffer, offset + Envelope.NUMBER_OFFSET);
            if (own != null && own.id == Envelope.longAt(buffer, offset + Envelope.SENDER_OFFSET)) {
                apply(buffer, first, offset + length, own.answersTo(number));
                own.onAnswered(number);
            } else {
                apply(buffer, first, offset + length, null);
            }
        } catch (RuntimeException | Error cause) {
            throw stop(cause);
        }
    }

    private void apply(DirectBuffer buffer, int from, int to, @Nullable MutableDirectBuffer answers) {

        for (int item = from, at = 0; item < to; item = Envelope.after(buffer, item)) {
            int length = replica.apply(
                    Envelope.longAt(buffer, item),
                    buffer,
                    item + Envelope.ITEM_HEADER_BYTES,
                    Envelope.lengthOf(buffer, item));
            snapshotDue |= replica.closedDay();
            at = answers == null ? 0 : Envelope.add(answers, at, 0, replica.lastAnswer(), 0, length);
        }
        replica.commit();
    }

    /** Whoever leads after a close asks for a snapshot until one is taken. The nodes compare it, and a restart begins there. */
    @Override
    public int doBackgroundWork(long nowNanos) {
        if (snapshotDue && leading) {
            Cluster joined = requireNonNull(cluster);
            toggle = toggle != null
                    ? toggle
                    : ClusterControl.findControlToggle(
                            joined.aeron().countersReader(), joined.context().clusterId());
            return toggle != null && ClusterControl.ToggleState.SNAPSHOT.toggle(toggle) ? 1 : 0;
        }
        return 0;
    }

    @Override
    public void onTakeSnapshot(ExclusivePublication out) {
        try {
            byte[] snapshot = replica.snapshot();
            UnsafeBuffer bytes = new UnsafeBuffer(snapshot);
            for (int at = 0; at < bytes.capacity(); ) {
                int length = Math.min(out.maxPayloadLength(), bytes.capacity() - at);
                long result = out.offer(bytes, at, length);
                if (result == Publication.CLOSED || result == Publication.MAX_POSITION_EXCEEDED) {
                    throw new IOException("the cluster's snapshot could not be written");
                }
                at += result > 0 ? length : 0;
                requireNonNull(cluster).idleStrategy().idle(result > 0 ? 1 : 0);
            }
            snapshotDue = false;
            checkpoint = Checkpoint.of(requireNonNull(cluster).logPosition(), replica.sequence(), snapshot);
        } catch (IOException cause) {
            throw stop(cause);
        }
    }

    @Override
    public void onRoleChange(Cluster.Role role) {
        leading = role == Cluster.Role.LEADER;
        LOG.info("this node is now a {}", Names.of(role));
    }

    @Override
    public void onTerminate(Cluster ended) {
        leading = false;
    }

    @Override
    public void onSessionOpen(ClientSession session, long timestamp) {}

    @Override
    public void onSessionClose(ClientSession session, long timestamp, CloseReason reason) {}

    @Override
    public void onTimerEvent(long correlationId, long timestamp) {}
}

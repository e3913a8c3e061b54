package io.limitgate.server.cluster;

import io.aeron.Aeron;
import io.aeron.archive.Archive;
import io.aeron.archive.ArchiveThreadingMode;
import io.aeron.archive.client.AeronArchive;
import io.aeron.cluster.ClusteredMediaDriver;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.client.AeronCluster;
import io.aeron.cluster.service.ClusteredService;
import io.aeron.cluster.service.ClusteredServiceContainer;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import io.aeron.exceptions.AeronException;
import io.limitgate.server.ServerOptions;
import io.limitgate.server.journal.Durability;
import io.limitgate.server.machine.JournalException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.agrona.CloseHelper;
import org.agrona.IoUtil;
import org.agrona.concurrent.NoOpLock;
import org.agrona.concurrent.ShutdownSignalBarrier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Aeron's driver, archive, consensus module and service container, all inside the node's process. */
final class AeronParts implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AeronParts.class);

    /** A message may be an eighth of a term, and a load may be 12 MiB. Each file of the log is one term. */
    static final int LOG_TERM_BYTES = 128 << 20;

    /** The log and the way into it each have a sparse buffer of three terms, which fills by and by. */
    static final long BUFFER_BYTES = 6L * LOG_TERM_BYTES;

    private static final String LONG_TERM = "term-length=" + LOG_TERM_BYTES;
    private static final int TRIMMER_STREAM_ID = 4_002;

    /** A short leader timeout must not hurry a start, when every node is slow. */
    private static final long LEAST_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private static final String LOCAL = "aeron:ipc?term-length=64k";

    static {
        // Aeron takes SIGINT and SIGTERM for itself, after which they would no longer stop the process.
        ShutdownSignalBarrier signals = new ShutdownSignalBarrier();
        Thread relay = new Thread(
                () -> {
                    signals.await();
                    System.exit(0);
                },
                "gate-signals");
        relay.setDaemon(true);
        relay.start();
    }

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final ClusterSettings settings;
    private final ClusterSettings.Member self;
    private final int id;
    private final ClusterFolder folder;
    private final ClusterSecret secret;
    private final Consumer<Throwable> onFailure;
    private final int syncLevel;
    private final Aeron aeron;

    AeronParts(
            ClusterSettings settings,
            int id,
            ClusterSecret secret,
            ServerOptions options,
            ClusteredService service,
            Consumer<Throwable> onFailure) {
        this.settings = settings;
        this.id = id;
        this.secret = secret;
        this.onFailure = onFailure;
        self = settings.nodes().get(id);
        folder = new ClusterFolder(options.data().cluster());
        syncLevel = options.durability() == Durability.POWER ? 1 : 0;
        try {
            parts.push(() -> IoUtil.delete(folder.running().toFile(), true));
            LogChecksums.migrate(folder);
            parts.push(launch());
            parts.push(ClusteredServiceContainer.launch(container(service)));
            aeron = Aeron.connect(new Aeron.Context()
                    .aeronDirectoryName(driverFolder())
                    .epochClock(SteadyClock.MILLIS)
                    .errorHandler(this::onError));
            parts.push(aeron);
        } catch (IOException | RuntimeException failure) {
            close();
            throw new JournalException("cannot start the cluster's node: " + failure.getMessage());
        }
    }

    /** Each try mends one recording, and a kill can tear only the log and a snapshot. */
    private ClusteredMediaDriver launch() {
        for (int mended = 0; ; mended++) {
            // The data folder's lock shows that no earlier process is alive, so its marks need not be waited out.
            IoUtil.delete(folder.running().toFile(), false);
            try {
                return ClusteredMediaDriver.launch(driver(), archive(), consensus());
            } catch (RuntimeException failure) {
                if (mended == 2 || !LogChecksums.cutTornFrame(folder, failure)) {
                    throw failure;
                }
            }
        }
    }

    private String driverFolder() {
        return folder.running().resolve("driver").toString();
    }

    private void onError(Throwable error) {
        if (LogChecksums.isMismatch(error)) {
            // A leader that only warned would go on offering the damage, and keep the sound nodes from electing
            // another.
            onFailure.accept(new JournalException("the cluster's log in " + folder.archive()
                    + " is damaged, as a checksum shows; " + ClusterFolder.REBUILD));
        } else if (error instanceof Error
                || (error instanceof AeronException cause && cause.category() == AeronException.Category.FATAL)) {
            onFailure.accept(error);
        } else {
            LOG.warn("{}", String.valueOf(error.getMessage()).replaceFirst("^WARN - ", ""));
        }
    }

    private ClusteredServiceContainer.Context container(ClusteredService service) {
        return new ClusteredServiceContainer.Context()
                .aeronDirectoryName(driverFolder())
                .epochClock(SteadyClock.MILLIS)
                .archiveContext(archiveClient())
                .clusterDir(folder.consensus().toFile())
                .markFileDir(folder.running().toFile())
                .clusteredService(service)
                .terminationHook(() -> onFailure.accept(new IllegalStateException("the cluster's service has ended")))
                .errorHandler(this::onError);
    }

    private MediaDriver.Context driver() {
        return new MediaDriver.Context()
                .aeronDirectoryName(driverFolder())
                .threadingMode(ThreadingMode.SHARED)
                .epochClock(SteadyClock.MILLIS)
                .termBufferSparseFile(true)
                // Aeron would refuse an election's new buffer unless all of it fitted, though little of it is used at
                // first.
                .performStorageChecks(false)
                .errorHandler(this::onError);
    }

    private Archive.Context archive() {
        return new Archive.Context()
                .aeronDirectoryName(driverFolder())
                .archiveDir(folder.archive().toFile())
                .markFileDir(folder.running().toFile())
                .epochClock(SteadyClock.MILLIS)
                .segmentFileLength(LOG_TERM_BYTES)
                .recordChecksum(LogChecksums.CHECKSUM)
                .replayChecksum(LogChecksums.CHECKSUM)
                // The gate's own reserve decides when the disk is full.
                .lowStorageSpaceThreshold(0)
                .authenticatorSupplier(secret::authenticator)
                .controlChannel("aeron:udp?term-length=64k|endpoint=" + self.archive())
                .localControlChannel(LOCAL)
                .replicationChannel("aeron:udp?endpoint=" + self.host() + ":0")
                .archiveClientContext(new AeronArchive.Context()
                        .credentialsSupplier(secret)
                        .controlResponseChannel("aeron:udp?endpoint=" + self.host() + ":0"))
                .recordingEventsEnabled(false)
                .threadingMode(ArchiveThreadingMode.SHARED)
                .fileSyncLevel(syncLevel)
                .catalogFileSyncLevel(syncLevel)
                .errorHandler(this::onError);
    }

    private AeronArchive.Context archiveClient() {
        return new AeronArchive.Context()
                .lock(NoOpLock.INSTANCE)
                .credentialsSupplier(secret)
                .aeronDirectoryName(driverFolder())
                .controlRequestChannel(LOCAL)
                .controlResponseChannel(LOCAL);
    }

    private ConsensusModule.Context consensus() {
        long timeout = settings.leaderTimeout().toNanos();
        return new ConsensusModule.Context()
                .clusterMemberId(id)
                .clusterMembers(settings.members())
                .clusterDir(folder.consensus().toFile())
                .markFileDir(folder.running().toFile())
                .archiveContext(archiveClient())
                .clusterClock(SteadyClock.NANOS)
                .epochClock(SteadyClock.MILLIS)
                .authenticatorSupplier(secret::authenticator)
                .fileSyncLevel(syncLevel)
                // Commands enter through the leader's own gateway, which checks who sent them. Aeron wants a socket all
                // the same.
                .ingressChannel("aeron:udp?endpoint=127.0.0.1:0")
                .isIpcIngressAllowed(true)
                .logChannel("aeron:udp?" + LONG_TERM)
                .replicationChannel("aeron:udp?endpoint=" + self.host() + ":0")
                .leaderHeartbeatTimeoutNs(timeout)
                .leaderHeartbeatIntervalNs(timeout / 10)
                .electionTimeoutNs(settings.electionTimeout().toNanos())
                .electionStatusIntervalNs(timeout / 40)
                .startupCanvassTimeoutNs(patienceNanos())
                .terminationHook(() -> onFailure.accept(new IllegalStateException("the consensus module has ended")))
                .errorHandler(this::onError);
    }

    private long patienceNanos() {
        return Math.max(LEAST_PATIENCE_NANOS, settings.leaderTimeout().toNanos() * 2);
    }

    Peers peers() {
        return new Peers(aeron, settings, id, secret);
    }

    AeronArchive connectToArchive() {
        return AeronArchive.connect(
                archiveClient().aeron(aeron).ownsAeronClient(false).controlResponseStreamId(TRIMMER_STREAM_ID));
    }

    AeronCluster.AsyncConnect connect() {
        return AeronCluster.asyncConnect(new AeronCluster.Context()
                .aeron(aeron)
                .ownsAeronClient(false)
                .ingressChannel("aeron:ipc?" + LONG_TERM)
                .egressChannel(LOCAL)
                .credentialsSupplier(secret)
                .messageTimeoutNs(patienceNanos())
                .errorHandler(this::onError));
    }

    @Override
    public void close() {
        CloseHelper.quietCloseAll(parts);
        parts.clear();
    }
}

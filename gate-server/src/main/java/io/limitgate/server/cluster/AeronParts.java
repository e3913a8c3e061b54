package io.limitgate.server.cluster;

import io.aeron.Aeron;
import io.aeron.archive.Archive;
import io.aeron.archive.ArchiveThreadingMode;
import io.aeron.archive.client.AeronArchive;
import io.aeron.cluster.ClusteredMediaDriver;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.NanosecondClusterClock;
import io.aeron.cluster.client.AeronCluster;
import io.aeron.cluster.service.ClusteredService;
import io.aeron.cluster.service.ClusteredServiceContainer;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import io.aeron.exceptions.AeronException;
import io.limitgate.server.ServerOptions;
import io.limitgate.server.journal.Durability;
import io.limitgate.server.machine.JournalException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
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

    /** A message may be an eighth of a term, and a load may be 12 MiB. */
    private static final String LONG_TERM = "term-length=128m";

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
    private final Path folder;
    private final Consumer<Throwable> onFailure;
    private final int syncLevel;
    private final Aeron aeron;

    AeronParts(
            ClusterSettings settings,
            int id,
            ServerOptions options,
            ClusteredService service,
            Consumer<Throwable> onFailure) {
        this.settings = settings;
        this.onFailure = onFailure;
        self = settings.nodes().get(id);
        folder = options.data().cluster();
        syncLevel = options.durability() == Durability.POWER ? 1 : 0;
        // The data folder's lock shows that no earlier process is alive, so its marks need not be waited out.
        IoUtil.delete(running().toFile(), false);
        try {
            parts.push(() -> IoUtil.delete(running().toFile(), true));
            parts.push(ClusteredMediaDriver.launch(driver(), archive(), consensus(id)));
            parts.push(ClusteredServiceContainer.launch(new ClusteredServiceContainer.Context()
                    .aeronDirectoryName(driverFolder())
                    .archiveContext(archiveClient())
                    .clusterDir(folder.resolve("consensus").toFile())
                    .markFileDir(running().toFile())
                    .clusteredService(service)
                    .terminationHook(
                            () -> onFailure.accept(new IllegalStateException("the cluster's service has ended")))
                    .errorHandler(this::onError)));
            aeron = Aeron.connect(
                    new Aeron.Context().aeronDirectoryName(driverFolder()).errorHandler(this::onError));
            parts.push(aeron);
        } catch (RuntimeException failure) {
            close();
            throw new JournalException("cannot start the cluster's node: " + failure.getMessage());
        }
    }

    private Path running() {
        return folder.resolve("running");
    }

    private String driverFolder() {
        return running().resolve("driver").toString();
    }

    private void onError(Throwable error) {
        if (error instanceof Error
                || (error instanceof AeronException cause && cause.category() == AeronException.Category.FATAL)) {
            onFailure.accept(error);
        } else {
            LOG.warn("{}", String.valueOf(error.getMessage()).replaceFirst("^WARN - ", ""));
        }
    }

    private MediaDriver.Context driver() {
        return new MediaDriver.Context()
                .aeronDirectoryName(driverFolder())
                .threadingMode(ThreadingMode.SHARED)
                .termBufferSparseFile(true)
                .errorHandler(this::onError);
    }

    private Archive.Context archive() {
        return new Archive.Context()
                .aeronDirectoryName(driverFolder())
                .archiveDir(folder.resolve("archive").toFile())
                .markFileDir(running().toFile())
                .controlChannel("aeron:udp?term-length=64k|endpoint=" + self.archive())
                .localControlChannel(LOCAL)
                .replicationChannel("aeron:udp?endpoint=" + self.host() + ":0")
                .archiveClientContext(
                        new AeronArchive.Context().controlResponseChannel("aeron:udp?endpoint=" + self.host() + ":0"))
                .recordingEventsEnabled(false)
                .threadingMode(ArchiveThreadingMode.SHARED)
                .fileSyncLevel(syncLevel)
                .catalogFileSyncLevel(syncLevel)
                .errorHandler(this::onError);
    }

    private AeronArchive.Context archiveClient() {
        return new AeronArchive.Context()
                .lock(NoOpLock.INSTANCE)
                .aeronDirectoryName(driverFolder())
                .controlRequestChannel(LOCAL)
                .controlResponseChannel(LOCAL);
    }

    private ConsensusModule.Context consensus(int id) {
        long timeout = settings.leaderTimeout().toNanos();
        return new ConsensusModule.Context()
                .clusterMemberId(id)
                .clusterMembers(settings.members())
                .clusterDir(folder.resolve("consensus").toFile())
                .markFileDir(running().toFile())
                .archiveContext(archiveClient())
                .clusterClock(new NanosecondClusterClock())
                .fileSyncLevel(syncLevel)
                // Commands enter through the leader's own gateway, which checks who sent them. Aeron wants a socket all
                // the same.
                .ingressChannel("aeron:udp?endpoint=127.0.0.1:0")
                .isIpcIngressAllowed(true)
                .logChannel("aeron:udp?" + LONG_TERM)
                .replicationChannel("aeron:udp?endpoint=" + self.host() + ":0")
                .leaderHeartbeatTimeoutNs(timeout)
                .leaderHeartbeatIntervalNs(timeout / 10)
                .electionTimeoutNs(timeout / 2)
                .electionStatusIntervalNs(timeout / 40)
                .startupCanvassTimeoutNs(timeout * 2)
                .terminationHook(() -> onFailure.accept(new IllegalStateException("the consensus module has ended")))
                .errorHandler(this::onError);
    }

    AeronCluster.AsyncConnect connect() {
        return AeronCluster.asyncConnect(new AeronCluster.Context()
                .aeron(aeron)
                .ownsAeronClient(false)
                .ingressChannel("aeron:ipc?" + LONG_TERM)
                .egressChannel(LOCAL)
                .messageTimeoutNs(settings.leaderTimeout().toNanos() * 2)
                .errorHandler(this::onError));
    }

    @Override
    public void close() {
        CloseHelper.quietCloseAll(parts);
        parts.clear();
    }
}

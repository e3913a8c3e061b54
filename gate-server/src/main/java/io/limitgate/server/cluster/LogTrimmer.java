package io.limitgate.server.cluster;

import io.aeron.Aeron;
import io.aeron.archive.client.AeronArchive;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.RecordingLog;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Has Aeron's archive drop the part of this node's log, and the snapshots, that no node can need again. It is for one thread. */
final class LogTrimmer {
    private static final Logger LOG = LoggerFactory.getLogger(LogTrimmer.class);

    private final ClusterFolder folder;
    private final Supplier<AeronArchive> connect;
    private List<RecordingLog.Entry> entries = List.of();
    private long logId = Aeron.NULL_VALUE;
    private long storedThrough;
    private long trimmedBehind;
    private long start;

    LogTrimmer(ClusterFolder folder, Supplier<AeronArchive> connect) {
        this.folder = folder;
        this.connect = connect;
    }

    /** Returns the position of the last snapshot that is on the disk. Aeron lists one a little after it is taken. */
    long storedThrough(Checkpoint taken) throws IOException {
        if (storedThrough < taken.position()) {
            try (RecordingLog log = new RecordingLog(folder.consensus().toFile(), false)) {
                RecordingLog.Entry latest = log.getLatestSnapshot(ConsensusModule.Configuration.SERVICE_ID);
                if (latest != null && latest.logPosition > storedThrough) {
                    folder.force();
                    entries = List.copyOf(log.entries());
                    logId = log.findLastTermRecordingId();
                    withArchive(archive -> start = archive.getStartPosition(logId));
                    storedThrough = latest.logPosition;
                }
            }
        }
        return storedThrough;
    }

    /** Returns the position at which the log begins. */
    long start() {
        return start;
    }

    /** Takes the position of a snapshot that every node has. Only whole files of the log go. */
    void trimBehind(long position) {
        if (position > trimmedBehind) {
            withArchive(archive -> {
                trimLog(archive, position);
                entries.stream()
                        .filter(entry -> entry.type == RecordingLog.ENTRY_TYPE_SNAPSHOT
                                && entry.logPosition < position
                                && entry.logPosition >= trimmedBehind)
                        .filter(entry -> isStored(archive, entry.recordingId))
                        .forEach(entry -> archive.purgeRecording(entry.recordingId));
            });
            trimmedBehind = position;
        }
    }

    private void trimLog(AeronArchive archive, long position) {
        long newStart = AeronArchive.segmentFileBasePosition(
                start, position, AeronParts.LOG_TERM_BYTES, AeronParts.LOG_TERM_BYTES);
        if (newStart > start) {
            archive.purgeSegments(logId, newStart);
            LOG.info(
                    "trimmed {} MiB of the cluster's log, behind a snapshot that every node has",
                    (newStart - start) >> 20);
            start = newStart;
        }
    }

    private static boolean isStored(AeronArchive archive, long recordingId) {
        return archive.listRecording(recordingId, (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p) -> {}) > 0;
    }

    private void withArchive(Consumer<AeronArchive> work) {
        try (AeronArchive archive = connect.get()) {
            work.accept(archive);
        }
    }
}

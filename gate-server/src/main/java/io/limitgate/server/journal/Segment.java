package io.limitgate.server.journal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.openhft.chronicle.bytes.SyncMode;
import net.openhft.chronicle.queue.RollCycles;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueue;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import org.agrona.IoUtil;

/**
 * One Chronicle queue of the journal. The gate begins one at each start and after each close, and never writes to an
 * old one; so nothing that a killed process left behind, be it a lock or half a record, is ever in the way.
 */
public record Segment(long firstSequence, int attempt, Path path) {
    private static final Pattern NAME = Pattern.compile("(\\d{16})-(\\d{1,9})");

    /** A quarter of it is the largest document. */
    private static final int BLOCK_BYTES = 64 << 20;

    static {
        System.setProperty("chronicle.analytics.disable", "true");
        System.setProperty("chronicle.announcer.disable", "true");
        System.setProperty("chronicle.disk.monitor.disable", "true");
    }

    /** In order. Of several that start at one sequence number, only the last ever got a record. */
    static List<Segment> list(Path journal) {
        NavigableMap<Long, Segment> segments = new TreeMap<>();
        for (Path path : DataFolder.list(journal)) {
            Matcher name = NAME.matcher(String.valueOf(path.getFileName()));
            if (name.matches()) {
                Segment segment = new Segment(Long.parseLong(name.group(1)), Integer.parseInt(name.group(2)), path);
                segments.merge(
                        segment.firstSequence, segment, (one, other) -> one.attempt > other.attempt ? one : other);
            }
        }
        return List.copyOf(segments.values());
    }

    static Segment create(Path journal, long firstSequence) throws IOException {
        int attempt = list(journal).stream()
                        .filter(each -> each.firstSequence == firstSequence)
                        .mapToInt(Segment::attempt)
                        .max()
                        .orElse(0)
                + 1;
        Path path = journal.resolve(String.format(Locale.ROOT, "%016d-%d", firstSequence, attempt));
        return new Segment(firstSequence, attempt, Files.createDirectories(path));
    }

    SingleChronicleQueue open(boolean readOnly, LongSupplier clockMillis) {
        // Chronicle names its files by the day and reads them in that order, so its clock must never go back.
        AtomicLong latest = new AtomicLong(Long.MIN_VALUE);
        return SingleChronicleQueueBuilder.binary(path)
                .rollCycle(RollCycles.FAST_DAILY)
                // Files roll at midnight in China, when nobody trades.
                .rollTime(LocalTime.of(16, 0), ZoneId.of("UTC"))
                .timeProvider(() -> atLeast(latest, clockMillis.getAsLong()))
                .blockSize(BLOCK_BYTES)
                .syncMode(SyncMode.NONE)
                .timeoutMS(1_000)
                .readOnly(readOnly)
                .build();
    }

    private static long atLeast(AtomicLong latest, long now) {
        return now == latest.get() ? now : latest.accumulateAndGet(now, Math::max);
    }

    List<Path> queueFiles() {
        return DataFolder.list(path).stream()
                .filter(file -> file.toString().endsWith(SingleChronicleQueue.SUFFIX))
                .toList();
    }

    void delete() {
        IoUtil.delete(path.toFile(), true);
    }

    /** Puts all of it on the disk. */
    void force() throws IOException {
        for (Path file : DataFolder.list(path)) {
            DataFolder.force(file);
        }
        DataFolder.force(path);
        DataFolder.force(requireNonNull(path.getParent()));
    }
}

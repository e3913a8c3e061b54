package io.limitgate.server.journal;

import static java.util.Objects.requireNonNull;

import io.limitgate.server.machine.JournalException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueue;
import net.openhft.chronicle.wire.DocumentContext;
import org.agrona.CloseHelper;
import org.agrona.IoUtil;
import org.jspecify.annotations.Nullable;

/** Copies every sound batch of a damaged journal, with the snapshots and seals, into a new data folder. */
public final class Salvage {
    /** A start does not look past so many zeros, as the rest of a queue file is nothing else. */
    private static final long MOST_ZEROS_AT_A_START = 1 << 20;

    private final DataFolder to;
    private final List<Run> runs = new ArrayList<>();
    private @Nullable SingleChronicleQueue queue;
    private @Nullable ExcerptAppender appender;

    /** Records that follow each other with no gap. */
    public record Run(long first, long last) {}

    private Salvage(DataFolder to) {
        this.to = to;
    }

    /**
     * Refuses an end of the journal that may be false: its {@code answered} is gone, or batches lie past it that Chronicle
     * did not show. Nothing may be writing to the journal.
     */
    public static void requireNothingAfter(DataFolder folder, long last, boolean torn) {
        List<Segment> segments = folder.segments();
        if (segments.isEmpty()) {
            return;
        }
        Segment segment = segments.get(segments.size() - 1);
        List<Path> files = segment.queueFiles();
        if (torn || last < segment.firstSequence() || files.size() > 1) {
            files.forEach(file -> requireNothingAfter(file, last));
        }
        if (last > 0) {
            folder.requireAnswered();
        }
    }

    private static void requireNothingAfter(Path file, long last) {
        try (QueueScanner scanner = new QueueScanner(file, MOST_ZEROS_AT_A_START)) {
            for (QueueScanner.Found batch; (batch = scanner.next()) != null; ) {
                // A process can die between a batch's last byte and its length. That one was never answered.
                if (batch.first() > last + 1 || (batch.first() > last && batch.finished())) {
                    throw new JournalException("the journal is damaged at record " + (last + 1) + " (" + file
                            + "), and sound records follow it");
                }
            }
        } catch (IOException cause) {
            throw new JournalException("cannot read " + file, cause);
        }
    }

    /** Returns what it found, in order. It only reads the first folder, and the second must be new. */
    public static List<Run> copy(DataFolder from, DataFolder to) throws IOException {
        if (!DataFolder.list(to.root()).isEmpty()) {
            throw new JournalException(to.root() + " is not empty");
        }
        Salvage salvage = new Salvage(to);
        List<Segment> segments = from.requireJournal().segments();
        for (int i = 0; i < segments.size(); i++) {
            // What reaches into the next segment was given up when that one began.
            long end = i + 1 < segments.size() ? segments.get(i + 1).firstSequence() : Long.MAX_VALUE;
            salvage.copy(segments.get(i), end);
        }
        for (Path folder : List.of(from.snapshots(), from.seals())) {
            for (Path file : DataFolder.list(folder)) {
                DataFolder.writeAtomically(
                        to.root().resolve(from.root().relativize(file)), out -> Files.copy(file, out));
            }
        }
        to.forceJournalFrom(0);
        return salvage.runs;
    }

    /** Makes a copy ready for a gate that goes on after a record. What lies past that is set aside. */
    public static void endAt(DataFolder copy, long last) throws IOException {
        copy.setAsideAfter(last);
        IoUtil.unmap(copy.mapAnswered(last));
    }

    private void copy(Segment segment, long end) throws IOException {
        // A clock that stepped back has left files whose names are out of order.
        NavigableMap<Long, Path> files = new TreeMap<>();
        for (Path file : segment.queueFiles()) {
            try (QueueScanner scanner = new QueueScanner(file, Long.MAX_VALUE)) {
                Optional.ofNullable(scanner.next()).ifPresent(batch -> files.put(batch.first(), file));
            }
        }
        try {
            for (Path file : files.values()) {
                try (QueueScanner scanner = new QueueScanner(file, Long.MAX_VALUE)) {
                    for (QueueScanner.Found batch; (batch = scanner.next()) != null && batch.last() < end; ) {
                        append(batch);
                    }
                }
            }
        } finally {
            closeSegment();
        }
    }

    private void append(QueueScanner.Found batch) throws IOException {
        Run before = runs.isEmpty() ? new Run(0, -1) : runs.get(runs.size() - 1);
        if (batch.first() <= before.last()) {
            return;
        }
        if (batch.first() == before.last() + 1) {
            runs.set(runs.size() - 1, new Run(before.first(), batch.last()));
        } else {
            runs.add(new Run(batch.first(), batch.last()));
            closeSegment();
        }
        if (appender == null) {
            queue = Segment.create(to.journal(), batch.first()).open(false, System::currentTimeMillis);
            appender = queue.createAppender();
        }
        for (byte[] bytes : batch.documents()) {
            try (DocumentContext document = appender.writingDocument()) {
                requireNonNull(document.wire()).bytes().write(bytes);
            }
        }
    }

    private void closeSegment() {
        CloseHelper.quietCloseAll(appender, queue);
        appender = null;
        queue = null;
    }
}

package io.limitgate.server.history;

import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.Seal;
import io.limitgate.server.journal.Seals;
import io.limitgate.server.journal.Snapshots;
import io.limitgate.server.machine.JournalException;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A second machine that follows the journal on a thread of its own, and only when asked. Queries, snapshots and seals
 * are all done here, so none of them can stall the writer.
 */
public final class Mirror implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Mirror.class);
    private static final int MAX_WAITING = 512;
    private static final int RECENT_DECISIONS = 500;
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final DataFolder folder;
    private final ThreadPoolExecutor thread = new ThreadPoolExecutor(
            1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> new Thread(task, "gate-mirror"));
    private final RecentRecords recent = new RecentRecords(RECENT_DECISIONS);
    private @Nullable Replayer replayer;
    private Seal.Chain chain = new Seal.Chain(Seal.NO_PREVIOUS, 1);
    private volatile @Nullable String trouble;
    private volatile @Nullable String damagedSeals;

    /** Reads the mirror, on its thread. */
    @FunctionalInterface
    public interface Reader<T> {
        T read(Machine machine, RecentRecords recent);
    }

    public Mirror(DataFolder folder) {
        this.folder = folder;
        readSeals();
    }

    /** Reads the state once it has reached a record that is in the journal. Any thread may ask. */
    public <T> CompletableFuture<T> read(long sequence, Reader<T> reader) {
        try {
            return thread.getQueue().size() < MAX_WAITING
                    ? CompletableFuture.supplyAsync(() -> reader.read(catchUp(sequence), recent), thread)
                    : CompletableFuture.failedFuture(new Refusal("too many queries are waiting"));
        } catch (RejectedExecutionException closed) {
            return CompletableFuture.failedFuture(new Refusal("the gate has stopped"));
        }
    }

    /** Seals and snapshots every day that was closed up to a record, if that is still to do. */
    public void archiveThrough(long sequence) {
        thread.execute(() -> tryToArchive(sequence));
    }

    /** The same, and returns once that is done or has failed. */
    void awaitArchive(long sequence) {
        CompletableFuture.runAsync(() -> tryToArchive(sequence), thread).join();
    }

    private void tryToArchive(long sequence) {
        try {
            catchUp(sequence);
        } catch (RuntimeException failure) {
            LOG.error("cannot seal and snapshot the journal; the next close or start tries again", failure);
        }
    }

    /** Why the last seal or snapshot could not be written, or null. */
    public @Nullable String trouble() {
        return trouble;
    }

    /** What was wrong with the folder's seals at the start or at the last close, or null. */
    public @Nullable String damagedSeals() {
        return damagedSeals;
    }

    private NavigableMap<Long, Seal> readSeals() {
        Seals seals = Seals.in(folder.seals());
        List<String> damage = seals.damageAndBreaks();
        damagedSeals = damage.isEmpty()
                ? null
                : damage.get(0) + (damage.size() > 1 ? ", and " + (damage.size() - 1) + " more" : "")
                        + "; put back the other party's copy, and run 'gate verify'";
        return seals.sound();
    }

    private Machine catchUp(long sequence) {
        Replayer open = replayer == null ? open() : replayer;
        Machine machine = open.machine();
        try {
            for (long since = System.nanoTime(); machine.sequence() < sequence; ) {
                JournalRecord record = open.readToward(sequence);
                if (record != null) {
                    follow(open, record);
                } else if (System.nanoTime() - since > PATIENCE_NANOS) {
                    throw new JournalException(
                            "the journal ends at record " + machine.sequence() + ", before " + sequence);
                } else {
                    // A reader learns of a new file a moment after the writer has made it.
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
                }
            }
            return machine;
        } catch (RuntimeException failure) {
            trouble = failure.getMessage();
            open.close();
            replayer = null;
            throw failure;
        }
    }

    /** Starts at the last day that has both its seal and its snapshot, or else where the journal does. */
    private Replayer open() {
        NavigableMap<Long, Seal> seals = readSeals();
        long beforeJournal = folder.requireJournal().segments().get(0).firstSequence() - 1;
        long start = new Snapshots(folder)
                .list().descendingMap().entrySet().stream()
                        .filter(snapshot -> snapshot.getKey() > beforeJournal
                                && seals.containsKey(snapshot.getKey())
                                && Snapshots.isSound(snapshot.getValue()))
                        .mapToLong(Map.Entry::getKey)
                        .findFirst()
                        .orElse(beforeJournal);
        Replayer opened = Replayer.before(folder, start);
        Seal last = seals.get(opened.machine().sequence());
        chain = last != null
                ? last.next()
                : new Seal.Chain(Seal.NO_PREVIOUS, opened.machine().sequence() + 1);
        replayer = opened;
        return opened;
    }

    private void follow(Replayer open, JournalRecord record) {
        if (!open.follow(record)) {
            LOG.warn("the close at record {} comes out otherwise than it was answered", record.sequence());
        }
        chain.add(record);
        recent.add(record);
        Machine machine = open.machine();
        if (machine.closedDay() != Dates.NONE) {
            Seal seal = chain.seal(Dates.format(machine.closedDay()), record.sequence());
            chain = seal.next();
            archive(seal, machine);
        }
    }

    private void archive(Seal seal, Machine machine) {
        try {
            // Neither may outlast the records that it stands for.
            folder.forceJournalFrom(seal.first());
            if (!Files.exists(seal.file(folder.seals()))) {
                seal.write(folder.seals());
                LOG.info("sealed {}, records {} to {}: {}", seal.date(), seal.first(), seal.last(), seal.digest());
            }
            new Snapshots(folder).write(machine);
            trouble = null;
            readSeals();
        } catch (IOException cause) {
            throw new JournalException("cannot write the seal or snapshot of " + seal.date(), cause);
        }
    }

    /** Finishes the seals and snapshots that are due. */
    @Override
    public void close() {
        if (thread.isShutdown()) {
            return;
        }
        thread.execute(() -> CloseHelper.quietClose(replayer));
        thread.shutdown();
        try {
            if (!thread.awaitTermination(1, TimeUnit.MINUTES)) {
                LOG.warn("a seal or snapshot is unfinished; the next start does it");
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

package io.limitgate.server.journal;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.calendar.Dates;
import io.limitgate.server.machine.JournalException;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.threads.SingleThread;
import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.file.Files;
import java.util.function.LongSupplier;
import net.openhft.chronicle.bytes.MappedBytes;
import net.openhft.chronicle.bytes.MappedFile;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueue;
import net.openhft.chronicle.wire.DocumentContext;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Appends batches to the journal. Its process must hold the folder's lock.
 *
 * <p>Any thread may make it, and ask for its {@link #shortage}. The first thread to append or commit is the writer, and
 * no other may do so until that one calls {@link #handOver}. The writer closes it, or any thread once the writer has
 * ended.
 */
public final class JournalWriter implements AutoCloseable {
    /** With less, Chronicle's first writes through a mapping could fault. */
    private static final long LEAST_BYTES_TO_OPEN = 4 << 20;

    private final DataFolder folder;
    private final Durability durability;
    private final LongSupplier clockMillis;
    private final DiskSpaceMonitor diskSpace;
    private final MappedByteBuffer answered;
    private final Batch batch = new Batch();
    private final SingleThread writer = new SingleThread();
    private Open open;
    private @Nullable Preallocator preallocator;
    private boolean unflushed;
    private long lastSequence;

    /** This is the segment of the start, until it gets a record. It is not left behind empty. */
    private @Nullable Segment unused;

    private record Open(Segment segment, SingleChronicleQueue queue, ExcerptAppender appender) {}

    /**
     * What the writer needs of the machine that it runs on.
     *
     * @param reserveBytes with less than this free, the gate stops accepting
     */
    public record Disk(LongSupplier freeBytes, long reserveBytes, LongSupplier clockMillis) {
        public static Disk of(DataFolder folder, long reserveBytes) {
            return new Disk(folder.root().toFile()::getUsableSpace, reserveBytes, System::currentTimeMillis);
        }
    }

    public JournalWriter(DataFolder folder, long lastSequence, Durability durability, Disk disk) {
        this.folder = folder;
        this.durability = durability;
        this.lastSequence = lastSequence;
        clockMillis = disk.clockMillis();
        if (disk.freeBytes().getAsLong() < LEAST_BYTES_TO_OPEN && Files.exists(folder.root())) {
            throw new JournalException("the disk of " + folder.root() + " is full; free some space, and start again");
        }
        // After a loss, the new segment is what tells a reader to leave the damaged one.
        boolean endsDamage = folder.lastAnswered() > lastSequence;
        try {
            // What a killed process left in the cache is about to be answered again, so it must be as safe as the rest.
            if (durability == Durability.POWER) {
                folder.forceJournalFrom(lastSequence);
            }
            answered = folder.mapAnswered(lastSequence);
            open = begin();
        } catch (IOException cause) {
            throw new JournalException("cannot write to " + folder.root(), cause);
        }
        unused = endsDamage ? null : open.segment;
        diskSpace = new DiskSpaceMonitor(disk.freeBytes(), disk.reserveBytes());
        try {
            makeFirstFile();
            diskSpace.awaitFirstPages();
        } catch (RuntimeException | InternalError failure) {
            close();
            throw new JournalException("cannot write to " + folder.root() + ": " + failure);
        }
    }

    private Open begin() throws IOException {
        Segment segment = Segment.create(folder.journal(), lastSequence + 1);
        try {
            SingleChronicleQueue queue = segment.open(false, clockMillis);
            ExcerptAppender appender = queue.createAppender();
            // Chronicle's own check knows of no hand-over, so this class asserts the contract.
            appender.singleThreadedCheckDisabled(true);
            return new Open(segment, queue, appender);
        } catch (RuntimeException | InternalError failure) {
            segment.delete();
            throw new IOException(failure.toString(), failure);
        }
    }

    /** Chronicle makes a file at the first write, which would fall on the first order. */
    private void makeFirstFile() {
        if (shortage() == null) {
            try (DocumentContext document = open.appender.writingDocument()) {
                document.rollbackOnClose();
                MappedBytes bytes =
                        (MappedBytes) requireNonNull(document.wire()).bytes();
                turnTo(bytes.mappedFile(), bytes.writePosition());
            }
        }
    }

    /** Why nothing may be applied for now, or null. */
    public @Nullable String shortage() {
        return diskSpace.shortage();
    }

    public LongSupplier clockMillis() {
        return clockMillis;
    }

    /** Lets another thread be the writer. The caller must not append or commit afterwards. */
    public void handOver() {
        writer.handOver();
    }

    /** Adds the record that a machine has just made. A close ends its segment. */
    public void append(
            Machine machine, long sessionId, DirectBuffer request, int offset, int length, DirectBuffer answer) {
        assert writer.sameThread();
        batch.add(machine, sessionId, request, offset, length, answer);
        if (machine.closedDay() != Dates.NONE) {
            commit();
            closeSegment();
            try {
                open = begin();
            } catch (IOException cause) {
                throw new JournalException("cannot begin the next day in " + folder.journal(), cause);
            }
            makeFirstFile();
        } else if (batch.isFull()) {
            write();
        }
    }

    /** Makes all that was appended as durable as promised. Its answers may leave afterwards. */
    public void commit() {
        assert writer.sameThread();
        write();
        if (unflushed && durability == Durability.POWER && preallocator != null) {
            try {
                preallocator.flush();
            } catch (IOException cause) {
                throw new JournalException("cannot flush the journal", cause);
            }
        }
        unflushed = false;
        answered.putLong(DataFolder.ANSWERED_OFFSET, lastSequence);
    }

    private void write() {
        if (batch.isEmpty()) {
            return;
        }
        if (unused != null) {
            unused = null;
        }
        for (int length; (length = batch.nextDocumentLength()) > 0; ) {
            writeDocument(length);
        }
        lastSequence = batch.lastSequence();
        unflushed = true;
        batch.clear();
    }

    private void writeDocument(int length) {
        if (preallocator != null) {
            preallocator.claim(length);
        }
        MappedBytes bytes;
        long end;
        try (DocumentContext document = open.appender.writingDocument()) {
            bytes = (MappedBytes) requireNonNull(document.wire()).bytes();
            batch.writeNextDocument(bytes);
            end = bytes.writePosition();
        }
        if (preallocator != null && preallocator.isOf(bytes.mappedFile())) {
            preallocator.wroteTo(end);
        } else {
            turnTo(bytes.mappedFile(), end);
        }
    }

    private void turnTo(MappedFile file, long position) {
        try {
            Preallocator next = new Preallocator(file, position);
            CloseHelper.quietClose(preallocator);
            preallocator = next;
            diskSpace.follow(next);
            if (durability == Durability.POWER) {
                open.segment.force();
                DataFolder.force(folder.root());
            }
        } catch (IOException cause) {
            throw new JournalException("cannot write to " + file.file(), cause);
        }
    }

    private void closeSegment() {
        CloseHelper.quietCloseAll(preallocator, open.appender, open.queue);
        preallocator = null;
    }

    /** Whatever was appended and not committed was never answered, and may be lost. */
    @Override
    public void close() {
        assert writer.sameThreadOrEnded();
        if (!open.queue.isClosed()) {
            closeSegment();
            diskSpace.close();
            if (unused != null) {
                unused.delete();
            }
        }
    }
}

package io.limitgate.server.journal;

import static java.util.Objects.requireNonNull;

import io.limitgate.server.machine.JournalException;
import io.limitgate.server.machine.JournalRecord;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.queue.ExcerptTailer;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueue;
import net.openhft.chronicle.wire.DocumentContext;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * Reads records in order, also beside a live writer. A torn end, which was never answered, is passed over. Any other
 * damage, and any gap in the sequence numbers, throws {@link JournalException} with its place.
 */
public final class JournalReader implements AutoCloseable {
    private static final int MAX_DOCUMENT_BYTES = 16 << 20;

    private final DataFolder folder;
    private final long from;
    private final Batch batch = new Batch();
    private final JournalRecord record = new JournalRecord();
    private @Nullable Segment segment;
    private @Nullable SingleChronicleQueue queue;
    private @Nullable ExcerptTailer tailer;
    private long documents;

    /** Why the segment cannot be read past this point, or null. */
    private @Nullable String damage;

    private long next;
    private int offset;
    private int end;

    /** Starts at that record. */
    public JournalReader(DataFolder folder, long from) {
        this.folder = folder;
        this.from = from;
        next = from;
        for (Segment each : folder.segments()) {
            if (each.firstSequence() <= from) {
                segment = each;
                next = each.firstSequence();
            }
        }
    }

    /** The next record, which holds until the one after; or null at the end of what has been written so far. */
    public @Nullable JournalRecord next() {
        do {
            if (offset == end && !nextBatch()) {
                return null;
            }
            record.wrap(batch.buffer(), offset, next++);
            offset += record.length();
        } while (record.sequence() < from);
        return record;
    }

    /** Call at the end: refuses if the journal stops short of a record that must be there. */
    public void requireThrough(long sequence) {
        if (next <= sequence) {
            throw lost("the gate had answered up to record " + sequence);
        }
    }

    /** What is wrong with the last thing written, if reading stopped there; otherwise null. */
    public @Nullable String tornEnd() {
        return damage == null && batch.isUnfinished() ? "a long batch is unfinished" : damage;
    }

    private JournalException lost(String but) {
        String place = segment == null ? folder.journal().toString() : segment.path() + ", batch " + (documents + 1);
        return new JournalException("the journal " + (damage == null ? "has a gap" : "is damaged") + " at record "
                + next + " (" + place + (damage == null ? "" : ": " + damage) + "), and " + but);
    }

    private boolean nextBatch() {
        while (!readBatch()) {
            long current = segment == null ? -1 : segment.firstSequence();
            Segment later = folder.segments().stream()
                    .filter(each -> each.firstSequence() > current
                            || (each.firstSequence() == current && !each.equals(segment)))
                    .findFirst()
                    .orElse(null);
            // A live writer may have finished this segment since the last look.
            if (later != null && readBatch()) {
                return true;
            }
            if (later == null) {
                if (damage != null && soundBatchFollows()) {
                    throw lost("sound records follow it");
                }
                return false;
            }
            if (later.firstSequence() != next) {
                throw lost("the next segment starts at record " + later.firstSequence());
            }
            close();
            segment = later;
            damage = null;
            documents = 0;
            batch.clear();
        }
        return true;
    }

    private boolean readBatch() {
        do {
            boolean read = damage == null && readDocument();
            if (!read || damage != null) {
                return false;
            }
            if (batch.firstSequence() != next) {
                damage = "it starts at record " + batch.firstSequence();
                throw lost("so records are missing or out of order");
            }
        } while (batch.isUnfinished());
        documents++;
        offset = Batch.HEADER_BYTES;
        end = batch.length();
        return true;
    }

    /** The rest of a damaged batch does not count, as a torn batch can have sound parts after its bad one. */
    private boolean soundBatchFollows() {
        String first = damage;
        boolean follows = false;
        for (damage = null; !follows && readDocument() && damage == null; ) {
            follows = batch.firstSequence() != next;
        }
        damage = first;
        return follows;
    }

    /** Says whether there was a document to read. If that is not sound, it notes the damage. */
    private boolean readDocument() {
        if (segment == null || (tailer == null && segment.queueFiles().isEmpty())) {
            return false;
        }
        try {
            if (tailer == null) {
                CloseHelper.quietClose(queue);
                queue = segment.open(true, System::currentTimeMillis);
                tailer = queue.createTailer();
                tailer.singleThreadedCheckDisabled(true);
            }
            try (DocumentContext document = tailer.readingDocument()) {
                if (!document.isPresent()) {
                    return false;
                }
                Bytes<?> bytes = requireNonNull(document.wire()).bytes();
                damage = batch.readDocument(bytes, (int) Math.min(bytes.readRemaining(), MAX_DOCUMENT_BYTES));
                return true;
            }
        } catch (Exception | AssertionError | InternalError unreadable) {
            // Chronicle also throws checked exceptions that it does not declare.
            damage = "Chronicle cannot read it: " + unreadable;
            return false;
        }
    }

    @Override
    public void close() {
        CloseHelper.quietCloseAll(tailer, queue);
        tailer = null;
        queue = null;
    }
}

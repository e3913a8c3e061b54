package io.limitgate.server.history;

import static java.util.Objects.requireNonNull;

import io.limitgate.client.Answer;
import io.limitgate.client.AnswerView;
import io.limitgate.core.answers.Report;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.JournalReader;
import io.limitgate.server.journal.Snapshots;
import io.limitgate.server.machine.Follower;
import io.limitgate.server.machine.JournalException;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.machine.Replay;
import java.util.Arrays;
import java.util.function.Function;
import org.agrona.ExpandableArrayBuffer;
import org.jspecify.annotations.Nullable;

/** Brings a machine forward through the journal, one record at a time. Only {@link #apply} decides anything. */
public final class Replayer implements AutoCloseable {
    private final DataFolder folder;
    private final Machine machine;
    private final Follower follower;
    private final Replay replay;
    private final ReadAhead.Loader forApplying;
    private final ReadAhead.Loader forDeciding;
    private final JournalReader reader;
    private final ReadAhead ahead;
    private final long lastAnswered;
    private final ExpandableArrayBuffer answer = new ExpandableArrayBuffer();

    /** Goes on from wherever the machine stands. */
    public Replayer(DataFolder folder, Machine machine) {
        this(folder, machine, windows -> windows);
    }

    private Replayer(DataFolder folder, Machine machine, Function<WindowReader, Windows> reading) {
        this.folder = folder;
        this.machine = machine;
        follower = new Follower(machine);
        replay = new Replay(follower);
        forApplying = follower::loadAhead;
        forDeciding = replay::loadAhead;
        // Read first: beside a live gate, the mark moves on.
        lastAnswered = folder.lastAnswered();
        reader = new JournalReader(folder, machine.sequence() + 1);
        ahead = new ReadAhead(reading.apply(new WindowReader(reader)));
    }

    /** Starts from the latest snapshot, and reads on a second thread. Nothing may be writing to the journal. */
    static Replayer ofStoppedGate(DataFolder folder) {
        return new Replayer(folder, new Snapshots(folder).restore(Long.MAX_VALUE), BackgroundReader::new);
    }

    /** Starts from the latest snapshot at or before a record. */
    public static Replayer before(DataFolder folder, long sequence) {
        return new Replayer(folder, new Snapshots(folder).restore(sequence));
    }

    /** Starts from the first record there is, which is not the first ever if old days were archived. */
    public static Replayer fromStart(DataFolder folder) {
        return before(folder, folder.requireJournal().segments().get(0).firstSequence() - 1);
    }

    public Machine machine() {
        return machine;
    }

    /** The trading day that the next record belongs to, or {@link Dates#NONE} before the first book. */
    public int day() {
        return machine.engine().date();
    }

    /** The last record that was answered when this began. */
    public long lastAnswered() {
        return lastAnswered;
    }

    /** The next record, not yet applied; null at the end. Refuses an end that comes before an answered record. */
    public @Nullable JournalRecord read() {
        return readToward(Long.MAX_VALUE);
    }

    /** The same, for a reader that stops at that record. */
    public @Nullable JournalRecord readToward(long sequence) {
        return advance(sequence) ? ahead.record() : null;
    }

    /** The same, for a reader that only follows the record. Returns false at the end. */
    boolean advance(long through) {
        boolean more = ahead.advance(through);
        if (!more) {
            reader.requireThrough(Math.max(lastAnswered, machine.sequence()));
        }
        return more;
    }

    /** What is wrong with the last thing written, if reading stopped there; otherwise null. */
    public @Nullable String tornEnd() {
        return reader.tornEnd();
    }

    /** Decides the record just read again, and applies its recorded outcome. Says whether today's is the same. */
    public boolean apply(JournalRecord record, boolean retryErrors) {
        ahead.loadAhead(forDeciding);
        int length;
        try {
            length = replay.decideAgain(record, retryErrors, answer);
        } catch (Refusal refusal) {
            throw doesNotFit(refusal);
        }
        boolean sameBytes = Arrays.equals(
                answer.byteArray(),
                0,
                length,
                requireNonNull(record.buffer().byteArray()),
                record.answerOffset(),
                record.answerOffset() + record.answerLength());
        return (sameBytes || Outcomes.same(record.answer(), answer())) && differenceInEffects() == null;
    }

    /** Says how the record last given to {@link #apply} would be booked otherwise today, or returns null. */
    public @Nullable String differenceInEffects() {
        return replay.differenceInEffects();
    }

    /**
     * Applies the record just read, and decides nothing. Returns false for a close of format 1 or 2 whose accruals or
     * breaches, which such a record does not hold, do not come out as they were answered.
     */
    public boolean follow(JournalRecord record) {
        if (record.sequence() != machine.sequence() + 1) {
            throw new IllegalArgumentException("record " + record.sequence() + " is not the next to apply");
        }
        return followCurrent();
    }

    /** Does the same for the record that {@link #advance} has reached. */
    boolean followCurrent() {
        ahead.loadAhead(forApplying);
        try {
            ahead.applyTo(follower);
        } catch (Refusal refusal) {
            throw doesNotFit(refusal);
        }
        Report derived = follower.derivedReport();
        return derived == null || Outcomes.sameClose(ahead.record().answer(), derived);
    }

    /** No outcome is refused, so the record was made on another state, or names what only a later release knows. */
    private JournalException doesNotFit(Refusal cause) {
        return new JournalException("record " + ahead.record().sequence() + " of " + folder.root()
                + " does not fit the state before it: " + cause.getMessage());
    }

    /** Follows the journal up to and including a record. */
    public Machine advanceTo(long sequence) {
        while (machine.sequence() < sequence) {
            if (!advance(sequence)) {
                throw new Refusal("the journal ends at record " + machine.sequence());
            }
            followCurrent();
        }
        return machine;
    }

    /** Today's answer to the record last given to {@link #apply}. */
    public Answer answer() {
        return new AnswerView().wrap(answer, 0).toAnswer();
    }

    @Override
    public void close() {
        ahead.close();
    }
}

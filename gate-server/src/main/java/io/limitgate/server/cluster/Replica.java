package io.limitgate.server.cluster;

import io.limitgate.core.calendar.Dates;
import io.limitgate.server.ServerOptions;
import io.limitgate.server.history.Mirror;
import io.limitgate.server.history.Replayer;
import io.limitgate.server.journal.JournalWriter;
import io.limitgate.server.journal.Snapshots;
import io.limitgate.server.machine.JournalException;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Machine;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** A node's machine and its own journal, both brought forward by the cluster's log. One thread at a time may use it. */
final class Replica implements AutoCloseable {
    private static final byte SNAPSHOT_VERSION = 1;
    private static final int SNAPSHOT_HEADER_BYTES = 2;

    private final ServerOptions options;
    private final Mirror mirror;
    private final JournalWriter journal;
    private final ExpandableArrayBuffer answer = new ExpandableArrayBuffer();
    private final AtomicLong committed = new AtomicLong();

    /** How far the journal went at the start. The log repeats some of that. */
    private final long journaled;

    private Machine machine = new Machine();
    private @Nullable Replayer history;
    private @Nullable JournalRecord nextRecorded;
    private volatile boolean begun;

    Replica(ServerOptions options, Mirror mirror, long journaled) {
        this.options = options;
        this.mirror = mirror;
        this.journaled = journaled;
        committed.set(journaled);
        journal = new JournalWriter(options.data(), journaled, options.durability(), options.disk());
    }

    /** Whether the log's first entry has been applied. Any thread may ask. */
    boolean hasBegun() {
        return begun;
    }

    /** Any thread may ask. */
    long committed() {
        return committed.get();
    }

    /** Any thread may ask. */
    @Nullable
    String shortage() {
        return journal.shortage();
    }

    MutableDirectBuffer lastAnswer() {
        return answer;
    }

    void startFrom(Machine state) {
        if (state.sequence() > journaled) {
            throw new JournalException("the journal ends at record " + journaled + ", before the cluster's snapshot at "
                    + state.sequence());
        }
        machine = state;
        if (state.sequence() < journaled) {
            history = new Replayer(options.data(), state);
            nextRecorded = history.read();
        }
        if (state.engine().hasBook()) {
            options.preallocateIn(state.engine());
        }
    }

    /** Says whether this is the entry that begins the cluster, and not a later leader's attempt at it. */
    boolean begin(String startingHash) {
        if (begun) {
            return false;
        }
        if (!machine.stateHash().equals(startingHash)) {
            throw new JournalException(
                    "this node was seeded with other data than the cluster; give every node the same copy");
        }
        begun = true;
        return true;
    }

    /** Returns the length of the answer. */
    int apply(long time, long sessionId, DirectBuffer request, int offset, int length) {
        boolean hadBook = machine.engine().hasBook();
        if (history != null && nextRecorded != null && isRecordOf(nextRecorded, sessionId, request, offset, length)) {
            // What this node answered before stands, even if this release would decide otherwise.
            history.follow(nextRecorded);
            nextRecorded = machine.sequence() < journaled ? history.read() : null;
            if (nextRecorded == null) {
                machine.engine().workOffBacklog();
            }
        } else if (machine.apply(time, sessionId, request, offset, length, answer)) {
            if (machine.sequence() <= journaled) {
                throw new JournalException(
                        "record " + machine.sequence() + " of this node's journal is not what the cluster's log holds");
            }
            journal.append(machine, sessionId, request, offset, length, answer);
            if (machine.closedDay() != Dates.NONE) {
                mirror.archiveThrough(machine.sequence());
            }
        }
        if (!hadBook && machine.engine().hasBook()) {
            options.preallocateIn(machine.engine());
        }
        return machine.answerLength();
    }

    private static boolean isRecordOf(
            JournalRecord record, long sessionId, DirectBuffer request, int offset, int length) {
        return record.sessionId() == sessionId
                && new UnsafeBuffer(record.buffer(), record.requestOffset(), record.requestLength())
                                .compareTo(new UnsafeBuffer(request, offset, length))
                        == 0;
    }

    boolean closedDay() {
        return machine.closedDay() != Dates.NONE;
    }

    /** Answers may leave afterwards. */
    void commit() {
        journal.commit();
        committed.lazySet(Math.max(journaled, machine.sequence()));
    }

    /** The engine's own snapshot, after a version and a flag. The journal is on the disk first, so it is never behind one. */
    byte[] snapshot() throws IOException {
        options.data().forceJournalFrom(0);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(new byte[] {SNAPSHOT_VERSION, (byte) (begun ? 1 : 0)});
        Snapshots.write(machine, out);
        return out.toByteArray();
    }

    void restore(byte[] snapshot) throws IOException {
        if (snapshot[0] != SNAPSHOT_VERSION) {
            throw new IOException(
                    "the cluster's snapshot is in format " + snapshot[0] + ", and this gate reads " + SNAPSHOT_VERSION);
        }
        startFrom(Snapshots.read(Arrays.copyOfRange(snapshot, SNAPSHOT_HEADER_BYTES, snapshot.length)));
        begun = snapshot[1] != 0;
    }

    String describe() {
        return "record " + machine.sequence() + " with state " + machine.stateHash();
    }

    @Override
    public void close() {
        CloseHelper.quietCloseAll(history, journal);
    }
}

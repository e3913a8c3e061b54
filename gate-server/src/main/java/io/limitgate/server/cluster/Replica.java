package io.limitgate.server.cluster;

import io.limitgate.core.Engine;
import io.limitgate.core.calendar.Dates;
import io.limitgate.server.ServerOptions;
import io.limitgate.server.history.Mirror;
import io.limitgate.server.history.Replayer;
import io.limitgate.server.journal.JournalWriter;
import io.limitgate.server.journal.Snapshots;
import io.limitgate.server.machine.JournalException;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.threads.SingleThread;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A node's machine and its own journal, both brought forward by the cluster's log.
 *
 * <p>Any thread may make it, and call the methods that say so. All else belongs to the thread of Aeron's service, which
 * is the first to call it; once that has ended, any thread may describe and close it.
 */
final class Replica implements AutoCloseable {
    private static final byte SNAPSHOT_VERSION = 1;
    private static final int SNAPSHOT_HEADER_BYTES = 2;

    private final ServerOptions options;
    private final Mirror mirror;
    private final JournalWriter journal;
    private final ExpandableArrayBuffer answer = new ExpandableArrayBuffer();
    private final AtomicLong committed = new AtomicLong();
    private final AtomicLong committedTime = new AtomicLong();

    /** The journal went this far at the start. The log repeats some of that. */
    private final long journaled;

    private final SingleThread service = new SingleThread();
    private long forcedThrough;
    private long entryTime;
    private int entrySemantics;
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

    /** Returns the time of the journal's last record, or zero until the log has come that far. Any thread may ask. */
    long committedTime() {
        return committedTime.get();
    }

    long sequence() {
        return machine.sequence();
    }

    MutableDirectBuffer lastAnswer() {
        return answer;
    }

    void startFrom(Machine state) {
        assert service.sameThread();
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

    /** Hashes a seed as it is stored. Writing its state afresh would give another hash after any change of format. */
    static String hashOf(Path seed) {
        try {
            return Snapshots.storedHash(seed);
        } catch (IOException cause) {
            throw new JournalException("cannot read " + seed, cause);
        }
    }

    /** Says whether this is the entry that begins the cluster, and not a later leader's attempt at it. */
    boolean begin(Path seed, String startingHash) {
        assert service.sameThread();
        if (begun) {
            return false;
        }
        if (!hashOf(seed).equals(startingHash)) {
            throw new JournalException("this node was seeded with other data than the cluster, or by another release; "
                    + "give every node the same copy, and take " + seed + " from a peer");
        }
        begun = true;
        return true;
    }

    /** Takes the time and the version of the semantics of the entry whose requests come next. */
    void beginEntry(long time, int semantics) {
        assert service.sameThread();
        entryTime = time;
        entrySemantics = semantics;
    }

    /** Returns the length of the answer. */
    int apply(long sessionId, DirectBuffer request, int offset, int length) {
        assert service.sameThread();
        boolean hadBook = machine.engine().hasBook();
        if (history != null && nextRecorded != null && isRecordOf(nextRecorded, sessionId, request, offset, length)) {
            // What this node answered before stands, even if this release would decide otherwise.
            history.follow(nextRecorded);
            nextRecorded = machine.sequence() < journaled ? history.read() : null;
            if (nextRecorded == null) {
                machine.engine().workOffBacklog();
            }
        } else {
            if (machine.wouldRecord(sessionId, request, offset)) {
                requireMayDecide();
            }
            decide(sessionId, request, offset, length);
        }
        if (!hadBook && machine.engine().hasBook()) {
            options.preallocateIn(machine.engine());
        }
        return machine.answerLength();
    }

    private void requireMayDecide() {
        if (machine.sequence() < journaled) {
            throw new JournalException("record " + (machine.sequence() + 1)
                    + " of this node's journal is not what the cluster's log holds");
        }
        if (entrySemantics != Engine.SEMANTICS_VERSION) {
            throw new JournalException(
                    "record " + (machine.sequence() + 1) + " was logged under version " + entrySemantics
                            + " of the semantics, and this release decides by version " + Engine.SEMANTICS_VERSION
                            + ". Replace journal, snapshots, seals and answered in "
                            + options.data().root()
                            + " with those of a stopped peer that has that record; if no peer has it, first run the release that logged it, and afterwards remove "
                            + new ClusterFolder(options.data().cluster()).format());
        }
    }

    private void decide(long sessionId, DirectBuffer request, int offset, int length) {
        if (machine.apply(entryTime, sessionId, request, offset, length, answer)) {
            journal.append(machine, sessionId, request, offset, length, answer);
            if (machine.closedDay() != Dates.NONE) {
                mirror.archiveThrough(machine.sequence());
            }
        }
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
        assert service.sameThread();
        journal.commit();
        committed.lazySet(Math.max(journaled, machine.sequence()));
        committedTime.lazySet(machine.sequence() < journaled ? 0 : machine.time());
    }

    /** The engine's own snapshot, after a version and a flag. The journal is on the disk first, so it is never behind one. */
    byte[] snapshot() throws IOException {
        assert service.sameThread();
        options.data().forceJournalFrom(forcedThrough);
        forcedThrough = machine.sequence();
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
        assert service.sameThreadOrEnded();
        return "record " + machine.sequence() + " with state " + machine.stateHash();
    }

    @Override
    public void close() {
        assert service.sameThreadOrEnded();
        CloseHelper.quietCloseAll(history, journal);
    }
}

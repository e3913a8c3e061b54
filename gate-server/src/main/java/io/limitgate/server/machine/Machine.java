package io.limitgate.server.machine;

import io.limitgate.client.net.Frames;
import io.limitgate.core.Draft;
import io.limitgate.core.Engine;
import io.limitgate.core.access.Call;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Node;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Text;
import io.limitgate.core.orders.LookAhead;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.requests.Command;
import io.limitgate.wire.OrderDecoder;
import java.io.BufferedOutputStream;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The state that the journal describes, and the one way to change it. The server, {@code check}, replay, the cluster
 * and the benchmarks all come through {@link #apply}, or through a {@link Follower} of the outcomes that it recorded.
 * One thread at a time may use it.
 */
public final class Machine {
    /** The queries that only a running gate can answer. */
    public static final List<String> SERVER_QUERIES = List.of("statistics", "decisions");

    private static final int SNAPSHOT_VERSION = 1;

    private final Engine engine;
    final Sessions sessions = new Sessions();
    private final CommandReader reader = new CommandReader();
    private final AnswerWriter writer = new AnswerWriter();

    private final Hints hint = new Hints(1);
    final Call call = new Call();
    private final Call rehearsal = new Call();
    private final OutcomeWriter outcomeWriter = new OutcomeWriter();

    /** A refusal and a logon have this outcome. */
    private final Outcome nothing = new Outcome();

    private Outcome outcome = nothing;
    private Map<String, Node> proposed = Map.of();
    private long sequence;
    private int closedDay = Dates.NONE;
    private long lastClose;
    private int answerLength;
    private int announced;
    private long loadedThrough;

    public Machine() {
        this(new Engine());
    }

    /** Takes over an engine, with no record and no session yet. */
    public Machine(Engine engine) {
        this.engine = engine;
        rehearsal.caller = Sessions.ITSELF;
    }

    /** The caller may read it, and preallocate in it. */
    public Engine engine() {
        return engine;
    }

    /** The number of the last record. */
    public long sequence() {
        return sequence;
    }

    /** The time of the last record. Only a {@code set_clock} event moves it back. */
    public long time() {
        return call.time;
    }

    /** Who sent the last record. */
    public Text client() {
        return call.caller.name();
    }

    /** The day that the last record closed, or {@link Dates#NONE}. */
    public int closedDay() {
        return closedDay;
    }

    /** The last record that closed a day since this machine was made or restored, or 0. */
    public long lastClose() {
        return lastClose;
    }

    public int answerLength() {
        return answerLength;
    }

    /** Encodes the outcome of the record that {@link #apply} has just made, and returns its length. */
    int writeOutcome(MutableDirectBuffer out, int at) {
        return outcomeWriter.write(outcome, out, at);
    }

    /** Puts these packs in the place of those with the same names, now and in every load that a follower applies. */
    public void propose(Map<String, Node> packs) {
        proposed = packs;
        if (engine.hasBook()) {
            Call own = new Call();
            own.caller = Sessions.ITSELF;
            engine.load(own, new Bundle(Map.of(), packs));
        }
    }

    Map<String, Node> proposed() {
        return proposed;
    }

    /** Begins to count for a request that is about to come. Null if that would be of no use, as for a resend. */
    public @Nullable Draft draft(long sessionId, Reload reload) {
        Session session = sessions.find(sessionId);
        if (session == null || isResend(sessionId, session, reload.requestId())) {
            return null;
        }
        Draft draft = reload.draft(engine, session.caller);
        reader.expect(reload);
        return draft;
    }

    private static boolean isResend(long sessionId, Session session, long requestId) {
        return sessionId > 0 && requestId <= session.lastRequestId;
    }

    /**
     * Names a request that is about to be applied. Name up to {@link LookAhead#MOST_COMMANDS}, then call {@link #loadAhead}.
     * It only makes them quicker.
     */
    public void announce(long sessionId, DirectBuffer request, int offset, int length) {
        hint.read(0, request, offset, length);
        announced++;
        announce(sessionId, hint, 0);
    }

    void announce(long sessionId, Hints hints, int index) {
        Session session = sessions.find(sessionId);
        if (session != null && engine.hasBook()) {
            hints.announce(index, session.caller, engine.lookAhead());
        }
    }

    public void loadAhead() {
        if (engine.hasBook()) {
            engine.lookAhead().load();
        }
        loadedThrough = sequence + announced;
        announced = 0;
    }

    /**
     * Decides a request, applies its outcome and writes its answer. Returns whether it became a record, which must be journaled before the
     * answer leaves. A resend does not: it gets its first answer.
     */
    public boolean apply(
            long time, long sessionId, DirectBuffer request, int offset, int length, MutableDirectBuffer answer) {
        closedDay = Dates.NONE;
        int template = Frames.templateId(request, offset);
        if (!Frames.isRequest(template)) {
            return applyToSession(time, sessionId, template, request, offset, answer);
        }
        long requestId = Frames.requestId(request, offset);
        Session session = sessions.find(sessionId);
        if (session == null) {
            answerLength =
                    writer.error(answer, requestId, sequence, "the gate has forgotten this session; connect again");
            return false;
        }
        if (isResend(sessionId, session, requestId)) {
            answerLength = session.repeat(requestId, answer);
            if (answerLength == 0) {
                answerLength = writer.error(
                        answer,
                        requestId,
                        sequence,
                        "request " + requestId + " is not new, and its first answer is not kept");
            }
            return false;
        }
        begin(time, session);
        execute(request, offset, length, answer);
        if (sessionId > 0) {
            session.keep(requestId, Frames.unanswered(request, offset), answer, 0, answerLength);
        }
        return true;
    }

    /**
     * Decides a past order again as a question, which changes nothing but keeps what the next order needs in the processor's caches.
     * Says whether the request is of any use for that.
     */
    public boolean rehearse(DirectBuffer request, int length) {
        if (Frames.templateId(request, 0) != OrderDecoder.TEMPLATE_ID) {
            return false;
        }
        try {
            engine.decide(
                    rehearsal, reader.read(rehearsal.caller, request, 0, length).of(Command.Kind.WHAT_IF));
            return true;
        } catch (Refusal outdated) {
            return false;
        }
    }

    /** Whether {@link #apply} would make a record of a request, as it does of all but resends and those of no session. */
    public boolean wouldRecord(long sessionId, DirectBuffer request, int offset) {
        int template = Frames.templateId(request, offset);
        if (!Frames.isRequest(template)) {
            return sessions.objection(sessionId, template, request, offset) == null;
        }
        Session session = sessions.find(sessionId);
        return session != null && !isResend(sessionId, session, Frames.requestId(request, offset));
    }

    /** Answers with an error and changes nothing, unless the request is a resend. Returns the answer's length. */
    public int refuse(long sessionId, DirectBuffer request, int offset, String cause, MutableDirectBuffer answer) {
        long requestId = Frames.isRequest(Frames.templateId(request, offset)) ? Frames.requestId(request, offset) : 0;
        Session session = sessions.find(sessionId);
        int repeated = session == null || requestId == 0 ? 0 : session.repeat(requestId, answer);
        return repeated > 0 ? repeated : writer.error(answer, requestId, sequence, cause);
    }

    /** @deprecated Use {@link Replay#decideAgain}. */
    @Deprecated
    public void replay(JournalRecord record, boolean retryErrors, MutableDirectBuffer answer) {
        answerLength = new Replay(new Follower(this)).decideAgain(record, retryErrors, answer);
    }

    /** Takes the next sequence number for a session's request. */
    void begin(long time, Session session) {
        call.time = Math.max(call.time, time);
        call.ahead = call.time - time;
        if (call.caller != session.caller) {
            call.caller = session.caller;
        }
        session.lastSequence = ++sequence;
        closedDay = Dates.NONE;
        call.loadedAhead = sequence <= loadedThrough;
    }

    private boolean applyToSession(
            long time, long sessionId, int template, DirectBuffer request, int offset, MutableDirectBuffer answer) {
        String objection = sessions.objection(sessionId, template, request, offset);
        if (objection != null) {
            answerLength = writer.error(answer, 0, sequence, objection);
            return false;
        }
        begin(time, sessions.apply(sessionId, template, request, offset));
        outcome = nothing;
        answerLength = writer.write(answer, 0, sequence, nothing.answer(), true);
        return true;
    }

    private void execute(DirectBuffer request, int offset, int length, MutableDirectBuffer out) {
        long requestId = Frames.requestId(request, offset);
        int day = engine.date();
        try {
            Command command = reader.read(call.caller, request, offset, length);
            try {
                outcome = engine.execute(call, command);
            } finally {
                CommandReader.release(command);
            }
            noteClose(command, day);
            answerLength = writer.write(out, requestId, sequence, outcome.answer(), call.caller.seesAll());
        } catch (Refusal refusal) {
            outcome = nothing;
            answerLength = writer.error(out, requestId, sequence, refusal.getMessage());
        }
    }

    /** Takes a command that has been applied on that day. A morning book also moves the date, and closes nothing. */
    void noteClose(Command command, int day) {
        if (command.kind == Command.Kind.EVENT && engine.date() != day) {
            closedDay = day;
            lastClose = sequence;
        }
    }

    /** Equal states write equal bytes. */
    public void writeSnapshot(DataOutput out) throws IOException {
        out.writeByte(SNAPSHOT_VERSION);
        out.writeLong(sequence);
        out.writeLong(call.time);
        engine.writeSnapshot(out);
        sessions.write(out);
    }

    /** The time of a snapshot's last record, from its first bytes. */
    public static long readSnapshotTime(DataInput in) throws IOException {
        in.readUnsignedByte();
        in.readLong();
        return in.readLong();
    }

    public static Machine readSnapshot(DataInput in) throws IOException {
        int version = in.readUnsignedByte();
        if (version != SNAPSHOT_VERSION) {
            throw new IOException("it is in format " + version + ", and this gate reads " + SNAPSHOT_VERSION);
        }
        long sequence = in.readLong();
        long time = in.readLong();
        Machine machine = new Machine(Engine.readSnapshot(in));
        machine.sequence = sequence;
        machine.call.time = time;
        machine.sessions.read(in);
        return machine;
    }

    /** The SHA-256 of the snapshot. */
    public String stateHash() {
        MessageDigest digest = Sha256.digest();
        try (DataOutputStream out = new DataOutputStream(
                new BufferedOutputStream(new DigestOutputStream(OutputStream.nullOutputStream(), digest)))) {
            writeSnapshot(out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}

package io.limitgate.server.machine;

import io.limitgate.client.net.Frames;
import io.limitgate.core.Draft;
import io.limitgate.core.Engine;
import io.limitgate.core.access.Call;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Result;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Node;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Text;
import io.limitgate.wire.EventDecoder;
import io.limitgate.wire.LogoutDecoder;
import io.limitgate.wire.SessionOpenedDecoder;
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
import org.agrona.ExpandableArrayBuffer;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The state that the journal describes, and the one way to change it. The server, {@code check}, replay, the cluster
 * and the benchmarks all come through {@link #apply}, or a {@link Follower} of what it recorded. One thread at a time may use it.
 */
public final class Machine {
    /** The queries that only a running gate can answer. */
    public static final List<String> SERVER_QUERIES = List.of("statistics", "decisions");

    private static final int SNAPSHOT_VERSION = 1;
    private static final int WHOLE_ANSWER_BYTES = 16 << 10;

    private final Engine engine;
    final Sessions sessions = new Sessions();
    final Dispatcher dispatcher;
    private final AnswerWriter writer = new AnswerWriter();

    private final Hints hint = new Hints(1);
    final Call call = new Call();
    private final Answer nothingToSay = new Answer();

    private final ExpandableArrayBuffer wholeAnswer = new ExpandableArrayBuffer(WHOLE_ANSWER_BYTES);
    private int wholeAnswerLength;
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
        dispatcher = new Dispatcher(engine);
    }

    /** For reading, and for making room ahead. */
    public Engine engine() {
        return engine;
    }

    /** The number of the last record. */
    public long sequence() {
        return sequence;
    }

    /** The time of the last record. It never goes back. */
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

    /** The last record's answer with the figures that were withheld from its client, for the journal alone. */
    DirectBuffer wholeAnswer() {
        return wholeAnswer;
    }

    /** Zero if the journal needs none. */
    int wholeAnswerLength() {
        return wholeAnswerLength;
    }

    /** Puts these packs in the place of those with the same names, now and in every later load. For replays only. */
    public void propose(Map<String, Node> packs) {
        dispatcher.propose(packs);
    }

    /** Begins to count for a request that is about to come. Null if that would be of no use, as for a resend. */
    public @Nullable Draft draft(long sessionId, Reload reload) {
        Session session = sessions.find(sessionId);
        return session == null || (sessionId > 0 && reload.requestId() <= session.lastRequestId)
                ? null
                : dispatcher.draft(reload, session.caller);
    }

    /**
     * Names a request that is about to be applied. Name up to {@link LookAhead#MOST_COMMANDS}, then call {@link #loadAhead}.
     * It only makes them quicker.
     */
    public void announce(long sessionId, DirectBuffer request, int offset, int length) {
        hint.read(0, request, offset, length);
        announce(sessionId, hint, 0);
    }

    void announce(long sessionId, Hints hints, int index) {
        Session session = sessions.find(sessionId);
        announced++;
        if (session != null && engine.hasBook()) {
            hints.announce(index, session.caller, engine.lookAhead());
        }
    }

    void forgetLoadedAhead() {
        loadedThrough = 0;
    }

    public void loadAhead() {
        if (engine.hasBook()) {
            engine.lookAhead().load();
        }
        loadedThrough = sequence + announced;
        announced = 0;
    }

    /**
     * Applies a request and writes its answer. Returns whether it became a record, which must be journaled before the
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
        if (sessionId > 0 && requestId <= session.lastRequestId) {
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
        decide(request, offset, length, answer);
        if (sessionId > 0) {
            session.keep(requestId, Frames.unanswered(request, offset), answer, 0, answerLength);
        }
        return true;
    }

    /** Answers with an error and changes nothing, unless the request is a resend. Returns the answer's length. */
    public int refuse(long sessionId, DirectBuffer request, int offset, String cause, MutableDirectBuffer answer) {
        long requestId = Frames.isRequest(Frames.templateId(request, offset)) ? Frames.requestId(request, offset) : 0;
        Session session = sessions.find(sessionId);
        int repeated = session == null || requestId == 0 ? 0 : session.repeat(requestId, answer);
        return repeated > 0 ? repeated : writer.error(answer, requestId, sequence, cause);
    }

    /** See {@link Follower#replay}. */
    public void replay(JournalRecord record, boolean retryErrors, MutableDirectBuffer answer) {
        new Follower(this).replay(record, retryErrors, answer);
    }

    void beginRecorded(long time, Session session, Result result) {
        closedDay = Dates.NONE;
        begin(time, session);
        call.recorded = result;
    }

    /** In the place of {@link #decide}. */
    void answerAsRecorded(JournalRecord record, MutableDirectBuffer out) {
        answerLength = record.answerLength();
        out.putBytes(0, record.buffer(), record.answerOffset(), answerLength);
    }

    private void begin(long time, Session session) {
        call.time = Math.max(call.time, time);
        if (call.caller != session.caller) {
            call.caller = session.caller;
        }
        session.lastSequence = ++sequence;
        wholeAnswerLength = 0;
        call.loadedAhead = sequence <= loadedThrough;
    }

    private boolean applyToSession(
            long time, long sessionId, int template, DirectBuffer request, int offset, MutableDirectBuffer answer) {
        try {
            Session session = template == SessionOpenedDecoder.TEMPLATE_ID
                    ? sessions.open(sessionId, request, offset)
                    : sessions.find(sessionId);
            if (session == null) {
                throw new Refusal("there is no such session");
            }
            begin(time, session);
            if (template == LogoutDecoder.TEMPLATE_ID) {
                sessions.close(sessionId);
            }
            answerLength = writer.write(answer, 0, sequence, nothingToSay, true);
            return true;
        } catch (Refusal refusal) {
            answerLength = writer.error(answer, 0, sequence, refusal.getMessage());
            return false;
        }
    }

    void decide(DirectBuffer request, int offset, int length, MutableDirectBuffer out) {
        long requestId = Frames.requestId(request, offset);
        int day = engine.date();
        try {
            Command command = dispatcher.read(request, offset, length);
            Answer answer = dispatcher.run(call, command);
            answerLength = writer.write(out, requestId, sequence, answer, call.caller.seesAll());
            if (call.recorded == null
                    && !call.caller.seesAll()
                    && answer.findings().anyAcrossFunds()
                    && command.takesGivenAnswer()) {
                wholeAnswerLength = writer.write(wholeAnswer, requestId, sequence, answer, true);
            }
        } catch (Refusal refusal) {
            answerLength = writer.error(out, requestId, sequence, refusal.getMessage());
        }
        // A morning book also moves the date, and closes nothing.
        if (engine.date() != day && Frames.templateId(request, offset) == EventDecoder.TEMPLATE_ID) {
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

package io.limitgate.server.machine;

import io.limitgate.client.net.Frames;
import io.limitgate.core.Engine;
import io.limitgate.core.access.Call;
import io.limitgate.core.access.Role;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Result;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Node;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Text;
import io.limitgate.wire.AmendDecoder;
import io.limitgate.wire.BasketDecoder;
import io.limitgate.wire.EventDecoder;
import io.limitgate.wire.FillDecoder;
import io.limitgate.wire.LogoutDecoder;
import io.limitgate.wire.OrderDecoder;
import io.limitgate.wire.OrderKind;
import io.limitgate.wire.OrderUpdateDecoder;
import io.limitgate.wire.PriceDecoder;
import io.limitgate.wire.SessionOpenedDecoder;
import io.limitgate.wire.UpdateKind;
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
import java.util.TreeMap;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/**
 * The state that the journal describes, and the one way to change it. The server, {@code check}, replay, the cluster
 * and the benchmarks all come through {@link #apply}. One thread at a time may use it.
 */
public final class Machine {
    /** The queries that only a running gate can answer. */
    public static final List<String> SERVER_QUERIES = List.of("statistics", "decisions");

    private static final int SNAPSHOT_VERSION = 1;
    private static final String MALFORMED = "the request is malformed: a field runs past its end";

    private final Engine engine;
    private final Sessions sessions = new Sessions();
    private final RequestReader reader = new RequestReader();
    private final AnswerWriter writer = new AnswerWriter();
    private final Call call = new Call();
    private final Answer nothingToSay = new Answer();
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

    /** Puts these packs in the place of those with the same names, now and in every later load. For replays only. */
    public void propose(Map<String, Node> packs) {
        proposed = packs;
        if (engine.hasBook()) {
            Call own = new Call();
            own.caller = Sessions.ITSELF;
            engine.load(own, new Bundle(Map.of(), packs));
        }
    }

    private Bundle withProposed(Bundle bundle) {
        Map<String, Node> packs = new TreeMap<>(bundle.packs());
        packs.putAll(proposed);
        return new Bundle(bundle.tables(), packs);
    }

    /**
     * Names a request that is about to be applied. Name up to {@link LookAhead#MOST_COMMANDS}, then call {@link #loadAhead}.
     * It only makes them quicker.
     */
    public void announce(long sessionId, DirectBuffer request, int offset, int length) {
        Session session = sessions.find(sessionId);
        announced++;
        try {
            if (session != null && engine.hasBook()) {
                reader.announce(reader.wrap(request, offset, length), session.caller, engine.lookAhead());
            }
        } catch (IndexOutOfBoundsException malformed) {
            // It is refused in its turn.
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
     * Applies a request and writes its answer. Returns whether it became a record, which must be journaled before the
     * answer leaves. A resend does not: it gets its first answer.
     */
    public boolean apply(
            long time, long sessionId, DirectBuffer request, int offset, int length, MutableDirectBuffer answer) {
        closedDay = Dates.NONE;
        int template = reader.wrap(request, offset, length);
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
        decide(template, requestId, answer);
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

    /**
     * Applies a record of the journal, and writes the answer that it gets today. The state follows the recorded answer,
     * so history stays what it was even where a later release or another pack would decide otherwise.
     *
     * @param retryErrors whether a request that was refused is tried again, to see that it still is
     */
    public void replay(JournalRecord record, boolean retryErrors, MutableDirectBuffer answer) {
        DirectBuffer bytes = record.buffer();
        closedDay = Dates.NONE;
        int template = reader.wrap(bytes, record.requestOffset(), record.requestLength());
        if (!Frames.isRequest(template)) {
            applyToSession(record.time(), record.sessionId(), template, bytes, record.requestOffset(), answer);
        } else {
            Session session = sessions.find(record.sessionId());
            if (session == null) {
                throw new JournalException(
                        "record " + record.sequence() + " belongs to no session that the journal opened");
            }
            long requestId = Frames.requestId(bytes, record.requestOffset());
            begin(record.time(), session);
            call.recorded = record.result();
            if (call.recorded == Result.ERROR && !retryErrors) {
                answerLength = record.answerLength();
                answer.putBytes(0, bytes, record.answerOffset(), answerLength);
            } else {
                decide(template, requestId, answer);
            }
            call.recorded = null;
            if (record.sessionId() > 0) {
                session.keep(
                        requestId,
                        Frames.unanswered(bytes, record.requestOffset()),
                        bytes,
                        record.answerOffset(),
                        record.answerLength());
            }
        }
        if (sequence != record.sequence()) {
            throw new JournalException(
                    "record " + record.sequence() + " does not follow from the state at " + sequence);
        }
    }

    private void begin(long time, Session session) {
        call.time = Math.max(call.time, time);
        if (call.caller != session.caller) {
            call.caller = session.caller;
        }
        session.lastSequence = ++sequence;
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

    private void decide(int template, long requestId, MutableDirectBuffer out) {
        try {
            answerLength = writer.write(out, requestId, sequence, dispatch(template), call.caller.seesAll());
        } catch (Refusal refusal) {
            answerLength = writer.error(out, requestId, sequence, refusal.getMessage());
        }
    }

    private Answer dispatch(int template) {
        // Only decoding may treat running out of bounds as the client's fault; in the engine it is a broken invariant.
        boolean decoded = false;
        try {
            switch (template) {
                case OrderDecoder.TEMPLATE_ID -> {
                    OrderKind kind = reader.readOrder();
                    decoded = true;
                    return kind == OrderKind.ORDER ? engine.order(call, reader.order) : ask(kind);
                }
                case FillDecoder.TEMPLATE_ID -> {
                    reader.readFill();
                    decoded = true;
                    return engine.fill(call, reader.fill);
                }
                case OrderUpdateDecoder.TEMPLATE_ID -> {
                    UpdateKind kind = reader.readUpdate();
                    decoded = true;
                    return kind == UpdateKind.CANCEL ? engine.cancel(call, reader.reference) : update(kind);
                }
                case PriceDecoder.TEMPLATE_ID -> {
                    long price = reader.readPrice();
                    decoded = true;
                    return engine.price(call, reader.security, price);
                }
                case BasketDecoder.TEMPLATE_ID -> {
                    reader.readBasket();
                    decoded = true;
                    return engine.basket(call, reader.basket);
                }
                case AmendDecoder.TEMPLATE_ID -> {
                    reader.readAmendment();
                    decoded = true;
                    return engine.amend(call, reader.amendment);
                }
                case EventDecoder.TEMPLATE_ID -> {
                    RequestReader.Event event = reader.readEvent();
                    decoded = true;
                    return event(event);
                }
                default -> {
                    call.caller.require(Role.OPERATOR);
                    Bundle bundle = reader.readLoad();
                    decoded = true;
                    return engine.load(call, withProposed(bundle));
                }
            }
        } catch (IndexOutOfBoundsException outside) {
            throw decoded ? outside : new Refusal(MALFORMED);
        }
    }

    private Answer ask(OrderKind kind) {
        return switch (kind) {
            case WHAT_IF -> engine.whatIf(call, reader.order);
            case MAX_QUANTITY -> engine.maxQuantity(call, reader.order);
            default -> throw new Refusal("the kind of order is unknown");
        };
    }

    private Answer update(UpdateKind kind) {
        return switch (kind) {
            case AMEND_CONFIRMED, AMEND_REFUSED ->
                engine.settleAmendment(call, reader.reference, kind == UpdateKind.AMEND_CONFIRMED);
            case STATUS -> engine.status(call, reader.reference);
            default -> throw new Refusal("the kind of update is unknown");
        };
    }

    private Answer event(RequestReader.Event event) {
        int day = engine.book().day().date();
        Answer answer = engine.event(call, event.type(), event.fields());
        if (engine.book().day().date() != day) {
            closedDay = day;
            lastClose = sequence;
        }
        return answer;
    }

    /** Decodes a query. It can be done on any thread. */
    public static RequestReader.Event readQuery(DirectBuffer request, int offset, int length) {
        RequestReader reader = new RequestReader();
        reader.wrap(request, offset, length);
        try {
            return reader.readEvent();
        } catch (IndexOutOfBoundsException outside) {
            throw new Refusal(MALFORMED);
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

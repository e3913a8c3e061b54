package io.limitgate.server.tcp;

import io.limitgate.client.AnswerView;
import io.limitgate.client.net.Frames;
import io.limitgate.client.net.Link;
import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.answers.Result;
import io.limitgate.core.money.Fixed;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Reload;
import io.limitgate.server.machine.Sessions;
import io.limitgate.server.pipeline.Origin;
import io.limitgate.server.pipeline.Sequencer;
import io.limitgate.server.pipeline.Statistics;
import io.limitgate.server.threads.SingleThread;
import io.limitgate.wire.HeartbeatDecoder;
import io.limitgate.wire.LoadDecoder;
import io.limitgate.wire.LogonAcceptedEncoder;
import io.limitgate.wire.LogoutDecoder;
import io.limitgate.wire.MessageHeaderEncoder;
import java.io.IOException;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjIntConsumer;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One client that has logged on. Only the thread that makes it may use it, which is the gateway's. The acceptor hands
 * its link over before, and takes it back after; other threads post their results to the gateway.
 */
final class Connection implements Origin {
    /** A client with this much that it has not read is dropped. */
    static final int MAX_BACKLOG_BYTES = 16 << 20;

    /** One busy client yields to the others after so many requests. */
    private static final int REQUESTS_PER_TURN = 256;

    private static final Duration HEARTBEAT = Duration.ofMillis(500);

    final Link link;
    final Caller caller;
    final long sessionId;
    private final Gateway gateway;
    private final Sequencer sequencer;
    private final Statistics statistics;
    private final int maxFrameBytes;
    private final SingleThread owner = new SingleThread();

    /** Whether the socket, or what was already read from it, may hold more. */
    boolean readable = true;

    private boolean open;
    /** For the answer to a query, or for the sequencer to be ready for a load. */
    private boolean waiting;

    private boolean prepared;

    /** If a client does not say which of its requests made records, the journal notes when the first one makes none. */
    private boolean notesQuery;

    private boolean inputEnded;
    private boolean sending;
    private int inFlight;
    private long heardAt = System.nanoTime();
    private long heartbeatAt = heardAt;

    /** Once set, it takes nothing more, and leaves when its requests have been answered. */
    private @Nullable String ending;

    private boolean mayRetry;

    Connection(Arrival arrival, Gateway gateway, Sequencer sequencer, Statistics statistics) {
        assert owner.sameThread();
        link = arrival.link();
        caller = arrival.caller();
        sessionId = arrival.sessionId();
        notesQuery = arrival.lastRecorded() == Fixed.ABSENT;
        this.gateway = gateway;
        this.sequencer = sequencer;
        this.statistics = statistics;
        maxFrameBytes = caller.roles().contains(Role.OPERATOR) ? Frames.MAX_LOAD_BYTES : Frames.MAX_REQUEST_BYTES;
        ExpandableArrayBuffer opening = new ExpandableArrayBuffer();
        submitOpening(
                opening,
                Sessions.opening(opening, caller, arrival.lastAnswered(), arrival.lastRecorded()),
                this::onOpened);
    }

    private void submitOpening(DirectBuffer opening, int openingLength, ObjIntConsumer<DirectBuffer> then) {
        Origin origin = new Origin() {
            @Override
            public void onAnswer(DirectBuffer answer, int offset, int length, long receivedNanos) {
                then.accept(answer, offset);
            }

            @Override
            public void onLost(String cause) {
                abandon(cause, true);
            }
        };
        sequencer.submit(origin, sessionId, opening, 0, openingLength, 0);
    }

    private void noteQuery() {
        notesQuery = false;
        waiting = true;
        ExpandableArrayBuffer note = new ExpandableArrayBuffer();
        submitOpening(note, Sessions.asking(note, caller), (answer, offset) -> waiting = false);
    }

    private void onOpened(DirectBuffer answer, int offset) {
        assert owner.sameThread();
        if (ending != null) {
            return;
        }
        if (JournalRecord.resultOf(answer, offset) == Result.ERROR) {
            end(new AnswerView().wrap(answer, offset).toAnswer().message(), sequencer.shortage() != null);
            return;
        }
        ExpandableArrayBuffer accepted = new ExpandableArrayBuffer();
        link.queue(
                accepted,
                0,
                new LogonAcceptedEncoder()
                        .wrapAndApplyHeader(accepted, 0, new MessageHeaderEncoder())
                        .heartbeatMillis((int) HEARTBEAT.toMillis())
                        .silenceMillis((int) gateway.silence().toMillis())
                        .limit());
        open = true;
        sending = true;
    }

    /** Reads and submits what there is, and returns how many messages that was. */
    int read() {
        assert owner.sameThread();
        if (!open || waiting || ending != null) {
            return 0;
        }
        try {
            int length = link.nextMessage(maxFrameBytes);
            if (length == 0) {
                int read = link.receive();
                inputEnded |= read < 0;
                length = read > 0 ? link.nextMessage(maxFrameBytes) : 0;
                heardAt = read > 0 ? System.nanoTime() : heardAt;
            }
            int taken = 0;
            for (; length > 0 && taken < REQUESTS_PER_TURN && sequencer.hasRoom() && take(length); taken++) {
                link.consume(length);
                length = waiting || ending != null ? 0 : link.nextMessage(maxFrameBytes);
            }
            readable = length > 0 || waiting || link.mayHaveMore();
            if (inputEnded && length == 0 && !waiting) {
                end("", true);
            }
            return taken;
        } catch (ProtocolException noise) {
            end(String.valueOf(noise.getMessage()), false);
        } catch (IOException gone) {
            end("", true);
        }
        return 0;
    }

    /** False if the message must wait. */
    private boolean take(int length) throws ProtocolException {
        DirectBuffer message = link.inbound();
        int offset = link.offset();
        int template = Frames.templateId(message, offset);
        if (!Frames.isRequest(template)) {
            takeControl(template, length);
            return true;
        }
        if (length < Frames.STAMPED_BYTES
                || (length > Frames.MAX_REQUEST_BYTES && template != LoadDecoder.TEMPLATE_ID)) {
            throw new ProtocolException("a request of " + length + " bytes; those have " + Frames.STAMPED_BYTES + " to "
                    + Frames.MAX_REQUEST_BYTES);
        }
        boolean query = Frames.isQuery(message, offset, length);
        if (notesQuery && (query || sequencer.shortage() != null)) {
            noteQuery();
            return false;
        }
        if (query) {
            // It must see all that the client sent before, and answers keep their order.
            if (inFlight == 0) {
                waiting = true;
                gateway.ask(this, copyOfMessage(length));
            }
            return waiting;
        }
        if (!prepared && Reload.isOne(caller, message, offset, length)) {
            if (inFlight == 0) {
                waiting = true;
                gateway.prepare(this, copyOfMessage(length));
            }
            return false;
        }
        prepared = false;
        inFlight++;
        sequencer.submit(this, sessionId, message, offset, length, heardAt);
        return true;
    }

    private byte[] copyOfMessage(int length) {
        byte[] copy = new byte[length];
        link.inbound().getBytes(link.offset(), copy);
        return copy;
    }

    private void takeControl(int template, int length) throws ProtocolException {
        if (template == LogoutDecoder.TEMPLATE_ID) {
            sequencer.submit(
                    Origin.NOBODY,
                    sessionId,
                    link.inbound(),
                    link.offset(),
                    Math.min(length, Frames.MAX_LOGON_BYTES),
                    0);
            end("", false);
        } else if (template != HeartbeatDecoder.TEMPLATE_ID) {
            throw new ProtocolException("message " + template + " is not one that a client may send here");
        }
    }

    @Override
    public void onAnswer(DirectBuffer answer, int offset, int length, long receivedNanos) {
        assert owner.sameThread();
        statistics.onAnswer(JournalRecord.resultOf(answer, offset), receivedNanos);
        if (inFlight > 0) {
            inFlight--;
            queue(answer, offset, length);
        }
    }

    @Override
    public void onLost(String cause) {
        assert owner.sameThread();
        abandon(cause, true);
    }

    void onPrepared() {
        assert owner.sameThread();
        waiting = false;
        prepared = true;
        heardAt = System.nanoTime();
    }

    void onQueryAnswer(byte[] answer) {
        assert owner.sameThread();
        if (waiting) {
            waiting = false;
            heardAt = System.nanoTime();
            queue(new UnsafeBuffer(answer), 0, answer.length);
        }
    }

    private void queue(DirectBuffer answer, int offset, int length) {
        if (link.backlog() > MAX_BACKLOG_BYTES) {
            abandon("the client left more than " + (MAX_BACKLOG_BYTES >> 20) + " MiB of answers unread", true);
        } else {
            link.queue(answer, offset, length);
            sending = true;
        }
    }

    /** Says whether anything is still to be sent. */
    boolean flush() {
        assert owner.sameThread();
        try {
            sending = sending && !link.flush();
        } catch (IOException gone) {
            abandon("", true);
            sending = false;
        }
        return sending;
    }

    void keepAlive(long now, long silenceNanos) {
        assert owner.sameThread();
        if (open && !waiting && !readable && now - heardAt > silenceNanos) {
            abandon(
                    "nothing came from the client for " + TimeUnit.NANOSECONDS.toSeconds(silenceNanos) + " seconds",
                    true);
        } else if (open && now - heartbeatAt > HEARTBEAT.toNanos() && link.backlog() == 0) {
            heartbeatAt = now;
            link.queueHeartbeat();
            sending = true;
        }
    }

    /** Leaves once its requests have been answered. */
    void end(String reason, boolean retry) {
        assert owner.sameThread();
        if (ending == null) {
            ending = reason;
            mayRetry = retry;
        }
    }

    /** Leaves now. The client gets what it is owed by resuming its session. */
    void abandon(String reason, boolean retry) {
        assert owner.sameThread();
        end(reason, retry);
        inFlight = 0;
        waiting = false;
    }

    /** Why it is leaving, once it can; until then null. */
    @Nullable
    String farewell() {
        assert owner.sameThread();
        return inFlight == 0 && !waiting ? ending : null;
    }

    boolean mayRetry() {
        assert owner.sameThread();
        return mayRetry;
    }

    /** Whether it reads nothing for now, so that input on its socket is no reason to wake. */
    boolean isPaused() {
        assert owner.sameThread();
        return !open || waiting || ending != null;
    }
}

package io.limitgate.server.machine;

import static java.util.Objects.requireNonNull;

import io.limitgate.client.net.Frames;
import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.input.Names;
import io.limitgate.core.money.Fixed;
import io.limitgate.wire.LogoutDecoder;
import io.limitgate.wire.MessageHeaderDecoder;
import io.limitgate.wire.MessageHeaderEncoder;
import io.limitgate.wire.SessionOpenedDecoder;
import io.limitgate.wire.SessionOpenedEncoder;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The sessions that the gate remembers. Clients choose positive ids. The gate's own interfaces, such as HTTP, use one id
 * below zero for each client, and those are never forgotten.
 */
public final class Sessions {
    /** The session of what the gate itself sends, such as its first book. */
    public static final long GATE = 0;

    public static final Caller ITSELF = Caller.trusted("gate");

    /** Past this many, the session that was used longest ago is forgotten. */
    static final int MAX_SESSIONS = 4_096;

    private final Long2ObjectHashMap<Session> sessions = new Long2ObjectHashMap<>();
    private final Session gate = new Session(ITSELF);

    /** Requests come in runs from one client. */
    private long lastId = GATE;

    private @Nullable Session last = gate;

    /** Returns the id that the gate's own interfaces use for a client. */
    public static long ownId(Caller caller) {
        return -1 - (caller.idSpace() >>> 2);
    }

    /** Encodes the request that opens or resumes a session, and returns its length. */
    public static int opening(MutableDirectBuffer out, Caller caller, long lastAnswered) {
        return opening(out, caller, lastAnswered, Fixed.ABSENT);
    }

    /** Also takes the last request that the client knows to have made a record, or {@link Fixed#ABSENT} if it does not say. */
    public static int opening(MutableDirectBuffer out, Caller caller, long lastAnswered, long lastRecorded) {
        return opening(out, caller, lastAnswered, lastRecorded, false);
    }

    /**
     * Encodes the note that a session sends queries. They take request ids and leave no record, so from then on its last
     * answered request says nothing of what the gate must know.
     */
    public static int asking(MutableDirectBuffer out, Caller caller) {
        return opening(out, caller, 0, Fixed.ABSENT, true);
    }

    private static int opening(
            MutableDirectBuffer out, Caller caller, long lastAnswered, long lastRecorded, boolean asks) {
        return new SessionOpenedEncoder()
                .wrapAndApplyHeader(out, 0, new MessageHeaderEncoder())
                .lastAnswered(lastAnswered)
                .lastRecorded(lastRecorded)
                .asks((short) (asks ? 1 : 0))
                .authenticated((short) (caller.authenticated() ? 1 : 0))
                .client(caller.name().toString())
                .roles(caller.roles().stream().map(Names::of).collect(Collectors.joining(";")))
                .actsFor(String.join(";", caller.actsFor()))
                .sees(String.join(";", caller.sees()))
                .limit();
    }

    private static SessionOpenedDecoder decoder(DirectBuffer opening, int offset) {
        return new SessionOpenedDecoder().wrapAndApplyHeader(opening, offset, new MessageHeaderDecoder());
    }

    /** Says whether a message is the note that {@link #asking} makes. */
    public static boolean isAsking(DirectBuffer message, int offset) {
        return Frames.templateId(message, offset) == SessionOpenedDecoder.TEMPLATE_ID && asks(message, offset);
    }

    /** An opening of version 1 does not say, and so may have asked. */
    static boolean asks(DirectBuffer opening, int offset) {
        return decoder(opening, offset).asks() != 0;
    }

    public static Caller callerOf(DirectBuffer opening, int offset) {
        SessionOpenedDecoder decoder = decoder(opening, offset);
        return new Caller(
                decoder.client(),
                decoder.authenticated() != 0,
                Names.split(decoder.roles()).stream()
                        .map(role -> Role.valueOf(role.toUpperCase(Locale.ROOT)))
                        .toList(),
                Names.split(decoder.actsFor()),
                Names.split(decoder.sees()));
    }

    @Nullable
    Session find(long id) {
        if (id != lastId || last == null) {
            lastId = id;
            last = id == GATE ? gate : sessions.get(id);
        }
        return last;
    }

    /** Says why a logon or logout is refused, or returns null. It changes nothing. */
    @Nullable
    String objection(long id, int template, DirectBuffer request, int offset) {
        if (template != SessionOpenedDecoder.TEMPLATE_ID) {
            return find(id) == null ? "there is no such session" : null;
        }
        Session session = sessions.get(id);
        if (session != null) {
            if (!session.caller.name().equals(callerOf(request, offset).name())) {
                return "that session belongs to another client";
            }
            SessionOpenedDecoder logon = decoder(request, offset);
            long recorded =
                    logon.lastRecorded() != Fixed.ABSENT || session.asks ? logon.lastRecorded() : logon.lastAnswered();
            return recorded > session.lastRequestId
                    ? "the gate answered this session's request " + recorded + ", and now knows only up to "
                            + session.lastRequestId
                            + ", as after a restore; reconcile what was sent since, and then open a new session"
                    : null;
        }
        return decoder(request, offset).lastAnswered() > 0
                ? "the gate no longer knows this session, so it cannot tell what was already applied"
                : null;
    }

    /** Applies a logon or logout that was not refused, and returns its session. */
    Session apply(long id, int template, DirectBuffer request, int offset) {
        if (template == SessionOpenedDecoder.TEMPLATE_ID) {
            Session opened = open(id, callerOf(request, offset));
            opened.asks |= asks(request, offset);
            return opened;
        }
        Session session = requireNonNull(find(id));
        if (template == LogoutDecoder.TEMPLATE_ID) {
            close(id);
        }
        return session;
    }

    private Session open(long id, Caller caller) {
        Session session = sessions.get(id);
        if (session == null) {
            forgetOldestIfFull();
            session = new Session(caller);
            sessions.put(id, session);
        }
        session.caller = caller;
        return session;
    }

    private void forgetOldestIfFull() {
        if (sessions.size() >= MAX_SESSIONS) {
            ids().stream()
                    .filter(id -> id > 0)
                    .min(Comparator.comparingLong(id -> requireNonNull(find(id)).lastSequence))
                    .ifPresent(this::close);
        }
    }

    private List<Long> ids() {
        return new ArrayList<>(sessions.keySet());
    }

    private void close(long id) {
        sessions.remove(id);
        last = null;
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(sessions.size());
        for (long id : new TreeSet<>(ids())) {
            out.writeLong(id);
            requireNonNull(find(id)).write(out);
        }
    }

    void read(DataInput in) throws IOException {
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            sessions.put(in.readLong(), Session.read(in));
        }
    }
}

package io.limitgate.server.pinning;

import io.limitgate.client.Answer;
import io.limitgate.client.AnswerView;
import io.limitgate.client.Request;
import io.limitgate.client.net.Frames;
import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Names;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.history.Mirror;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.Durability;
import io.limitgate.server.journal.JournalWriter;
import io.limitgate.server.machine.AnswerWriter;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.machine.RequestReader;
import io.limitgate.server.machine.Sessions;
import io.limitgate.wire.LogoutEncoder;
import io.limitgate.wire.MessageHeaderEncoder;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;

/**
 * A gate's machine, journal and mirror on the script's clock. A served gate reads the wall clock, by which every payment
 * of a made-up day would be late and every exemption over.
 */
final class ScriptedGate implements AutoCloseable {
    private final Machine machine = new Machine();
    private final ExpandableArrayBuffer answer = new ExpandableArrayBuffer();
    private final Map<String, Long> sessions = new HashMap<>();
    private final Map<Long, Long> lastRequests = new HashMap<>();
    private final JournalWriter journal;
    private final Mirror mirror;
    private long time;

    ScriptedGate(DataFolder folder, Bundle book, String firstTime) {
        time = Dates.parseTime(firstTime);
        journal = new JournalWriter(
                folder,
                0,
                Durability.PROCESS,
                new JournalWriter.Disk(() -> Long.MAX_VALUE / 2, 0, () -> TimeUnit.NANOSECONDS.toMillis(time)));
        mirror = new Mirror(folder);
        Request load = BookFiles.request(book);
        Answer loaded = apply(Sessions.GATE, load.buffer(), load.length());
        if (!machine.engine().hasBook()) {
            throw new IllegalArgumentException(loaded.message());
        }
    }

    String stateHash() {
        return machine.stateHash();
    }

    /** The clock moves to the step's {@code time} of day, or else by a second, and is never before 09:00. */
    Answer send(Step step) {
        LocalTime earliest = step.get("time").isEmpty() ? LocalTime.of(9, 0) : LocalTime.parse(step.get("time"));
        time = Math.max(
                time + TimeUnit.SECONDS.toNanos(1), Dates.nanos(machine.engine().date(), earliest));
        ExpandableArrayBuffer message = new ExpandableArrayBuffer();
        if (step.is("logon")) {
            Caller caller = caller(step);
            long session = step.json().path("http").asBoolean() ? Sessions.ownId(caller) : machine.sequence();
            sessions.put(step.get("client"), session);
            return apply(session, message, Sessions.opening(message, caller, 0));
        }
        long session = sessions.get(step.get("client"));
        if (step.is("logout")) {
            LogoutEncoder logout = new LogoutEncoder().wrapAndApplyHeader(message, 0, new MessageHeaderEncoder());
            return apply(session, message, logout.mayRetry((short) 0).reason("").limit());
        }
        Request request = step.request();
        if (Frames.isQuery(request.buffer(), 0, request.length())) {
            RequestReader.Event query = RequestReader.event(request.buffer(), 0, request.length());
            new AnswerWriter()
                    .report(answer, 0, 0, machine.engine().query(Sessions.ITSELF, query.type(), query.fields()));
            return new AnswerView().wrap(answer, 0).toAnswer();
        }
        message.putBytes(0, request.buffer(), 0, request.length());
        if (session > 0) {
            Frames.stamp(message, 0, lastRequests.merge(session, 1L, Long::sum), 0);
        }
        return apply(session, message, request.length());
    }

    /** A logon with no roles is that of a gate with no clients file. */
    private static Caller caller(Step logon) {
        return logon.get("roles").isEmpty()
                ? Caller.trusted(logon.get("client"))
                : new Caller(
                        logon.get("client"),
                        true,
                        Names.split(logon.get("roles")).stream()
                                .map(role -> Names.find(Role.class, role))
                                .toList(),
                        Names.split(logon.get("funds")),
                        Names.split(logon.get("sees")));
    }

    private Answer apply(long session, DirectBuffer request, int length) {
        if (machine.apply(time, session, request, 0, length, answer)) {
            journal.append(machine, session, request, 0, length, answer);
            journal.commit();
            if (machine.closedDay() != Dates.NONE) {
                mirror.archiveThrough(machine.sequence());
            }
        }
        return new AnswerView().wrap(answer, 0).toAnswer();
    }

    @Override
    public void close() {
        journal.close();
        mirror.close();
    }
}

package io.limitgate.server.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.client.AnswerView;
import io.limitgate.client.Request;
import io.limitgate.client.net.Frames;
import io.limitgate.core.access.Caller;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.support.TestEvent;
import io.limitgate.core.support.TestGate;
import io.limitgate.server.events.AnswerJson;
import io.limitgate.server.events.Event;
import io.limitgate.server.events.EventRequests;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.Durability;
import io.limitgate.server.journal.JournalWriter;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.machine.Sessions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;

/** A machine that journals what one client sends it, with no socket or thread. */
public final class JournaledGate implements AutoCloseable {
    public static final long SESSION = 77;

    private final Machine machine = new Machine();
    private final ExpandableArrayBuffer answer = new ExpandableArrayBuffer();
    private final JournalWriter journal;
    private final Caller client;
    private final Map<Long, Long> requests = new HashMap<>();
    private long session;

    public JournaledGate(DataFolder folder, Bundle book, Caller client) {
        journal = new JournalWriter(folder, 0, Durability.PROCESS, JournalWriter.Disk.of(folder, 1));
        Request load = BookFiles.request(book);
        apply(Sessions.GATE, load.buffer(), load.length());
        this.client = client;
        switchTo(SESSION);
    }

    /** What follows comes from this session of the client, which is opened if it is new. */
    public void switchTo(long id) {
        session = id;
        if (requests.putIfAbsent(id, 0L) == null) {
            ExpandableArrayBuffer opening = new ExpandableArrayBuffer();
            apply(id, opening, Sessions.opening(opening, client, 0));
        }
    }

    private void apply(long session, DirectBuffer request, int length) {
        assertThat(machine.apply(machine.sequence(), session, request, 0, length, answer))
                .isTrue();
        journal.append(machine, session, request, 0, length, answer);
        journal.commit();
    }

    public JsonNode send(TestEvent event) {
        return send(WireGate.serverEvent(event), WireGate.request(event));
    }

    public JsonNode send(Event event) {
        return send(event, new EventRequests(null).encode(event));
    }

    public JsonNode send(String event) {
        return send(WireGate.serverEvent(event));
    }

    public JsonNode load(Bundle bundle) {
        return send(TestEvent.load(bundle));
    }

    /** The gate itself loads and closes the day, as the client may act for only some funds. */
    private JsonNode send(Event event, Request request) {
        ExpandableArrayBuffer stamped = new ExpandableArrayBuffer();
        stamped.putBytes(0, request.buffer(), 0, request.length());
        long requestId = requests.merge(session, 1L, Long::sum);
        Frames.stamp(stamped, 0, requestId, (int) (requestId % 5));
        apply(List.of("load", "close_day").contains(event.type()) ? Sessions.GATE : session, stamped, request.length());
        return AnswerJson.of(event, new AnswerView().wrap(answer, 0).toAnswer());
    }

    /** Sends events that must not be refused. */
    public void does(String... events) {
        Arrays.stream(events)
                .forEach(event ->
                        assertThat(TestGate.outcome(send(event))).as(event).isIn("ok", "accept"));
    }

    public Machine machine() {
        return machine;
    }

    @Override
    public void close() {
        journal.close();
    }
}

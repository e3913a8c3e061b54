package io.limitgate.server.support;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.client.Request;
import io.limitgate.core.Engine;
import io.limitgate.core.access.Caller;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.support.TestEvent;
import io.limitgate.core.support.TestGate;
import io.limitgate.server.events.AnswerJson;
import io.limitgate.server.events.Event;
import io.limitgate.server.events.EventRequests;
import io.limitgate.server.events.LocalEvents;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.machine.LocalGate;

/** Sends each event over the wire schema to a machine, as {@code gate check} does. */
public final class WireGate extends TestGate {
    private final LocalGate gate;

    public WireGate(Bundle book) {
        gate = new LocalGate(book);
    }

    /** A leading brace makes it JSON, with single quotes for double. */
    public static Event serverEvent(String text) {
        return text.startsWith("{") ? Event.parse(text.replace('\'', '"')) : serverEvent(event(text));
    }

    /** A load loses its bundle, which only {@link #request} can carry. */
    public static Event serverEvent(TestEvent event) {
        return new Event(event.fields(), event.legs(), null);
    }

    public static Request request(String text) {
        return new EventRequests(null).encode(serverEvent(text));
    }

    public static Request request(TestEvent event) {
        return event.bundle() != null
                ? BookFiles.request(event.bundle())
                : new EventRequests(null).encode(serverEvent(event));
    }

    public LocalGate gate() {
        return gate;
    }

    @Override
    public Engine engine() {
        return gate.machine().engine();
    }

    @Override
    public void callAs(Caller caller) {
        gate.callAs(caller);
    }

    @Override
    public JsonNode send(TestEvent event) {
        return event.bundle() != null
                ? AnswerJson.of(serverEvent(event), gate.call(request(event)).toAnswer())
                : send(serverEvent(event));
    }

    @Override
    public JsonNode send(String event) {
        return send(serverEvent(event));
    }

    public JsonNode send(Event event) {
        return AnswerJson.of(event, LocalEvents.answer(gate, new EventRequests(null), event));
    }
}

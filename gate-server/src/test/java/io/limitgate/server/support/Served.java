package io.limitgate.server.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.client.Answer;
import io.limitgate.client.GateClient;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import io.limitgate.server.GateServer;
import io.limitgate.server.ServerOptions;
import io.limitgate.server.events.AnswerJson;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** A gate on a loopback port, with one client. */
public record Served(GateServer server, GateClient client) implements AutoCloseable {
    public static ServerOptions options(Path data) {
        return ServerOptions.local(data, () -> TestBook.ofAllPacks().bundle());
    }

    public static Served on(Path data) throws IOException {
        return with(options(data));
    }

    public static Served with(ServerOptions options) throws IOException {
        GateServer server = GateServer.start(options);
        return new Served(server, GateClient.connect("127.0.0.1", server.port()));
    }

    /** An order that always fits. */
    public static String smallOrder(Object id) {
        return "order id=" + id + " fund=MIXED security=S8 side=buy quantity=1 price=10";
    }

    public static JsonNode send(GateClient client, String event) {
        Answer answer = client.call(WireGate.request(event));
        return AnswerJson.of(WireGate.serverEvent(event), answer);
    }

    public JsonNode send(String event) {
        return send(client, event);
    }

    public String outcome(String event) {
        return TestGate.outcome(send(event));
    }

    public Served does(String... events) {
        Arrays.stream(events)
                .forEach(event -> assertThat(outcome(event)).as(event).isIn("ok", "accept"));
        return this;
    }

    @Override
    public void close() {
        // The server goes first, so that no logout is journaled and record numbers are certain.
        server.close();
        client.close();
    }
}

package io.limitgate.server.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.client.Request;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Security;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Code;
import io.limitgate.core.money.Fixed;
import io.limitgate.server.events.AnswerJson;
import io.limitgate.server.events.Event;
import io.limitgate.server.events.EventRequests;
import io.limitgate.server.events.LocalEvents;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.files.YamlFile;
import io.limitgate.server.machine.LocalGate;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Drives a gate with events written as {@code type field=value ...}, and orders as {@code FUND side quantity SECURITY}. */
public record TestGate(LocalGate gate) {
    private static final AtomicLong FILL_IDS = new AtomicLong();

    /** A leading brace makes it JSON, with single quotes for double. */
    public static Event event(String text) {
        if (text.startsWith("{")) {
            return Event.parse(text.replace('\'', '"'));
        }
        String[] words = text.split(" ", -1);
        Map<String, String> fields = new LinkedHashMap<>(Map.of("type", words[0]));
        Arrays.stream(words)
                .skip(1)
                .forEach(word ->
                        fields.put(word.substring(0, word.indexOf('=')), word.substring(word.indexOf('=') + 1)));
        return new Event(fields, List.of(), null);
    }

    public static Request request(String text) {
        return new EventRequests(null).encode(event(text));
    }

    /** Such as {@code reject leverage single-issuer}, or {@code error: ...}. */
    public static String outcome(JsonNode answer) {
        String rules = answer.path("rules").findValuesAsText("rule").stream()
                .distinct()
                .sorted()
                .map(rule -> " " + rule)
                .collect(Collectors.joining());
        return answer.path("result").asText()
                + rules
                + (answer.has("message") ? ": " + answer.path("message").asText() : "");
    }

    public static List<String> warnings(JsonNode answer) {
        return answer.path("warnings").findValuesAsText("rule");
    }

    public JsonNode send(Event event) {
        return AnswerJson.of(event, LocalEvents.answer(gate, new EventRequests(null), event));
    }

    public JsonNode send(String event) {
        return send(event(event));
    }

    public String outcome(String event) {
        return outcome(send(event));
    }

    /** Sends events that must not be refused. */
    public TestGate does(String... events) {
        Arrays.stream(events)
                .forEach(event -> assertThat(outcome(event)).as(event).isIn("ok", "accept"));
        return this;
    }

    /** The fields of an order at the last price, unless more words say otherwise. */
    public String fields(String order) {
        String[] words = order.split(" ", 5);
        Security security = book().securities().find(Code.of(words[3]));
        return "fund=" + words[0] + " side=" + words[1] + " quantity=" + words[2] + " security=" + words[3] + " price="
                + (security == null || !security.hasPrice() ? "1" : Fixed.price(security.price()))
                + (words.length > 4 ? " " + words[4] : "");
    }

    public JsonNode whatIf(String order) {
        return send("what_if " + fields(order));
    }

    public String tries(String order) {
        return outcome(whatIf(order));
    }

    public String order(String id, String order) {
        return outcome("order id=" + id + " " + fields(order));
    }

    /** Takes each leg as {@code ID FUND side quantity SECURITY}. */
    public JsonNode basket(String id, String... legs) {
        return send(new Event(
                Map.of("type", "basket", "id", id),
                Arrays.stream(legs)
                        .map(leg -> leg.split(" ", 2))
                        .map(leg -> event("order id=" + leg[0] + " " + fields(leg[1]))
                                .fields())
                        .toList(),
                null));
    }

    /** Books a trade at the last price with no order. */
    public TestGate traded(String trade) {
        return does("fill id=t" + FILL_IDS.incrementAndGet() + " " + fields(trade));
    }

    /** Takes an order with a question mark for its quantity. */
    public long most(String order) {
        return send("max_quantity " + fields(order.replace("?", "")))
                .required("quantity")
                .asLong();
    }

    /** The first quantity passes, and one unit more breaks just these rules. */
    public void assertBoundary(String order, long last, String rules) {
        assertThat(tries(order.replace("?", String.valueOf(last)))).isEqualTo("accept");
        assertThat(tries(order.replace("?", String.valueOf(last + 1)))).isEqualTo("reject " + rules);
    }

    public String load(Bundle bundle) {
        return outcome(AnswerJson.of(
                event("load"), gate.call(BookFiles.request(bundle)).toAnswer()));
    }

    public String loadTable(String name, String... lines) {
        return load(new Bundle(Map.of(name, TestBook.table(name, List.of(lines))), Map.of()));
    }

    public String loadPack(String name, String yaml) {
        return load(new Bundle(Map.of(), Map.of(name, YamlFile.parse(name + ".yaml", yaml))));
    }

    /** Each as {@code holder rule group kind since deadline status}. */
    public static List<String> breaches(JsonNode answer) {
        List<String> breaches = new ArrayList<>();
        answer.required("breaches")
                .forEach(breach ->
                        breaches.add(Stream.of("holder", "rule", "group", "kind", "since", "deadline", "status")
                                .map(field -> breach.path(field).asText())
                                .filter(text -> !text.isEmpty())
                                .collect(Collectors.joining(" "))));
        return breaches;
    }

    public List<String> close() {
        return breaches(send("close_day"));
    }

    public Book book() {
        return gate.machine().engine().book();
    }

    /** The engine's whole state, which an error must leave as it was. */
    public byte[] state() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            gate.machine().engine().writeSnapshot(new DataOutputStream(bytes));
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
        return bytes.toByteArray();
    }
}

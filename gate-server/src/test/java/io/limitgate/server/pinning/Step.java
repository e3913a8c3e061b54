package io.limitgate.server.pinning;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.client.Answer;
import io.limitgate.client.Finding;
import io.limitgate.client.Request;
import io.limitgate.core.input.Names;
import io.limitgate.server.events.AnswerJson;
import io.limitgate.server.events.Event;
import io.limitgate.server.events.EventRequests;
import io.limitgate.server.machine.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One line of a script: an event, the {@code client} that sends it, and what its author would {@code expect}. */
record Step(Path script, int line, JsonNode json) {
    private static final List<String> NOT_FIELDS = List.of("client", "expect", "orders");

    static List<Step> readAll(Path script) throws IOException {
        List<String> lines = Files.readAllLines(script);
        return IntStream.range(0, lines.size())
                .filter(index -> !lines.get(index).isBlank())
                .mapToObj(index -> new Step(script, index + 1, Json.object(lines.get(index))))
                .toList();
    }

    String get(String field) {
        return json.path(field).asText();
    }

    boolean is(String type) {
        return get("type").equals(type);
    }

    /** A close or a whole book wipes out much, so a difference in what went before might not show at the end. */
    boolean wipesState() {
        return is("close_day")
                || (is("load")
                        && Names.split(get("path")).stream()
                                .anyMatch(path ->
                                        Files.exists(script.resolveSibling(path).resolve("book.yaml"))));
    }

    /** Codes stay as they are spelt, as they do from the Java client. */
    private Event event() {
        return new Event(
                fields(json),
                json.path("orders").valueStream().map(Step::fields).toList(),
                null);
    }

    private static Map<String, String> fields(JsonNode object) {
        Map<String, String> fields = new LinkedHashMap<>();
        object.properties()
                .forEach(field -> fields.put(field.getKey(), field.getValue().asText()));
        NOT_FIELDS.forEach(fields::remove);
        return fields;
    }

    Request request() {
        return new EventRequests(script.getParent()).encode(event());
    }

    /**
     * Gives a complaint, or nothing if the answer is as expected. Text expects the result and some of its rules or warnings, and
     * an object expects its fields together somewhere in the answer. By default ok or accept is expected.
     */
    Stream<String> check(Answer answer) {
        JsonNode given = AnswerJson.of(event(), answer);
        JsonNode expected = json.path("expect");
        List<String> outcome = Stream.concat(
                        Stream.of(Names.of(answer.result())),
                        answer.findings().stream().map(Finding::rule))
                .toList();
        boolean met = expected.isMissingNode()
                ? outcome.contains("ok") || outcome.contains("accept")
                : expected.isObject()
                        ? contains(given, expected)
                        : outcome.containsAll(List.of(expected.asText().split(" ", -1)));
        return met ? Stream.empty() : Stream.of(script.getFileName() + ":" + line + ": " + json + "\n  got " + given);
    }

    private static boolean contains(JsonNode node, JsonNode fields) {
        return fields.propertyStream().allMatch(field -> field.getValue().equals(node.get(field.getKey())))
                || node.valueStream().anyMatch(child -> contains(child, fields));
    }
}

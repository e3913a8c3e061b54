package io.limitgate.server.events;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.machine.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An event as a person or a program wrote it: text fields, and for a basket its legs.
 *
 * @param fault why it cannot be read, or null
 * @param described the name, market and currency that stood beside its security in a table
 */
public record Event(
        Map<String, String> fields,
        List<Map<String, String>> legs,
        @Nullable String fault,
        Map<String, String> described) {
    /** An event may carry the answer that its author expects. */
    private static final List<String> IGNORED = List.of("expect");

    private static final String NOT_JSON = "not valid JSON: ";

    public Event(Map<String, String> fields, List<Map<String, String>> legs, @Nullable String fault) {
        this(fields, legs, fault, Map.of());
    }

    Event describedAs(Map<String, String> cells) {
        return new Event(fields, legs, fault, cells);
    }

    public static Event unreadable(String fault) {
        return new Event(Map.of(), List.of(), fault);
    }

    public static Event parse(String json) {
        try {
            return of(Json.MAPPER.readTree(json));
        } catch (JsonProcessingException bad) {
            String cause = bad.getOriginalMessage()
                    .replaceAll("\\s?\\((start marker|for |bound as).*|\\s?\\(\\d+, from .*|[\\r\\n].*", "");
            return unreadable(NOT_JSON + cause.replaceAll("\\p{Cc}", "?"));
        } catch (NumberFormatException bad) {
            return unreadable(NOT_JSON + "a number is out of range");
        }
    }

    /** Why text is not JSON, or null if it is. */
    public static @Nullable String jsonFault(String json) {
        String fault = parse(json).fault();
        return fault != null && fault.startsWith(NOT_JSON) ? fault : null;
    }

    public static Event of(JsonNode node) {
        try {
            List<Map<String, String>> legs = new ArrayList<>();
            boolean hasLegs = node.path("orders").isArray();
            if (hasLegs) {
                node.path("orders").forEach(leg -> legs.add(fields(leg, false)));
            }
            return new Event(fields(node, hasLegs), legs, null);
        } catch (Refusal refusal) {
            return new Event(
                    node.path("id").isTextual() ? Map.of("id", node.path("id").asText()) : Map.of(),
                    List.of(),
                    refusal.getMessage());
        }
    }

    private static Map<String, String> fields(JsonNode node, boolean hasLegs) {
        if (!node.isObject()) {
            throw new Refusal("an event is a JSON object, such as {\"type\":\"close_day\"}");
        }
        Map<String, String> fields = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            if (!IGNORED.contains(field.getKey()) && !(hasLegs && field.getKey().equals("orders"))) {
                fields.put(field.getKey(), text(field.getKey(), field.getValue(), true));
            }
        }
        return EventSpelling.read(fields);
    }

    private static String text(String field, JsonNode value, boolean mayBeList) {
        if (value.isArray() && mayBeList) {
            List<String> items = new ArrayList<>();
            value.forEach(item -> items.add(text(field, item, false)));
            return String.join(";", items);
        }
        if (value.isContainerNode()) {
            throw new Refusal(Names.quote(field) + " must be text, a number, or a list of those");
        }
        return value.isNull() ? "" : value.asText();
    }

    public String get(String field) {
        return fields.getOrDefault(field, "");
    }

    public String type() {
        return get("type");
    }

    /** The event as a JSON object. */
    public Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>(fields);
        if (!legs.isEmpty()) {
            json.put("orders", legs);
        }
        return json;
    }

    /** The event's own fields, then each leg's. */
    public Stream<Map<String, String>> parts() {
        return Stream.concat(Stream.of(fields), legs.stream());
    }

    /** One line for a person. */
    public String summary() {
        List<String> words = new ArrayList<>();
        Map<String, String> rest = new LinkedHashMap<>(fields);
        List.of("note", "time").forEach(rest::remove);
        for (String field : List.of("type", "id", "order", "fund", "side", "quantity", "security", "price")) {
            String value = rest.remove(field);
            if (value != null && !value.isEmpty()) {
                boolean ofOrder = field.equals("order") && !get("id").isEmpty();
                words.add((field.equals("price") ? "at " : ofOrder ? "of " : "") + value);
            }
        }
        rest.forEach((field, value) -> words.add(field + "=" + value));
        return String.join(" ", words) + (legs.isEmpty() ? "" : " (" + legs.size() + " orders)");
    }
}

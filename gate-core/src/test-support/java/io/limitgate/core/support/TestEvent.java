package io.limitgate.core.support;

import io.limitgate.core.input.Bundle;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a test sends to any gate: text fields, with the legs of a basket or the bundle of a load. */
public record TestEvent(
        Map<String, String> fields,
        List<Map<String, String>> legs,
        @Nullable Bundle bundle) {
    /** Reads {@code type field=value ...}, in which a later field takes the place of an earlier one. */
    static TestEvent parse(String text) {
        String[] words = text.split(" ", -1);
        Map<String, String> fields = new LinkedHashMap<>(Map.of("type", words[0]));
        for (String word : List.of(words).subList(1, words.length)) {
            String[] nameAndValue = word.split("=", 2);
            fields.put(nameAndValue[0], nameAndValue[1]);
        }
        return new TestEvent(fields, List.of(), null);
    }

    /** Takes each leg as the text of an order event. */
    public static TestEvent basket(String id, List<String> legs) {
        return new TestEvent(
                parse("basket id=" + id).fields(),
                legs.stream().map(leg -> parse(leg).fields()).toList(),
                null);
    }

    public static TestEvent load(Bundle bundle) {
        return new TestEvent(Map.of("type", "load"), List.of(), bundle);
    }

    /** The same event with a note, which no gate reads. */
    TestEvent noted(String note) {
        Map<String, String> noted = new LinkedHashMap<>(fields);
        noted.put("note", note);
        return new TestEvent(noted, legs, bundle);
    }

    public String get(String field) {
        return fields.getOrDefault(field, "");
    }

    public String type() {
        return get("type");
    }

    /** A bundle is left out, because it would bury the message of a failed assertion. */
    @Override
    public String toString() {
        return fields + (legs.isEmpty() ? "" : " " + legs);
    }
}

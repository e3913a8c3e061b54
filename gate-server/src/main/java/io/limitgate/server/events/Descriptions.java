package io.limitgate.server.events;

import io.limitgate.client.Answer;
import io.limitgate.client.Request;
import io.limitgate.server.machine.Json;
import io.limitgate.wire.Result;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Asks the gate whether the name, market and currency beside an order's code fit it, before the order is sent. */
public final class Descriptions {
    private final Function<Request, Answer> gate;
    private final Map<Map<String, String>, Answer> answers = new HashMap<>();

    public Descriptions(Function<Request, Answer> gate) {
        this.gate = gate;
    }

    /** Returns the event with the security that its market chooses, or with a fault. It must see every event, in order. */
    public Event check(Event event) {
        if (event.type().equals("load") || event.type().equals("security")) {
            answers.clear();
        }
        if (event.described().isEmpty()
                || event.fault() != null
                || event.get("security").isEmpty()) {
            return event;
        }
        Map<String, String> question = new TreeMap<>(event.described());
        question.putAll(Map.of("security", event.get("security"), "fund", event.get("fund")));
        Answer answer = answers.computeIfAbsent(question, asked -> gate.apply(new Request().query("identify", asked)));
        if (answer.result() == Result.ERROR) {
            return new Event(event.fields(), event.legs(), answer.message());
        }
        Map<String, String> fields = new LinkedHashMap<>(event.fields());
        if (question.containsKey("market")) {
            fields.put("security", Json.object(answer.report()).path("security").asText());
        }
        return new Event(fields, event.legs(), null);
    }
}

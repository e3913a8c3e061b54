package io.limitgate.server.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.limitgate.client.Answer;
import io.limitgate.client.GateClient;
import io.limitgate.client.Request;
import io.limitgate.server.events.Event;
import io.limitgate.server.events.EventRequests;
import io.limitgate.server.machine.Json;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * A made-up trading desk and its venue. It trades around the holdings that it finds, so the book can run for days
 * without drifting, and now and then tries again an order that the gate has held or rejected.
 */
final class DemoDesk {
    /** The name that it logs on with. Anyone else may approve its orders. */
    static final String CLIENT = "desk";

    private static final int MOST_WORKING = 16;
    private static final int MOST_HELD = 3;
    private static final int STEPS_PER_HELD = 20;
    private static final int STEPS_PER_REJECTED = 4;
    private static final double LARGEST_SHARE = 0.09;

    /** A multiple of every lot in the made-up book. */
    private static final long ROUND_LOT = 100;

    private final GateClient client;
    private final EventRequests encoder = new EventRequests(null);
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<JsonNode> holdings;
    private final List<JsonNode> onceHeld;
    private final List<JsonNode> onceRejected;

    /** Units bought less units sold, by fund and security. */
    private final Map<List<String>, Long> drift = new HashMap<>();

    /** The orders to fill. Any other is cancelled, since its size would move the book. */
    private final Set<String> ordinary = new HashSet<>();

    private long steps;
    private long ids;

    DemoDesk(GateClient client) {
        this.client = client;
        holdings = rows("book", "positions")
                .filter(row -> is(row, "held", "free") && row.hasNonNull("price"))
                .filter(row -> row.path("quantity").asLong() >= ROUND_LOT)
                .toList();
        onceHeld = ordersAnswered("hold");
        onceRejected = ordersAnswered("reject");
    }

    private static boolean is(JsonNode row, String field, String value) {
        return row.path(field).asText().equals(value);
    }

    private Stream<JsonNode> rows(String query, String list) {
        return Json.object(client.call(new Request().query(query, Map.of())).report())
                .path(list)
                .valueStream();
    }

    private List<JsonNode> ordersAnswered(String result) {
        return rows("decisions", "decisions")
                .filter(row -> is(row.path("answer"), "result", result))
                .map(row -> row.path("event"))
                .filter(event -> is(event, "type", "order"))
                .toList();
    }

    /** Trades without a pause until the usual number of orders are working. */
    void open() {
        for (int i = 0; i < 3 * MOST_WORKING; i++) {
            step();
        }
    }

    /** Sends one order, and ends the oldest once enough are working. */
    void step() {
        List<JsonNode> open =
                rows("orders", "orders").filter(row -> is(row, "owner", CLIENT)).toList();
        List<JsonNode> working =
                open.stream().filter(row -> is(row, "state", "working")).toList();
        working.stream().limit(Math.max(0, working.size() - MOST_WORKING)).forEach(this::end);
        steps++;
        if (steps % STEPS_PER_HELD == 5 && open.size() - working.size() < MOST_HELD && !onceHeld.isEmpty()) {
            repeatOneOf(onceHeld);
        } else if (steps % STEPS_PER_REJECTED == 0 && !onceRejected.isEmpty()) {
            repeatOneOf(onceRejected);
        } else {
            trade(oneOf(holdings));
        }
    }

    private JsonNode oneOf(List<JsonNode> rows) {
        return rows.get(random.nextInt(rows.size()));
    }

    private String newId() {
        return "D" + ++ids;
    }

    private void repeatOneOf(List<JsonNode> orders) {
        ObjectNode order = oneOf(orders).deepCopy();
        send(order.put("id", newId()));
    }

    private void trade(JsonNode holding) {
        long lots = 1 + (long) (holding.path("quantity").asDouble() / ROUND_LOT * random.nextDouble(LARGEST_SHARE));
        String id = newId();
        ObjectNode order = copyOf(holding, "fund", "security", "price")
                .put("type", "order")
                .put("id", id)
                .put("side", drift.getOrDefault(keyOf(holding), 0L) > 0 ? "sell" : "buy")
                .put("quantity", lots * ROUND_LOT);
        if (send(order).accepted()) {
            ordinary.add(id);
        }
    }

    private void end(JsonNode order) {
        boolean fills = ordinary.remove(order.path("order").asText()) && random.nextInt(3) == 0;
        if (fills) {
            send(copyOf(order, "order", "quantity", "price").put("type", "fill").put("id", newId()));
            long quantity = order.path("quantity").asLong();
            drift.merge(keyOf(order), is(order, "side", "buy") ? quantity : -quantity, Long::sum);
        } else {
            send(copyOf(order, "order").put("type", "cancel"));
        }
    }

    private static List<String> keyOf(JsonNode row) {
        return List.of(row.path("fund").asText(), row.path("security").asText());
    }

    private static ObjectNode copyOf(JsonNode row, String... fields) {
        return row.<ObjectNode>deepCopy().retain(fields);
    }

    private Answer send(JsonNode event) {
        return client.call(encoder.encode(Event.of(event)));
    }
}

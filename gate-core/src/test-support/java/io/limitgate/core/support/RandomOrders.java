package io.limitgate.core.support;

import static io.limitgate.core.support.TestGate.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Draws the commands of the order path that {@link RandomDay} leaves out, or seldom meets. */
final class RandomOrders {
    private static final String HELD_TRADE = "DESK buy 100 THIN";

    private final RandomDay day;
    private final TestGate gate;
    private final List<TestEvent> sent = new ArrayList<>();

    /** Verdicts take turns for orders, baskets and amendments, so that a short run meets them all. */
    private final Map<String, Integer> decisions = new HashMap<>();

    RandomOrders(RandomDay day, TestGate gate) {
        this.day = day;
        this.gate = gate;
    }

    TestEvent next() {
        return switch (day.between(0, 19)) {
            case 0 -> remember(event(order(trade() + " price=")).noted("market_order"));
            case 1 -> remember(event(order(HELD_TRADE)));
            case 2 -> basket(HELD_TRADE);
            case 3 ->
                event(order(day.fund() + " buy 100 " + day.pick(List.of("s2", "s1.hk", "gov-1y"))))
                        .noted("other_spelling");
            case 4 ->
                remember(event("fill id=" + day.id("u") + " order=" + day.pick(List.of("", "unseen")) + " "
                                + unseenTrade())
                        .noted("unseen_fill"));
            case 5, 6 ->
                event(day.pick(List.of("what_if ", "max_quantity "))
                        + gate.fields(day.pick(List.of(trade(), "DESK buy 100 S3"))));
            case 7, 8 -> repeat();
            case 9, 10, 11, 12 -> decision();
            case 13 -> basket("DESK buy 100 S1");
            default -> aboutWorkingOrder();
        };
    }

    /** Keeps an event whose id can be sent again. */
    TestEvent remember(TestEvent event) {
        if (!event.get("id").isEmpty()) {
            sent.add(event);
        }
        return event;
    }

    private String trade() {
        return day.sized(day.trade(day.pick(gate.book().funds())));
    }

    private String order(String trade) {
        return "order id=" + day.id("m") + " " + gate.fields(trade);
    }

    private TestEvent basket(String firstLeg) {
        return remember(TestEvent.basket(day.id("k"), List.of(order(firstLeg), order("DESK buy 100 S2"))));
    }

    /** A fill has no place for most of an order's terms. */
    private String unseenTrade() {
        return gate.fields(trade().replaceAll(" (counterparty|purpose|return_date|collateral_value)=\\S+", ""));
    }

    private TestEvent repeat() {
        if (sent.isEmpty()) {
            return next();
        }
        TestEvent earlier = sent.get(day.between(Math.max(0, sent.size() - 8), sent.size()));
        return day.between(0, 3) > 0
                ? earlier.noted("resend")
                : event(order("SISTER buy 300 S9") + " id=" + earlier.get("id")).noted("reused_id");
    }

    private List<JsonNode> orders(String query) {
        return gate.send(query).path("orders").valueStream().toList();
    }

    private TestEvent decision() {
        List<JsonNode> held = orders("orders held=true");
        if (held.isEmpty()) {
            return next();
        }
        JsonNode order = day.pick(held);
        String what = order.has("amendment") ? "amendment" : order.has("basket") ? "basket" : "order";
        String verdict = decisions.merge(what, 1, Integer::sum) % 3 == 2 ? "decline" : "approve";
        String id = order.path(what.equals("basket") ? "basket" : "order").asText();
        return event(verdict + " by=risk reason=test order=" + id).noted(verdict + "_" + what);
    }

    /** DESK's orders come up often, because an amendment of an approved one is held again. */
    private TestEvent aboutWorkingOrder() {
        List<JsonNode> working = orders(day.pick(List.of("orders", "orders fund=DESK", "orders fund=DESK"))).stream()
                .filter(order -> order.path("state").asText().equals("working"))
                .toList();
        if (working.isEmpty()) {
            return next();
        }
        JsonNode order = day.pick(working);
        String named = " order=" + order.path("order").asText();
        if (order.has("held_by")) {
            return decision();
        }
        if (order.has("amendment")) {
            return event(day.pick(List.of("amend_confirmed", "amend_refused")) + named);
        }
        String amend = "amend id=" + day.id("n") + named + " quantity="
                + (order.path("quantity").asLong() + 100);
        return remember(event(day.pick(List.of(amend, amend, amend, "status" + named))));
    }
}

package io.limitgate.server.history;

import io.limitgate.client.Answer;
import io.limitgate.server.events.Event;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Json;
import io.limitgate.wire.Result;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Chooses events of the journal. It must see every event in turn, as a fill names only its order. */
public final class RecordFilter {
    private final Set<String> funds;
    private final Set<String> orders;
    private final Set<String> rules;
    private final Moment from;
    private final Moment to;

    /** These are the ids of the chosen funds' orders and their amendments, each with its client. */
    private final Set<List<String>> ordersOfFunds = new HashSet<>();

    /** These are the ids of the amendments of the chosen orders, each with its client. */
    private final Set<List<String>> amendments = new HashSet<>();

    /** These of them may outlive a close. */
    private final Set<List<String>> lasting = new HashSet<>();

    /** An empty collection chooses all. */
    public RecordFilter(
            Collection<String> funds, Collection<String> orders, Collection<String> rules, Moment from, Moment to) {
        this.funds = Set.copyOf(funds);
        this.orders = Set.copyOf(orders);
        this.rules = Set.copyOf(rules);
        this.from = from;
        this.to = to;
    }

    public void onClose() {
        ordersOfFunds.retainAll(lasting);
        amendments.retainAll(lasting);
    }

    public boolean isPast(JournalRecord record, int day) {
        return to.isBefore(record, day);
    }

    /** The day is the trading day on which the record was made. */
    public boolean matches(JournalRecord record, int day, Event event, List<Answer> answers) {
        if (!funds.isEmpty() || !orders.isEmpty()) {
            follow(record, event, answers);
        }
        return (funds.isEmpty() || isOfFund(record, event, answers))
                && !from.isAfter(record, day)
                && (orders.isEmpty() || isOfOrder(record, event, answers))
                && (rules.isEmpty() || answers.stream().anyMatch(this::namesRule));
    }

    private static String orderOf(Map<String, String> fields) {
        return fields.getOrDefault("order", fields.getOrDefault("id", ""));
    }

    private static List<String> namedOrder(JournalRecord record, Event event) {
        return List.of(event.get("owner").isEmpty() ? record.client() : event.get("owner"), event.get("order"));
    }

    /** Notes which fund and which order each new id belongs to. */
    private void follow(JournalRecord record, Event event, List<Answer> answers) {
        if (answers.get(0).result() == Result.ERROR) {
            return;
        }
        List<String> own = List.of(record.client(), event.get("id"));
        if (event.type().equals("amend")) {
            List<String> order = namedOrder(record, event);
            include(ordersOfFunds, own, ordersOfFunds.contains(order));
            include(amendments, own, orders.contains(event.get("order")) || amendments.contains(order));
            include(lasting, own, lasting.contains(order));
        } else if (event.type().equals("order") || event.type().equals("basket")) {
            event.parts().forEach(part -> {
                List<String> id = List.of(record.client(), part.getOrDefault("id", ""));
                List<Map<String, String>> legs = id.equals(own) ? event.parts().toList() : List.of(part);
                include(ordersOfFunds, id, legs.stream().anyMatch(leg -> funds.contains(leg.getOrDefault("fund", ""))));
                include(lasting, id, legs.stream().anyMatch(leg -> leg.containsKey("good_until")));
                amendments.remove(id);
            });
        }
    }

    private static void include(Set<List<String>> ids, List<String> id, boolean included) {
        if (included) {
            ids.add(id);
        } else {
            ids.remove(id);
        }
    }

    private boolean isOfOrder(JournalRecord record, Event event, List<Answer> answers) {
        return event.parts().anyMatch(part -> orders.contains(orderOf(part)))
                || orders.contains(event.get("id"))
                || amendments.contains(namedOrder(record, event))
                || (event.fields().containsKey("fill") && reportNames(answers.get(0), "order", orders));
    }

    private boolean isOfFund(JournalRecord record, Event event, List<Answer> answers) {
        String naming = event.fields().containsKey("fill") ? "fund" : "holder";
        return event.parts().anyMatch(part -> funds.contains(part.getOrDefault("fund", "")))
                || ordersOfFunds.contains(namedOrder(record, event))
                || answers.stream().anyMatch(answer -> reportNames(answer, naming, funds));
    }

    private boolean namesRule(Answer answer) {
        return answer.findings().stream().anyMatch(finding -> rules.contains(finding.rule()))
                || reportNames(answer, "rule", rules);
    }

    private static boolean reportNames(Answer answer, String field, Set<String> values) {
        return !answer.report().isEmpty()
                && Json.object(answer.report()).findValuesAsText(field).stream().anyMatch(values::contains);
    }
}

package io.limitgate.server.history;

import io.limitgate.client.Answer;
import io.limitgate.server.events.Event;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Json;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Chooses events of the journal. It must see every event in turn, as a fill names only its order. */
public final class RecordFilter {
    private final Set<String> funds;
    private final Set<String> orders;
    private final Set<String> rules;
    private final Moment from;
    private final Moment to;

    /** Today's orders of the chosen funds, each as its client and id. */
    private final Set<List<String>> ordersOfFunds = new HashSet<>();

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
        ordersOfFunds.clear();
    }

    public boolean isPast(JournalRecord record, int day) {
        return to.isBefore(record, day);
    }

    /** The day is the trading day on which the record was made. */
    public boolean matches(JournalRecord record, int day, Event event, List<Answer> answers) {
        boolean ofFund = funds.isEmpty() || isOfFund(record, event, answers);
        return ofFund
                && !from.isAfter(record, day)
                && (orders.isEmpty()
                        || event.parts().anyMatch(part -> orders.contains(orderOf(part)))
                        || orders.contains(event.get("id")))
                && (rules.isEmpty() || answers.stream().anyMatch(this::namesRule));
    }

    private static String orderOf(Map<String, String> fields) {
        return fields.getOrDefault("order", fields.getOrDefault("id", ""));
    }

    private boolean isOfFund(JournalRecord record, Event event, List<Answer> answers) {
        List<Map<String, String>> parts = event.parts()
                .filter(part -> funds.contains(part.getOrDefault("fund", "")))
                .toList();
        if (!parts.isEmpty() && (event.type().equals("order") || event.type().equals("basket"))) {
            Stream.concat(parts.stream(), Stream.of(event.fields()))
                    .forEach(part -> ordersOfFunds.add(List.of(record.client(), orderOf(part))));
        }
        String owner = event.get("owner").isEmpty() ? record.client() : event.get("owner");
        return !parts.isEmpty()
                || ordersOfFunds.contains(List.of(owner, event.get("order")))
                || answers.stream().anyMatch(answer -> reportNames(answer, "holder", funds));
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

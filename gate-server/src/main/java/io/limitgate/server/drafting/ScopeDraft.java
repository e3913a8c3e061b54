package io.limitgate.server.drafting;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Makes the investment scope of the items that state it. A scope with a part missing would reject what is allowed. */
final class ScopeDraft {
    private final List<Item> items;
    private final Phrases phrases;

    /** This is the condition of the set {@code in_scope}, or empty. */
    String condition = "";

    ScopeDraft(List<Item> items, Phrases phrases) {
        this.items = items;
        this.phrases = phrases;
    }

    /** A whole document may state the scope again in a summary. */
    void settle() {
        Set<Item> seen = new HashSet<>();
        for (Item first : items) {
            if (first.reading.opensScope && !seen.contains(first)) {
                Item around = first.marker == null ? first.parent : first;
                List<Item> parts = items.stream()
                        .filter(item -> item.section == first.section && (around == null || item.isWithin(around)))
                        .filter(item -> item.reading.isOfScope() || (item.doubt != null && mayWiden(item, first)))
                        .toList();
                seen.addAll(parts);
                settle(parts);
            }
        }
        items.stream()
                .filter(item -> item.reading.isOfScope() && !seen.contains(item))
                .forEach(item -> item.leaveToAPerson("another part of the scope was not understood"));
    }

    private boolean mayWiden(Item unknown, Item first) {
        return first.equals(unknown.lead)
                || (!unknown.statesPercentage()
                        && unknown.marker == null
                        && !phrases.has(Phrases.Cue.ACTOR, unknown.plain().split(",", 2)[0])
                        && !unknown.plain().contains("不符合")
                        && Objects.equals(unknown.parent, first.marker == null ? first.parent : first));
    }

    private void settle(List<Item> parts) {
        String stated = parts.stream().anyMatch(item -> item.doubt != null) ? "" : condition(parts);
        if (stated.isEmpty() || !(condition.isEmpty() || condition.equals(stated))) {
            parts.forEach(item -> item.leaveToAPerson(
                    stated.isEmpty()
                            ? "another part of the scope was not understood"
                            : "the text states the scope twice, in different ways"));
        } else {
            condition = stated;
        }
    }

    /** What is held abroad, financed or lent is out of scope unless the text names it. */
    private String condition(List<Item> parts) {
        List<Holdings.Term> terms = parts.stream()
                .flatMap(item -> item.reading.allowed.stream())
                .map(term -> new Holdings.Term(phrases.parts.getOrDefault(term.name(), term.name()), term.filters()))
                .map(term -> new Holdings.Term(phrases.inScope.getOrDefault(term.name(), term.name()), term.filters()))
                .filter(term -> !term.name().isEmpty())
                .distinct()
                .toList();
        if (terms.isEmpty()) {
            return "";
        }
        List<String> barred = new ArrayList<>();
        boolean hasHongKong = terms.stream()
                .anyMatch(term -> phrases.definitions
                        .getOrDefault("sets", Map.of())
                        .getOrDefault(term.name(), "")
                        .contains("HK_CONNECT"));
        barred.add(hasHongKong ? "{ market: OVERSEAS }" : "{ market: [HK_CONNECT, OVERSEAS] }");
        Stream.of("financed", "lent")
                .filter(lot -> parts.stream().noneMatch(item -> item.reading.permits.contains(lot)))
                .forEach(lot -> barred.add("{ held: " + lot + " }"));
        return new Holdings(terms, barred).written(phrases.written);
    }
}

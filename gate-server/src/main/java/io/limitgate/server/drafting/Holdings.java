package io.limitgate.server.drafting;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a list of sets counts.
 *
 * @param terms each name, with the conditions that narrow it
 * @param excepted the names that are left out
 */
record Holdings(List<Term> terms, List<String> excepted) {
    /** @param filters each condition, by the word that stands for it in a shape */
    record Term(String name, Map<String, String> filters) {}

    List<String> names() {
        return terms.stream().map(Term::name).toList();
    }

    Holdings without(List<String> names) {
        return new Holdings(
                terms, Stream.concat(excepted.stream(), names.stream()).toList());
    }

    String shape() {
        return terms.stream()
                .flatMap(term -> Stream.concat(Stream.of(term.name()), term.filters().keySet().stream()))
                .distinct()
                .collect(Collectors.joining("+"));
    }

    /** Takes the names that are not written as they are. */
    String written(Map<String, String> forms) {
        Map<Set<String>, Set<String>> byConditions = new LinkedHashMap<>();
        terms.forEach(term -> byConditions
                .computeIfAbsent(new LinkedHashSet<>(term.filters().values()), key -> new LinkedHashSet<>())
                .add(forms.getOrDefault(term.name(), term.name())));
        List<String> parts = new ArrayList<>();
        byConditions.forEach((conditions, names) -> parts.addAll(
                conditions.isEmpty()
                        ? names
                        : List.of("{ is: " + Texts.list(names) + ", all: [" + String.join(", ", conditions) + "] }")));
        return excepted.isEmpty()
                ? Texts.list(parts)
                : "{ is: " + Texts.list(parts) + ", not: " + Texts.list(excepted) + " }";
    }
}

package io.limitgate.server.valuation;

import io.limitgate.core.input.Repeats;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Gathers what an import assumed. Each kind makes one line, with its count and the first few. */
final class CheckLines {
    private final Map<String, Repeats> kinds = new LinkedHashMap<>();
    private final List<String> whole = new ArrayList<>();

    void add(String kind, String item) {
        kinds.computeIfAbsent(kind, key -> new Repeats()).add(item);
    }

    /** Adds a line that must not be cut short. */
    void addWhole(String line) {
        whole.add(line);
    }

    List<String> lines() {
        return Stream.concat(
                        kinds.entrySet().stream()
                                .map(kind ->
                                        kind.getKey() + " (" + kind.getValue().count() + "): " + kind.getValue()),
                        whole.stream())
                .toList();
    }
}

package io.limitgate.core.input;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Rows of text under named columns.
 *
 * @param source where it came from, for messages
 */
public record Table(String source, List<String> columns, List<Row> rows) {
    public static final int MAX_COLUMNS = 500;
    public static final int MAX_CELL_LENGTH = 4_000;
    public static final Table EMPTY = new Table("", List.of(), List.of());

    /** One row, with its line in the source. Cells past the last are empty. */
    public record Row(int line, List<String> cells) {}

    /** A table of one row. */
    public static Table of(String source, Map<String, String> cells) {
        return new Table(source, List.copyOf(cells.keySet()), List.of(new Row(0, List.copyOf(cells.values()))));
    }

    /** The first columns come first, and any other that a row has after them. */
    public static Table ofMaps(String source, List<String> first, Collection<? extends Map<String, String>> rows) {
        List<String> columns = Stream.concat(first.stream(), rows.stream().flatMap(row -> row.keySet().stream()))
                .distinct()
                .toList();
        List<Row> listed = new ArrayList<>();
        rows.forEach(row -> listed.add(new Row(
                listed.size() + 2,
                columns.stream().map(column -> row.getOrDefault(column, "")).toList())));
        return new Table(source, columns, listed);
    }

    /** Each row as a new map from column to cell. */
    public List<Map<String, String>> asMaps() {
        return rows.stream()
                .map(row -> {
                    Map<String, String> cells = new LinkedHashMap<>();
                    for (int i = 0; i < Math.min(columns.size(), row.cells().size()); i++) {
                        cells.put(columns.get(i), row.cells().get(i));
                    }
                    return cells;
                })
                .toList();
    }

    /** Visits each row, unless a required column is missing. */
    public void read(Faults faults, List<String> required, Consumer<Fields> visitor) {
        if (rows.isEmpty()) {
            return;
        }
        List<String> missing =
                required.stream().filter(column -> !columns.contains(column)).toList();
        if (!missing.isEmpty()) {
            faults.add(source, "has no column " + String.join(", ", missing));
            return;
        }
        Map<String, Integer> positions = positions();
        rows.forEach(row -> visitor.accept(new Fields(source, positions, row, faults)));
    }

    Map<String, Integer> positions() {
        Map<String, Integer> positions = new LinkedHashMap<>();
        for (int i = 0; i < columns.size(); i++) {
            positions.put(columns.get(i), i);
        }
        return positions;
    }
}

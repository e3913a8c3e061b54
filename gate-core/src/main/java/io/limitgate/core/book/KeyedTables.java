package io.limitgate.core.book;

import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Table;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Lays the rows of a newly loaded table over an earlier one's. */
public final class KeyedTables {
    private KeyedTables() {}

    /** Notes each key that has more than one row. */
    public static void checkUnique(Table table, String key, Faults faults) {
        Set<String> seen = new HashSet<>();
        table.read(faults, List.of(key), row -> {
            if (row.has(key) && !seen.add(row.text(key))) {
                row.badValue(key, "has more than one row");
            }
        });
    }

    /** A row of {@code update} takes the place of the row with its key, or comes last. No row goes. */
    public static Table upsert(Table earlier, Table update, String key) {
        if (update.rows().isEmpty() || earlier.rows().isEmpty()) {
            return update.rows().isEmpty() ? earlier : update;
        }
        List<String> columns = Stream.concat(earlier.columns().stream(), update.columns().stream())
                .distinct()
                .toList();
        Map<String, Table.Row> rows = new LinkedHashMap<>();
        for (Table table : List.of(earlier, update)) {
            int[] positions =
                    columns.stream().mapToInt(table.columns()::indexOf).toArray();
            for (Table.Row row : table.rows()) {
                List<String> cells = Arrays.stream(positions)
                        .mapToObj(at -> at < 0 || at >= row.cells().size()
                                ? ""
                                : row.cells().get(at))
                        .toList();
                int keyAt = columns.indexOf(key);
                rows.put(keyAt < 0 ? "" : cells.get(keyAt), new Table.Row(row.line(), cells));
            }
        }
        return new Table(update.source(), columns, List.copyOf(rows.values()));
    }
}

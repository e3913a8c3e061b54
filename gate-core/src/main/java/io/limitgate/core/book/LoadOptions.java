package io.limitgate.core.book;

import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Table;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What the sender of a load asks beside its tables. They travel as one more table, so whatever carries a load carries them.
 *
 * @param force whether the book that the day began with may be loaded again after fills
 * @param merge whether a lists table replaces only the lists that it names
 */
public record LoadOptions(boolean force, boolean merge) {
    static final String TABLE = "options";

    public static LoadOptions of(Bundle load) {
        return read(load, Faults.ignoring());
    }

    static LoadOptions read(Bundle load, Faults faults) {
        Map<String, String> cells =
                load.table(TABLE).asMaps().stream().findFirst().orElse(Map.of());
        Fields row = Fields.of(cells, faults).allowOnly("force", "merge");
        return new LoadOptions(row.flag("force"), row.flag("merge"));
    }

    public Bundle addTo(Bundle load) {
        if (!force && !merge) {
            return load;
        }
        Map<String, Table> tables = new TreeMap<>(load.tables());
        tables.put(
                TABLE,
                Table.of(TABLE, new TreeMap<>(Map.of("force", String.valueOf(force), "merge", String.valueOf(merge)))));
        return new Bundle(tables, load.packs());
    }

    /** Returns the names of a load's tables, without this one. */
    public static List<String> tablesOf(Bundle load) {
        return load.tables().keySet().stream()
                .filter(name -> !name.equals(TABLE))
                .toList();
    }
}

package io.limitgate.server.files;

import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Folds a positions table's column of long and short into the sign of its quantities. */
final class LongShort {
    private static final String COLUMN = "long_short";

    private LongShort() {}

    /** The fund's name goes too, as nothing reads it. */
    static Table fold(Table positions, Faults faults) {
        int side = positions.columns().indexOf(COLUMN);
        int quantity = positions.columns().indexOf("quantity");
        int[] kept = IntStream.range(0, positions.columns().size())
                .filter(at -> at != side && !positions.columns().get(at).equals("fund_name"))
                .toArray();
        if (kept.length == positions.columns().size()) {
            return positions;
        }
        List<Table.Row> rows = new ArrayList<>();
        for (Table.Row row : positions.rows()) {
            String word = Sheet.cell(row, side);
            String units = Sheet.cell(row, quantity);
            String place = positions.source() + ":" + row.line();
            if (word.equals("long") && units.startsWith("-")) {
                faults.add(place, "quantity " + Names.quote(units) + " is negative, but its row says long");
            } else if (!List.of("", "long", "short").contains(word)) {
                faults.add(place, COLUMN + " " + Names.quote(word) + " is neither long (多) nor short (空)");
            }
            String signed = word.equals("short") && units.matches("[\\d.]++") ? "-" + units : units;
            rows.add(new Table.Row(
                    row.line(),
                    Arrays.stream(kept)
                            .mapToObj(at -> at == quantity ? signed : Sheet.cell(row, at))
                            .collect(Collectors.toCollection(ArrayList::new))));
        }
        return new Table(
                positions.source(),
                Arrays.stream(kept).mapToObj(positions.columns()::get).toList(),
                rows);
    }
}

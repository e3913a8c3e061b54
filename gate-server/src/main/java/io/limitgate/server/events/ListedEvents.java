package io.limitgate.server.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Table;
import io.limitgate.server.files.Sheet;
import io.limitgate.server.files.TableFile;
import io.limitgate.server.files.Typed;
import io.limitgate.server.machine.Json;
import io.limitgate.server.machine.Sha256;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Events that were read whole beforehand, from a table or a JSON array. */
final class ListedEvents implements EventSource {
    private final Iterator<Map.Entry<Integer, Event>> events;
    private int line;

    private ListedEvents(List<Map.Entry<Integer, Event>> events) {
        this.events = events.iterator();
    }

    static ListedEvents ofArray(JsonNode array) {
        return new ListedEvents(IntStream.range(0, array.size())
                .mapToObj(i -> Map.entry(i + 1, Event.of(array.path(i))))
                .toList());
    }

    /**
     * A row with no type is an order. One with no id gets one from the table's content and its row, so that sending
     * the table twice trades once. A cell that cannot be read refuses the whole table.
     */
    static ListedEvents ofTable(Path file) {
        Faults faults = new Faults();
        Table table = TableFile.read(file, EventSpelling.TABLE, faults);
        faults.refuseIfAny();
        String digest = HexFormat.of()
                .formatHex(
                        Sha256.digest()
                                .digest(table.rows().stream()
                                        .map(row -> withoutPriceWord(
                                                row.cells(), table.columns().indexOf("price")))
                                        .toList()
                                        .toString()
                                        .getBytes(UTF_8)),
                        0,
                        4);
        List<Map.Entry<Integer, Event>> events = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            Map<String, String> fields = new LinkedHashMap<>(Map.of("type", "order"));
            for (int i = 0; i < table.columns().size(); i++) {
                String column = table.columns().get(i);
                if (!Sheet.cell(row, i).isEmpty()
                        && !List.of("name", "序号", "no", "#").contains(column)) {
                    fields.put(column.equals("event") ? "type" : column, Sheet.cell(row, i));
                }
            }
            if ("order".equals(fields.get("type"))) {
                fields.putIfAbsent("id", digest + "-" + (events.size() + 1));
            }
            events.add(Map.entry(row.line(), Event.of(Json.MAPPER.valueToTree(fields))));
        }
        return new ListedEvents(events);
    }

    /** The ids of a table must not depend on how it writes that there is no price, as they never have. */
    private static List<String> withoutPriceWord(List<String> cells, int price) {
        return IntStream.range(0, cells.size())
                .mapToObj(i -> i == price && Typed.isNothing(cells.get(i)) ? "" : cells.get(i))
                .toList();
    }

    @Override
    public @Nullable Event next() {
        if (!events.hasNext()) {
            return null;
        }
        Map.Entry<Integer, Event> next = events.next();
        line = next.getKey();
        return next.getValue();
    }

    @Override
    public boolean ready() {
        return true;
    }

    @Override
    public int line() {
        return line;
    }

    @Override
    public void close() {}
}

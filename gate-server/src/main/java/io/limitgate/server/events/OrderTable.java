package io.limitgate.server.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Repeats;
import io.limitgate.core.input.Table;
import io.limitgate.server.files.FoundTable;
import io.limitgate.server.files.Sheet;
import io.limitgate.server.files.TableFile;
import io.limitgate.server.files.Typed;
import io.limitgate.server.files.Vocabulary;
import io.limitgate.server.machine.Json;
import io.limitgate.server.machine.Sha256;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a table of orders and other events, as a trading system exports it or a person keeps it. */
final class OrderTable {
    /** These stand beside an order's code, and are checked against it. */
    private static final List<String> DESCRIBING = List.of("name", "market", "currency");

    private static final List<String> NEVER_READ = List.of("name", "fund_name", "序号", "no", "#");
    private static final List<String> ORDER_TYPES = List.of("order", "what_if", "max_quantity");
    private static final Set<String> OF_AN_ORDER = Stream.of(
                    EventRequests.ORDER_FIELDS, DESCRIBING, NEVER_READ, List.of("event", "note", "time", "expect"))
            .flatMap(List::stream)
            .collect(Collectors.toSet());
    private static final int SHORTEST_NAME_TO_MISSPELL = 4;

    private final Faults faults = new Faults();
    private final FoundTable found;
    private final Table table;
    private final Set<String> passedOver = new LinkedHashSet<>();

    private OrderTable(Path file) {
        found = TableFile.find(file, EventSpelling.TABLE, faults);
        table = found.table();
    }

    /**
     * Returns each event with its line. A row with no type is an order. One with no id gets one from the table's content
     * and its row, so that sending the table twice trades once. A cell that cannot be read refuses the whole table.
     */
    static List<Map.Entry<Integer, Event>> read(Path file, Consumer<String> warn) {
        OrderTable orders = new OrderTable(file);
        if (!orders.found.hiddenLines().isEmpty()) {
            orders.faults.add(
                    orders.table.source(),
                    "has hidden rows, which may not be meant as orders: " + Repeats.of(orders.found.hiddenLines())
                            + "; show them, or delete them");
        }
        orders.judgeColumns();
        orders.faults.refuseIfAny();
        orders.faults.warnings().forEach(warn);
        return orders.events();
    }

    private boolean isOrder(Table.Row row) {
        String type = Sheet.cell(row, table.columns().indexOf("event"));
        return type.isEmpty() || ORDER_TYPES.contains(type);
    }

    private String heading(String column) {
        return found.headings().getOrDefault(column, column);
    }

    private void judgeColumns() {
        String place = table.source() + ":" + found.headerLine();
        List<Table.Row> orders = table.rows().stream().filter(this::isOrder).toList();
        for (String column : table.columns()) {
            int at = table.columns().indexOf(column);
            // Among other events, a field of theirs in an order's row is more likely a slip than an export's extra.
            boolean ofOthers = orders.size() < table.rows().size()
                    && EventSpelling.TABLE.columns().contains(column);
            if (OF_AN_ORDER.contains(column)
                    || ofOthers
                    || orders.stream().allMatch(row -> Sheet.cell(row, at).isEmpty())) {
                continue;
            }
            String written = Names.quote(heading(column));
            Optional<String> meant =
                    EventSpelling.TABLE.columns().contains(column) ? Optional.empty() : misspelt(heading(column));
            if (meant.isPresent()) {
                faults.add(place, "column " + written + " is not known; is it " + meant.get() + "?");
            } else if (couldChangeAnOrder(heading(column))) {
                faults.add(
                        place,
                        "column " + written + " could change what an order means, and is not read; "
                                + "put what it says into the other columns, and delete it");
            }
            passedOver.add(column);
        }
        if (!passedOver.isEmpty()) {
            faults.warn(
                    place,
                    "these columns are passed over in orders: "
                            + passedOver.stream().map(this::heading).collect(Collectors.joining(", ")));
        }
    }

    /** Returns the field that a heading nearly names, if the table lacks it or has only a heading of lower rank. */
    private Optional<String> misspelt(String heading) {
        String key = Vocabulary.key(heading);
        return EventRequests.ORDER_FIELDS.stream()
                .filter(field -> !table.columns().contains(field) || Vocabulary.rank(heading(field), field) > 0)
                .filter(field -> Vocabulary.namesOf(field).noneMatch(key::equals))
                .filter(field -> Vocabulary.namesOf(field)
                        .anyMatch(name -> name.length() >= SHORTEST_NAME_TO_MISSPELL && Typed.isMisspelling(key, name)))
                .findFirst();
    }

    private static boolean isOfAFill(String field, String heading) {
        String key = Vocabulary.key(heading);
        return Vocabulary.namesOf(field).anyMatch(key::equals)
                && Vocabulary.words("headings_of_fills").stream()
                        .map(Vocabulary::key)
                        .anyMatch(key::equals);
    }

    /** An English word must stand alone, as "lock" is also in "block". */
    private static boolean couldChangeAnOrder(String heading) {
        String words = "_"
                + Typed.narrow(heading)
                        .replaceAll("(?<=[a-z])(?=[A-Z])|[^\\p{L}]", "_")
                        .toLowerCase(Locale.ROOT) + "_";
        return Vocabulary.words("changing_an_order").stream()
                .anyMatch(word -> words.contains(word.charAt(0) < 0x80 ? "_" + word + "_" : word));
    }

    private List<Map.Entry<Integer, Event>> events() {
        String digest = digest();
        List<Map.Entry<Integer, Event>> events = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            Map<String, String> fields = new LinkedHashMap<>(Map.of("type", "order"));
            Map<String, String> described = new TreeMap<>();
            boolean isOrder = isOrder(row);
            for (int at = 0; at < table.columns().size(); at++) {
                String column = table.columns().get(at);
                String cell = Sheet.cell(row, at);
                if (cell.isEmpty() || (isOrder && passedOver.contains(column))) {
                    continue;
                }
                if (isOrder && DESCRIBING.contains(column)) {
                    described.put(column, cell);
                } else if (!NEVER_READ.contains(column)) {
                    fields.put(column.equals("event") ? "type" : column, cell);
                }
            }
            if ("order".equals(fields.get("type"))) {
                fields.putIfAbsent("id", digest + "-" + (events.size() + 1));
            } else if ("fill".equals(fields.get("type"))) {
                // In a fill's row it is the fill's own figures that count.
                Stream.of("quantity", "price")
                        .filter(field -> fields.keySet().stream().anyMatch(column -> isOfAFill(field, column)))
                        .forEach(fields::remove);
            }
            events.add(Map.entry(
                    row.line(), Event.of(Json.MAPPER.valueToTree(fields)).describedAs(described)));
        }
        return events;
    }

    /** The ids of a table must not depend on how it writes that there is no price, as they never have. */
    private String digest() {
        int price = table.columns().indexOf("price");
        MessageDigest digest = Sha256.digest();
        String before = "[";
        for (Table.Row row : table.rows()) {
            List<String> cells = IntStream.range(0, row.cells().size())
                    .mapToObj(at -> at == price && Typed.isNothing(row.cells().get(at))
                            ? ""
                            : row.cells().get(at))
                    .toList();
            digest.update((before + cells).getBytes(UTF_8));
            before = ", ";
        }
        return HexFormat.of().formatHex(digest.digest("]".getBytes(UTF_8)), 0, 4);
    }
}

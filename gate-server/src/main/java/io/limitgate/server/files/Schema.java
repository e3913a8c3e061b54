package io.limitgate.server.files;

import io.limitgate.core.book.Security;
import io.limitgate.core.input.Table;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of one kind of table. The first is its key.
 *
 * @param required those by which its header row is known
 * @param keepsOthers whether columns of the user's own are kept, rather than passed over
 */
public record Schema(String name, List<String> columns, List<String> required, boolean keepsOthers) {
    private static final Map<String, Schema> OF_BOOK = Stream.of(
                    of(
                                    "funds",
                                    "fund! name manager! custodian! kind! rules effective_date previous_nav tags bank_account top10_share average_nav")
                            .keepingOthers(),
                    new Schema(
                            "securities",
                            Stream.concat(Security.COLUMNS.stream(), Stream.of("next_reset", "shadow_price"))
                                    .toList(),
                            List.of("security"),
                            true),
                    of(
                            "positions",
                            "security! fund! quantity! locked_until held return_date long_short fund_name name market"),
                    of("balances", "fund! account! currency amount!"),
                    of("fx", "currency! rate!"),
                    of("issuers", "issuer! name rating tags net_assets").keepingOthers(),
                    of("lists", "member! fund list! settlement from to weight"),
                    of("open_periods", "fund! from! to!"),
                    of("senders", "sender! fund! purposes max_amount from to confirmed"),
                    of("classes", "fund! class! units! net_assets currency").keepingOthers(),
                    of("cash_flows", "security! date! per_unit!"),
                    of("calendar", "date!"))
            .collect(Collectors.toMap(Schema::name, schema -> schema));

    /** Required columns end in an exclamation mark. */
    public static Schema of(String name, String columns) {
        List<String> marked = List.of(columns.split(" ", -1));
        return new Schema(
                name,
                marked.stream().map(column -> column.replace("!", "")).toList(),
                marked.stream()
                        .filter(column -> column.endsWith("!"))
                        .map(column -> column.replace("!", ""))
                        .toList(),
                false);
    }

    /** The same table, with the user's own columns kept. */
    public Schema keepingOthers() {
        return new Schema(name, columns, required, true);
    }

    /** Whether its dates may have a time of day. */
    boolean hasTimes() {
        return name.equals("senders");
    }

    /** Whether a cell is left as it was written, because what it means depends on its row's type of event. */
    boolean keepsAsWritten(String column, String cell) {
        return name.equals("events")
                && (column.equals("confirmed")
                        || (column.equals("price") && Typed.isNothing(cell))
                        || (column.equals("quantity") && Typed.isUnknown(cell)));
    }

    /** Says whether a column only describes what its row's codes name, so that a table may have it twice. */
    static boolean describes(String column) {
        return List.of("name", "fund_name").contains(column);
    }

    /** A short name is one letter from too many words. A column that only checks or describes loses no figure. */
    boolean mayBeMisspelt(String column) {
        return Vocabulary.key(column).length() >= 5
                && !List.of("fund_name", "weight").contains(column)
                && (!column.equals("market") || name.equals("securities"));
    }

    /** Says whether a table's last row is a total with no label, as it names no fund and no security and asks for nothing. */
    boolean isTotal(List<String> found, Table.Row last) {
        return found.contains("security")
                && Stream.of("fund", "security", "event", "side", "order")
                        .allMatch(column -> Typed.isNothing(Sheet.cell(last, found.indexOf(column))));
    }

    /** Null if a book has no such table. */
    public static @Nullable Schema ofBook(String table) {
        return OF_BOOK.get(table);
    }
}

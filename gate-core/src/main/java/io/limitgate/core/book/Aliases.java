package io.limitgate.core.book;

import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Stored;
import io.limitgate.core.input.Table;
import io.limitgate.core.input.Text;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The codes that a load spells otherwise than the book does, each with the book's own. The journal stores them, so that
 * a later release, which may read other spellings, still makes the same book.
 */
public record Aliases(Map<String, String> funds, Map<String, String> securities) {
    private static final List<String> TABLES = List.of("securities", "positions", "balances");

    /** Finds them in a load. The book is the new one for a whole book, and otherwise the one that the load changes. */
    public static Aliases of(Bundle load, Book book) {
        return new Aliases(
                find(load, "fund", code -> Optional.ofNullable(book.fund(code)).map(Fund::code)),
                find(
                        load,
                        "security",
                        code -> Optional.ofNullable(book.securities().find(code))
                                .map(Security::code)));
    }

    private static Map<String, String> find(Bundle load, String column, Function<Code, Optional<Text>> lookUp) {
        Set<String> spelt = new HashSet<>();
        TABLES.forEach(
                name -> load.table(name).read(Faults.ignoring(), List.of(column), row -> spelt.add(row.text(column))));
        Map<String, String> aliases = new TreeMap<>();
        Code code = new Code();
        spelt.forEach(text -> lookUp.apply(code.set(text))
                .map(Text::toString)
                .filter(own -> !own.equals(text))
                .ifPresent(own -> aliases.put(text, own)));
        return aliases;
    }

    /** Returns the load with the book's own codes in the place of these. */
    public Bundle resolve(Bundle load) {
        Map<String, Table> tables = new TreeMap<>(load.tables());
        TABLES.forEach(name -> tables.computeIfPresent(
                name, (key, table) -> resolve(resolve(table, "fund", funds), "security", securities)));
        return new Bundle(tables, load.packs());
    }

    private static Table resolve(Table table, String column, Map<String, String> aliases) {
        int at = table.columns().lastIndexOf(column);
        if (at < 0 || aliases.isEmpty()) {
            return table;
        }
        List<Table.Row> rows = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            List<String> cells = new ArrayList<>(row.cells());
            if (at < cells.size()) {
                cells.set(at, aliases.getOrDefault(cells.get(at), cells.get(at)));
            }
            rows.add(new Table.Row(row.line(), cells));
        }
        return new Table(table.source(), table.columns(), rows);
    }

    public void write(DataOutput out) throws IOException {
        Stored.writeTexts(out, funds);
        Stored.writeTexts(out, securities);
    }

    public static Aliases read(DataInput in) throws IOException {
        return new Aliases(Stored.readTexts(in), Stored.readTexts(in));
    }
}

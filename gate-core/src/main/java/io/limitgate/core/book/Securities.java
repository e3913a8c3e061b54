package io.limitgate.core.book;

import io.limitgate.core.input.Code;
import io.limitgate.core.input.CodeIndex;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Table;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** The securities of a book. Each keeps its index for as long as any order can refer to it. */
public final class Securities {
    private final List<Security> all;
    private final CodeIndex<Security> index;

    Securities(List<Security> all) {
        this.all = all;
        index = CodeIndex.of(all, Security::code);
    }

    public List<Security> all() {
        return all;
    }

    public Security get(int position) {
        return all.get(position);
    }

    public @Nullable Security find(Code code) {
        return index.get(code);
    }

    /** Finds a security's index. */
    public CodeIndex<Security> index() {
        return index;
    }

    public Security require(Code code) {
        Security security = find(code);
        if (security == null) {
            throw new Refusal("security " + Names.quote(code) + " is not in the book");
        }
        return security;
    }

    /** A security as it would be with some columns changed. */
    public static Security changed(Security security, Map<String, String> changes, Reference reference) {
        Map<String, String> cells = security.row();
        cells.putAll(changes);
        Fields row = Fields.of(cells);
        Security changed = new Security(security.index(), row, reference);
        changed.checkReplaces(security, row);
        row.refuseIfFaulty();
        return changed;
    }

    /** For the ledger alone, which moves the totals with it. */
    public void replace(Security security) {
        all.set(security.index(), security);
        index.replace(Code.of(security.code().toString()), security);
    }

    Table table() {
        List<NavigableMap<String, String>> rows =
                all.stream().map(Security::row).toList();
        List<String> columns = rows.stream()
                .flatMap(row -> row.keySet().stream())
                .distinct()
                .sorted()
                .toList();
        return new Table(
                "securities",
                columns,
                rows.stream()
                        .map(row -> new Table.Row(
                                0,
                                columns.stream()
                                        .map(column -> row.getOrDefault(column, ""))
                                        .toList()))
                        .toList());
    }
}

package io.limitgate.core.packs;

import io.limitgate.core.book.Security;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import io.limitgate.core.rules.Grouping;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** The columns of the securities table that a pack may name: the gate's, and those that the pack declares. */
final class Columns {
    /** An empty cell in these means "none"; in any other it is a missing figure. */
    private static final Set<String> OPTIONAL = Set.of(
            "name",
            "issuer",
            "country",
            "rating",
            "originator",
            "underwriters",
            "tags",
            "issuer_rating",
            "issuer_tags",
            Security.TERM,
            Security.PARENT);

    private final Map<String, Need> declared = new HashMap<>();

    private enum Need {
        REQUIRED,
        OPTIONAL
    }

    /** These are the columns that any of the gate's packs declares. A column has one meaning in a book. */
    private final Set<String> declaredAnywhere;

    Columns(Map<String, Node> declarations, Set<String> declaredAnywhere) {
        this.declaredAnywhere = declaredAnywhere;
        declarations.forEach((name, need) -> declared.put(name, need.choice(Need.class)));
    }

    boolean knows(String column) {
        return declared.containsKey(column)
                || Security.COLUMNS.contains(column)
                || Security.DERIVED_COLUMNS.contains(column)
                || OPTIONAL.contains(column);
    }

    boolean readsTerm() {
        return !declaredAnywhere.contains(Security.TERM);
    }

    /** Returns what a limit {@code per} that column is grouped by. */
    String grouping(Node name) {
        String column = check(name.text(), name);
        if (!column.equals(Security.PARENT) || declared.containsKey(column)) {
            return column;
        }
        return declaredAnywhere.contains(column) ? "security" : Grouping.PARENT_FUND;
    }

    boolean isOwn(String column) {
        return declared.containsKey(column) && !Security.COLUMNS.contains(column);
    }

    boolean required(String column) {
        return declared.containsKey(column) ? declared.get(column) == Need.REQUIRED : !OPTIONAL.contains(column);
    }

    String check(String column, Node where) {
        if (column.equals("price")) {
            throw where.fault("a rule cannot read price, which changes with every tick");
        }
        if (!knows(column)) {
            throw where.fault(
                    Names.quote(column) + " is not a column of the securities table; declare your own under 'columns'");
        }
        return column;
    }

    String figure(Node name) {
        if (!Security.FIGURE_COLUMNS.contains(check(name.text(), name)) && !isOwn(name.text())) {
            throw name.fault(Names.quote(name.text()) + " is not a column of figures");
        }
        return name.text();
    }
}

package io.limitgate.core.packs;

import io.limitgate.core.book.Security;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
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
            "issuer_tags");

    private final Map<String, Need> declared = new HashMap<>();

    private enum Need {
        REQUIRED,
        OPTIONAL
    }

    Columns(Map<String, Node> declarations) {
        declarations.forEach((name, need) -> declared.put(name, need.choice(Need.class)));
    }

    boolean knows(String column) {
        return declared.containsKey(column)
                || Security.COLUMNS.contains(column)
                || Security.DERIVED_COLUMNS.contains(column);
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

package io.limitgate.core.packs;

import io.limitgate.core.book.Security;
import io.limitgate.core.conditions.CellTest;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.FundTests;
import io.limitgate.core.conditions.HoldingTests;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import io.limitgate.core.rules.Grouping;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The columns that a pack may name: the gate's, and those that the pack declares. */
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

    private static final List<String> OF_EVERY_FUND =
            List.of("kind", "tags", "manager", "custodian", "effective_date", "name", "fund");
    private static final List<String> OF_EVERY_ISSUER = List.of("name", "rating", "tags");
    private static final List<String> ROLES = List.of("issuer", "originator");

    private final Map<String, Need> ofFunds = new HashMap<>();
    private final Map<String, Need> ofIssuers = new HashMap<>();

    /** These are the declared columns that something has read, each after its section's name. */
    final Set<List<String>> used = new HashSet<>();

    Columns(PackSource source, Set<String> declaredAnywhere) {
        source.section("fund_columns").forEach((name, need) -> ofFunds.put(name, need.choice(Need.class)));
        source.section("issuer_columns").forEach((name, need) -> ofIssuers.put(name, need.choice(Need.class)));
        this.declaredAnywhere = declaredAnywhere;
        source.section("columns").forEach((name, need) -> declared.put(name, need.choice(Need.class)));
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

    /** Compiles tests on a column of the funds table, which a pack names as in {@code fund_kind}. */
    Condition ofFund(String key, String column, Node tests) {
        if (!OF_EVERY_FUND.contains(column) && !ofFunds.containsKey(column)) {
            throw tests.fault(Names.quote(key) + " is not one of "
                    + OF_EVERY_FUND.stream().map(each -> "fund_" + each).collect(Collectors.joining(", "))
                    + "; declare your own under 'fund_columns'");
        }
        used.add(List.of("fund_columns", column));
        return CellTestCompiler.tests(
                column,
                tests,
                test -> ofFunds.containsKey(column)
                        ? new FundTests.OwnColumn(
                                column,
                                key,
                                ofFunds.get(column) == Need.REQUIRED && !(test instanceof CellTest.Given),
                                test)
                        : new FundTests.Column(column, test));
    }

    /** Returns the column of the issuers table that a key such as {@code originator_rating} names, or null. */
    @Nullable
    String ofIssuers(String key) {
        String column = key.substring(key.indexOf('_') + 1);
        if (knows(key)
                || ROLES.stream().noneMatch(role -> key.equals(role + "_" + column))
                || !(OF_EVERY_ISSUER.contains(column) || ofIssuers.containsKey(column))) {
            return null;
        }
        used.add(List.of("issuer_columns", column));
        return column;
    }

    Condition ofCompany(String key, String column, Node tests) {
        return CellTestCompiler.tests(
                column,
                tests,
                test -> new HoldingTests.OfCompany(
                        key.substring(0, key.indexOf('_')),
                        column,
                        key,
                        ofIssuers.get(column) == Need.REQUIRED && !(test instanceof CellTest.Given),
                        test));
    }

    String date(String column, Node where) {
        if (!Security.DATE_COLUMNS.contains(check(column, where)) && !isOwn(column)) {
            throw where.fault(Names.quote(column) + " is not a column of dates");
        }
        return column;
    }

    String check(String column, Node where) {
        used.add(List.of("columns", column));
        if (column.equals("price")) {
            throw where.fault("a rule cannot read price, which changes with every tick");
        }
        if (!knows(column)) {
            throw where.fault(
                    Names.quote(column)
                            + " is not a column of the securities table; declare your own under 'columns', or under 'issuer_columns'");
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

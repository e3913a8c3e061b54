package io.limitgate.core.review;

import io.limitgate.core.book.Book;
import io.limitgate.core.book.Ratings;
import io.limitgate.core.conditions.CellTest;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.OrderTests;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Names;
import io.limitgate.core.packs.PackOutline;
import io.limitgate.core.rules.Allowance;
import io.limitgate.core.rules.LimitRule;
import io.limitgate.core.rules.Pack;
import io.limitgate.core.rules.Rule;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Compares the packs that a book's funds use with that book, and finds the words in them that nothing has. */
public final class BookReview {
    private final Bundle tables;
    private final Exposure exposure;
    private final PackReview packs;
    private final Spelling spelling;
    private final Map<List<String>, Set<String>> values = new HashMap<>();
    private final Set<PackWarning> warnings = new LinkedHashSet<>();

    /** What the readers of files know of words. */
    public interface Spelling {
        /** Returns a column's value as a book would hold it. */
        String asInABook(String column, String value);

        /** Says whether the gate itself knows such a value, so that a book need not have it. */
        boolean isBuiltIn(String column, String value);
    }

    /** Takes the load that the book was made from, which still has the columns that are empty throughout. */
    public BookReview(Bundle tables, Exposure exposure, PackReview packs, Spelling spelling) {
        this.tables = tables;
        this.exposure = exposure;
        this.packs = packs;
        this.spelling = spelling;
    }

    public List<PackWarning> warnings(Set<String> own) {
        Set<String> inUse = RuleMatch.packsInUse(exposure).keySet();
        exposure.packs().compiled().forEach((name, pack) -> {
            if (inUse.contains(name)) {
                review(pack);
            } else if (own.contains(name) && !packs.isExtended(name)) {
                warnings.add(new PackWarning(name, "", "no fund names it in the rules column of the funds table"));
            }
        });
        return List.copyOf(warnings);
    }

    private void review(Pack pack) {
        PackOutline outline = packs.outline(pack.name());
        for (List<String> column : outline.optionalColumns()) {
            String table = column.get(0).equals("columns")
                    ? "securities"
                    : column.get(0).equals("fund_columns") ? "funds" : "issuers";
            if (outline.used().contains(column)
                    && !tables.table(table).columns().contains(column.get(1))) {
                warnings.add(new PackWarning(
                        pack.name(),
                        "",
                        "the " + table + " table has no column " + Names.quote(column.get(1))
                                + ", so every test on it fails"));
            }
        }
        for (Rule rule : pack.rules()) {
            Allowance allowance = rule instanceof LimitRule limit ? limit.allowance() : null;
            if (allowance != null && allowance.isList()) {
                checkList(pack, rule, allowance.name());
            }
            rule.conditions().flatMap(Condition::leaves).forEach(leaf -> review(pack, rule, leaf));
        }
    }

    private void review(Pack pack, Rule rule, Condition.Leaf leaf) {
        String list = leaf.list();
        ColumnTest column = ColumnTest.of(leaf);
        if (list != null) {
            checkList(pack, rule, list);
        } else if (leaf instanceof OrderTests.Collateral collateral) {
            collateral.set().leaves().forEach(inner -> review(pack, rule, inner));
        } else if (leaf instanceof OrderTests.Purpose purpose) {
            purpose.purposes().stream()
                    .map(Code::toString)
                    .filter(value -> !spelling.isBuiltIn("purpose", value))
                    .forEach(value -> warnOfValue(pack, rule, "purpose", value));
        } else if (column != null && column.test() instanceof CellTest.OneOf oneOf) {
            oneOf.values().stream()
                    .filter(value -> !isKnown(column, value))
                    .forEach(value -> warnOfValue(pack, rule, column.column(), value));
        }
    }

    private void checkList(Pack pack, Rule rule, String list) {
        if (!valuesOf("lists", "list").contains(list) && !spelling.isBuiltIn("list", list)) {
            warnOfValue(pack, rule, "list", list);
        }
    }

    private void warnOfValue(Pack pack, Rule rule, String column, String value) {
        warnings.add(new PackWarning(
                pack.name(), rule.id(), "nothing in the book has the " + column + " " + Names.quote(value)));
    }

    private boolean isKnown(ColumnTest test, String value) {
        String column = test.column().equals("settlement_currency") ? "currency" : test.column();
        String spelt = spelling.asInABook(column, value);
        Book book = exposure.book();
        boolean elsewhere = switch (column) {
            case "security", "parent" -> book.securities().find(Code.of(spelt)) != null;
            case "issuer", "originator" -> book.reference().issuer(spelt) != null;
            case "currency" -> book.reference().currency(spelt) != null;
            case "rating" -> Ratings.rank(spelt) != Ratings.UNRATED;
            case "type", "market", "kind" -> true;
            default -> false;
        };
        Set<String> inBook = valuesOf(test.table(), column);
        return elsewhere || spelling.isBuiltIn(column, value) || inBook.contains(value) || inBook.contains(spelt);
    }

    private Set<String> valuesOf(String table, String column) {
        return values.computeIfAbsent(List.of(table, column), key -> {
            Set<String> found = new HashSet<>();
            tables.table(table).read(Faults.ignoring(), List.of(), row -> found.addAll(Names.split(row.text(column))));
            return found;
        });
    }
}

package io.limitgate.core.packs;

import io.limitgate.core.answers.Direction;
import io.limitgate.core.book.Cell;
import io.limitgate.core.book.FundKind;
import io.limitgate.core.book.Market;
import io.limitgate.core.book.Ratings;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.Period;
import io.limitgate.core.conditions.CellTest;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.Logic;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import io.limitgate.core.money.Ratio;
import io.limitgate.core.money.Shares;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Compiles what stands after a column's name: values to match, or comparisons. */
final class CellTestCompiler {
    private static final Map<String, Direction> COMPARISONS = Map.of(
            "at_most",
            Direction.MAX,
            "within",
            Direction.MAX,
            "below",
            Direction.BELOW,
            "at_least",
            Direction.MIN,
            "above",
            Direction.ABOVE);

    private CellTestCompiler() {}

    /** Values of a column with a closed set of them are checked, so that a misspelt one cannot match nothing. */
    static CellTest oneOf(String column, Node values) {
        Set<String> texts = new LinkedHashSet<>();
        for (Node value : values.items()) {
            texts.add(
                    switch (column) {
                        case "type" -> Names.of(value.choice(SecurityType.class));
                        case "market" -> value.choice(Market.class).name();
                        case "kind" -> Names.of(value.choice(FundKind.class));
                        default -> value.text();
                    });
        }
        if (texts.isEmpty() || texts.contains("")) {
            throw values.fault(column + " needs a value");
        }
        return new CellTest.OneOf(texts);
    }

    static CellTest comparison(String key, Node bound) {
        if (key.equals("aged")) {
            return new CellTest.Aged(period(bound));
        }
        Direction direction = COMPARISONS.get(key);
        if (direction == null) {
            throw bound.fault(Names.quote(key) + " is not a comparison here; expected "
                    + String.join(", ", new TreeSet<>(COMPARISONS.keySet())) + " or aged");
        }
        Cell cell = Cell.of(bound.text());
        BigDecimal number = cell.number();
        if (number != null) {
            return new CellTest.Figure(direction, number);
        }
        BigDecimal share = Shares.parse(bound.text());
        if (share != null) {
            return new CellTest.Share(direction, share);
        }
        if (cell.date() != Dates.NONE) {
            return new CellTest.FixedDate(direction, cell.date());
        }
        if (cell.rating() != Ratings.UNRATED) {
            return new CellTest.Rating(direction, cell.text(), cell.rating());
        }
        Period period = Period.parse(bound.text());
        if (period == null) {
            throw bound.fault(Names.quote(bound.text()) + " is not a number, rating, date, or period such as 1 year");
        }
        return new CellTest.Remaining(direction, period);
    }

    /** Refuses a comparison that could never hold for one of the gate's own columns. */
    static CellTest fitting(String column, CellTest test, Node where) {
        boolean fits = true;
        if (Security.DATE_COLUMNS.contains(column)) {
            fits = test instanceof CellTest.OnDate;
        } else if (Security.FIGURE_COLUMNS.contains(column)) {
            fits = test instanceof CellTest.Figure;
        } else if (column.equals("rating") || column.equals("issuer_rating")) {
            fits = test instanceof CellTest.Rating;
        }
        if (!fits) {
            throw where.fault(column + " cannot be compared with " + Names.quote(where.text()));
        }
        return test;
    }

    static Period period(Node node) {
        Period period = Period.parse(node.text());
        if (period == null) {
            throw node.fault(Names.quote(node.text()) + " is not a period such as 10 trading days, 3 months or 1 year");
        }
        return period;
    }

    static Ratio percent(Node node) {
        Ratio ratio = Ratio.percent(node.text());
        if (ratio == null || ratio.numerator() < 0) {
            throw node.fault(Names.quote(node.text()) + " is not a percentage such as 10%");
        }
        return ratio;
    }

    /** Compiles values or comparisons, which must all hold, into tests on whatever {@code on} names. */
    static Condition tests(String column, Node node, Function<CellTest, Condition> on) {
        if (!(node instanceof Node.Mapping mapping)) {
            return on.apply(oneOf(column, node));
        }
        if (mapping.entries().isEmpty()) {
            throw node.fault(column + " needs a value or a comparison");
        }
        List<Condition> parts = new ArrayList<>();
        mapping.entries()
                .forEach((key, bound) -> parts.add(
                        key.equals("given")
                                ? ConditionCompiler.flagged(bound, on.apply(new CellTest.Given()))
                                : on.apply(fitting(column, comparison(key, bound), bound))));
        return Logic.all(parts);
    }
}

package io.limitgate.core.packs;

import io.limitgate.core.book.Side;
import io.limitgate.core.conditions.CellTest;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.Facet;
import io.limitgate.core.conditions.Logic;
import io.limitgate.core.conditions.OrderTests;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compiles the tests that look at the order itself. */
final class OrderTestCompiler {
    private static final int MAX_RATE = 100_000;

    private final ConditionCompiler conditions;

    OrderTestCompiler(ConditionCompiler conditions) {
        this.conditions = conditions;
    }

    /** Null if the key is not about the order. */
    @Nullable
    Condition compile(String key, Node value) {
        return switch (key) {
            case "side" -> sides(value);
            case "opens" -> ConditionCompiler.flagged(value, new OrderTests.Opens());
            case "rollover" -> ConditionCompiler.flagged(value, new OrderTests.Rollover());
            case "purpose" ->
                new OrderTests.Purpose(value.texts().stream().map(Code::of).toList());
            case "counterparty" -> counterparty(value.mapping().allowOnly(List.of("in_list", "settles_as_agreed")));
            case "counterparty_tags" ->
                CellTestCompiler.tests("tags", value, test -> new OrderTests.CounterpartyColumn(false, test));
            case "counterparty_rating" ->
                CellTestCompiler.tests("rating", value, test -> new OrderTests.CounterpartyColumn(true, test));
            case "locked_until", "notice_date", "return_date" ->
                date(OrderTests.DateField.valueOf(key.toUpperCase(Locale.ROOT)), value);
            case "collateral" -> collateral(value.mapping().allowOnly(List.of("all", "given")));
            case "collateral_covers" -> new OrderTests.Cover(CellTestCompiler.percent(value), false);
            case "covers_collateral" -> new OrderTests.Cover(CellTestCompiler.percent(value), true);
            case "against" ->
                Logic.any(value.items().stream()
                        .<Condition>map(item -> item.choice(OrderTests.Against.class))
                        .toList());
            case "crosses_own_order" -> ConditionCompiler.flagged(value, new OrderTests.CrossesOwnOrder());
            case "orders" -> rate(value.mapping().allowOnly(List.of("at_most", "in_seconds")));
            default -> null;
        };
    }

    private static Condition sides(Node value) {
        Set<Side> sides = EnumSet.noneOf(Side.class);
        value.items().forEach(item -> sides.add(item.choice(Side.class)));
        return new OrderTests.SideIs(sides);
    }

    private static Condition counterparty(Node.Mapping value) {
        return new OrderTests.Counterparty(
                value.get("in_list").text(), value.read("settles_as_agreed", Node::flag, false));
    }

    private Condition collateral(Node.Mapping value) {
        return "given".equals(value.oneOf(List.of("all", "given")))
                ? ConditionCompiler.flagged(value.get("given"), new OrderTests.CollateralNamed())
                : new OrderTests.Collateral(conditions.compile(
                        value.get("all"), EnumSet.of(Facet.SECURITY, Facet.LIST, Facet.LOT), "collateral"));
    }

    private static Condition date(OrderTests.DateField field, Node value) {
        if (value instanceof Node.Scalar && value.text().equals("before_next_opening")) {
            return new OrderTests.BeforeOpening(field);
        }
        return CellTestCompiler.tests(Names.of(field), value, test -> {
            if (test instanceof CellTest.OnDate onDate) {
                return new OrderTests.DateIs(field, onDate);
            }
            throw value.fault(Names.of(field) + " takes before_next_opening, or a comparison with a date or period");
        });
    }

    private static Condition rate(Node.Mapping value) {
        return new OrderTests.Rate(count(value.get("at_most")), count(value.get("in_seconds")));
    }

    private static int count(Node node) {
        if (!node.text().matches("[1-9]\\d{0,5}") || Integer.parseInt(node.text()) > MAX_RATE) {
            throw node.fault(Names.quote(node.text()) + " is not a whole number from 1 to " + MAX_RATE);
        }
        return Integer.parseInt(node.text());
    }
}

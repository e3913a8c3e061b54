package io.limitgate.core.packs;

import io.limitgate.core.book.Lot;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.calendar.Period;
import io.limitgate.core.conditions.CellTest;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.Facet;
import io.limitgate.core.conditions.FundTests;
import io.limitgate.core.conditions.HoldingTests;
import io.limitgate.core.conditions.Logic;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Compiles sets and tests. A name or a list is a union, and all the keys of a map must hold. */
final class ConditionCompiler {
    private static final int MAX_TESTS = 1_000;
    private static final String FUND_PREFIX = "fund_";

    static final Set<Facet> HOLDINGS = EnumSet.of(Facet.SECURITY, Facet.LIST, Facet.LOT, Facet.FUND, Facet.OPENING);

    private final Columns columns;
    final PackIndex index;
    private final Definitions<Condition> sets;
    private final Definitions<Condition> phases;
    private final OrderTestCompiler orderTests = new OrderTestCompiler(this);

    ConditionCompiler(PackSource source, Columns columns, PackIndex index) {
        this.index = index;
        this.columns = columns;
        sets = new Definitions<>(source.section("sets"));
        phases = new Definitions<>(source.section("phases"));
    }

    Definitions<Condition> sets() {
        return sets;
    }

    /** Compiles a condition that may look only at some things. */
    Condition compile(Node node, Set<Facet> allowed, String what) {
        Condition condition = compile(node);
        condition
                .leaves()
                .filter(leaf -> !allowed.contains(leaf.facet()))
                .findFirst()
                .ifPresent(leaf -> {
                    throw node.fault(what + " cannot depend on whether " + leaf.inWords());
                });
        return condition;
    }

    Condition compile(Node node) {
        Condition condition;
        if (node instanceof Node.Mapping mapping) {
            condition = Logic.all(mapping.entries().entrySet().stream()
                    .map(entry -> entry(entry.getKey(), entry.getValue()))
                    .toList());
        } else {
            condition = node instanceof Node.Sequence ? Logic.any(each(node)) : named(node);
        }
        if (condition.leaves().limit(MAX_TESTS + 1).count() > MAX_TESTS) {
            throw node.fault("this comes to more than " + MAX_TESTS + " tests");
        }
        return condition;
    }

    private List<Condition> each(Node node) {
        if (node.items().isEmpty()) {
            throw node.fault("this list is empty");
        }
        return node.items().stream().map(this::compile).toList();
    }

    boolean isSet(String name) {
        return sets.names().contains(name) || name.equals("everything") || Names.find(SecurityType.class, name) != null;
    }

    private Condition named(Node name) {
        if (sets.names().contains(name.text())) {
            return Logic.named(name.text(), sets.get(name.text(), this::compile));
        }
        if (!isSet(name.text())) {
            throw name.fault(Names.quote(name.text()) + " is neither a set of this pack nor a type of security");
        }
        return name.text().equals("everything")
                ? Condition.ALWAYS
                : Logic.named(name.text(), new HoldingTests.Column("type", true, CellTestCompiler.oneOf("type", name)));
    }

    private Condition entry(String key, Node value) {
        return switch (key) {
            case "is", "any" -> compile(value);
            case "all" -> Logic.all(each(value));
            case "not" -> Logic.not(compile(value));
            case "held" -> held(value);
            case "phase" ->
                Logic.any(value.items().stream()
                        .map(name -> phase(name.text(), name))
                        .toList());
            case "open_period" -> new FundTests.OpenPeriod(openPeriodMargin(value));
            case "today" -> CellTestCompiler.tests(key, value, test -> today(test, value));
            default -> {
                Condition onOrder = orderTests.compile(key, value);
                yield onOrder != null ? onOrder : column(key, value);
            }
        };
    }

    private Condition column(String key, Node value) {
        if (key.startsWith(FUND_PREFIX) && !columns.knows(key)) {
            return key.equals("fund_rule")
                    ? index.hasRule(value)
                    : columns.ofFund(key, key.substring(FUND_PREFIX.length()), value);
        }
        String ofIssuers = columns.ofIssuers(key);
        if (ofIssuers != null) {
            return columns.ofCompany(key, ofIssuers, value);
        }
        boolean required = columns.required(columns.check(key, value));
        if (value instanceof Node.Scalar && value.text().equals("before_next_opening")) {
            return new HoldingTests.BeforeOpening(columns.date(key, value), columns.readsTerm());
        }
        if (value instanceof Node.Mapping mapping && mapping.has("in_list")) {
            return new HoldingTests.InList(
                    key,
                    required,
                    mapping.allowOnly(List.of("in_list")).get("in_list").text());
        }
        return CellTestCompiler.tests(
                key,
                value,
                test -> key.equals("maturity") && columns.readsTerm() && test instanceof CellTest.OnDate onDate
                        ? new HoldingTests.Maturity(required, onDate)
                        : new HoldingTests.Column(key, required && !(test instanceof CellTest.Given), test));
    }

    /** A phase holds when its own condition does and no earlier phase's does. */
    Condition phase(String name, Node where) {
        List<Condition> parts = new ArrayList<>();
        for (String each : phases.names()) {
            Condition own = phases.get(each, node -> compile(node, EnumSet.of(Facet.FUND), "a phase"));
            if (each.equals(name)) {
                parts.add(own);
                return Logic.named("the phase is " + name, Logic.all(parts));
            }
            parts.add(Logic.not(own));
        }
        throw where.fault(Names.quote(name) + " is not a phase of this pack");
    }

    private static Condition held(Node value) {
        Set<Lot> lots = EnumSet.noneOf(Lot.class);
        for (Node item : value.items()) {
            lots.addAll(
                    item.text().equals("long")
                            ? EnumSet.complementOf(EnumSet.of(Lot.SHORT))
                            : List.of(item.choice(Lot.class)));
        }
        if (lots.contains(Lot.FREE)) {
            // A pledge must not take a holding out of any limit.
            lots.add(Lot.PLEDGED);
        }
        return new HoldingTests.Held(lots);
    }

    private static Period openPeriodMargin(Node value) {
        if (value instanceof Node.Scalar && value.text().equals("now")) {
            return new Period(0, Period.Step.DAY);
        }
        return CellTestCompiler.period(
                value.mapping().allowOnly(List.of("within")).get("within"));
    }

    private static Condition today(CellTest test, Node where) {
        if (test instanceof CellTest.FixedDate date) {
            return new FundTests.Today(date);
        }
        throw where.fault("today can only be compared with a date, as in { at_least: 2030-01-01 }");
    }

    static Condition flagged(Node flag, Condition condition) {
        return flag.flag() ? condition : Logic.not(condition);
    }
}

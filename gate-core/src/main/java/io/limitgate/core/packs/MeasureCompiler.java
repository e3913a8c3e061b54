package io.limitgate.core.packs;

import io.limitgate.core.answers.Unit;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Security;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.Facet;
import io.limitgate.core.conditions.HoldingTests;
import io.limitgate.core.conditions.Logic;
import io.limitgate.core.conditions.OrderTests;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import io.limitgate.core.rules.Amount;
import io.limitgate.core.rules.Base;
import io.limitgate.core.rules.Basis;
import io.limitgate.core.rules.Grouping;
import io.limitgate.core.rules.Measure;
import io.limitgate.core.rules.Scope;
import io.limitgate.core.rules.Term;
import io.limitgate.core.rules.Weight;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Compiles what a limit measures, and refuses the shapes that running totals cannot carry. */
final class MeasureCompiler {
    static final List<String> MEASURES = List.of(
            "value_of",
            "units_of",
            "notional_of",
            "margin_of",
            "opened_today",
            "order_value_of",
            "order_units_of",
            "average_of",
            "revaluation_of",
            "only",
            "forbid");

    private final Columns columns;
    private final ConditionCompiler conditions;
    private final AmountCompiler amounts;
    private final Condition seen;

    MeasureCompiler(PackSource source, Columns columns, ConditionCompiler conditions, AmountCompiler amounts) {
        this.columns = columns;
        this.conditions = conditions;
        this.amounts = amounts;
        Node ignores = source.settings().get("ignores");
        seen = ignores == null ? Condition.ALWAYS : Logic.not(set(ignores));
    }

    private Condition set(Node node) {
        return conditions.compile(node, ConditionCompiler.HOLDINGS, "what is held");
    }

    /** None of a set may be held: its units, security by security, against zero. */
    Measure prohibition(Node.Mapping rule, String key) {
        Condition named = set(rule.get(key));
        boolean only = key.equals("only");
        Amount top = Amount.of(
                new Term.Held(1, Basis.UNITS, only ? Logic.not(named) : named, ""),
                (only ? "only this may be held: " : "none of this may be held: ") + named.inWords());
        return new Measure(
                Scope.FUND,
                Condition.ALWAYS,
                top.within(seen),
                Grouping.BY_SECURITY,
                new Base.Absolute(),
                Unit.NONE,
                null);
    }

    Measure ratio(Node.Mapping rule, String key) {
        Scope scope = rule.read("across", node -> node.choice(Scope.class), Scope.FUND);
        if (scope == Scope.FUND && rule.has("counts")) {
            throw rule.get("counts").fault("counts needs 'across: pair' or 'across: manager'");
        }
        Condition counts = rule.read(
                "counts", node -> conditions.compile(node, EnumSet.of(Facet.FUND), "counts"), Condition.ALWAYS);
        if (scope != Scope.FUND) {
            counts = Logic.all(List.of(
                    counts, conditions.index.hasNotOptedOut(rule.get("id").text())));
        }
        // What a pack ignores is out of its own fund's limits, but is still the manager's.
        Condition visible = scope == Scope.FUND ? seen : Condition.ALWAYS;
        Amount top = top(rule, key);
        Base base = base(rule, key, top, visible);
        Grouping per = rule.read(
                "per",
                this::grouping,
                base instanceof Base.Figure
                        ? Grouping.BY_SECURITY
                        : base instanceof Base.OfCompany ? Grouping.by("issuer") : Grouping.NONE);
        Unit unit = key.equals("average_of")
                ? Unit.AVERAGE
                : base instanceof Base.Absolute ? Unit.HUNDREDTHS : Unit.PERCENT;
        Amount whileHolding =
                rule.has("while_holding") ? amounts.compile(rule.get("while_holding"), Basis.VALUE) : null;
        Measure measure = new Measure(scope, counts, top.within(visible), per, base, unit, whileHolding);
        check(measure, rule);
        return measure;
    }

    private Amount top(Node.Mapping rule, String key) {
        if (AmountCompiler.basis(key) != null) {
            return amounts.compile(rule, key);
        }
        if (rule.has("less")) {
            throw rule.get("less").fault("less does not go with " + key);
        }
        Node node = rule.get(key);
        if (key.equals("average_of")) {
            return average(node, rule.get("among"));
        }
        if (key.equals("revaluation_of")) {
            String price = columns.figure(rule.get("at"));
            return Amount.of(
                    new Term.Held(1, Basis.WEIGHTED, set(node), new Weight.Revaluation(price).key()),
                    "what " + set(node).inWords() + " would gain at its " + price);
        }
        if (key.equals("opened_today")) {
            return Amount.of(
                    new Term.Opened(1, set(node)),
                    "today's opening trades and orders in " + set(node).inWords());
        }
        Condition orders = kindsOfOrder(node, key);
        Basis basis = key.equals("order_value_of") ? Basis.VALUE : Basis.UNITS;
        String which = orders.equals(Condition.ALWAYS) ? "" : " where " + orders.inWords();
        return Amount.of(new Term.Order(1, basis, orders), "the " + Names.of(basis) + " of one order" + which);
    }

    /** Balances among what is averaged have no weight, and so count at zero. */
    private Amount average(Node columnNames, Node among) {
        List<String> names = columnNames.items().stream()
                .map(name -> switch (name.text()) {
                    case Term.REMAINING_DAYS, "maturity" -> Term.REMAINING_DAYS;
                    case Weight.RETURN_DATE -> name.text();
                    default -> Security.DATE_COLUMNS.contains(name.text()) ? name.text() : columns.figure(name);
                })
                .toList();
        Weight weight = names.equals(List.of(Weight.RETURN_DATE)) && !columns.knows(Weight.RETURN_DATE)
                ? new Weight.OfLoan(null)
                : new Weight.OfSecurity(names.stream()
                        .map(name -> name.equals(Weight.RETURN_DATE) ? columns.check(name, columnNames) : name)
                        .toList());
        Amount averaged = averaged(columnNames, among);
        List<Term> weighted = averaged.terms().stream()
                .<Term>flatMap(term -> term instanceof Term.Held held
                        ? Stream.of(new Term.Held(held.sign(), Basis.WEIGHTED, held.set(), weight.key()))
                        : Stream.empty())
                .toList();
        if (names.isEmpty()
                || weighted.isEmpty()
                || averaged.terms().stream()
                        .anyMatch(term -> term instanceof Term.Held held && held.basis() != Basis.VALUE)) {
            throw among.fault("an average needs a column, and is among sets and balances");
        }
        return new Amount(
                weighted,
                false,
                "the average " + String.join(" or else ", names) + " of "
                        + averaged.inWords().replace("the value of ", "") + ", weighted by value,");
    }

    /** Only lent lots have a return date. Margin that nothing covers has no days, and is not taken off the cash here. */
    private Amount averaged(Node columnNames, Node among) {
        Amount all = amounts.compile(among, Basis.VALUE);
        Amount plain = new Amount(all.terms(), false, all.inWords());
        return columnNames.texts().equals(List.of(Weight.RETURN_DATE)) && !columns.knows(Weight.RETURN_DATE)
                ? plain.within(new HoldingTests.Held(Set.of(Lot.LENT)))
                : plain;
    }

    /** Compiles a condition that a plan can settle, as it asks nothing of an order but its side. */
    Condition kindsOfOrder(Node node, String key) {
        Condition orders = conditions.compile(node);
        if (orders.leaves()
                .anyMatch(leaf -> leaf.facet() == Facet.ORDER
                        && !(leaf instanceof OrderTests.SideIs || leaf instanceof OrderTests.Opens))) {
            throw node.fault("of an order's own fields, " + key + " can test only side and opens");
        }
        return orders;
    }

    private Base base(Node.Mapping rule, String key, Amount top, Condition visible) {
        if (key.equals("average_of")) {
            if (rule.has("over")) {
                throw rule.get("over").fault("an average is over the value of 'among', so it takes no 'over'");
            }
            return new Base.Sum(averaged(rule.get(key), rule.get("among")).within(visible), rule.has("per"));
        }
        if (rule.has("among")) {
            throw rule.get("among").fault("among goes only with average_of");
        }
        if (rule.has("at") != key.equals("revaluation_of")) {
            throw rule.fault("at goes only with revaluation_of");
        }
        Node over = rule.find("over");
        if (over == null) {
            return new Base.Absolute();
        }
        if (over instanceof Node.Scalar && !amounts.isAmount(over.text()) && !conditions.isSet(over.text())) {
            String ofIssuers = columns.ofIssuers(over.text());
            if (ofIssuers != null) {
                return new Base.OfCompany(ofIssuers);
            }
            if (!columns.knows(over.text())) {
                throw over.fault(Names.quote(over.text())
                        + " is not an amount, a set or a column; try nav, total_assets or outstanding");
            }
            return new Base.Figure(columns.figure(over), Logic.any(top.sets().toList()));
        }
        Basis basis = key.endsWith("units_of") ? Basis.UNITS : Basis.VALUE;
        return new Base.Sum(amounts.compile(over, basis).within(visible), rule.read("within_group", Node::flag, false));
    }

    private Grouping grouping(Node node) {
        if (!(node instanceof Node.Mapping mapping)) {
            return Grouping.by(columns.grouping(node));
        }
        List<Grouping.Case> cases = new ArrayList<>();
        mapping.entries().forEach((name, column) -> {
            if (!name.equals("otherwise")) {
                Condition set = conditions.compile(
                        new Node.Scalar(column.place(), name), EnumSet.of(Facet.SECURITY), "a group");
                cases.add(new Grouping.Case(set, columns.grouping(column)));
            }
        });
        Node otherwise = mapping.get("otherwise");
        cases.add(new Grouping.Case(Condition.ALWAYS, columns.grouping(otherwise)));
        return new Grouping(List.copyOf(cases));
    }

    private static void check(Measure measure, Node.Mapping rule) {
        Amount top = measure.top();
        boolean byCurrency = measure.per().equals(Grouping.BY_SETTLEMENT_CURRENCY);
        if (!measure.per().isNone()
                && (top.has(Term.PreviousNav.class) || (top.has(Term.Balance.class) && !byCurrency))) {
            throw rule.fault("balances can be grouped only per settlement_currency");
        }
        boolean perGroup = measure.base() instanceof Base.Sum sum && sum.perGroup();
        if (rule.has("within_group") && (measure.per().isNone() || !(measure.base() instanceof Base.Sum))) {
            throw rule.get("within_group").fault("within_group needs 'per', and a set under 'over'");
        }
        if (perGroup
                && !byCurrency
                && ((Base.Sum) measure.base())
                        .amount().terms().stream().anyMatch(term -> !(term instanceof Term.Held))) {
            throw rule.fault("balances can be grouped only per settlement_currency");
        }
        if (measure.base() instanceof Base.OfCompany
                && !measure.per().cases().stream()
                        .allMatch(each ->
                                List.of("issuer", "originator", "security").contains(each.column()))) {
            throw rule.fault("a company's own figure needs a limit per issuer, originator or security");
        }
        if (measure.amounts()
                .filter(amount -> !amount.equals(top))
                .flatMap(amount -> amount.terms().stream())
                .anyMatch(term -> term instanceof Term.Held held && held.basis() == Basis.WEIGHTED)) {
            throw rule.fault("lent_until can only be measured, under value_of");
        }
        if (measure.amounts().filter(Amount::lessUncoveredMargin).count() > (top.lessUncoveredMargin() ? 1 : 0)) {
            throw rule.fault("free_cash can only be measured, under value_of");
        }
        if (measure.scope() != Scope.FUND && (top.lessUncoveredMargin() || measure.perOrder())) {
            throw rule.get("across").fault("free_cash and the size of one order belong to one fund");
        }
        if (measure.whileHolding() != null && (!(measure.per().isNone() || byCurrency) || measure.perOrder())) {
            throw rule.get("while_holding")
                    .fault(
                            "while_holding goes only with a limit on holdings that has no 'per', or is per settlement_currency");
        }
    }
}

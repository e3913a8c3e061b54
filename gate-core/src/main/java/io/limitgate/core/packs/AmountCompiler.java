package io.limitgate.core.packs;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.book.Lot;
import io.limitgate.core.conditions.CellTest;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.HoldingTests;
import io.limitgate.core.conditions.Logic;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import io.limitgate.core.rules.Amount;
import io.limitgate.core.rules.Basis;
import io.limitgate.core.rules.Term;
import io.limitgate.core.rules.Weight;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles sums. The sets of one list are united, so that no holding counts twice; amounts are added. */
final class AmountCompiler {
    /** Keeps a sum of whole books within a long. */
    private static final int MAX_TERMS_OVER_SETS = 6;

    private static final int MAX_TERMS = 48;

    private static final Map<String, Basis> BASES = Map.of(
            "value_of", Basis.VALUE, "units_of", Basis.UNITS, "notional_of", Basis.NOTIONAL, "margin_of", Basis.MARGIN);

    private final ConditionCompiler conditions;
    private final Definitions<Amount> amounts;

    AmountCompiler(PackSource source, ConditionCompiler conditions) {
        this.conditions = conditions;
        amounts = new Definitions<>(source.section("amounts"));
    }

    Definitions<Amount> amounts() {
        return amounts;
    }

    static @Nullable Basis basis(String key) {
        return BASES.get(key);
    }

    boolean isAmount(String name) {
        return (Amount.BUILT_IN.containsKey(name) && !conditions.isSet(name))
                || amounts.names().contains(name);
    }

    Amount compile(Node node, Basis basis) {
        List<Amount> parts = new ArrayList<>();
        List<Condition> sets = new ArrayList<>();
        for (Node item : node.items()) {
            Amount amount = amountOrNull(item, basis);
            if (amount == null) {
                sets.add(conditions.compile(item, ConditionCompiler.HOLDINGS, "what is held"));
            } else {
                parts.add(amount);
            }
        }
        if (!sets.isEmpty()) {
            Condition set = Logic.any(sets);
            parts.add(Amount.of(new Term.Held(1, basis, set, ""), "the " + Names.of(basis) + " of " + set.inWords()));
        }
        return checked(
                parts.stream()
                        .reduce((sum, part) -> checked(sum.plus(part, 1), node))
                        .orElseThrow(() -> node.fault("this list is empty")),
                node);
    }

    /** A measure's key, and what {@code less} takes off it. */
    Amount compile(Node.Mapping mapping, String key) {
        Basis basis = requireNonNull(BASES.get(key));
        Amount sum = compile(mapping.get(key), basis);
        if (!mapping.has("less")) {
            return sum;
        }
        Amount less = compile(mapping.get("less"), basis);
        if (less.lessUncoveredMargin()) {
            throw mapping.get("less").fault("free_cash cannot be taken off");
        }
        return checked(sum.plus(less, -1), mapping);
    }

    private @Nullable Amount amountOrNull(Node item, Basis basis) {
        if (item instanceof Node.Mapping mapping) {
            String key = mapping.oneOf(BASES.keySet());
            if (key != null && mapping.has("lent_until")) {
                return lentUntil(mapping.allowOnly(List.of("value_of", "lent_until")));
            }
            return key == null ? null : compile(mapping.allowOnly(List.of(key, "less")), key);
        }
        if (!(item instanceof Node.Scalar) || !isAmount(item.text())) {
            return null;
        }
        if (basis != Basis.VALUE) {
            throw item.fault(Names.quote(item.text()) + " is an amount, so it goes under value_of");
        }
        if (!amounts.names().contains(item.text())) {
            return Amount.BUILT_IN.get(item.text());
        }
        Amount named = amounts.get(item.text(), source -> compile(source, Basis.VALUE));
        return new Amount(
                named.terms(), named.lessUncoveredMargin(), item.text().replace('_', ' '));
    }

    /** Compiles the value of a set's lent lots whose return dates meet a test. */
    private Amount lentUntil(Node.Mapping mapping) {
        Map<String, Node> tests = mapping.get("lent_until").mapping().entries();
        CellTest test = tests.size() == 1
                ? CellTestCompiler.comparison(
                        tests.keySet().iterator().next(),
                        tests.values().iterator().next())
                : null;
        if (!(test instanceof CellTest.Remaining remaining)) {
            throw mapping.fault("lent_until takes one comparison with a period, such as { at_least: 10 trading days }");
        }
        Condition set = conditions.compile(mapping.get("value_of"), ConditionCompiler.HOLDINGS, "what is held");
        return Amount.of(
                new Term.Held(
                        1,
                        Basis.WEIGHTED,
                        Logic.all(List.of(set, new HoldingTests.Held(Set.of(Lot.LENT)))),
                        new Weight.OfLoan(remaining).key()),
                "the lent lots of " + set.inWords() + " whose return_date " + test.inWords());
    }

    private static Amount checked(Amount amount, Node where) {
        if (amount.sets().count() > MAX_TERMS_OVER_SETS || amount.terms().size() > MAX_TERMS) {
            throw where.fault("a sum may have " + MAX_TERMS_OVER_SETS + " sets and " + MAX_TERMS + " parts in all");
        }
        if (amount.terms().stream()
                        .flatMap(term -> term instanceof Term.Held held && held.basis() == Basis.WEIGHTED
                                ? Stream.of(held.weight())
                                : Stream.empty())
                        .distinct()
                        .count()
                > 1) {
            throw where.fault("a sum may have one kind of lent_until");
        }
        if (amount.terms().stream().distinct().count() < amount.terms().size()) {
            throw where.fault("this sum counts the same thing twice");
        }
        return amount;
    }
}

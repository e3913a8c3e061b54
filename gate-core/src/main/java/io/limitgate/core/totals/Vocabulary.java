package io.limitgate.core.totals;

import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.Facet;
import io.limitgate.core.conditions.HoldingTests;
import io.limitgate.core.rules.Basis;
import io.limitgate.core.rules.LimitRule;
import io.limitgate.core.rules.Rule;
import io.limitgate.core.rules.Term;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** All that the rules in use ask about. */
public final class Vocabulary {
    private final Map<Facet, Set<Condition.Leaf>> leaves = new EnumMap<>(Facet.class);
    private final Set<String> lists = new TreeSet<>();
    private final Set<String> countedLists = new TreeSet<>();
    private final Set<Condition.Leaf> countedOpenings = new LinkedHashSet<>();
    private final Set<String> weights = new LinkedHashSet<>();

    /** Also takes tests of lists that decide where a holding counts, whether or not a rule has them. */
    public Vocabulary(Collection<Rule> rules, Collection<HoldingTests.InList> counted) {
        for (HoldingTests.InList leaf : counted) {
            leaves.computeIfAbsent(leaf.facet(), facet -> new LinkedHashSet<>()).add(leaf);
            lists.add(leaf.list());
            countedLists.add(leaf.list());
        }
        for (Rule rule : rules) {
            rule.conditions().flatMap(Condition::leaves).forEach(leaf -> {
                leaves.computeIfAbsent(leaf.facet(), facet -> new LinkedHashSet<>())
                        .add(leaf);
                String list = leaf.list();
                if (list != null) {
                    lists.add(list);
                    if (rule instanceof LimitRule) {
                        countedLists.add(list);
                    }
                }
            });
            if (rule instanceof LimitRule limit) {
                limit.measure()
                        .amounts()
                        .flatMap(amount -> amount.terms().stream())
                        .forEach(term -> {
                            if (term instanceof Term.Held held && held.basis() == Basis.WEIGHTED) {
                                weights.add(held.weight());
                            }
                        });
                rule.conditions()
                        .flatMap(Condition::leaves)
                        .filter(leaf -> leaf.facet() == Facet.OPENING)
                        .forEach(countedOpenings::add);
            }
        }
    }

    public List<Condition.Leaf> leaves(Facet facet) {
        return List.copyOf(leaves.getOrDefault(facet, Set.of()));
    }

    public Set<String> lists() {
        return lists;
    }

    /** The lists that decide where a holding counts. Funds share plans only if these have the same members. */
    public Set<String> countedLists() {
        return countedLists;
    }

    /** These tests decide where a holding counts by the fund's next open period. Funds share plans only if that is the same. */
    public Set<Condition.Leaf> countedOpenings() {
        return countedOpenings;
    }

    public List<String> weights() {
        return List.copyOf(weights);
    }
}

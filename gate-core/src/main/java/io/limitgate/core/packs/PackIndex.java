package io.limitgate.core.packs;

import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.FundTests;
import io.limitgate.core.conditions.Logic;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What one pack must know of the others: the columns that any declares, and which packs state or opt out of a rule. */
final class PackIndex {
    /** A column has one meaning in a book. */
    final Set<String> declaredColumns;

    private final Map<String, Set<String>> stating = new HashMap<>();
    private final Map<String, Set<String>> optingOut = new HashMap<>();

    PackIndex(Map<String, Node> sources) {
        declaredColumns = declaredColumns(sources);
        // A pack that is at fault is refused when it is compiled.
        sources.keySet()
                .forEach(name -> Faults.ignoring().attempt(() -> {
                    PackSource source = PackSource.resolve(name, sources);
                    source.rules()
                            .keySet()
                            .forEach(id -> stating.computeIfAbsent(id, key -> new TreeSet<>())
                                    .add(name));
                    source.optsOutOf()
                            .forEach(id -> optingOut
                                    .computeIfAbsent(id, key -> new TreeSet<>())
                                    .add(name));
                }));
    }

    static Set<String> declaredColumns(Map<String, Node> sources) {
        Set<String> declared = new HashSet<>();
        for (Node source : sources.values()) {
            if (source instanceof Node.Mapping pack && pack.find("columns") instanceof Node.Mapping columns) {
                declared.addAll(columns.entries().keySet());
            }
        }
        return declared;
    }

    Condition hasRule(Node id) {
        if (!stating.containsKey(id.text())) {
            throw id.fault("no pack has a rule " + Names.quote(id.text()));
        }
        return stating(id.text());
    }

    private Condition stating(String id) {
        return new FundTests.NamesPack(stating.getOrDefault(id, Set.of()), "the fund has the rule " + id);
    }

    /** A fund cannot opt out of a limit that another of its own packs states. */
    Condition hasNotOptedOut(String id) {
        Set<String> packs = optingOut.get(id);
        return packs == null
                ? Condition.ALWAYS
                : Logic.named(
                        "not opted out",
                        Logic.any(List.of(Logic.not(new FundTests.NamesPack(packs, "it opts out")), stating(id))));
    }
}

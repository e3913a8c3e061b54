package io.limitgate.core.packs;

import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Words;
import io.limitgate.core.book.Fund;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.rules.BuiltIn;
import io.limitgate.core.rules.LimitRule;
import io.limitgate.core.rules.Pack;
import io.limitgate.core.rules.Rule;
import io.limitgate.core.rules.Scope;
import io.limitgate.core.terms.Terms;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All the packs that a gate has loaded, as text and compiled. */
public record Packs(Map<String, Node> sources, Map<String, Pack> compiled) {
    public static final Packs NONE = new Packs(Map.of(), Map.of());

    private static final int MAX_PACKS = 5_000;

    /** These packs with some added or replaced. Whatever extends a replaced pack follows it. */
    public Packs with(Map<String, Node> changed) {
        return with(changed, false);
    }

    /**
     * Does the same for packs that a gate once took in, and never refuses them. What no longer compiles must not become
     * room, so a pack with such a part rejects every order, and says why, until it is loaded again.
     */
    public Packs withStored(Map<String, Node> changed) {
        return with(changed, true);
    }

    private Packs with(Map<String, Node> changed, boolean stored) {
        if (changed.entrySet().stream().allMatch(pack -> pack.getValue().equals(sources.get(pack.getKey())))) {
            return this;
        }
        Map<String, Node> all = new TreeMap<>(sources);
        all.putAll(changed);
        if (!stored && all.size() > MAX_PACKS) {
            throw new Refusal("a gate may have " + MAX_PACKS + " packs");
        }
        Faults faults = new Faults();
        Map<String, Pack> packs = new TreeMap<>();
        PackIndex index = new PackIndex(all);
        for (String name : all.keySet()) {
            faults.attempt(() -> packs.put(name, stored ? compileStored(name, all, index) : compile(name, all, index)));
        }
        faults.refuseIfAny();
        return new Packs(all, packs);
    }

    private static Pack compile(String name, Map<String, Node> all, PackIndex index) {
        Faults faults = new Faults();
        Pack pack = new PackCompiler(PackSource.resolve(name, all), index).compile(name, faults);
        faults.refuseIfAny();
        return pack;
    }

    private static Pack compileStored(String name, Map<String, Node> all, PackIndex index) {
        Faults faults = new Faults();
        Pack pack = new Pack(name, Words.of(name, name), List.of(), Map.of(), List.of(), Terms.of(List.of()));
        try {
            pack = new PackCompiler(PackSource.resolve(name, all), index).compile(name, faults);
            faults.refuseIfAny();
            return pack;
        } catch (Refusal refusal) {
            Rule stop = BuiltIn.unreadablePack(
                    name, refusal.getMessage().lines().findFirst().orElse(""));
            List<Rule> rules =
                    Stream.concat(Stream.of(stop), pack.rules().stream()).toList();
            return new Pack(name, pack.title(), rules, pack.glossary(), pack.unchecked(), pack.terms());
        }
    }

    /** Whether any pack declares a column of the securities table as its own. */
    public boolean declares(String column) {
        return PackIndex.declaredColumns(sources).contains(column);
    }

    /** Whether an answer could name a rule with this id. */
    public boolean hasRule(String id) {
        return BuiltIn.IDS.contains(id)
                || Stream.of(BuiltIn.SUSPECT_PRICE, BuiltIn.CASH_ON_THE_DAY)
                        .anyMatch(reason -> reason.rule().toString().equals(id))
                || compiled.values().stream()
                        .flatMap(pack -> pack.rules().stream())
                        .anyMatch(rule -> rule.id().equals(id));
    }

    /** The rules of all of a fund's packs. */
    public List<Rule> rulesOf(Fund fund) {
        return of(fund).stream().flatMap(pack -> pack.rules().stream()).toList();
    }

    public Terms termsOf(Fund fund) {
        return Terms.of(of(fund).stream().map(Pack::terms).toList());
    }

    public List<Pack> of(Fund fund) {
        List<Pack> packs = new ArrayList<>();
        for (String name : new LinkedHashSet<>(fund.packs())) {
            Pack pack = compiled.getOrDefault(name, compiled.get(name.toLowerCase(Locale.ROOT)));
            if (pack == null) {
                throw new Refusal("fund " + Names.quote(fund.code()) + " names the pack " + Names.quote(name)
                        + ", which is not one of " + String.join(", ", compiled.keySet()));
            }
            packs.add(pack);
        }
        return packs;
    }

    /** A reason as the engine holds it, from the rest of it: no answer says whether it is across funds. Null if in doubt. */
    public @Nullable Reason complete(Reason answered) {
        if (BuiltIn.IDS.contains(answered.rule().toString())) {
            return BuiltIn.isLacking(answered) ? null : answered;
        }
        List<Boolean> acrossFunds = compiled.values().stream()
                .flatMap(pack -> pack.rules().stream())
                .filter(rule -> rule.reason().rule().equals(answered.rule()))
                .map(rule -> rule instanceof LimitRule limit && limit.measure().scope() != Scope.FUND)
                .distinct()
                .toList();
        return acrossFunds.size() == 1
                ? answered.limitedTo(
                        answered.direction(), answered.limit().toString(), answered.unit(), acrossFunds.get(0))
                : null;
    }
}

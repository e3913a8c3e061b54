package io.limitgate.core.review;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.answers.Unit;
import io.limitgate.core.book.Accounting;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.conditions.CellTest;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.HoldingTests;
import io.limitgate.core.conditions.Logic;
import io.limitgate.core.input.Names;
import io.limitgate.core.packs.PackOutline;
import io.limitgate.core.packs.Packs;
import io.limitgate.core.rules.LimitRule;
import io.limitgate.core.rules.Measure;
import io.limitgate.core.rules.OrderRule;
import io.limitgate.core.rules.Pack;
import io.limitgate.core.rules.Rule;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds what cannot bind, or is not used, in the packs themselves. It needs no book. */
public final class PackReview {
    private static final Condition BORROWING = new HoldingTests.Column(
            "type",
            true,
            new CellTest.OneOf(Stream.of(SecurityType.values())
                    .filter(type -> type.accounting() == Accounting.BORROWING)
                    .map(Names::of)
                    .collect(Collectors.toSet())));

    private final Packs packs;
    private final Map<String, PackOutline> outlines;
    private final Map<Condition, Boolean> possible = new HashMap<>();
    private final Set<PackWarning> warnings = new LinkedHashSet<>();

    public PackReview(Packs packs) {
        this.packs = packs;
        outlines = PackOutline.of(packs);
    }

    PackOutline outline(String pack) {
        return requireNonNull(outlines.get(pack));
    }

    private Stream<PackOutline> heirsOf(String pack) {
        return outlines.values().stream().filter(outline -> outline.ancestors().contains(pack));
    }

    boolean isExtended(String pack) {
        return heirsOf(pack).findAny().isPresent();
    }

    /** Takes the names of the user's own packs, as a bundled one offers more than it uses. */
    public List<PackWarning> warnings(Set<String> own) {
        packs.compiled().forEach((name, pack) -> {
            pack.rules().forEach(rule -> review(name, rule));
            outline(name)
                    .flipped()
                    .forEach(
                            id -> warn(
                                    name,
                                    id,
                                    "its new bound puts a floor in the place of a cap, or the reverse; give both min and max to keep both"));
            outline(name).phases().forEach((phase, holds) -> {
                if (!isPossible(holds)) {
                    warn(
                            name,
                            "",
                            "the phase " + Names.quote(phase)
                                    + " can never be reached, as an earlier or inherited one comes first");
                }
            });
            if (own.contains(name)) {
                reviewUse(pack);
            }
        });
        return List.copyOf(warnings);
    }

    private void warn(String pack, String rule, String cause) {
        warnings.add(new PackWarning(pack, rule, cause));
    }

    private boolean isPossible(Condition condition) {
        return possible.computeIfAbsent(condition, Witnesses::exist);
    }

    private void review(String pack, Rule rule) {
        Stream<Condition> conditions;
        if (rule instanceof LimitRule limit) {
            Measure measure = limit.measure();
            conditions = Stream.concat(
                    measure.sets(),
                    Stream.of(measure.counts(), limit.enforcement().onlyFor()));
            if (measure.unit() == Unit.AVERAGE
                    && measure.top().sets().anyMatch(set -> isPossible(Logic.all(List.of(set, BORROWING))))) {
                warn(
                        pack,
                        rule.id(),
                        "its average takes in borrowing, which would dilute it; leave repo and loan out of 'among'");
            }
        } else {
            OrderRule order = (OrderRule) rule;
            conditions = Stream.concat(
                    Stream.of(order.when()),
                    Stream.of(order.require(), order.warnOnlyWhen()).filter(each -> !each.equals(Condition.NEVER)));
            if (isPossible(order.when()) && !isPossible(Logic.all(List.of(order.when(), Logic.not(order.require()))))) {
                warn(pack, rule.id(), "every order that meets 'when' also meets 'require', so none can break it");
            }
        }
        conditions
                .flatMap(this::impossibleParts)
                .forEach(part -> warn(pack, rule.id(), "nothing could meet this condition: " + part.inWords()));
    }

    /** Returns the innermost ones, as one branch of a union can be a slip while the rest matches. */
    private Stream<Condition> impossibleParts(Condition condition) {
        List<Condition> inner =
                Logic.partsOf(condition).stream().flatMap(this::impossibleParts).toList();
        return !inner.isEmpty() ? inner.stream() : isPossible(condition) ? Stream.empty() : Stream.of(condition);
    }

    private void reviewUse(Pack pack) {
        PackOutline outline = outline(pack.name());
        for (List<String> name : outline.defined()) {
            if (Stream.concat(Stream.of(outline), heirsOf(pack.name()))
                    .noneMatch(user -> user.used().contains(name))) {
                warn(
                        pack.name(),
                        "",
                        "no rule uses " + Names.quote(name.get(1)) + ", which it defines under " + name.get(0));
            }
        }
        if (pack.rules().isEmpty() && !isExtended(pack.name())) {
            warn(pack.name(), "", "it has no rules; a template binds only once a rule names it");
        }
    }
}

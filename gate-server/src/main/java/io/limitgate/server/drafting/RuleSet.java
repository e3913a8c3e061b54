package io.limitgate.server.drafting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns the items' provisions into rules with ids. What the text states twice is one rule. */
final class RuleSet {
    static final String SCOPE = "scope";

    private final Phrases phrases;
    private final Set<String> templates;
    private final Map<Item, Set<String>> idsByItem = new HashMap<>();
    private final Map<String, DraftRule> byId = new HashMap<>();

    final List<DraftRule> rules = new ArrayList<>();

    /** These are the pack's phases, in the order in which they are tried. */
    final Map<String, String> phases = new LinkedHashMap<>();

    /** The thresholds of the holders' concentration, the highest first. */
    private final List<String> tiers;

    RuleSet(List<Item> items, String window, Phrases phrases, Set<String> templates) {
        this.phrases = phrases;
        this.templates = templates;
        List<Set<String>> stated = items.stream()
                .flatMap(item -> item.reading.provisions.stream())
                .map(provision -> provision.context.phases())
                .filter(each -> !each.equals(Context.ALWAYS))
                .toList();
        tiers = stated.stream()
                .flatMap(Set::stream)
                .filter(phase -> phase.endsWith("%"))
                .distinct()
                .sorted(Comparator.comparing(DraftRule::number).reversed())
                .toList();
        tiers.forEach(tier -> phases.put(nameOf(tier), "{ fund_top10_share: { above: " + tier + " } }"));
        if (!tiers.isEmpty()) {
            phases.put("dispersed", "everything");
        } else if (!stated.isEmpty()) {
            phases.put(Context.OPEN, "{ open_period: now }");
            if (!window.isEmpty()) {
                phases.put(Context.NEAR, "{ open_period: { within: " + window + " } }");
            }
            phases.put(Context.CLOSED, "everything");
        }
        // The numbered list of limits gives a rule its id and clause, before a summary of it or a later reminder.
        Map<Integer, Long> sizes = items.stream()
                .filter(item -> item.marker != null && item.statesPercentage())
                .collect(Collectors.groupingBy(item -> item.list, Collectors.counting()));
        items.stream()
                .sorted(Comparator.comparing(
                        item -> item.marker == null ? 2 : sizes.getOrDefault(item.list, 0L) < 2 ? 1 : 0))
                .forEach(this::add);
        rules.sort(Comparator.comparingInt(rule -> items.indexOf(rule.item)));
    }

    private static String nameOf(String tier) {
        return "top10_over_" + tier.replace("%", "").replace('.', '_');
    }

    List<String> idsOf(Item item) {
        return List.copyOf(idsByItem.getOrDefault(item, Set.of()));
    }

    private void add(Item item) {
        List<DraftRule> own = new ArrayList<>();
        for (Provision provision : item.reading.provisions) {
            for (String bound : provision.bounds.isEmpty() ? Set.of("") : provision.bounds.keySet()) {
                if (!isIdle(provision, bound)) {
                    DraftRule fresh = new DraftRule(item, provision, bound, phrases);
                    DraftRule rule = own.stream()
                            .filter(each -> each.measuresAs(fresh) && each.provision.cure.equals(provision.cure))
                            .findFirst()
                            .orElse(fresh);
                    rule.add(provision, phasesOf(provision));
                    own.addAll(rule.equals(fresh) ? List.of(fresh) : List.of());
                }
            }
        }
        Set<String> ids = idsByItem.computeIfAbsent(item, key -> new LinkedHashSet<>());
        if (item.reading.isOfScope()) {
            ids.add(SCOPE);
        }
        for (DraftRule rule : own) {
            ids.add(rules.stream()
                    .filter(earlier -> earlier.measuresAs(rule) && earlier.figures.equals(rule.figures))
                    .findFirst()
                    .orElseGet(() -> register(rule))
                    .id);
        }
    }

    /** The floor of a range from 0% binds nothing, unless what is counted can be below zero. */
    private boolean isIdle(Provision provision, String bound) {
        return bound.equals("min")
                && provision.bounds.size() == 2
                && "0%".equals(provision.bounds.get(bound))
                && provision.counted.names().stream().noneMatch(phrases.net::contains);
    }

    private List<String> phasesOf(Provision provision) {
        Set<String> stated = provision.context.phases();
        if (stated.equals(Context.ALWAYS)) {
            return phases.isEmpty() ? List.of("") : List.copyOf(phases.keySet());
        }
        return tiers.isEmpty()
                ? stated.stream().filter(phases::containsKey).toList()
                : tiers.subList(0, tiers.indexOf(stated.iterator().next()) + 1).stream()
                        .map(RuleSet::nameOf)
                        .toList();
    }

    private DraftRule register(DraftRule rule) {
        String usual = rule.preferredId();
        Optional<String> phase = phases.keySet().stream()
                .filter(rule.figures::containsKey)
                .reduce((first, last) -> last)
                .filter(last -> rule.figures.size() < phases.size());
        String preferred = byId.containsKey(usual) && phase.isPresent()
                ? usual + "-" + phase.get().replace('_', '-')
                : usual;
        rule.id = preferred;
        // An id that is a template's would bring that template's keys along.
        for (int number = 2;
                byId.containsKey(rule.id)
                        || rule.id.equals(SCOPE)
                        || (rule.usual == null && templates.contains(rule.id));
                number++) {
            rule.id = preferred + "-" + number;
        }
        byId.put(rule.id, rule);
        rules.add(rule);
        return rule;
    }

    /** Returns the template that a rule must name, or nothing. */
    String templateOf(DraftRule rule) {
        return rule.usual != null
                        && templates.contains(rule.usual.name())
                        && !rule.usual.name().equals(rule.id)
                ? rule.usual.name()
                : "";
    }

    String figuresOf(DraftRule rule) {
        if (rule.figures.size() >= phases.size()
                && Set.copyOf(rule.figures.values()).size() == 1) {
            return rule.figures.values().iterator().next();
        }
        return phases.keySet().stream()
                .filter(rule.figures::containsKey)
                .map(phase -> phase + ": " + rule.figures.get(phase))
                .collect(Collectors.joining(", ", "{ ", " }"));
    }
}

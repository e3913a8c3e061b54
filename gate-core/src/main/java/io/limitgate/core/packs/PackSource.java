package io.limitgate.core.packs;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.answers.Direction;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import io.limitgate.core.terms.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The text of a pack, with all that it inherits laid under it.
 *
 * @param flipped the ids of its own rules that put a floor in the place of a cap, or the reverse
 */
record PackSource(
        Node.Mapping own,
        Map<String, Map<String, Node>> sections,
        Map<String, Node> settings,
        Map<String, Node.Mapping> rules,
        List<Node> unchecked,
        List<String> flipped) {
    private static final int FORMAT_VERSION = 1;
    private static final int MAX_ANCESTORS = 8;

    /** Maps of names, which a pack adds to and overrides name by name. */
    private static final List<String> SECTIONS = Stream.concat(
                    Stream.of("columns", "fund_columns", "issuer_columns", "sets", "amounts", "phases", "templates"),
                    Terms.SECTIONS.stream())
            .toList();

    /** Single values, which a pack overrides whole. */
    private static final List<String> SETTINGS = List.of("cure", "ramp_up", "ignores", "opts_out_of");

    private static final List<String> OTHER_KEYS = List.of("format", "title", "extends", "rules", "drop", "unchecked");

    static PackSource resolve(String name, Map<String, Node> packs) {
        return resolve(requireNonNull(packs.get(name)).mapping(), packs, new ArrayList<>(List.of(name)));
    }

    private static PackSource resolve(Node.Mapping own, Map<String, Node> packs, List<String> lineage) {
        own.allowOnly(
                Stream.of(SECTIONS, SETTINGS, OTHER_KEYS).flatMap(List::stream).toList());
        own.requireFormat(FORMAT_VERSION);
        PackSource parent = own.has("extends")
                ? parent(own.get("extends"), packs, lineage)
                : new PackSource(own, Map.of(), Map.of(), Map.of(), List.of(), List.of());
        Map<String, Map<String, Node>> sections = new HashMap<>();
        for (String section : SECTIONS) {
            Map<String, Node> entries = new LinkedHashMap<>(parent.section(section));
            entries.putAll(own.read(section, node -> node.mapping().entries(), Map.of()));
            sections.put(section, entries);
        }
        Map<String, Node> settings = new HashMap<>(parent.settings);
        SETTINGS.stream().filter(own::has).forEach(key -> settings.put(key, own.get(key)));
        PackSource source = new PackSource(
                own,
                sections,
                settings,
                new LinkedHashMap<>(parent.rules),
                Stream.concat(parent.unchecked.stream(), own.read("unchecked", Node::items, List.<Node>of()).stream())
                        .toList(),
                new ArrayList<>());
        source.dropRules();
        source.addRules();
        return source;
    }

    private static PackSource parent(Node name, Map<String, Node> packs, List<String> lineage) {
        Node parent = packs.get(name.text());
        if (parent == null) {
            throw name.fault("there is no pack " + Names.quote(name.text()) + " to extend");
        }
        if (lineage.contains(name.text()) || lineage.size() > MAX_ANCESTORS) {
            throw name.fault("packs extend each other in a circle, or more than " + MAX_ANCESTORS + " deep: "
                    + String.join(", ", lineage));
        }
        lineage.add(name.text());
        return resolve(parent.mapping(), packs, lineage);
    }

    Map<String, Node> section(String name) {
        return sections.getOrDefault(name, Map.of());
    }

    List<String> optsOutOf() {
        Node ids = settings.get("opts_out_of");
        return ids == null ? List.of() : ids.texts();
    }

    private void dropRules() {
        for (Node id : own.read("drop", Node::items, List.<Node>of())) {
            if (rules.remove(id.text()) == null) {
                throw id.fault("there is no inherited rule " + Names.quote(id.text()) + " to drop");
            }
        }
    }

    private void addRules() {
        Set<String> seen = new HashSet<>();
        for (Node item : own.read("rules", Node::items, List.<Node>of())) {
            Node.Mapping rule = item.mapping();
            String id = rule.get("id").text();
            if (!seen.add(id)) {
                throw rule.get("id").fault("rule " + Names.quote(id) + " is stated twice");
            }
            Node under =
                    rules.containsKey(id) ? rules.get(id) : section("templates").get(id);
            if (rule.has("use")) {
                under = section("templates").get(rule.get("use").text());
                if (under == null) {
                    throw rule.get("use")
                            .fault("there is no template "
                                    + Names.quote(rule.get("use").text()));
                }
            }
            if (under != null
                    && !sides(rule).isEmpty()
                    && !sides(under.mapping()).isEmpty()
                    && Collections.disjoint(sides(rule), sides(under.mapping()))) {
                flipped.add(id);
            }
            rules.put(id, under == null ? rule : laidOver(rule, under.mapping()));
        }
    }

    /** Says of each of a rule's bounds whether it is a floor. */
    private static List<Boolean> sides(Node.Mapping rule) {
        return Stream.of(Direction.values())
                .filter(direction -> rule.has(Names.of(direction)))
                .map(Direction::isFloor)
                .toList();
    }

    /** A new bound or measure takes the place of the inherited one, whatever its key. */
    private static Node.Mapping laidOver(Node.Mapping rule, Node.Mapping under) {
        Map<String, Node> entries = new LinkedHashMap<>(under.entries());
        for (List<String> exclusive : List.of(LimitCompiler.BOUNDS, MeasureCompiler.MEASURES)) {
            if (exclusive.stream().anyMatch(rule::has)) {
                exclusive.forEach(entries::remove);
            }
        }
        if (!sides(rule).isEmpty() && under.has("id")) {
            // An early warning was set for the inherited bound, and may lie beyond the new one.
            entries.remove("warn_at");
        }
        entries.putAll(rule.entries());
        return new Node.Mapping(rule.place(), entries);
    }
}

package io.limitgate.server.drafting;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes a draft as the YAML of a pack. */
final class PackWriter {
    /** This is the period that the law gives where a text states none. */
    private static final String USUAL_CURE = "10 trading days";

    private static final int LONGEST_TITLE = 140;
    private static final int LONGEST_CLAUSE = 30;

    private final List<Item> items;
    private final RuleSet rules;
    private final CrossReferences terms;
    private final String scope;
    private final Phrases phrases;
    private final StringBuilder yaml = new StringBuilder();

    PackWriter(List<Item> items, RuleSet rules, CrossReferences terms, String scope, Phrases phrases) {
        this.items = items;
        this.rules = rules;
        this.terms = terms;
        this.scope = scope;
        this.phrases = phrases;
    }

    String write(String title, String parent) {
        yaml.append("""
                # A draft for a compliance officer to confirm. Compare each rule with its source, and write by hand what is
                # listed under `unchecked`. The sets that the rules name are one reading of the agreement's terms.
                format: 1
                """);
        line("", "title", Texts.quoted(Texts.cut(title, LONGEST_TITLE)));
        line("", "extends", parent);
        line(
                "",
                "cure",
                terms.cure.isEmpty() ? USUAL_CURE + " # The text states no period for all its limits." : terms.cure);
        if (!terms.rampUp.isEmpty()) {
            line("", "ramp_up", terms.rampUp);
        }
        writeDefinitions();
        writeSection("phases", rules.phases);
        writeRules();
        writeUnchecked();
        return yaml.toString();
    }

    private void line(String indent, String key, String value) {
        yaml.append(indent).append(key).append(": ").append(value).append('\n');
    }

    private void writeSection(String name, Map<String, String> entries) {
        if (!entries.isEmpty()) {
            yaml.append('\n').append(name).append(":\n");
            entries.forEach((key, value) -> line("  ", key, value));
        }
    }

    private void writeDefinitions() {
        Set<String> used = new HashSet<>();
        note(scope, used);
        rules.phases.values().forEach(condition -> note(condition, used));
        rules.rules.forEach(
                rule -> rule.keys.forEach((key, value) -> note(key.matches("title|reason") ? "" : value, used)));
        for (String section : Phrases.SECTIONS) {
            Map<String, String> entries = new LinkedHashMap<>(phrases.definitions.getOrDefault(section, Map.of()));
            // Rules name a column of the funds or issuers table after fund_ or issuer_.
            String prefix = section.endsWith("_columns") ? section.replace("columns", "") : "";
            entries.keySet().removeIf(name -> !used.contains(prefix + name));
            if (section.equals("sets") && !scope.isEmpty()) {
                entries.put("in_scope", scope);
            }
            writeSection(section, entries);
        }
    }

    private void note(String text, Set<String> used) {
        for (String word : text.split("\\W", -1)) {
            if (used.add(word)) {
                phrases.definitions.values().forEach(section -> note(section.getOrDefault(word, ""), used));
            }
        }
    }

    private void writeRules() {
        List<Item> ofScope =
                items.stream().filter(item -> item.reading.isOfScope()).toList();
        yaml.append(ofScope.isEmpty() && rules.rules.isEmpty() ? "\nrules: []\n" : "\nrules:\n");
        if (!ofScope.isEmpty()) {
            begin(
                    RuleSet.SCOPE,
                    ofScope.get(0),
                    ofScope.stream()
                            .filter(item -> item.section == ofScope.get(0).section)
                            .map(item -> item.text)
                            .collect(Collectors.joining()));
        }
        for (DraftRule rule : rules.rules) {
            begin(rule.id, rule.item, String.join("；", rule.sources));
            Map<String, String> keys = new LinkedHashMap<>();
            keys.put("use", rules.templateOf(rule));
            keys.put("title", rule.usual == null ? Texts.quoted(Texts.cut(rule.provision.source, LONGEST_TITLE)) : "");
            keys.putAll(rule.keys);
            keys.put(rule.bound, rule.bound.isEmpty() ? "" : rules.figuresOf(rule));
            // A template may have a period of its own, so even the pack's is stated.
            keys.put(
                    "cure",
                    !rule.provision.standsAtClose()
                            ? ""
                            : !rule.provision.cure.isEmpty()
                                    ? rule.provision.cure
                                    : terms.cure.isEmpty() ? usualCure(rule) : terms.cure);
            keys.values().removeIf(String::isEmpty);
            keys.forEach((key, value) -> line("    ", key, value));
        }
    }

    /** Where the text gives no period at all, a usual rule keeps its template's. */
    private static String usualCure(DraftRule rule) {
        return rule.usual == null ? USUAL_CURE : "";
    }

    private void begin(String id, Item item, String source) {
        line("  - ", "id", id);
        line("    ", "clause", clause(item));
        line("    ", "source", Texts.quoted(source));
    }

    private static String clause(Item item) {
        return Texts.quoted(Texts.cut(item.clause, LONGEST_CLAUSE));
    }

    private void writeUnchecked() {
        List<Item> manual = items.stream().filter(item -> item.doubt != null).toList();
        yaml.append(manual.isEmpty() ? "" : "\nunchecked:\n");
        for (Item item : manual) {
            line("  - ", "clause", clause(item));
            String title = Texts.cut(item.text, LONGEST_TITLE);
            line("    ", "title", Texts.quoted(title));
            if (!title.equals(item.text)) {
                line("    ", "source", Texts.quoted(item.text));
            }
        }
    }
}

package io.limitgate.server.drafting;

import io.limitgate.core.input.Node;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.packs.Packs;
import io.limitgate.server.files.YamlFile;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Drafts a pack from the lines of an agreement. The same lines and phrases always give the same pack. */
public final class PackDrafter {
    private static final int MAX_ITEMS = 2000;
    private static final int MAX_CHARACTERS = 200_000;
    private static final String NAME = "draft";

    private final Phrases phrases;
    private final String parentName;
    private final Node parent;
    private final Set<String> templates;

    /** @param parent the pack of shared terms that drafts extend */
    public PackDrafter(Phrases phrases, String parentName, Node parent) {
        this.phrases = phrases;
        this.parentName = parentName;
        this.parent = parent;
        templates = parent.mapping()
                .read("templates", node -> node.mapping().entries().keySet(), Set.of());
    }

    public PackDraft draft(String source, List<String> lines) {
        List<Item> items = Outline.of(Paragraphs.of(lines, phrases), phrases);
        if (items.stream().noneMatch(item -> phrases.statesLimit(item.plain()) || item.section > 0)) {
            throw noLimits(source);
        }
        if (items.size() > MAX_ITEMS
                || items.stream().mapToInt(item -> item.text.length()).sum() > MAX_CHARACTERS) {
            throw new Refusal(source + ": has more than " + MAX_ITEMS + " items or " + MAX_CHARACTERS
                    + " characters where its limits should be; give the chapter on investment alone");
        }
        ItemParser parser = new ItemParser(
                phrases, items.stream().anyMatch(item -> phrases.has(Phrases.Cue.PERIODIC, item.plain())));
        items.forEach(parser::read);
        if (items.stream()
                .noneMatch(item -> item.reading.isOfScope()
                        || !item.reading.provisions.isEmpty()
                        || (item.section > 0
                                && item.statesPercentage()
                                && phrases.has(Phrases.Cue.BOUND, item.plain())))) {
            throw noLimits(source);
        }
        CrossReferences terms = new CrossReferences(items, phrases);
        terms.settle();
        ScopeDraft scope = new ScopeDraft(items, phrases);
        scope.settle();
        for (Item item : items) {
            if (!item.reading.provisions.isEmpty()) {
                try {
                    compile(write(source, List.of(item), terms, scope));
                } catch (Refusal refusal) {
                    item.leaveToAPerson("its rule would not load: "
                            + String.valueOf(refusal.getMessage()).replaceFirst("^[^ ]{1,80} ", ""));
                }
            }
        }
        PackDraft draft = write(source, items, terms, scope);
        compile(draft);
        return draft;
    }

    private static Refusal noLimits(String source) {
        return new Refusal(source + ": no investment limits were found in it; give a text that has 投资范围 or 投资限制");
    }

    private PackDraft write(String source, List<Item> items, CrossReferences terms, ScopeDraft scope) {
        RuleSet rules = new RuleSet(items, terms.window, phrases, templates);
        String yaml = new PackWriter(items, rules, terms, scope.condition, phrases)
                .write(source.replaceFirst("\\.\\w{1,5}$", ""), parentName);
        return new PackDraft(
                yaml, items.stream().map(item -> entry(item, rules.idsOf(item))).toList());
    }

    private static PackDraft.Entry entry(Item item, List<String> rules) {
        PackDraft.Status status = item.doubt != null
                ? PackDraft.Status.MANUAL
                : rules.isEmpty() ? PackDraft.Status.NOTED : PackDraft.Status.DRAFTED;
        return new PackDraft.Entry(item.clause, item.text, status, rules, item.doubt == null ? "" : item.doubt);
    }

    private void compile(PackDraft draft) {
        Packs.NONE.with(Map.of(parentName, parent, NAME, YamlFile.parse(NAME, draft.yaml())));
    }
}

package io.limitgate.server.drafting;

import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import io.limitgate.server.files.YamlFile;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Drafts texts, and reads the packs back. */
final class Drafts {
    private static final PackDrafter DRAFTER =
            new PackDrafter(Phrases.with(List.of()), "common", YamlFile.read(Path.of("../config/rules/common.yaml")));

    private Drafts() {}

    static PackDraft of(String text) {
        return DRAFTER.draft("text.txt", text.lines().toList());
    }

    /** Numbers the items from (1), under a heading. */
    static PackDraft ofItems(String... items) {
        return of("四、投资限制\n"
                + IntStream.range(0, items.length)
                        .mapToObj(i -> "（" + (i + 1) + "）" + items[i] + "\n")
                        .collect(Collectors.joining()));
    }

    /** Returns some keys of a rule, as {@code key: value; ...}. */
    static String rule(PackDraft draft, String id, String... keys) {
        Node.Mapping rule = YamlFile.parse("draft", draft.yaml()).mapping().get("rules").items().stream()
                .map(Node::mapping)
                .filter(each -> each.get("id").text().equals(id))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no rule " + id + " in " + draft.entries()));
        return Stream.of(keys)
                .filter(rule::has)
                .map(key -> key + ": " + Texts.of(rule.get(key)))
                .collect(Collectors.joining("; "));
    }

    /** Each as {@code clause status rule ...}. */
    static List<String> summary(PackDraft draft) {
        return draft.entries().stream()
                .map(entry -> (entry.clause() + " " + Names.of(entry.status()) + " " + String.join(" ", entry.rules()))
                        .strip())
                .toList();
    }
}

package io.limitgate.server.cli;

import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Words;
import io.limitgate.core.rules.Pack;
import io.limitgate.core.rules.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A pack in plain words, line by line. */
final class PackText {
    private static final int WIDTH = 110;

    private PackText() {}

    private static String title(Words words) {
        return words.en().equals(words.zh()) ? words.en().toString() : words.en() + " / " + words.zh();
    }

    static List<String> plain(Pack pack) {
        List<String> lines = new ArrayList<>(List.of(pack.name() + ": " + title(pack.title()), ""));
        for (Rule rule : pack.rules()) {
            Reason reason = rule.reason();
            lines.add(("  " + rule.id() + "  " + reason.clause()).stripTrailing() + "  " + title(reason.title()));
            wrap("      ", rule.inWords(), lines);
        }
        if (!pack.glossary().isEmpty()) {
            lines.addAll(List.of("", "  Where:"));
            pack.glossary().forEach((name, meaning) -> wrap("      ", name.replace('_', ' ') + ": " + meaning, lines));
        }
        if (!pack.unchecked().isEmpty()) {
            lines.addAll(List.of("", "  No gate can check:"));
            pack.unchecked().forEach(clause -> lines.add("      " + clause.clause() + "  " + title(clause.title())));
        }
        lines.add("");
        return lines;
    }

    private static void wrap(String indent, String text, List<String> lines) {
        String rest = indent + text;
        while (rest.length() > WIDTH && rest.lastIndexOf(' ', WIDTH) > indent.length() + 2) {
            int cut = rest.lastIndexOf(' ', WIDTH);
            lines.add(rest.substring(0, cut));
            rest = indent + "  " + rest.substring(cut + 1);
        }
        lines.add(rest);
    }

    static List<String> markdown(Pack pack) {
        List<String> lines = new ArrayList<>(List.of(
                "## " + pack.name(),
                "",
                title(pack.title()),
                "",
                "| Clause | Rule | Title | Limit |",
                "|---|---|---|---|"));
        pack.rules().forEach(rule -> lines.add(row(rule.reason(), "`" + rule.id() + "`", rule.inWords())));
        pack.unchecked().forEach(clause -> lines.add(row(clause, "none", "**No gate can check this.**")));
        lines.add("");
        return lines;
    }

    private static String row(Reason reason, String rule, String limit) {
        return Stream.of(reason.clause().toString(), rule, title(reason.title()), limit)
                .map(cell -> cell.replace("|", "\\|").replace("<", "&lt;"))
                .collect(Collectors.joining(" | ", "| ", " |"));
    }
}

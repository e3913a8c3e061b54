package io.limitgate.server.drafting;

import io.limitgate.core.input.Node;
import java.util.Collection;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes values for a pack in YAML's flow style. */
final class Texts {
    private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\w$][\\w$ %.+-]*");

    private Texts() {}

    static String of(Node node) {
        if (node instanceof Node.Mapping mapping) {
            return mapping.entries().entrySet().stream()
                    .map(entry -> scalar(entry.getKey()) + ": " + of(entry.getValue()))
                    .collect(Collectors.joining(", ", "{ ", " }"));
        }
        return node instanceof Node.Sequence
                ? node.items().stream().map(Texts::of).collect(Collectors.joining(", ", "[", "]"))
                : scalar(node.text());
    }

    /** One item needs no brackets. */
    static String list(Collection<String> items) {
        return items.size() == 1 ? items.iterator().next() : "[" + String.join(", ", items) + "]";
    }

    private static String scalar(String text) {
        return NEEDS_NO_QUOTES.matcher(text).matches() ? text : quoted(text);
    }

    /** Whatever an agreement says, it stays one value. */
    static String quoted(String text) {
        return '"'
                + text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?")
                        .replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                + '"';
    }

    static String cut(String text, int characters) {
        return text.codePointCount(0, text.length()) <= characters
                ? text
                : text.substring(0, text.offsetByCodePoints(0, characters - 1)) + "…";
    }
}

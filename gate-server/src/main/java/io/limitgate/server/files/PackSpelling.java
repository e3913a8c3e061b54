package io.limitgate.server.files;

import io.limitgate.core.book.SecurityType;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the values, types and list names in a pack as those in a book's tables are read, so that the two can match. */
final class PackSpelling {
    /** The compiler checks these against a closed set, so each value is replaced. */
    private static final Map<String, String> CLOSED = Map.of(
            "type",
            "type",
            "market",
            "market",
            "fund_kind",
            "kind",
            "held",
            "held",
            "side",
            "side",
            "in_list",
            "list",
            "list",
            "list");

    /** These keep the value as written too, as a program may send one that no reader of files has seen. */
    private static final Set<String> OPEN =
            Set.of("tags", "currency", "issuer", "originator", "country", "rating", "security", "purpose");

    private static final Set<String> NAMING_SETS = Set.of(
            "is",
            "any",
            "all",
            "not",
            "value_of",
            "units_of",
            "notional_of",
            "margin_of",
            "opened_today",
            "order_value_of",
            "order_units_of",
            "revaluation_of",
            "among",
            "only",
            "forbid",
            "less",
            "over",
            "while_holding",
            "while_exceeded",
            "when",
            "require",
            "counts",
            "only_for",
            "warn_only_when",
            "ignores");
    private static final Set<String> BY_NAME = Set.of("sets", "amounts", "phases", "templates");
    private static final Set<String> NOT_VALUES = Set.of(
            "title",
            "reason",
            "source",
            "unchecked",
            "columns",
            "fund_columns",
            "issuer_columns",
            "fees",
            "purposes",
            "max",
            "min",
            "below",
            "above",
            "warn_at");

    private final Set<String> definedNames = new HashSet<>();
    private boolean knowsAllNames = true;

    private PackSpelling(Node.Mapping pack, Function<String, @Nullable Node> packs) {
        Set<String> seen = new HashSet<>();
        for (Node ancestor = pack; ancestor instanceof Node.Mapping each; ) {
            Stream.of("sets", "amounts", "columns").forEach(section -> {
                if (each.find(section) instanceof Node.Mapping names) {
                    definedNames.addAll(names.entries().keySet());
                }
            });
            if (!(each.find("extends") instanceof Node.Scalar parent) || !seen.add(parent.text())) {
                break;
            }
            ancestor = packs.apply(parent.text());
            knowsAllNames = ancestor != null;
        }
    }

    /** Takes the other packs by name, as one of its ancestors may have a set with the name of a type. */
    static Node read(Node pack, Function<String, @Nullable Node> packs) {
        return pack instanceof Node.Mapping mapping ? new PackSpelling(mapping, packs).walk("", pack, true) : pack;
    }

    /** Returns the column of the vocabulary that a key's values belong to, such as tags for {@code issuer_tags}. */
    private static String columnOf(String key) {
        return key.replaceFirst(
                "^(fund|issuer|originator|counterparty)_(?=(tags|rating)$)|^settlement_(?=currency$)", "");
    }

    private Node walk(String key, Node node, boolean isRoot) {
        if (node instanceof Node.Mapping mapping) {
            Map<String, Node> entries = new LinkedHashMap<>();
            mapping.entries().forEach((name, value) -> {
                if (key.equals("per")) {
                    entries.put(setNamed(name), value);
                } else if (isRoot && BY_NAME.contains(name) && value instanceof Node.Mapping named) {
                    entries.put(name, definitions(named));
                } else {
                    entries.put(name, NOT_VALUES.contains(name) ? value : walk(name, value, false));
                }
            });
            return new Node.Mapping(node.place(), entries);
        }
        List<Node> items = node.items().stream()
                .flatMap(item -> item instanceof Node.Scalar ? spellings(key, item) : Stream.of(walk(key, item, false)))
                .toList();
        return node instanceof Node.Scalar && items.size() == 1 ? items.get(0) : new Node.Sequence(node.place(), items);
    }

    private Node definitions(Node.Mapping section) {
        Map<String, Node> entries = new LinkedHashMap<>();
        section.entries().forEach((name, value) -> entries.put(name, walk("is", value, false)));
        return new Node.Mapping(section.place(), entries);
    }

    private Stream<Node> spellings(String key, Node value) {
        String text = value.text();
        Stream<String> read = Stream.of(NAMING_SETS.contains(key) ? setNamed(text) : text);
        if (CLOSED.containsKey(key)) {
            String spelt = Vocabulary.asInABook(CLOSED.get(key), text);
            read = Stream.of(spelt.isEmpty() ? text : spelt);
        } else if (OPEN.contains(columnOf(key))) {
            List<String> parts = Names.split(Vocabulary.asInABook(columnOf(key), text));
            read = parts.size() > 1
                    ? parts.stream()
                    : Stream.concat(read, parts.stream()).distinct();
        }
        return read.map(each -> new Node.Scalar(value.place(), each));
    }

    private String setNamed(String name) {
        String type = Vocabulary.asInABook("type", name);
        return knowsAllNames
                        && !definedNames.contains(name)
                        && Names.find(SecurityType.class, name) == null
                        && Names.find(SecurityType.class, type) != null
                ? type
                : name;
    }
}

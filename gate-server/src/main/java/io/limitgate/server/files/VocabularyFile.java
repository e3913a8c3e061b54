package io.limitgate.server.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The entries of {@code vocabulary.yaml}, with those of the user's own file added. Every name is kept by its key. */
final class VocabularyFile {
    final Map<String, String> tables = new HashMap<>();
    final Map<String, Map<String, String>> values = new HashMap<>();
    final Map<String, Column> columns = new HashMap<>();
    final Map<String, List<String>> words = new HashMap<>();

    /** What the vocabulary says of one column. */
    static final class Column {
        final Set<String> names = new HashSet<>();

        /** Vendors' headings come in their order of rank, each with the unit that it implies or the empty text. */
        final Map<String, String> headings = new LinkedHashMap<>();

        Vocabulary.Kind kind = Vocabulary.Kind.TEXT;
        boolean isCap;
        boolean mustBeKnown;
    }

    static VocabularyFile builtIn() {
        try (InputStream in = requireNonNull(VocabularyFile.class.getResourceAsStream("/vocabulary.yaml"))) {
            return new VocabularyFile()
                    .add(YamlFile.parse("vocabulary.yaml", new String(in.readAllBytes(), UTF_8)), true);
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
    }

    /** The user's file can give more names to what the gate has, and nothing new. */
    static VocabularyFile with(Path own) {
        return builtIn().add(YamlFile.read(own), false);
    }

    private VocabularyFile add(Node file, boolean isBuiltIn) {
        Node.Mapping root = file.mapping()
                .allowOnly(List.of("format", "tables", "columns", "values", "words"))
                .requireFormat(1);
        if (root.has("tables")) {
            addNames(
                    isBuiltIn
                            ? root.get("tables")
                            : root.get("tables").mapping().allowOnly(Set.copyOf(tables.values())),
                    tables);
        }
        section(root, "columns", columns.keySet(), isBuiltIn)
                .forEach((name, entry) ->
                        addColumn(columns.computeIfAbsent(name, key -> new Column()), entry.mapping(), isBuiltIn));
        section(root, "values", values.keySet(), isBuiltIn)
                .forEach((column, names) -> addNames(names, values.computeIfAbsent(column, key -> new HashMap<>())));
        section(root, "words", words.keySet(), isBuiltIn)
                .forEach((name, list) ->
                        words.computeIfAbsent(name, key -> new ArrayList<>()).addAll(list.texts()));
        return this;
    }

    private static Map<String, Node> section(Node.Mapping root, String name, Set<String> known, boolean isBuiltIn) {
        if (!root.has(name)) {
            return Map.of();
        }
        return (isBuiltIn ? root.get(name).mapping() : root.get(name).mapping().allowOnly(known)).entries();
    }

    private static void addNames(Node names, Map<String, String> byKey) {
        names.mapping()
                .entries()
                .forEach((name, others) -> Stream.concat(Stream.of(name), others.texts().stream())
                        .forEach(each -> byKey.put(Vocabulary.key(each), name)));
    }

    private static void addColumn(Column column, Node.Mapping entry, boolean isBuiltIn) {
        if (isBuiltIn) {
            column.kind = entry.get("kind").choice(Vocabulary.Kind.class);
            column.isCap = entry.read("cap", Node::flag, false);
            column.mustBeKnown = entry.read("known", Node::flag, false);
        } else {
            entry.allowOnly(List.of("names", "headings"));
        }
        entry.read("names", Node::texts, List.<String>of()).forEach(name -> column.names.add(Vocabulary.key(name)));
        for (Node heading : entry.read("headings", Node::items, List.<Node>of())) {
            if (heading instanceof Node.Mapping withUnit) {
                withUnit.entries().forEach((name, unit) -> {
                    if (Typed.shiftOf(unit.text()) == 0) {
                        throw unit.fault(Names.quote(unit.text()) + " is not a unit such as 万, 亿 or %");
                    }
                    column.headings.put(Vocabulary.key(name), unit.text());
                });
            } else {
                column.headings.put(Vocabulary.key(heading.text()), "");
            }
        }
    }
}

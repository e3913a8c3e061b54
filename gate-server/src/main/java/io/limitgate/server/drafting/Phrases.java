package io.limitgate.server.drafting;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import io.limitgate.server.files.YamlFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the drafter knows of the wording of agreements: its own phrases, and a user's laid over them. */
public final class Phrases {
    private static final int FORMAT_VERSION = 1;
    private static final List<String> KEYS = List.of(
            "format",
            "outline",
            "cues",
            "remarks",
            "words",
            "includes",
            "parts",
            "in_scope",
            "wholes",
            "net",
            "definitions",
            "written",
            "written_in_caps",
            "averaged_among",
            "usual");
    static final List<String> SECTIONS = List.of("columns", "fund_columns", "issuer_columns", "sets", "amounts");

    /** Lines that give a document its outline. Each is matched whole. */
    enum Line {
        SECTION,
        HEADING,
        RUNNING_HEAD,
        FUND_NAME,
        INTRODUCTION
    }

    /** Words that are searched for. */
    enum Cue {
        BOUND,
        PERIODIC,
        GENERAL,
        CURE,
        ACTOR,
        DUTY,
        CONDITION,
        QUALIFIER
    }

    /**
     * A rule that many agreements state.
     *
     * @param name the name of its template, if the common pack has one
     */
    record Usual(String name, String id, Map<String, String> keys) {
        static final String FIGURE = "$figure";

        boolean takesFigure() {
            return keys.values().stream().anyMatch(value -> value.contains(FIGURE));
        }
    }

    final Lexicon lexicon = new Lexicon();
    final Map<String, List<String>> includes = new HashMap<>();
    final Map<String, String> parts = new HashMap<>();
    final Map<String, String> inScope = new HashMap<>();
    final Map<String, String> written = new HashMap<>();
    final Map<String, String> writtenInCaps = new HashMap<>();
    final Set<String> wholes = new HashSet<>();
    final Set<String> net = new HashSet<>();
    final Set<String> averagedAmong = new LinkedHashSet<>();

    /** By section of a pack, and then by name. */
    final Map<String, Map<String, String>> definitions = new HashMap<>();

    private final Map<Enum<?>, List<Phrase>> patterns = new HashMap<>();
    private final List<Phrase> remarks = new ArrayList<>();
    private final Map<String, Usual> usual = new HashMap<>();

    private Phrases() {}

    public static Phrases with(List<Path> files) {
        Phrases phrases = new Phrases();
        try (InputStream in = requireNonNull(Phrases.class.getResourceAsStream("/phrases.yaml"))) {
            phrases.add(YamlFile.parse("phrases.yaml", new String(in.readAllBytes(), StandardCharsets.UTF_8))
                    .mapping());
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
        files.forEach(file -> phrases.add(YamlFile.read(file).mapping()));
        return phrases;
    }

    private void add(Node.Mapping file) {
        file.allowOnly(KEYS).requireFormat(FORMAT_VERSION);
        entries(file, "outline")
                .forEach((name, node) -> addPatterns(new Node.Scalar(node.place(), name).choice(Line.class), node));
        entries(file, "cues")
                .forEach((name, node) -> addPatterns(new Node.Scalar(node.place(), name).choice(Cue.class), node));
        remarks.addAll(file.read("remarks", Phrases::phrases, List.of()));
        if (file.has("words")) {
            file.get("words")
                    .mapping()
                    .allowOnly(Stream.of(Role.values())
                            .filter(Role::hasPhrases)
                            .map(Names::of)
                            .toList())
                    .entries()
                    .forEach((name, node) -> addWords(requireNonNull(Names.find(Role.class, name)), node));
        }
        entries(file, "includes").forEach((name, node) -> includes.put(name, node.texts()));
        entries(file, "parts").forEach((name, node) -> parts.put(name, node.text()));
        entries(file, "in_scope").forEach((name, node) -> inScope.put(name, node.text()));
        entries(file, "written").forEach((name, node) -> written.put(name, Texts.of(node)));
        entries(file, "written_in_caps").forEach((name, node) -> writtenInCaps.put(name, Texts.of(node)));
        wholes.addAll(file.read("wholes", Node::texts, List.of()));
        net.addAll(file.read("net", Node::texts, List.of()));
        averagedAmong.addAll(file.read("averaged_among", Node::texts, List.of()));
        if (file.has("definitions")) {
            file.get("definitions")
                    .mapping()
                    .allowOnly(SECTIONS)
                    .entries()
                    .forEach((section, names) -> names.mapping()
                            .entries()
                            .forEach((name, node) -> definitions
                                    .computeIfAbsent(section, key -> new LinkedHashMap<>())
                                    .put(name, Texts.of(node))));
        }
        entries(file, "usual")
                .forEach((name, node) ->
                        addUsual(name, node.mapping().allowOnly(List.of("id", "shapes", "title", "keys"))));
    }

    private static Map<String, Node> entries(Node.Mapping parent, String key) {
        return parent.read(key, node -> node.mapping().entries(), Map.of());
    }

    private static List<Phrase> phrases(Node node) {
        return node.texts().stream()
                .flatMap(text -> Stream.of(text.strip().split("\\s+")))
                .map(text -> new Phrase(text, node))
                .toList();
    }

    private void addPatterns(Enum<?> kind, Node node) {
        patterns.computeIfAbsent(kind, key -> new ArrayList<>()).addAll(phrases(node));
    }

    private void addWords(Role role, Node words) {
        (role.hasMeanings ? words.mapping().entries() : Map.of("", words)).forEach((meaning, node) -> {
            if (!isMeaningOf(role, meaning)) {
                throw node.fault(Names.quote(meaning) + " is not a meaning that '" + Names.of(role) + "' can have");
            }
            phrases(node).forEach(phrase -> lexicon.add(phrase, role, meaning, node));
        });
    }

    /** Any other meaning is a name in a pack, and is checked when its rule is compiled. */
    private static boolean isMeaningOf(Role role, String meaning) {
        return switch (role) {
            case BOUND -> meaning.matches("max|min");
            case PHASE -> meaning.matches("open|closed");
            case DATE -> meaning.matches("maturity|term");
            case REDEFINE -> meaning.matches("\\w+ \\w+");
            default -> true;
        };
    }

    private void addUsual(String name, Node.Mapping rule) {
        Map<String, String> keys = new LinkedHashMap<>();
        if (rule.has("title")) {
            keys.put("title", Texts.of(rule.get("title")));
        }
        entries(rule, "keys").forEach((key, node) -> keys.put(key, Texts.of(node)));
        for (String shape : rule.get("shapes").texts()) {
            usual.put(inOrder(shape), new Usual(name, rule.read("id", Node::text, name), keys));
        }
    }

    /** Names that are joined by + may stand in any order. */
    private static String inOrder(String shape) {
        return Stream.of(shape.split(" "))
                .map(word -> Stream.of(word.split("\\+")).sorted().collect(Collectors.joining("+")))
                .collect(Collectors.joining(" "));
    }

    @Nullable
    Usual usual(String shape) {
        return usual.get(inOrder(shape));
    }

    boolean is(Line kind, String line) {
        return patterns.getOrDefault(kind, List.of()).stream().anyMatch(phrase -> phrase.matches(line));
    }

    boolean has(Cue cue, String text) {
        return patterns.getOrDefault(cue, List.of()).stream().anyMatch(phrase -> phrase.isFoundIn(text));
    }

    boolean statesLimit(String text) {
        return Figures.hasPercentage(text) || has(Cue.BOUND, text);
    }

    boolean isRemark(String sentence) {
        return !statesLimit(sentence) && remarks.stream().anyMatch(phrase -> phrase.matches(sentence));
    }

    boolean takesIn(String whole, String part) {
        return whole.equals(parts.get(part))
                || includes.getOrDefault(whole, List.of()).contains(parts.getOrDefault(part, part));
    }
}

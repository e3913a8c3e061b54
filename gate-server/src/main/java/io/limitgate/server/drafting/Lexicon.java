package io.limitgate.server.drafting;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.input.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Splits a sentence into as few tokens as cover all of it. */
final class Lexicon {
    private static final int MAX_SENTENCE_LENGTH = 2000;

    private final Map<Character, List<Entry>> byFirstCharacter = new HashMap<>();

    private record Entry(Phrase phrase, Role role, String meaning) {}

    void add(Phrase phrase, Role role, String meaning, Node place) {
        if (phrase.beginnings().contains('…')) {
            throw place.fault("a phrase under 'words' must begin with words of its own");
        }
        for (char first : phrase.beginnings()) {
            byFirstCharacter.computeIfAbsent(first, key -> new ArrayList<>()).add(new Entry(phrase, role, meaning));
        }
    }

    /** Leaves the fillers out. */
    List<Token> scan(String sentence) {
        int length = sentence.length();
        if (length > MAX_SENTENCE_LENGTH) {
            throw new NotUnderstood("it has a sentence of more than " + MAX_SENTENCE_LENGTH + " characters");
        }
        int[] fewest = new int[length + 1];
        Arrays.fill(fewest, 1, length + 1, Integer.MAX_VALUE);
        Map<Integer, List<Token>> endingAt = new HashMap<>();
        int reached = 0;
        for (int from = 0; from < length; from++) {
            if (fewest[from] == Integer.MAX_VALUE) {
                continue;
            }
            reached = from;
            for (Map.Entry<Integer, List<Token>> step : steps(sentence, from).entrySet()) {
                // Of two ways with as many steps, this keeps the one whose earlier phrase is the longer.
                if (fewest[from] + 1 <= fewest[step.getKey()]) {
                    fewest[step.getKey()] = fewest[from] + 1;
                    endingAt.put(step.getKey(), step.getValue());
                }
            }
        }
        if (fewest[length] == Integer.MAX_VALUE) {
            throw NotUnderstood.at(sentence.substring(reached));
        }
        List<Token> tokens = new ArrayList<>();
        for (int end = length; end > 0; end -= tokens.get(0).words().length()) {
            tokens.addAll(0, requireNonNull(endingAt.get(end)));
        }
        tokens.removeIf(token -> token.role() == Role.FILLER);
        return tokens;
    }

    /** Returns, by where it ends, what can start at a place. Of two meanings in one role, the later entry's stands. */
    private Map<Integer, List<Token>> steps(String sentence, int from) {
        Map<Integer, Map<Role, Token>> found = new HashMap<>();
        Consumer<Token> add =
                token -> found.computeIfAbsent(from + token.words().length(), end -> new EnumMap<>(Role.class))
                        .put(token.role(), token);
        Figures.at(sentence, from).forEach(add);
        for (Entry entry : byFirstCharacter.getOrDefault(sentence.charAt(from), List.of())) {
            entry.phrase().ends(sentence, from).stream()
                    .forEach(
                            end -> add.accept(new Token(entry.role(), entry.meaning(), sentence.substring(from, end))));
        }
        return found.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, step -> List.copyOf(step.getValue().values())));
    }
}

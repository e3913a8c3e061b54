package io.limitgate.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Any of the product's patterns may meet users' text, so each must read it in linear time and on a bounded stack. */
class PatternsTest {
    private static final int LENGTH = 6_000;
    private static final int MOST_READS = LENGTH * 150;
    private static final String LITERAL = "\"(?:[^\"\\\\]++|\\\\.)*+\"";
    private static final Pattern USE =
            Pattern.compile("(?:(\\w+) =\\s+Pattern)?\\.(compile|matches|replaceAll|replaceFirst|split)\\(\\s*((?:"
                    + LITERAL + "|[A-Z_]+\\b|\\s*\\+\\s*)++)");
    private static final List<String> USUAL_PIECES =
            List.of(" ", "\t", "\n", "0", "1", "a", "A", "中", "1.", ",000", " 000", "\"a");

    /** Counts what a pattern reads, and gives up past the bound. */
    private static final class Counted implements CharSequence {
        private final String text;
        private int reads;

        Counted(String text) {
            this.text = text;
        }

        @Override
        public char charAt(int index) {
            if (++reads > MOST_READS) {
                throw new IllegalStateException();
            }
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }

    private static boolean isLinear(Pattern pattern, boolean searches, String text) {
        try {
            Matcher matcher = pattern.matcher(new Counted(text));
            boolean found = searches ? matcher.find() : matcher.matches();
            while (searches && found) {
                found = matcher.find();
            }
            return true;
        } catch (IllegalStateException | StackOverflowError beyond) {
            return false;
        }
    }

    /** Builds long texts from the pattern's own characters and words, and describes one that takes too long. */
    private static Optional<String> slowText(String regex, boolean searches) {
        Pattern pattern = Pattern.compile(regex);
        Set<String> pieces = new LinkedHashSet<>(USUAL_PIECES);
        Pattern.compile("\\p{IsHan}+|\\p{Punct}")
                .matcher(regex)
                .results()
                .limit(60)
                .forEach(piece -> pieces.add(piece.group()));
        for (String piece : pieces) {
            String run = piece.repeat(LENGTH / piece.length());
            for (String start : List.of("", "中", "1", "(", "中(")) {
                if (!isLinear(pattern, searches, start + run + "\u2028中")) {
                    return Optional.of(regex + " on '" + start + "' and many '" + piece + "'");
                }
            }
        }
        return Optional.empty();
    }

    /** A named constant within a pattern is left out. */
    private static String regexOf(String expression) {
        return Pattern.compile(LITERAL)
                .matcher(expression)
                .results()
                .map(literal -> literal.group()
                        .substring(1, literal.group().length() - 1)
                        .replaceAll("(?<!\\\\)\\\\u", "\\\\\\\\u")
                        .translateEscapes())
                .collect(Collectors.joining());
    }

    private static boolean searches(MatchResult use, String source) {
        return use.group(1) == null
                ? !use.group(2).equals("matches")
                : Pattern.compile("\\b" + use.group(1) + "\\s*\\.matcher\\([^;]*?\\.(find|replace|results)")
                                .matcher(source)
                                .find()
                        || Pattern.compile("(\\w+) = " + use.group(1) + "\\.matcher\\((?s:.*?)\\b\\1\\.find")
                                .matcher(source)
                                .find();
    }

    @Test
    void everyPatternOfTheProductTakesLinearTime() throws IOException {
        List<String> slow = new ArrayList<>();
        int patterns = 0;
        for (String module : List.of("gate-core", "gate-client", "gate-server")) {
            try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    String source = Files.readString(file);
                    for (MatchResult use : USE.matcher(source).results().toList()) {
                        // A matcher's own replaceAll takes no pattern.
                        if (source.substring(Math.max(0, use.start() - 40), use.start())
                                .matches("(?s).*\\.matcher\\([^.]*")) {
                            continue;
                        }
                        patterns++;
                        slowText(regexOf(use.group(3)), searches(use, source))
                                .ifPresent(text -> slow.add(file.getFileName() + ": " + text));
                    }
                }
            }
        }
        assertThat(patterns).isGreaterThan(100);
        assertThat(slow).isEmpty();
    }

    @Test
    void theSearchFindsAPatternThatBacktracksOrRecurses() {
        assertThat(slowText("[\\h\\v]+$", true)).isPresent();
        assertThat(slowText("(a|0)*", false)).isPresent();
    }
}

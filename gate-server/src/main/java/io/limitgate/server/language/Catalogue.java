package io.limitgate.server.language;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The Chinese for each phrase that messages are made of, from {@code messages-zh.txt}. A phrase has {@code {}} where a
 * figure, a name or another phrase stands. A message is translated by the longest phrase that fits it, and then its parts are.
 */
final class Catalogue {
    static final Catalogue CHINESE = new Catalogue("/messages-zh.txt");

    private static final Pattern QUOTED = Pattern.compile("(?<![A-Za-z)])'[^']{0,90}+'(?![A-Za-z])");
    private static final Pattern SLOT = Pattern.compile("\\{(\\d?)}");
    private static final int MOST_DEPTH = 24;

    /** The English is kept as the fixed parts between its slots. */
    private record Phrase(List<String> parts, String chinese) {
        int length() {
            return parts.stream().mapToInt(String::length).sum();
        }
    }

    private final Map<String, String> entries = new LinkedHashMap<>();
    private final List<Phrase> phrases;

    /** The file has each phrase on one line, and its Chinese, indented, on the next. */
    private Catalogue(String resource) {
        try (InputStream in = requireNonNull(Catalogue.class.getResourceAsStream(resource))) {
            List<String> lines = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .toList();
            for (int at = 0; at < lines.size(); at += 2) {
                entries.put(lines.get(at), lines.get(at + 1).strip());
            }
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
        phrases = entries.entrySet().stream()
                .map(entry -> new Phrase(List.of(entry.getKey().split("\\{}", -1)), entry.getValue()))
                .sorted(Comparator.comparingInt(Phrase::length).reversed())
                .toList();
    }

    Map<String, String> entries() {
        return entries;
    }

    String translate(String line) {
        return translate(line, 0);
    }

    private String translate(String text, int depth) {
        String masked = QUOTED.matcher(text)
                .replaceAll(quote -> "'".repeat(quote.group().length()));
        if (depth < MOST_DEPTH && masked.chars().anyMatch(letter -> letter < 0x80 && Character.isLetter(letter))) {
            for (Phrase phrase : phrases) {
                int[] starts = find(phrase.parts(), text, masked);
                if (starts.length > 0) {
                    return translate(phrase, starts, text, depth + 1);
                }
            }
        }
        return text;
    }

    /** Returns where each part stands, or nothing. No part may begin or end within a word, or lie within a user's quoted text. */
    private static int[] find(List<String> parts, String text, String masked) {
        int[] starts = new int[parts.size()];
        int from = 0;
        for (int at = 0; at < parts.size(); at++) {
            String part = parts.get(at);
            int start = part.isEmpty() && at > 0 ? endOfClause(masked, from) : text.indexOf(part, from);
            while (start >= 0 && !part.isEmpty() && !standsAlone(part, start, masked)) {
                start = text.indexOf(part, start + 1);
            }
            if (start < 0) {
                return new int[0];
            }
            starts[at] = start;
            from = start + part.length();
        }
        // A phrase that begins with a slot has only its own clause in that slot.
        starts[0] = parts.get(0).isEmpty() ? startOfClause(masked, starts[1]) : starts[0];
        return starts;
    }

    private static int startOfClause(String masked, int before) {
        int mark = Math.max(masked.lastIndexOf(": ", before - 2), masked.lastIndexOf("; ", before - 2));
        return mark < 0 ? 0 : mark + 2;
    }

    private static int endOfClause(String masked, int from) {
        return Stream.of("; ", " (also ")
                .mapToInt(mark -> masked.indexOf(mark, from))
                .filter(at -> at >= 0)
                .min()
                .orElse(masked.length());
    }

    private static boolean standsAlone(String part, int start, String masked) {
        int end = start + part.length();
        return masked.substring(start, end).chars().anyMatch(character -> character != '\'')
                && !(isOfAWord(part, 0) && isOfAWord(masked, start - 1))
                && !(isOfAWord(part, part.length() - 1) && isOfAWord(masked, end));
    }

    private static boolean isOfAWord(String text, int at) {
        return at >= 0
                && at < text.length()
                && text.charAt(at) < 0x80
                && (Character.isLetterOrDigit(text.charAt(at)) || "_-/".indexOf(text.charAt(at)) >= 0);
    }

    private String translate(Phrase phrase, int[] starts, String text, int depth) {
        List<String> slots = new ArrayList<>();
        for (int at = 1; at < starts.length; at++) {
            slots.add(translate(
                    text.substring(starts[at - 1] + phrase.parts().get(at - 1).length(), starts[at]), depth));
        }
        int last = starts.length - 1;
        int[] next = {0};
        String filled = SLOT.matcher(phrase.chinese())
                .replaceAll(slot -> Matcher.quoteReplacement(
                        slots.get(slot.group(1).isEmpty() ? next[0]++ : Integer.parseInt(slot.group(1)) - 1)));
        return translate(text.substring(0, starts[0]), depth)
                + filled
                + translate(
                        text.substring(starts[last] + phrase.parts().get(last).length()), depth);
    }
}

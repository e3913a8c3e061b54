package io.limitgate.server.drafting;

import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import io.limitgate.core.input.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A pattern of words: {@code {a|b}} is a choice, {@code [a|b]} is optional, # is digits, … is any words and …… any words and commas. */
final class Phrase {
    private static final int MAX_LENGTH = 400;
    private static final Pattern WORDS = Pattern.compile("[^%;。,:]{0,160}");
    private static final Pattern WORDS_AND_COMMAS = Pattern.compile("[^%;。]{0,160}");
    private static final Pattern DIGITS = Pattern.compile("\\d{0,8}");

    private final String written;
    private final List<Part> parts;
    private int position;

    private sealed interface Part {}

    private record Letter(char letter) implements Part {}

    private record Choice(List<List<Part>> options) implements Part {}

    /** A gap never takes a percentage, so no figure is passed over. */
    private record Gap(Pattern takes) implements Part {}

    Phrase(String text, Node place) {
        written = Arrays.stream(text.split("…", -1)).map(Numerals::narrow).collect(Collectors.joining("…"));
        if (written.length() > MAX_LENGTH) {
            throw place.fault("a phrase may have " + MAX_LENGTH + " characters");
        }
        parts = sequence(place);
        if (position < written.length()) {
            throw unbalanced(place);
        }
    }

    private Refusal unbalanced(Node place) {
        return place.fault("the brackets of the phrase " + Names.quote(written) + " do not match");
    }

    private List<Part> sequence(Node place) {
        List<Part> sequence = new ArrayList<>();
        while (position < written.length() && "|}]".indexOf(written.charAt(position)) < 0) {
            char next = written.charAt(position++);
            if (next == '{' || next == '[') {
                sequence.add(choice(next == '[', place));
            } else if (next == '…') {
                boolean wide = written.startsWith("…", position);
                position += wide ? 1 : 0;
                sequence.add(new Gap(wide ? WORDS_AND_COMMAS : WORDS));
            } else if (next == '#') {
                sequence.add(new Gap(DIGITS));
            } else {
                sequence.add(new Letter(next));
            }
        }
        return sequence;
    }

    private Part choice(boolean optional, Node place) {
        List<List<Part>> options = new ArrayList<>(List.of(sequence(place)));
        while (written.startsWith("|", position)) {
            position++;
            options.add(sequence(place));
        }
        if (!written.startsWith(optional ? "]" : "}", position++)) {
            throw unbalanced(place);
        }
        if (optional) {
            options.add(List.of());
        }
        return new Choice(options);
    }

    /** Returns each place where it can end, if it starts at {@code from}. */
    BitSet ends(String text, int from) {
        BitSet start = new BitSet();
        start.set(from);
        return advance(parts, text, start);
    }

    boolean matches(String text) {
        return ends(text, 0).get(text.length());
    }

    boolean isFoundIn(String text) {
        BitSet anywhere = new BitSet();
        anywhere.set(0, text.length());
        return !advance(parts, text, anywhere).isEmpty();
    }

    private static BitSet advance(List<Part> sequence, String text, BitSet starts) {
        BitSet reached = starts;
        for (int i = 0; i < sequence.size() && !reached.isEmpty(); i++) {
            reached = advance(sequence.get(i), text, reached);
        }
        return reached;
    }

    private static BitSet advance(Part part, String text, BitSet starts) {
        BitSet ends = new BitSet();
        if (part instanceof Choice choice) {
            choice.options().forEach(option -> ends.or(advance(option, text, starts)));
            return ends;
        }
        for (int start = starts.nextSetBit(0); start >= 0; start = starts.nextSetBit(start + 1)) {
            if (part instanceof Gap gap) {
                Matcher longest = gap.takes().matcher(text).region(start, text.length());
                ends.set(start, (longest.lookingAt() ? longest.end() : start) + 1);
            } else if (start < text.length() && text.charAt(start) == ((Letter) part).letter()) {
                ends.set(start + 1);
            }
        }
        return ends;
    }

    /** Returns the characters that it can begin with, and … if that is any or none. */
    Set<Character> beginnings() {
        Set<Character> letters = new HashSet<>();
        if (addBeginnings(parts, letters)) {
            letters.add('…');
        }
        return letters;
    }

    /** Says whether the sequence can be empty. */
    private static boolean addBeginnings(List<Part> sequence, Set<Character> letters) {
        for (Part part : sequence) {
            if (!(part instanceof Choice choice)) {
                letters.add(part instanceof Letter letter ? letter.letter() : '…');
                return false;
            }
            boolean canBeEmpty = false;
            for (List<Part> option : choice.options()) {
                canBeEmpty |= addBeginnings(option, letters);
            }
            if (!canBeEmpty) {
                return false;
            }
        }
        return true;
    }
}

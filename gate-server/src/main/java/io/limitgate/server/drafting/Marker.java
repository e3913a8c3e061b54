package io.limitgate.server.drafting;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The number at the head of an item.
 *
 * @param style what the items of one list share, such as {@code (1)} or {@code 一、}
 * @param label how a clause cites it
 * @param length how many characters of the line it takes
 */
record Marker(String style, int number, String label, int length) {
    private static final Pattern CHAPTER = Pattern.compile("第([一二三四五六七八九十]{1,3}|\\d{1,2})(部分|章|节)[、:]?");

    /** What follows must not show that the number cites an item, or is a decimal. */
    private static final Pattern NUMBERED = Pattern.compile(
            "(\\(?)(\\d{1,2}|[一二三四五六七八九十]{1,3}|[ivx]{2,4}|[a-zA-Z])(\\)|、|\\.(?!\\d{1,3}%))(?![项条款至和及~-]|、?\\(?\\d{1,2}[)、项条]|情形)[、.]?");

    private static final List<String> ROMAN = List.of("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x");

    /** The line must be in narrow characters, with no spaces. */
    static @Nullable Marker of(String line) {
        char first = line.isEmpty() ? ' ' : line.charAt(0);
        if (first >= '①' && first <= '⑳') {
            return new Marker("①", first - '①' + 1, String.valueOf(first), 1);
        }
        if (first >= '⑴' && first <= '⒇') {
            return new Marker("(1)", first - '⑴' + 1, "(" + (first - '⑴' + 1) + ")", 1);
        }
        Matcher chapter = CHAPTER.matcher(line);
        if (chapter.lookingAt()) {
            return new Marker(chapter.group(2), number(chapter.group(1)), "", chapter.end());
        }
        Matcher found = NUMBERED.matcher(line);
        if (!found.lookingAt() || (!found.group(1).isEmpty() && !found.group(3).equals(")"))) {
            return null;
        }
        String numeral = found.group(2);
        String close = found.group(3).equals(")") ? ")" : "";
        return new Marker(
                found.group(1) + kind(numeral) + close, number(numeral), found.group(1) + numeral + close, found.end());
    }

    private static String kind(String numeral) {
        char first = numeral.charAt(0);
        if (Character.isDigit(first)) {
            return "1";
        }
        return first > 'z' ? "一" : numeral.length() > 1 ? "i" : Character.isUpperCase(first) ? "A" : "a";
    }

    private static int number(String numeral) {
        return switch (kind(numeral)) {
            case "1", "一" -> Integer.parseInt(Numerals.read(numeral));
            case "i" -> ROMAN.indexOf(numeral) + 1;
            default -> Character.toLowerCase(numeral.charAt(0)) - 'a' + 1;
        };
    }

    /** Returns the Roman numeral that a letter may also be, or else itself. */
    Marker asRoman() {
        int roman = ROMAN.indexOf(label.replaceAll("[()]", "")) + 1;
        return roman == 0 ? this : new Marker(style.replace('a', 'i'), roman, label, length);
    }

    boolean follows(Marker earlier) {
        return style.equals(earlier.style) && number == earlier.number + 1;
    }
}

package io.limitgate.server.drafting;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the tokens that are no phrases: percentages, periods, ratings, citations of items and punctuation. */
final class Figures {
    private static final String CHINESE = "[零〇一二两三四五六七八九十百]{1,8}";
    private static final String NUMBER = "\\d{1,4}(?:\\.\\d{1,6})?";
    private static final Pattern PERCENT =
            Pattern.compile("(" + NUMBER + ")%|百分之(" + NUMBER + "|" + CHINESE + "(?:点[零一二三四五六七八九]{1,4})?)");
    private static final Pattern PER_MILLE = Pattern.compile("(" + NUMBER + ")‰|千分之(" + NUMBER + "|" + CHINESE + ")");
    private static final Pattern RANGE_FROM =
            Pattern.compile("(?:百分之)?(" + NUMBER + "|" + CHINESE + ")%?[-—–―−~至到]{1,2}");
    private static final Pattern TIMES = Pattern.compile("(\\d|[一二两三])倍");
    private static final Pattern PERIOD = Pattern.compile("(\\d{1,4}|" + CHINESE + ")个?(交易日|工作日|自然日|月|年|天|日)");
    private static final Pattern RATING = Pattern.compile("((?:A{1,3}|B{1,3})[+-]?)级?");
    private static final Pattern ITEMS =
            Pattern.compile("(?:上述|前述|前款|以上)?第?([(0-9a-z①-⑳][()0-9a-z①-⑳、和及至第项条~—-]{0,120})");
    private static final Map<String, String> UNITS =
            Map.of("交易日", "trading day", "工作日", "working day", "月", "month", "年", "year");
    private static final Map<Character, Role> MARKS =
            Map.of(',', Role.COMMA, ':', Role.COLON, '(', Role.OPEN, ')', Role.CLOSE);

    private Figures() {}

    static boolean hasPercentage(String text) {
        return Stream.of("%", "‰", "百分之", "千分之").anyMatch(text::contains);
    }

    /** Returns every reading of what starts at a place. A figure is never read from the middle of a longer one. */
    static List<Token> at(String text, int from) {
        List<Token> tokens = new ArrayList<>();
        Role mark = MARKS.get(text.charAt(from));
        if (mark != null) {
            tokens.add(new Token(mark, "", text.substring(from, from + 1)));
        }
        if (text.startsWith("半年", from)) {
            tokens.add(new Token(Role.PERIOD, "6 months", "半年"));
        }
        find(PERCENT, text, from)
                .ifPresent(found -> tokens.add(new Token(Role.PERCENT, percent(found), found.group())));
        find(RANGE_FROM, text, from)
                .ifPresent(low -> find(PERCENT, text, low.end())
                        .ifPresent(high -> tokens.add(new Token(
                                Role.RANGE,
                                Numerals.read(low.group(1)) + "% " + percent(high),
                                low.group() + high.group()))));
        find(PER_MILLE, text, from)
                .ifPresent(found -> tokens.add(new Token(
                        Role.PERCENT,
                        new BigDecimal(percent(found).replace("%", ""))
                                        .movePointLeft(1)
                                        .stripTrailingZeros()
                                        .toPlainString()
                                + "%",
                        found.group())));
        find(TIMES, text, from)
                .ifPresent(found ->
                        tokens.add(new Token(Role.PERCENT, Numerals.read(found.group(1)) + "00%", found.group())));
        find(PERIOD, text, from).ifPresent(found -> tokens.add(new Token(Role.PERIOD, period(found), found.group())));
        find(RATING, text, from).ifPresent(found -> tokens.add(new Token(Role.RATING, found.group(1), found.group())));
        find(ITEMS, text, from)
                .filter(Figures::citesItems)
                .ifPresent(found -> tokens.add(new Token(Role.ITEMS, found.group(1), found.group())));
        return tokens;
    }

    /** A bare number cites nothing. */
    private static boolean citesItems(Matcher found) {
        return found.group(1).matches("[^项条]*[项条].*|\\([0-9a-z]{1,2}\\).*")
                && !Citation.parse(found.group(1)).isEmpty();
    }

    private static Optional<Matcher> find(Pattern pattern, String text, int from) {
        Matcher matcher = pattern.matcher(text).region(from, text.length());
        return matcher.lookingAt() ? Optional.of(matcher) : Optional.empty();
    }

    private static String percent(Matcher found) {
        return Numerals.read(found.group(1) == null ? found.group(2) : found.group(1)) + "%";
    }

    private static String period(Matcher found) {
        String number = Numerals.read(found.group(1));
        return number + " " + UNITS.getOrDefault(found.group(2), "day") + (number.equals("1") ? "" : "s");
    }
}

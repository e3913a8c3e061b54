package io.limitgate.core.book;

import io.limitgate.core.input.Fields;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The long-term rating scale, with Moody's spellings as equals. */
public final class Ratings {
    /** Below every rating. */
    public static final int UNRATED = -1;

    private static final List<String> SCALE = List.of(
            "D", "C", "CC", "CCC-", "CCC", "CCC+", "B-", "B", "B+", "BB-", "BB", "BB+", "BBB-", "BBB", "BBB+", "A-",
            "A", "A+", "AA-", "AA", "AA+", "AAA-", "AAA");
    private static final Map<String, Integer> RANKS = ranks();
    private static final Pattern SHORT_TERM_OR_NONE = Pattern.compile("(?i)[AP]-[123]\\+?|NR");

    private Ratings() {}

    private static Map<String, Integer> ranks() {
        Map<String, Integer> ranks = new HashMap<>();
        SCALE.forEach(rating -> ranks.put(rating, SCALE.indexOf(rating)));
        Map.of("CAA", "CCC", "B", "B", "BA", "BB", "BAA", "BBB", "A", "A", "AA", "AA")
                .forEach((moodys, usual) -> {
                    for (int notch = 1; notch <= 3; notch++) {
                        ranks.put(moodys + notch, SCALE.indexOf(usual) + 2 - notch);
                    }
                });
        ranks.put("CA", SCALE.indexOf("CC"));
        return ranks;
    }

    /** Returns every rating, from the worst to the best. */
    public static List<String> scale() {
        return SCALE;
    }

    /** Higher is better. The suffix {@code sf} of structured finance is ignored. */
    public static int rank(String rating) {
        String upper = rating.toUpperCase(Locale.ROOT);
        return RANKS.getOrDefault(upper.endsWith("SF") ? upper.substring(0, upper.length() - 2) : upper, UNRATED);
    }

    /** Notes a fault unless the column is empty or a rating. A short-term rating counts as none. */
    static void check(Fields row, String column) {
        String rating = row.text(column);
        if (row.has(column)
                && rank(rating) == UNRATED
                && !SHORT_TERM_OR_NONE.matcher(rating).matches()) {
            row.badValue(column, "is not a rating such as AAA, BBB-, Baa2, A-1 or NR");
        }
    }
}

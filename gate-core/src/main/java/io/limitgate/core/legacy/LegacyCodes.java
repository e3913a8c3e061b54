package io.limitgate.core.legacy;

import io.limitgate.core.book.Securities;
import io.limitgate.core.book.Security;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Spellings;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads other spellings of securities' codes as those releases did: with fewer suffixes, and with any count of zeros. */
final class LegacyCodes {
    private static final String EXCHANGE = "(SH|SZ|BJ|HK|IB|OF)";
    private static final Pattern PREFIXED = Pattern.compile(EXCHANGE + "[. ]?(?:0(?=\\d))*+(\\d++)");
    private static final Pattern SUFFIXED = Pattern.compile("(?:0(?=\\d))*+(\\d++)(?:[. ]?" + EXCHANGE + ")?");
    private static final Pattern SMALL_LETTERS = Pattern.compile("[a-z]+");

    private final Securities securities;
    private @Nullable Map<String, Integer> byKey;

    LegacyCodes(Securities securities) {
        this.securities = securities;
    }

    boolean isOf(Securities others) {
        return securities == others;
    }

    /** Returns the security's index, {@link Spellings#UNKNOWN} or {@link Spellings#AMBIGUOUS}. */
    int indexOf(Code code) {
        int exact = securities.codes().find(code);
        if (exact >= 0) {
            return exact;
        }
        if (byKey == null) {
            byKey = new HashMap<>();
            for (Security security : securities.all()) {
                for (String spelling : spellingsOf(security)) {
                    byKey.merge(
                            keyOf(spelling),
                            security.index(),
                            (one, other) -> one.equals(other) ? one : Spellings.AMBIGUOUS);
                }
            }
        }
        return byKey.getOrDefault(keyOf(code.toString()), Spellings.UNKNOWN);
    }

    @Nullable
    Security find(String code) {
        int index = indexOf(Code.of(code));
        return index < 0 ? null : securities.get(index);
    }

    /** Returns the book's own code for each that a load's tables spell otherwise. */
    Map<String, String> aliasesIn(Bundle load, List<String> tables) {
        Map<String, String> aliases = new TreeMap<>();
        tables.forEach(table -> load.table(table).read(Faults.ignoring(), List.of("security"), row -> {
            Security security = find(row.text("security"));
            if (security != null && !security.code().toString().equals(row.text("security"))) {
                aliases.put(row.text("security"), security.code().toString());
            }
        }));
        return aliases;
    }

    private static List<String> spellingsOf(Security security) {
        String code = security.code().toString();
        int dot = code.indexOf('.');
        String number = dot < 0 ? code : code.substring(0, dot);
        boolean listed = !number.isEmpty() && number.chars().allMatch(Character::isDigit);
        return listed ? List.of(code, dot < 0 ? number + security.market().suffix() : number) : List.of(code);
    }

    private static String keyOf(String code) {
        String capitals = SMALL_LETTERS
                .matcher(code)
                .replaceAll(letters -> letters.group().toUpperCase(Locale.ROOT));
        Matcher prefixed = PREFIXED.matcher(capitals);
        if (prefixed.matches()) {
            return prefixed.group(2) + prefixed.group(1);
        }
        Matcher suffixed = SUFFIXED.matcher(capitals);
        return suffixed.matches() ? suffixed.group(1) + Objects.toString(suffixed.group(2), "") : capitals;
    }
}

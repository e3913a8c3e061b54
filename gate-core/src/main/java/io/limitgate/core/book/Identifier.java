package io.limitgate.core.book;

import io.limitgate.core.input.Code;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Spellings;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the security that a row means, and checks its code against the name, market and currency beside it. */
public final class Identifier {
    private final Book book;
    private final Set<String> names = new HashSet<>();

    public Identifier(Book book) {
        this.book = book;
    }

    /** Notes a fault for each cell that contradicts the code. Returns null if the book has no such security. */
    public @Nullable Security identify(Fields row) {
        Market market = row.has("market") ? row.choice("market", Market.class) : null;
        Security security = find(row.text("security"), market);
        if (security == null || !row.sound()) {
            return security;
        }
        String code = Names.quote(security.code());
        if (market != null && market != security.market()) {
            row.badValue("market", "contradicts the code: " + code + " trades on " + security.market());
        }
        String currency = row.text("currency");
        if (!currency.isEmpty()
                && !currency.equals(security.currency().code())
                && !currency.equals(security.settlement().code())) {
            row.badValue(
                    "currency",
                    "contradicts the code: " + code + " is priced in "
                            + security.currency().code());
        }
        String own = security.cell("name").text();
        if (row.has("name") && !namesItsFund(row) && contradicts(row.text("name"), own, this::isTaken)) {
            row.badValue("name", "contradicts the code: " + code + " is named " + Names.quote(own));
        }
        return security;
    }

    /** A market chooses between securities that have one number. */
    private @Nullable Security find(String code, @Nullable Market market) {
        Code given = Code.of(code);
        Security found = book.securities().find(given);
        if (market == null
                || (found != null && found.market() == market)
                || (market == Market.HK_CONNECT && Spellings.isMainlandNumber(given))) {
            return found;
        }
        Security listed = book.securities().find(Code.of(code + "." + market.suffix()));
        return listed != null ? listed : found;
    }

    /** A column that is headed only "name" may hold the fund's. */
    private boolean namesItsFund(Fields row) {
        Fund fund = book.fund(Code.of(row.text("fund")));
        return fund != null && row.text("name").equals(fund.column("name"));
    }

    private boolean isTaken(String key) {
        if (names.isEmpty()) {
            book.securities()
                    .all()
                    .forEach(security -> names.add(nameKey(security.cell("name").text())));
        }
        return names.contains(key);
    }

    /** Returns a name without the differences of width, case and spacing that vendors' lists have. */
    public static String nameKey(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC).replace(" ", "").toUpperCase(Locale.ROOT);
    }

    /**
     * Says whether a name cannot be that of a security. Names gain marks such as XD and lose characters, so a Chinese one
     * that differs still fits if the two have a character in common.
     *
     * @param isTaken whether any security has a name with this {@link #nameKey}
     */
    public static boolean contradicts(String given, String own, Predicate<String> isTaken) {
        if (given.isEmpty() || given.equals(own) || nameKey(given).equals(nameKey(own))) {
            return false;
        }
        return isTaken.test(nameKey(given))
                || (chinese(given).findAny().isPresent()
                        && chinese(own).findAny().isPresent()
                        && chinese(given).noneMatch(character -> own.indexOf(character) >= 0));
    }

    private static IntStream chinese(String name) {
        return name.codePoints().filter(Character::isIdeographic);
    }
}

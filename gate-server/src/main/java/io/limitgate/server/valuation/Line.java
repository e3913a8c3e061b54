package io.limitgate.server.valuation;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One row of accounts in a valuation sheet.
 *
 * @param code its digits and letters, without dots or the exchange after it
 * @param own the part of the code that is its own and not its parent's
 * @param exchange what stood after the code, such as SH; or empty
 * @param names its parents' names and its own, outermost first
 * @param value in CNY
 */
record Line(
        int row,
        String code,
        String own,
        String exchange,
        List<String> names,
        @Nullable BigDecimal quantity,
        @Nullable BigDecimal price,
        BigDecimal value,
        String currency,
        @Nullable BigDecimal rate) {

    private static final Pattern GAIN = Pattern.compile("估值增值|估增|公允价值变动");

    String name() {
        return names.get(names.size() - 1);
    }

    /** The four digits of its account in the standard chart. */
    String account() {
        return code.substring(0, 4);
    }

    boolean mentions(String words) {
        return Pattern.compile(words).matcher(String.join(" ", names)).find();
    }

    /** Whether it shows a gain that the holding's own row may already include. */
    boolean isGain() {
        String parent = code.substring(0, code.length() - own.length());
        boolean numbered = (parent.length() > 4 && parent.endsWith("99"))
                || own.equals("99")
                || (own.length() > 6 && own.matches(".*99[A-Z]?\\w{5,6}"));
        // Some custodians repeat the holding's quantity in the row of its gain.
        return quantity == null
                ? GAIN.matcher(String.join(" ", names)).find()
                        || (numbered && account().startsWith("11"))
                : names.stream().anyMatch(name -> GAIN.matcher(name).find() && !name.contains("成本"));
    }

    /** Whether it cancels a derivative's contract value. */
    boolean isOffset() {
        return mentions("冲抵|冲销|抵销|抵消");
    }

    boolean isDerivative() {
        return account().equals("3102") || account().equals("3201");
    }

    boolean isLiability() {
        return code.startsWith("2");
    }

    Line withValue(BigDecimal other) {
        return new Line(row, code, own, exchange, names, quantity, price, other, currency, rate);
    }

    /** What it adds to NAV. Common accounts such as 3003 carry their own sign. */
    BigDecimal signedValue() {
        return isLiability() ? value.negate() : value;
    }
}

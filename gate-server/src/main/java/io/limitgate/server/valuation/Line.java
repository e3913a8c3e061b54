package io.limitgate.server.valuation;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One row of accounts in a valuation sheet.
 *
 * @param code its digits and letters, without dots or the exchange after it
 * @param own the part of the code that is its own and not its parent's
 * @param exchange what stood after the code, such as SH; or empty
 * @param names its parents' names and its own, outermost first
 * @param value in CNY, and positive for a liability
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
        @Nullable BigDecimal cost,
        String currency,
        @Nullable BigDecimal rate) {

    private static final int SHORTEST_SECURITY_CODE = 5;

    String name() {
        return names.get(names.size() - 1);
    }

    /** The four digits of its account in the standard chart. */
    String account() {
        return code.substring(0, 4);
    }

    /** Its account with the first level under it, which is a market or a kind of contract. */
    String subAccount() {
        return code.substring(0, Math.min(6, code.length()));
    }

    boolean mentions(String... words) {
        return names.stream().anyMatch(name -> Arrays.stream(words).anyMatch(name::contains));
    }

    /** Says whether its code ends in that of one security or contract. */
    boolean isOfOneInstrument() {
        return own.length() >= SHORTEST_SECURITY_CODE || !exchange.isEmpty();
    }

    /** The rows of one instrument have this in common, whatever their sub-accounts. */
    String instrumentKey() {
        return account() + own.substring(Math.max(0, own.length() - SHORTEST_SECURITY_CODE));
    }

    /** Says whether its name or number suggests a gain. That only orders the readings that are tried. */
    boolean looksLikeAGain() {
        boolean named = names.stream()
                .map(name -> name.replace("暂估", ""))
                .anyMatch(name -> !name.contains("成本")
                        && Stream.of("估值增值", "估增", "公允价值变动").anyMatch(name::contains));
        return named || (quantity == null && isNumberedAsAGain());
    }

    private boolean isNumberedAsAGain() {
        String parent = code.substring(4, Math.max(4, code.length() - own.length()));
        return (code.startsWith("11") || code.startsWith("3"))
                && (parent.endsWith("99") || own.equals("99") || (own.length() > 6 && code.startsWith("99", 6)));
    }

    boolean isInterest() {
        return mentions("应计利息", "应收利息", "应付利息");
    }

    /** Whether it cancels a derivative's contract value. */
    boolean isOffset() {
        return mentions("冲抵", "冲销", "抵销", "抵消");
    }

    /** Accounts from 3000 are assets or liabilities by their sign. */
    boolean isCommon() {
        return code.startsWith("3");
    }

    boolean isLiability() {
        return code.startsWith("2");
    }

    /** Returns the rate that it states for a foreign currency. A rate of one means that its figures are in CNY. */
    @Nullable
    BigDecimal foreignRate() {
        return isForeign() && rate != null && rate.signum() > 0 && rate.compareTo(BigDecimal.ONE) != 0 ? rate : null;
    }

    boolean isForeign() {
        return currency.length() == 3
                && !currency.equals("CNY")
                && currency.chars().allMatch(letter -> letter >= 'A' && letter <= 'Z');
    }

    /** Returns quantity times price in CNY, or null if it prints no price. */
    @Nullable
    BigDecimal valueAtPrice() {
        return quantity == null || price == null || price.signum() == 0
                ? null
                : quantity.multiply(price).multiply(requireNonNullElse(foreignRate(), BigDecimal.ONE));
    }

    Line withValue(BigDecimal other) {
        return new Line(row, code, own, exchange, names, quantity, price, other, cost, currency, rate);
    }

    Line withoutQuantity() {
        return new Line(row, code, own, exchange, names, null, price, value, cost, currency, rate);
    }

    /** What it adds to NAV. */
    BigDecimal signedValue() {
        return isLiability() ? value.negate() : value;
    }

    static BigDecimal sum(Stream<Line> lines) {
        return lines.map(Line::signedValue).reduce(new BigDecimal("0.00"), BigDecimal::add);
    }

    static BigDecimal fen(BigDecimal exact) {
        return exact.setScale(2, RoundingMode.HALF_UP);
    }
}

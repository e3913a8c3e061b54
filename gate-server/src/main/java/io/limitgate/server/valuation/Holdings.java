package io.limitgate.server.valuation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Knows which of a sheet's lowest rows are holdings, and which holding each other row belongs to. */
final class Holdings {
    private static final BigDecimal NEAR = new BigDecimal("0.01");
    private static final BigDecimal SAME_LOT_AT_A_DISCOUNT = new BigDecimal("0.5");

    private final Map<String, List<Line>> byInstrument = new HashMap<>();
    private final Set<Line> holdings = Collections.newSetFromMap(new IdentityHashMap<>());

    Holdings(List<Line> lowest) {
        lowest.stream()
                .filter(Line::isOfOneInstrument)
                .forEach(line -> byInstrument
                        .computeIfAbsent(line.instrumentKey(), key -> new ArrayList<>())
                        .add(line));
        lowest.stream().filter(this::holds).forEach(holdings::add);
    }

    private static boolean isNear(BigDecimal one, BigDecimal other, BigDecimal share) {
        return one.subtract(other).abs().compareTo(other.abs().multiply(share)) <= 0;
    }

    private static boolean isWorthItsPrice(Line line) {
        BigDecimal atPrice = line.valueAtPrice();
        return atPrice != null && isNear(line.value().abs(), atPrice.abs(), NEAR);
    }

    private boolean holds(Line line) {
        if (line.quantity() == null || line.isInterest() || line.isOffset() || line.mentions("减值准备")) {
            return false;
        }
        return isWorthItsPrice(line)
                || (!line.looksLikeAGain() && others(line).noneMatch(other -> echoes(line, other)));
    }

    /** Some custodians repeat a holding's quantity in the rows of its gain, interest or offset. */
    private static boolean echoes(Line line, Line other) {
        BigDecimal quantity = other.quantity();
        if (quantity == null
                || quantity.abs().compareTo(requireNonNull(line.quantity()).abs()) != 0) {
            return false;
        }
        boolean besideIt = line.subAccount().equals(other.subAccount());
        if (line.valueAtPrice() == null && other.valueAtPrice() != null) {
            return besideIt || (!line.isCommon() && !isNear(line.value(), other.value(), SAME_LOT_AT_A_DISCOUNT));
        }
        return besideIt
                && other.row() < line.row()
                && !(line.isCommon() && Chart.namesShort(line) != Chart.namesShort(other))
                && !isNear(line.value(), other.value(), SAME_LOT_AT_A_DISCOUNT);
    }

    private Stream<Line> others(Line line) {
        return !line.isOfOneInstrument()
                ? Stream.empty()
                : byInstrument.getOrDefault(line.instrumentKey(), List.of()).stream()
                        .filter(other -> other.row() != line.row())
                        // Two own codes of one length have no sub-account in them, so they must be equal.
                        .filter(other -> other.own().length() != line.own().length()
                                || line.own().length() > 9
                                || other.own().equals(line.own()));
    }

    boolean isHolding(Line line) {
        return holdings.contains(line);
    }

    /** Returns the holding of the same instrument whose sub-accounts are nearest, or null. */
    @Nullable
    Line holdingOf(Line line) {
        return others(line)
                .filter(holdings::contains)
                .max(Comparator.comparingInt(other ->
                        Arrays.mismatch(other.code().toCharArray(), line.code().toCharArray())))
                .orElse(null);
    }

    /** Makes a first guess at whether a row that is no holding adds to its account, or repeats what another row has. */
    boolean probablyCounts(Line line) {
        if (line.isInterest() || line.isOffset()) {
            return true;
        }
        if (line.isCommon()) {
            return line.isOfOneInstrument()
                    ? others(line).noneMatch(other -> repeats(line, other))
                    : !line.looksLikeAGain();
        }
        Line holding = holdingOf(line);
        if (holding != null && (isWorthItsPrice(holding) || completes(line, holding))) {
            return completes(line, holding);
        }
        return !line.looksLikeAGain();
    }

    private static boolean repeats(Line line, Line other) {
        BigDecimal gain = other.value().subtract(requireNonNullElse(other.cost(), BigDecimal.ZERO));
        return other.row() < line.row()
                && other.subAccount().equals(line.subAccount())
                && !other.isOffset()
                && (gain.compareTo(line.value()) == 0 || other.value().compareTo(line.value()) == 0);
    }

    /** Says whether a holding with this row added is nearer its quantity times its price. */
    static boolean completes(Line line, Line holding) {
        BigDecimal atPrice = holding.valueAtPrice();
        BigDecimal together = holding.value().add(line.value());
        return atPrice != null
                && isNear(together, atPrice, NEAR)
                && together.subtract(atPrice)
                                .abs()
                                .compareTo(holding.value().subtract(atPrice).abs())
                        < 0;
    }
}

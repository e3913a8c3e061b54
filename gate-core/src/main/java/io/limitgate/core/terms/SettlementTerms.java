package io.limitgate.core.terms;

import io.limitgate.core.book.Market;
import io.limitgate.core.input.Node;
import java.math.BigDecimal;
import java.time.LocalTime;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/**
 * When the cash of trades and of subscriptions and redemptions changes hands.
 *
 * @param meetBy the hour by which a shortfall must be met
 * @param collateral what is called for if it is not, as a share of the shortfall
 * @param dealingDays trading days from a dealing to its settlement
 */
public record SettlementTerms(
        String clause,
        Optional<LocalTime> meetBy,
        Map<Market, Cycle> markets,
        Optional<BigDecimal> collateral,
        Map<DealingKind, Integer> dealingDays) {
    static final SettlementTerms USUAL =
            new SettlementTerms("", Optional.empty(), Map.of(), Optional.empty(), Map.of());

    /** Trading days until a market's purchases are paid for, and until its sales bring cash. */
    public record Cycle(int payDays, int receiveDays, Optional<LocalTime> meetBy) {}

    static SettlementTerms read(Node node) {
        Node.Mapping terms = Values.keys(node, "meet_by", "markets", "collateral", "dealing_days");
        Map<Market, Cycle> markets = new EnumMap<>(Market.class);
        Values.byName(terms, "markets", SettlementTerms::cycle)
                .forEach((market, cycle) ->
                        markets.put(new Node.Scalar(terms.get("markets").place(), market).choice(Market.class), cycle));
        Map<DealingKind, Integer> days = new EnumMap<>(DealingKind.class);
        Values.byName(terms, "dealing_days", Values::count)
                .forEach((kind, count) -> days.put(
                        new Node.Scalar(terms.get("dealing_days").place(), kind).choice(DealingKind.class), count));
        return new SettlementTerms(
                Values.clause(terms),
                Values.optional(terms, "meet_by", Values::time),
                markets,
                Values.optional(terms, "collateral", Values::percent),
                days);
    }

    private static Cycle cycle(Node node) {
        Node.Mapping terms = Values.keys(node, "pay_days", "receive_days", "meet_by");
        return new Cycle(
                terms.read("pay_days", Values::count, 1),
                terms.read("receive_days", Values::count, 1),
                Values.optional(terms, "meet_by", Values::time));
    }

    /** T+1 unless the pack says otherwise. */
    public Cycle cycle(Market market) {
        Cycle stated = markets.get(market);
        return stated == null
                ? new Cycle(1, 1, meetBy)
                : new Cycle(
                        stated.payDays(), stated.receiveDays(), stated.meetBy().or(() -> meetBy));
    }
}

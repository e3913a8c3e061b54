package io.limitgate.core.terms;

import io.limitgate.core.input.Node;
import io.limitgate.core.money.Fixed;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;

/**
 * How unit NAV is rounded and reviewed.
 *
 * @param converted for a class in a foreign currency, by that currency, the class whose unit NAV it converts
 */
public record NavTerms(
        String clause,
        int decimals,
        Optional<BigDecimal> reportFrom,
        Optional<BigDecimal> announceFrom,
        Map<String, String> converted) {
    static final NavTerms USUAL =
            new NavTerms("", 4, Optional.of(new BigDecimal("0.0025")), Optional.of(new BigDecimal("0.005")), Map.of());

    static NavTerms read(Node node) {
        Node.Mapping terms = Values.keys(node, "decimals", "report_from", "announce_from", "converted");
        int decimals = Values.count(terms.get("decimals"));
        if (decimals > Fixed.PRICE_DECIMALS) {
            throw terms.get("decimals").fault("unit NAV has at most " + Fixed.PRICE_DECIMALS + " decimals");
        }
        return new NavTerms(
                Values.clause(terms),
                decimals,
                Values.optional(terms, "report_from", Values::percent),
                Values.optional(terms, "announce_from", Values::percent),
                Values.byName(terms, "converted", Node::text));
    }
}

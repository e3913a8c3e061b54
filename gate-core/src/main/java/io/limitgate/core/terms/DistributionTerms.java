package io.limitgate.core.terms;

import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import java.math.BigDecimal;
import java.util.Optional;

/** What a distribution must meet. Whatever is empty is not checked. */
public record DistributionTerms(
        String clause,
        Optional<BigDecimal> leastShare,
        Optional<BigDecimal> par,
        Optional<Integer> perYear,
        Optional<Integer> withinDays,
        boolean cashOnly) {
    static final DistributionTerms NONE =
            new DistributionTerms("", Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), false);

    static DistributionTerms read(Node node) {
        Node.Mapping terms = Values.keys(node, "least_share", "par", "per_year", "within_days", "cash_only");
        return new DistributionTerms(
                Values.clause(terms),
                Values.optional(terms, "least_share", Values::percent),
                Values.optional(terms, "par", DistributionTerms::par),
                Values.optional(terms, "per_year", Values::count),
                Values.optional(terms, "within_days", Values::count),
                terms.read("cash_only", Node::flag, false));
    }

    private static BigDecimal par(Node node) {
        if (!node.text().matches("\\d{1,4}(\\.\\d{1,4})?")) {
            throw node.fault(Names.quote(node.text()) + " is not a unit NAV such as 1.00");
        }
        return new BigDecimal(node.text());
    }
}

package io.limitgate.core.terms;

import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * A fee that accrues daily.
 *
 * @param rate a year's; empty where the fund's own row must give it
 * @param classes the share classes that bear it; if empty, the whole fund does
 * @param lessHoldingsWithSame a column of both funds and securities: holdings that match the fund there are not charged
 * @param contingent the part that is returned unless the closed period ends above its start
 * @param refundable whether a class's {@code refundable_share} of it is kept for its holders
 */
public record FeeTerms(
        String clause,
        Optional<BigDecimal> rate,
        List<String> classes,
        String lessHoldingsWithSame,
        boolean onlyWhileClosed,
        BigDecimal contingent,
        boolean refundable) {
    static FeeTerms read(Node node) {
        Node.Mapping terms = Values.keys(
                node, "rate", "classes", "less_holdings_with_same", "only_while_closed", "contingent", "refundable");
        FeeTerms fee = new FeeTerms(
                Values.clause(terms),
                Values.optional(terms, "rate", FeeTerms::part),
                terms.read("classes", Node::texts, List.of()),
                terms.read("less_holdings_with_same", Node::text, ""),
                terms.read("only_while_closed", Node::flag, false),
                terms.read("contingent", FeeTerms::part, BigDecimal.ZERO),
                terms.read("refundable", Node::flag, false));
        if (fee.classes().isEmpty()
                ? fee.refundable()
                : terms.has("less_holdings_with_same") || terms.has("contingent")) {
            throw node.fault(
                    "only a fee of some classes is refundable, and only a fee of the whole fund is contingent or leaves holdings out");
        }
        return fee;
    }

    static BigDecimal part(Node node) {
        BigDecimal share = Values.percent(node);
        if (share.compareTo(BigDecimal.ONE) > 0) {
            throw node.fault(Names.quote(node.text()) + " is above 100%");
        }
        return share;
    }
}

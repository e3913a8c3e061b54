package io.limitgate.core.exposure;

import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.rules.Action;
import io.limitgate.core.rules.BuiltIn;
import io.limitgate.core.rules.OrderRule;
import java.util.Map;

/**
 * What is left of an order rule once the fund, the class of security and the side are known.
 *
 * @param action what the rule may do to this kind of trade, which decides what a missing column does
 * @param lacking by column, the reason to give if {@code broken} cannot be told
 */
public record OrderCheck(
        OrderRule rule,
        Condition broken,
        Reason reason,
        Action action,
        Severity severity,
        Map<String, Reason> lacking) {

    /** Allocates only the first time that a column is found missing. */
    public Reason lacking(String column) {
        Reason known = lacking.get(column);
        if (known == null) {
            known = BuiltIn.lacking(rule, column, false);
            lacking.put(column, known);
        }
        return known;
    }
}

package io.limitgate.core.rules;

import io.limitgate.core.answers.Unit;
import io.limitgate.core.conditions.Condition;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a limit measures.
 *
 * @param counts the portfolios of the scope that are added up, and so bound
 * @param whileHolding if not null, the limit binds only while some of this is held or on order
 */
public record Measure(
        Scope scope,
        Condition counts,
        Amount top,
        Grouping per,
        Base base,
        Unit unit,
        @Nullable Amount whileHolding) {

    public boolean perOrder() {
        return top.has(Term.Order.class);
    }

    /** Whether the holdings alone can exceed it, so that it can be in breach. */
    public boolean standsAtClose() {
        return !perOrder() && !top.has(Term.Opened.class);
    }

    public Stream<Amount> amounts() {
        return Stream.concat(
                Stream.concat(Stream.of(top), Stream.ofNullable(whileHolding)),
                base instanceof Base.Sum sum ? Stream.of(sum.amount()) : Stream.empty());
    }

    /** Every condition that decides where a holding counts. */
    public Stream<Condition> sets() {
        return Stream.concat(
                amounts().flatMap(Amount::sets), per.cases().stream().map(Grouping.Case::set));
    }
}

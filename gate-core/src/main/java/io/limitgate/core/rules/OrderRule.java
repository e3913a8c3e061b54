package io.limitgate.core.rules;

import io.limitgate.core.answers.Reason;
import io.limitgate.core.book.Fund;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.OrderTests;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A rule on each order by itself: one that meets {@code when} must meet {@code require}.
 *
 * @param warnOnlyWhen orders for which the action softens to a warning
 * @param withoutList what happens in a fund that lacks a list which {@code require} reads
 */
public record OrderRule(
        @Override Reason reason,
        Condition when,
        Condition require,
        Action action,
        Condition warnOnlyWhen,
        WithoutList withoutList)
        implements Rule {

    /** How to treat a list that the fund does not have. */
    public enum WithoutList {
        /** As a list with no members. */
        ENFORCE,
        WARN,
        PASS
    }

    /** The first list that {@code require} reads and the fund lacks, or null. */
    public @Nullable String missingList(Fund fund) {
        return require.leaves()
                .map(Condition.Leaf::list)
                .filter(list -> list != null && fund.list(list).isEmpty())
                .findFirst()
                .orElse(null);
    }

    /** Whether it tests who the order is with. */
    public boolean isOnCounterparty() {
        return conditions()
                .flatMap(Condition::leaves)
                .anyMatch(leaf ->
                        leaf instanceof OrderTests.Counterparty || leaf instanceof OrderTests.CounterpartyColumn);
    }

    @Override
    public Stream<Condition> conditions() {
        return Stream.of(when, require, warnOnlyWhen);
    }

    @Override
    public String inWords() {
        return (when.equals(Condition.ALWAYS) ? "Any order " : "An order where " + when.inWords() + " ")
                + action.inWords()
                + (require.equals(Condition.NEVER) ? "" : " unless " + require.inWords())
                + "."
                + (warnOnlyWhen.equals(Condition.NEVER) ? "" : " It only warns for " + warnOnlyWhen.inWords() + ".")
                + switch (withoutList) {
                    case ENFORCE -> "";
                    case WARN -> " In a fund with no such list it passes with a warning.";
                    case PASS -> " In a fund with no such list it passes.";
                };
    }
}

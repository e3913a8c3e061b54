package io.limitgate.core.rules;

import io.limitgate.core.calendar.Period;
import io.limitgate.core.conditions.Condition;
import org.jspecify.annotations.Nullable;

/**
 * What follows when a limit is exceeded.
 *
 * @param rampUp for an allocation rule, how long after the fund takes effect it only warns
 * @param atClose what holdings over the limit are at the close
 * @param unsettledSales if not null, what a miss is when today's sale proceeds are left out
 * @param onlyFor the kinds of order that it checks; every working order takes room under it all the same
 * @param whileExceeded the kinds of order that it stops while any of its groups is exceeded, whether or not they push it
 */
public record Enforcement(
        Form form,
        Action action,
        Cure cure,
        @Nullable Period rampUp,
        AtClose atClose,
        @Nullable AtClose unsettledSales,
        Condition onlyFor,
        Condition whileExceeded) {
    public Enforcement(
            Form form,
            Action action,
            Cure cure,
            @Nullable Period rampUp,
            AtClose atClose,
            @Nullable AtClose unsettledSales) {
        this(form, action, cure, rampUp, atClose, unsettledSales, Condition.ALWAYS, Condition.NEVER);
    }

    /** The shape of a limit. */
    public enum Form {
        RATIO,
        /** None of a set may be held. It binds subscriptions too. */
        PROHIBITION,
        /** A prohibition that answers alone, as the investment scope does. */
        SCOPE
    }

    /** How the close treats a miss. */
    public enum AtClose {
        BREACH,
        WARN,
        /** The close does not test it. */
        NONE
    }
}

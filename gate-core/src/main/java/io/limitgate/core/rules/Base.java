package io.limitgate.core.rules;

import io.limitgate.core.conditions.Condition;

/** What a limit's top is set against. */
public sealed interface Base {
    /** Nothing: the limit is a plain amount. */
    record Absolute() implements Base {}

    /** An amount of the holder; of each group on its own if {@code perGroup}. */
    record Sum(Amount amount, boolean perGroup) implements Base {}

    /** A column of the securities table, added up over the securities of each group that the top could count. */
    record Figure(String column, Condition set) implements Base {}

    /** A column of the issuers table, for the one company that each group is. */
    record OfCompany(String column) implements Base {}
}

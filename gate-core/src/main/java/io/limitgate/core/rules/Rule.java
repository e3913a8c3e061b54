package io.limitgate.core.rules;

import io.limitgate.core.answers.Reason;
import io.limitgate.core.conditions.Condition;
import java.util.stream.Stream;

/** One clause of a pack, compiled. */
public sealed interface Rule permits LimitRule, OrderRule {
    /** Its id, clause and title. */
    Reason reason();

    /** Every condition in it. */
    Stream<Condition> conditions();

    String inWords();

    default String id() {
        return reason().rule().toString();
    }
}

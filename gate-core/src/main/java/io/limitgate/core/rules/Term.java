package io.limitgate.core.rules;

import io.limitgate.core.book.Account;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.Logic;
import java.util.List;

/** One summand of an amount. */
public sealed interface Term {
    /** The weight of a security that stands for the days until it matures. */
    String REMAINING_DAYS = "remaining_days";

    int sign();

    Term negated();

    /** A term that adds up over a set of securities. */
    sealed interface OverSet extends Term {
        Condition set();

        Basis basis();

        OverSet within(Condition narrower);
    }

    /** What is held of a set. The weight is the key of a {@link Weight} for {@link Basis#WEIGHTED}, and otherwise empty. */
    record Held(
            @Override int sign,
            @Override Basis basis,
            @Override Condition set,
            String weight) implements OverSet {
        @Override
        public Term negated() {
            return new Held(-sign, basis, set, weight);
        }

        @Override
        public OverSet within(Condition narrower) {
            return new Held(sign, basis, Logic.all(List.of(set, narrower)), weight);
        }
    }

    /** The value of today's opening fills in a set. Working orders count as they do for holdings. */
    record Opened(@Override int sign, @Override Condition set) implements OverSet {
        @Override
        public Basis basis() {
            return Basis.VALUE;
        }

        @Override
        public Term negated() {
            return new Opened(-sign, set);
        }

        @Override
        public OverSet within(Condition narrower) {
            return new Opened(sign, Logic.all(List.of(set, narrower)));
        }
    }

    /** The size of the order being decided, if it is in a set. Nothing accumulates. */
    record Order(
            @Override int sign,
            @Override Basis basis,
            @Override Condition set) implements OverSet {
        @Override
        public Term negated() {
            return new Order(-sign, basis, set);
        }

        @Override
        public OverSet within(Condition narrower) {
            return this;
        }
    }

    /** An account, in all currencies. */
    record Balance(@Override int sign, Account account) implements Term {
        @Override
        public Term negated() {
            return new Balance(-sign, account);
        }
    }

    /** NAV at the last close. */
    record PreviousNav(@Override int sign) implements Term {
        @Override
        public Term negated() {
            return new PreviousNav(-sign);
        }
    }
}

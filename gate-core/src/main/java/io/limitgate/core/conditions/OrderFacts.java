package io.limitgate.core.conditions;

import io.limitgate.core.requests.OrderTerms;

/** The order being decided, as tests see it. */
public interface OrderFacts {
    OrderTerms terms();

    /** Returns the value of the whole order in fen, with what has filled. */
    long value();

    /** Returns what its collateral is worth in fen, or {@link io.limitgate.core.money.Fixed#ABSENT}. */
    default long collateralValue() {
        return terms().collateralValue;
    }

    /** Whether it could trade with a working order of the same portfolio. */
    default boolean crossesOwnOrder() {
        return false;
    }

    /** Whether another portfolio of the manager has an order working on the opposite side. */
    boolean againstWorkingOrder();

    /** Whether another portfolio of the manager has traded on the opposite side today. */
    boolean againstTodaysTrade();

    /** Whether the fund has already passed so many orders in the last span of time. */
    boolean hasSent(int orders, long withinNanos);
}

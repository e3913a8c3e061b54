package io.limitgate.core.conditions;

import io.limitgate.core.requests.OrderTerms;

/** The order being decided, as tests see it. */
public interface OrderFacts {
    OrderTerms terms();

    /** In fen. */
    long value();

    /** Whether another portfolio of the manager has an order working on the opposite side. */
    boolean againstWorkingOrder();

    /** Whether another portfolio of the manager has traded on the opposite side today. */
    boolean againstTodaysTrade();

    /** Whether the fund has already passed so many orders in the last span of time. */
    boolean hasSent(int orders, long withinNanos);
}

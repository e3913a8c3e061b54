package io.limitgate.core.orders;

import java.util.List;

/** Where an order stands. Snapshots store the ordinal. */
public enum OrderState {
    REJECTED,
    HELD,
    WORKING,
    FILLED,
    CANCELLED,
    DECLINED;

    static final List<OrderState> ALL = List.of(values());

    boolean reserves() {
        return this == WORKING || this == HELD;
    }
}

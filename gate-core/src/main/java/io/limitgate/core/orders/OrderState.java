package io.limitgate.core.orders;

import io.limitgate.core.input.Names;
import io.limitgate.core.input.Text;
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

    private static final List<Text> TEXTS =
            ALL.stream().map(state -> new Text(Names.of(state))).toList();

    Text text() {
        return TEXTS.get(ordinal());
    }

    boolean reserves() {
        return this == WORKING || this == HELD;
    }
}

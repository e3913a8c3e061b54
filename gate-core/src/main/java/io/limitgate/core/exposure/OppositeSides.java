package io.limitgate.core.exposure;

import io.limitgate.core.memory.LongRows;
import io.limitgate.core.memory.Spare;

/** What one fund, or all of a manager's, has working and has traded today on each side of each security. */
final class OppositeSides {
    static final int WORKING = 1;
    static final int TRADED = 3;

    private final LongRows rows = new LongRows(5);

    OppositeSides(int securities) {
        rows.preallocate(securities);
    }

    private static int column(int kind, int direction) {
        return kind + (direction > 0 ? 0 : 1);
    }

    void add(int kind, int security, int direction, long quantity) {
        rows.add(security, column(kind, direction), quantity);
    }

    long against(int kind, int security, int direction) {
        return rows.get(security, column(kind, -direction));
    }

    void growInto(Spare spare) {
        rows.growInto(spare);
    }
}

package io.limitgate.core.orders;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.access.Caller;
import io.limitgate.core.book.Move;
import io.limitgate.core.input.Code;
import io.limitgate.core.requests.OrderReference;

/** Reads one of today's orders from outside this package. It checks no rights, and an instance is reused. */
public final class OrderView {
    private final OrderBook orders;
    private final DayRecords records;
    private int record = DayRecords.ABSENT;

    public OrderView(OrderBook orders) {
        this.orders = orders;
        records = orders.records;
    }

    /** Whether the caller has sent an order, a basket or an amendment with this id today. */
    public boolean isUsed(Caller caller, Code id) {
        return records.find(caller.idSpace(), id, DayRecords.Kind.ORDER) != DayRecords.ABSENT;
    }

    public boolean isUsedForFill(Caller caller, Code id) {
        return records.find(caller.idSpace(), id, DayRecords.Kind.FILL) != DayRecords.ABSENT;
    }

    /** Moves to an order, and says whether there is one whose fund and security are in the book. */
    public boolean find(Caller caller, OrderReference reference) {
        record = records.find(caller, reference);
        return records.isOrderInBook(record);
    }

    public int fund() {
        return records.fund(record);
    }

    public int security() {
        return records.security(record);
    }

    public Move move() {
        return records.move(record);
    }

    public int lockedUntil() {
        return records.lockedUntil(record);
    }

    /** Whether the order is held or working. Only then does it have a quantity and prices. */
    public boolean reserves() {
        return records.reserves(record);
    }

    public long quantity() {
        return working().quantity;
    }

    public long limitPrice() {
        return working().limitPrice;
    }

    /** Returns the price that the order is valued at. */
    public long price() {
        return working().price;
    }

    private WorkingOrder working() {
        return requireNonNull(orders.workingAt(record));
    }
}

package io.limitgate.core.orders;

import io.limitgate.core.answers.Result;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.Settings;
import io.limitgate.core.exposure.Amounts;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Text;
import io.limitgate.core.money.Fixed;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The day's orders: the records of them all, and the ones that still reserve room. It outlasts loads. */
public final class OrderBook {
    final DayRecords records = new DayRecords();
    private final Amounts amounts = new Amounts();
    private final Amounts amended = new Amounts();

    /** The first {@link #size} are in use, and the rest are the pool. */
    private WorkingOrder[] working = new WorkingOrder[0];

    private int size;

    /** A draft's totals, and by slot the orders that have their room there too. */
    private @Nullable Exposure elsewhere;

    private final BitSet reservedElsewhere = new BitSet();

    /** By slot, the orders that take their room only when the backlog is worked off. Most end before that. */
    private final BitSet unreserved = new BitSet();

    /** Whether any order or fill of today refers to the book. */
    public boolean dayBegun() {
        return records.size() > 0;
    }

    public int workingCount() {
        return size;
    }

    public int idCount() {
        return records.size();
    }

    WorkingOrder working(int slot) {
        return working[slot];
    }

    /** Null once it has ended. */
    @Nullable
    WorkingOrder workingAt(int record) {
        return records.state(record).reserves() ? working[records.slot(record)] : null;
    }

    void requireCapacity(int orders, Settings settings) {
        if (size + orders > settings.maxWorkingOrders()) {
            throw new Refusal("the gate already has " + size + " working orders, and takes "
                    + settings.maxWorkingOrders() + " (max_working_orders)");
        }
    }

    /** Makes the ticket a working order. Its room is for the caller to reserve. */
    WorkingOrder take(Ticket ticket, int fund, Text owner, long quantity) {
        WorkingOrder order = take();
        order.owner = owner;
        order.fund = fund;
        order.security = ticket.security;
        order.move = ticket.move;
        order.quantity = quantity;
        order.filled = 0;
        order.limitPrice = ticket.limitPrice;
        order.price = ticket.price;
        order.basket = DayRecords.ABSENT;
        order.amendment = WorkingOrder.Amendment.NONE;
        return order;
    }

    private WorkingOrder take() {
        if (size == working.length) {
            makePool(Math.max(64, size * 2));
        }
        working[size].slot = size;
        return working[size++];
    }

    void link(WorkingOrder order, int record, Result result) {
        order.record = record;
        records.setSlot(record, order.slot);
        records.setState(record, result == Result.HOLD ? OrderState.HELD : OrderState.WORKING);
    }

    /** Gives back the order taken last, which has no record yet. */
    void giveBackLast(Exposure exposure) {
        reserve(exposure, working[--size], -1);
    }

    /** Ends an order whose room has been given back. */
    void end(WorkingOrder order, OrderState state) {
        records.setState(order.record, state);
        WorkingOrder last = working[--size];
        if (elsewhere != null) {
            reservedElsewhere.set(order.slot, reservedElsewhere.get(size));
            reservedElsewhere.clear(size);
        }
        if (unreserved.get(size)) {
            unreserved.set(order.slot);
            unreserved.clear(size);
        }
        last.slot = order.slot;
        working[last.slot] = last;
        working[size] = order;
        records.setSlot(last.record, last.slot);
    }

    /** What an order reserves: its unfilled part, or the worse of that and an amendment's. */
    Amounts unfilled(Exposure exposure, WorkingOrder order) {
        exposure.measure(amounts, order.security, order.unfilled(), order.price);
        if (order.amendment != WorkingOrder.Amendment.NONE) {
            exposure.measure(amended, order.security, order.amendedUnfilled(), order.amendedPrice);
            amounts.raiseTo(amended);
        }
        return amounts;
    }

    /** With a sign of −1 gives its room back. Do that before changing the order, and reserve again after. */
    void reserve(Exposure exposure, WorkingOrder order, int sign) {
        if (elsewhere != null && reservedElsewhere.get(order.slot)) {
            reservedElsewhere.clear(order.slot);
            post(elsewhere, order, -1);
        }
        if (exposure.backlog().isOpen() && (sign > 0 || unreserved.get(order.slot))) {
            unreserved.set(order.slot, sign > 0);
        } else {
            post(exposure, order, sign);
        }
    }

    /** Takes the room of the orders that came or changed while the backlog was open. */
    public void reserveBacklog(Exposure exposure) {
        for (int slot = unreserved.nextSetBit(0); slot >= 0; slot = unreserved.nextSetBit(slot + 1)) {
            post(exposure, working[slot], 1);
        }
        unreserved.clear();
    }

    private void post(Exposure exposure, WorkingOrder order, int sign) {
        exposure.reserve(exposure.fund(order.fund), order.security, order.move, unfilled(exposure, order), sign);
    }

    /** Reserves again after a change, or ends the order if nothing of it can still trade. */
    void reserveOrEnd(Exposure exposure, WorkingOrder order) {
        if (order.unfilled() == 0 && order.amendedUnfilled() == 0) {
            end(order, OrderState.FILLED);
        } else {
            reserve(exposure, order, 1);
        }
    }

    /** Takes the room of every working order in totals that have none. Refuses if they cannot carry it. */
    public void reserveAll(Exposure exposure) {
        for (int slot = 0; slot < size; slot++) {
            reserve(exposure, working[slot], 1);
            exposure.ledger().requireCapacity(0);
        }
    }

    /**
     * Takes the room of up to so many more orders in a draft's totals, and says whether any are left. An order that changes
     * gives that room back, and is taken again by a later call. Refuses if the totals cannot carry it.
     */
    public boolean reserveAlsoIn(Exposure draft, int most) {
        elsewhere = draft;
        int slot = reservedElsewhere.nextClearBit(0);
        for (int taken = 0; slot < size && taken < most; taken++) {
            post(draft, working[slot], 1);
            reservedElsewhere.set(slot);
            draft.ledger().requireCapacity(0);
            slot = reservedElsewhere.nextClearBit(slot);
        }
        return slot < size;
    }

    public void stopReservingElsewhere() {
        elsewhere = null;
        reservedElsewhere.clear();
    }

    /** Changes a security, with its working orders following it into its new classes and groups. */
    public void replace(Exposure exposure, Security old, Security changed) {
        List<WorkingOrder> orders = Arrays.stream(working, 0, size)
                .filter(order -> order.security == old.index())
                .toList();
        long units = 0;
        long highestPrice = 0;
        for (WorkingOrder order : orders) {
            units += Math.max(order.unfilled(), order.amendedUnfilled());
            highestPrice =
                    Math.max(highestPrice, Math.max(order.price, order.amendedUnfilled() > 0 ? order.amendedPrice : 0));
        }
        exposure.ledger().checkReplacement(changed, Math.min(units, Fixed.CEILING), highestPrice);
        orders.forEach(order -> reserve(exposure, order, -1));
        exposure.ledger().replace(old, changed);
        orders.forEach(order -> reserve(exposure, order, 1));
    }

    /** Allocates now, so that a day of this size allocates nothing. */
    public void preallocate(int ids, int workingOrders) {
        records.preallocate(ids);
        makePool(workingOrders);
    }

    private void makePool(int capacity) {
        int made = working.length;
        working = Arrays.copyOf(working, Math.max(made, capacity));
        for (int slot = made; slot < working.length; slot++) {
            working[slot] = new WorkingOrder();
        }
    }

    /** Forgets the day. The totals must be counted afresh afterwards. */
    public void clear() {
        records.clear();
        size = 0;
    }

    public void write(DataOutput out) throws IOException {
        records.write(out);
        out.writeInt(size);
        for (int slot = 0; slot < size; slot++) {
            working[slot].write(out);
        }
    }

    public void read(DataInput in) throws IOException {
        records.read(in);
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            take().read(in, records);
        }
    }

    /** @deprecated Use {@link #preallocate}. */
    @Deprecated
    public void makeRoomFor(int ids, int workingOrders) {
        preallocate(ids, workingOrders);
    }
}

package io.limitgate.core.orders;

import io.limitgate.core.access.Caller;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.Settings;
import io.limitgate.core.exposure.Amounts;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.FundExposure;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.requests.Command;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The day's orders: the records of them all, and the ones that still reserve room. It outlasts loads. */
public final class OrderBook {
    final DayRecords records = new DayRecords();
    private final NewFills newFills = new NewFills(records);
    private final Advances advances = new Advances(this);
    private final Amounts amounts = new Amounts();
    private final Amounts amended = new Amounts();

    /** The first {@link #size} are in use, and the rest are the pool. */
    private WorkingOrder[] working = new WorkingOrder[0];

    private int size;

    /** A draft's totals, and by slot the orders that have their room there too. */
    private @Nullable Exposure elsewhere;

    private final BitSet reservedElsewhere = new BitSet();

    /** The slots of the orders that are new or changed, and wait for {@link #reserveChanged}. */
    private int[] unreserved = new int[0];

    private int unreservedCount;

    /** Whether any order or fill of today refers to the book. Those that have outlived a close do not count. */
    public boolean dayBegun() {
        return records.hasAnyOfToday();
    }

    public boolean dayHasFills() {
        return records.hasFillsOfToday();
    }

    public NewFills newFills() {
        return newFills;
    }

    public Advances advances() {
        return advances;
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

    /** Returns null once the order reserves nothing. */
    @Nullable
    WorkingOrder workingAt(int record) {
        return records.reserves(record) ? working[records.slot(record)] : null;
    }

    /** Returns the worst price at which an order may fill, with any accepted amendment; or {@link Fixed#ABSENT} for any. */
    long loosestLimit(int record) {
        WorkingOrder order = workingAt(record);
        if (order == null || order.amendment != WorkingOrder.Amendment.PENDING) {
            return order == null ? records.limitPrice(record) : order.limitPrice;
        }
        return order.loosestLimit();
    }

    /** Returns the index of the fund that a fill, a cancel or the venue's word on an amendment was applied to. */
    public int fundOf(Caller caller, Command command, Outcome outcome) {
        return outcome.kind() == Outcome.Kind.FILL
                ? outcome.fund(0)
                : records.fund(records.orderOf(records.find(caller, command.reference)));
    }

    void requireCapacity(int orders, Settings settings) {
        if (size + orders > settings.maxWorkingOrders()) {
            throw new Refusal("the gate already has " + size + " working orders, and takes "
                    + settings.maxWorkingOrders() + " (max_working_orders)");
        }
    }

    /** Adds a working order for the caller to fill in. Its room is not reserved yet. */
    WorkingOrder add() {
        if (size == working.length) {
            makePool(Math.max(64, size * 2));
        }
        WorkingOrder order = working[size];
        order.slot = size++;
        order.awaitsFills = false;
        order.held = false;
        order.prepaid = 0;
        order.amendment = WorkingOrder.Amendment.NONE;
        listUnreserved(order);
        return order;
    }

    private void listUnreserved(WorkingOrder order) {
        order.unreservedAt = unreservedCount;
        unreserved[unreservedCount++] = order.slot;
    }

    /** Gives an order's room back, which must come before any change to it. {@link #reserveChanged} takes it again. */
    void release(Exposure exposure, WorkingOrder order) {
        if (order.unreservedAt != WorkingOrder.RESERVED) {
            return;
        }
        if (elsewhere != null && reservedElsewhere.get(order.slot)) {
            reservedElsewhere.clear(order.slot);
            post(elsewhere, order, -1);
        }
        post(exposure, order, -1);
        listUnreserved(order);
    }

    /** Reserves the room of every order that was added or released since the last call, and has not ended. */
    public void reserveChanged(Exposure exposure) {
        while (unreservedCount > 0) {
            WorkingOrder order = working[unreserved[--unreservedCount]];
            order.unreservedAt = WorkingOrder.RESERVED;
            post(exposure, order, 1);
        }
    }

    /** Ends an order that has been released. */
    void end(WorkingOrder order, OrderState state) {
        records.setState(order.record, state);
        records.setFilled(order.record, order.filled);
        records.set(order.record, RecordDescriptor.AWAITS_FILLS, false);
        int lastListed = unreserved[--unreservedCount];
        unreserved[order.unreservedAt] = lastListed;
        working[lastListed].unreservedAt = order.unreservedAt;
        order.unreservedAt = WorkingOrder.RESERVED;

        WorkingOrder last = working[--size];
        if (elsewhere != null) {
            reservedElsewhere.set(order.slot, reservedElsewhere.get(size));
            reservedElsewhere.clear(size);
        }
        if (last.unreservedAt != WorkingOrder.RESERVED) {
            unreserved[last.unreservedAt] = order.slot;
        }
        last.slot = order.slot;
        working[last.slot] = last;
        working[size] = order;
        records.setSlot(last.record, last.slot);
    }

    /** Ends an order that has been released, if nothing of it can still trade. */
    void endIfFilled(WorkingOrder order) {
        if (order.unfilled() == 0 && order.amendedUnfilled() == 0) {
            end(order, order.awaitsFills ? records.state(order.record) : OrderState.FILLED);
        }
    }

    /** Lists the orders that wait for approval under the record of an order, a basket or an amendment. */
    List<WorkingOrder> heldUnder(int record) {
        List<WorkingOrder> held = new ArrayList<>();
        boolean ofOrder = records.kind(record) == DayRecords.Kind.ORDER;
        for (int i = 0; i < (ofOrder ? 1 : records.legCount(record)); i++) {
            int leg = ofOrder ? record : records.leg(record, i);
            WorkingOrder order = leg == DayRecords.ABSENT ? null : workingAt(leg);
            if (order != null
                    && (records.state(order.record) == OrderState.HELD
                            || (order.amendment == WorkingOrder.Amendment.HELD
                                    && (ofOrder || order.amendmentRecord == record)))) {
                held.add(order);
            }
        }
        return held;
    }

    /** What an order reserves: its unfilled part, or the worse of that and an amendment's. */
    Amounts unfilled(Exposure exposure, WorkingOrder order) {
        return unfilled(exposure, order, order.security);
    }

    /** Does the same in a book in which its security has that index. */
    Amounts unfilled(Exposure exposure, WorkingOrder order, int security) {
        FundExposure fund = exposure.fund(order.fund);
        exposure.measure(fund.prepare(amounts), security, order.unfilled(), order.price, order.cashPrice);
        if (!order.awaitsFills) {
            amounts.quote(order.move, order.limitPrice);
        }
        if (order.amendment != WorkingOrder.Amendment.NONE) {
            exposure.measure(
                    fund.prepare(amended),
                    security,
                    order.amendedUnfilled(),
                    order.amendedPrice,
                    order.amendedCashPrice);
            amended.quote(order.move, order.amendedLimitPrice);
            amounts.raiseTo(amended, order.move);
        }
        if (order.move == Move.LEND_OUT) {
            exposure.weighLoan(amounts, amounts.value(), records.returnDate(order.record));
        }
        amounts.hold(order.held);
        if (order.prepaid != 0) {
            amounts.prepay(
                    exposure.book().securities().get(security).settlement().inYuan(order.prepaid));
        }
        return amounts;
    }

    /** Adds an order's reservation to some totals, or with a sign of −1 takes it off. */
    void post(Exposure exposure, WorkingOrder order, int sign) {
        exposure.reserve(exposure.fund(order.fund), order.security, order.move, unfilled(exposure, order), sign);
    }

    /** Takes the room of every working order in totals that have none. Refuses if they cannot carry it. */
    public void reserveAll(Exposure exposure) {
        reserveAll(exposure, () -> exposure.ledger().requireCapacity(0));
    }

    /** Does the same with the caller's own check after each order. */
    public void reserveAll(Exposure exposure, Runnable check) {
        for (int slot = 0; slot < size; slot++) {
            post(exposure, working[slot], 1);
            check.run();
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

    /** Refuses a changed security whose holdings and working orders would be too large for the totals. */
    public void checkReplacement(Exposure exposure, Security changed) {
        long units = 0;
        long highestPrice = 0;
        for (WorkingOrder order : ordersIn(changed)) {
            units += Math.max(order.unfilled(), order.amendedUnfilled());
            highestPrice = Math.max(
                    highestPrice,
                    Math.max(Math.abs(order.price), order.amendedUnfilled() > 0 ? Math.abs(order.amendedPrice) : 0));
        }
        exposure.ledger().checkReplacement(changed, Math.min(units, Fixed.CEILING), highestPrice);
    }

    /** Changes a security, with its working orders following it into its new classes and groups. */
    public void replace(Exposure exposure, Security old, Security changed) {
        ordersIn(old).forEach(order -> release(exposure, order));
        exposure.ledger().replace(old, changed);
        reserveChanged(exposure);
    }

    private List<WorkingOrder> ordersIn(Security security) {
        return Arrays.stream(working, 0, size)
                .filter(order -> order.security == security.index())
                .toList();
    }

    /** Allocates now, so that a day of this size allocates nothing. */
    public void preallocate(int ids, int workingOrders) {
        records.preallocate(ids);
        newFills.preallocate(ids / 2);
        makePool(workingOrders);
    }

    private void makePool(int capacity) {
        int made = working.length;
        working = Arrays.copyOf(working, Math.max(made, capacity));
        unreserved = Arrays.copyOf(unreserved, working.length);
        for (int slot = made; slot < working.length; slot++) {
            working[slot] = new WorkingOrder();
        }
    }

    /** Forgets the day. The totals must be counted afresh afterwards. */
    public void clear() {
        records.clear();
        newFills.clear();
        size = 0;
        unreservedCount = 0;
    }

    /** Ends every order but these, and keeps them in their order. The totals must be counted afresh afterwards. */
    void keepOnly(Predicate<WorkingOrder> kept) {
        int count = 0;
        for (int slot = 0; slot < size; slot++) {
            WorkingOrder order = working[slot];
            if (kept.test(order)) {
                working[slot] = working[count];
                working[count] = order;
                order.slot = count++;
            }
        }
        size = count;
        unreservedCount = 0;
    }

    public void write(DataOutput out) throws IOException {
        records.write(out);
        out.writeInt(size);
        for (int slot = 0; slot < size; slot++) {
            working[slot].write(out);
        }
    }

    /** Reads the orders, whose room then waits for {@link #reserveChanged}. */
    public void read(DataInput in) throws IOException {
        read(in, Integer.MAX_VALUE);
    }

    /** Does the same for a snapshot of any format. */
    public void read(DataInput in, int format) throws IOException {
        records.read(in);
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            add().read(in, format, records);
        }
    }

    /** @deprecated Use {@link #preallocate}. */
    @Deprecated
    public void makeRoomFor(int ids, int workingOrders) {
        preallocate(ids, workingOrders);
    }

    /** @deprecated Use {@link #reserveChanged}. */
    @Deprecated
    public void reserveBacklog(Exposure exposure) {
        reserveChanged(exposure);
    }
}

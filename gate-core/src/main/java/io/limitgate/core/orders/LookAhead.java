package io.limitgate.core.orders;

import io.limitgate.core.access.Caller;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Side;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.CodeIndex;
import io.limitgate.core.memory.Prefetch;

/**
 * Loads into the cache what the next few commands will need. A miss costs more than a whole check, and misses that are
 * issued together wait together; so it takes all the commands through one step of their look-ups before the next step.
 * It only guesses, and changes nothing.
 */
public final class LookAhead {
    /** With more, the first command's lines would leave the nearest cache before its turn. */
    public static final int MOST_COMMANDS = 32;

    private final Exposure exposure;
    private final Prefetch prefetch;
    private final OrderBook orders;
    private final DayRecords records;
    private final CodeIndex<?> codes;
    private final Commands arrivals = new Commands();
    private final Commands cancels = new Commands();
    private final Commands fills = new Commands();

    /** What is known so far of the commands of one kind. */
    private static final class Commands {
        /** Of a new order's security, or else of the id of the order that is meant. */
        final long[] hashes = new long[MOST_COMMANDS];

        final long[] fundHashes = new long[MOST_COMMANDS];
        final int[] records = new int[MOST_COMMANDS];
        final int[] slots = new int[MOST_COMMANDS];
        final int[] funds = new int[MOST_COMMANDS];
        final int[] securities = new int[MOST_COMMANDS];
        final Move[] moves = new Move[MOST_COMMANDS];
        int count;
    }

    public LookAhead(Exposure exposure, OrderBook orders) {
        this.exposure = exposure;
        this.orders = orders;
        prefetch = exposure.prefetch();
        records = orders.records;
        codes = exposure.book().securities().codes();
    }

    /** Here and below, ids are named by their {@link Code#serialHash}, and codes by their {@link Code#hash}. */
    public void order(Caller caller, long id, long fund, long security, Side side) {
        records.prefetchSlot(caller.idSpace(), id, DayRecords.Kind.ORDER, prefetch);
        arrivals.fundHashes[arrivals.count] = fund;
        arrivals.moves[arrivals.count] = Move.likely(side);
        arrivals.hashes[arrivals.count++] = security;
    }

    public void cancel(Caller caller, long order) {
        cancels.hashes[cancels.count++] =
                records.prefetchSlot(caller.idSpace(), order, DayRecords.Kind.ORDER, prefetch);
    }

    public void fill(Caller caller, long id, long order) {
        records.prefetchSlot(caller.idSpace(), id, DayRecords.Kind.FILL, prefetch);
        fills.hashes[fills.count++] = records.prefetchSlot(caller.idSpace(), order, DayRecords.Kind.ORDER, prefetch);
    }

    /** Loads for deciding the commands that were named since the last load, which may be {@link #MOST_COMMANDS}. */
    public void load() {
        records.prefetchEnd(arrivals.count + fills.count, prefetch);
        prefetch.keep(codes.touchSlots(arrivals.hashes, arrivals.count));
        prefetch.load();
        guessSecurities();
        loadOrders();
        listRows();
        finish();
    }

    /** Loads for lazily applying those commands' outcomes, which reads their ids and orders and no totals. */
    public void loadForApplying() {
        records.prefetchEnd(arrivals.count + fills.count, prefetch);
        prefetch.load();
        loadOrders();
        for (int i = 0; i < fills.count; i++) {
            exposure.backlog().prefetchFill(fills.funds[i], fills.securities[i], fills.moves[i]);
        }
        finish();
    }

    private void loadOrders() {
        guessRecords(cancels);
        guessRecords(fills);
        prefetch.load();
        readRecords(cancels);
        readRecords(fills);
        prefetch.keep(touchOrders(cancels) + touchOrders(fills));
    }

    private void finish() {
        exposure.loadListed();
        arrivals.count = 0;
        cancels.count = 0;
        fills.count = 0;
    }

    private void guessSecurities() {
        int kept = 0;
        for (int i = 0; i < arrivals.count; i++) {
            int security = codes.guess(arrivals.hashes[i], prefetch);
            arrivals.securities[kept] = security;
            arrivals.fundHashes[kept] = arrivals.fundHashes[i];
            arrivals.moves[kept] = arrivals.moves[i];
            kept += security < 0 ? 0 : 1;
        }
        arrivals.count = kept;
    }

    private void guessRecords(Commands ends) {
        for (int i = 0; i < ends.count; i++) {
            ends.records[i] = records.guess(ends.hashes[i], prefetch);
        }
    }

    /** Keeps only the orders that still reserve room. */
    private void readRecords(Commands ends) {
        int kept = 0;
        for (int i = 0; i < ends.count; i++) {
            int record = ends.records[i];
            if (record != DayRecords.ABSENT && records.reserves(record)) {
                ends.slots[kept] = records.slot(record);
                ends.funds[kept] = records.fund(record);
                ends.securities[kept] = records.security(record);
                ends.moves[kept++] = records.move(record);
            }
        }
        ends.count = kept;
    }

    private long touchOrders(Commands ends) {
        long sum = 0;
        for (int i = 0; i < ends.count; i++) {
            sum += orders.working(ends.slots[i]).touch();
        }
        return sum;
    }

    private void listRows() {
        prefetch.keep(exposure.touchClasses(arrivals.securities, arrivals.count)
                + exposure.touchClasses(cancels.securities, cancels.count)
                + exposure.touchClasses(fills.securities, fills.count)
                + exposure.book().securities().touch(fills.securities, fills.count));
        for (int i = 0; i < arrivals.count; i++) {
            int fund = exposure.book().fundCodes().guess(arrivals.fundHashes[i], prefetch);
            if (fund >= 0) {
                exposure.prefetchOrder(fund, arrivals.securities[i], arrivals.moves[i]);
            }
        }
        for (int i = 0; i < cancels.count; i++) {
            exposure.prefetchOrder(cancels.funds[i], cancels.securities[i], cancels.moves[i]);
        }
        for (int i = 0; i < fills.count; i++) {
            exposure.prefetchFill(fills.funds[i], fills.securities[i], fills.moves[i]);
        }
    }
}

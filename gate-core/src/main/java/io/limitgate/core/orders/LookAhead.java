package io.limitgate.core.orders;

import io.limitgate.core.access.Caller;
import io.limitgate.core.book.Move;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.CodeIndex;
import io.limitgate.core.memory.Prefetch;
import io.limitgate.core.requests.OrderRequest;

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

    /** Only its id, fund, security and side are read. */
    public void order(Caller caller, OrderRequest order) {
        records.prefetchSlot(caller.idSpace(), order.id, DayRecords.Kind.ORDER, prefetch);
        int fund = exposure.book().fundIndex(order.fund);
        if (fund >= 0) {
            arrivals.funds[arrivals.count] = fund;
            arrivals.moves[arrivals.count] = Move.likely(order.side);
            arrivals.hashes[arrivals.count++] = order.security.hash();
        }
    }

    public void cancel(Caller caller, Code order) {
        cancels.hashes[cancels.count++] =
                records.prefetchSlot(caller.idSpace(), order, DayRecords.Kind.ORDER, prefetch);
    }

    public void fill(Caller caller, Code id, Code order) {
        records.prefetchSlot(caller.idSpace(), id, DayRecords.Kind.FILL, prefetch);
        fills.hashes[fills.count++] = records.prefetchSlot(caller.idSpace(), order, DayRecords.Kind.ORDER, prefetch);
    }

    /** Loads for the commands that were named since the last call, which may be {@link #MOST_COMMANDS}. */
    public void load() {
        prefetch.keep(codes.touchSlots(arrivals.hashes, arrivals.count));
        prefetch.load();

        guessSecurities();
        guessRecords(cancels);
        guessRecords(fills);
        prefetch.load();

        readRecords(cancels);
        readRecords(fills);
        prefetch.keep(exposure.touchClasses(arrivals.securities, arrivals.count)
                + touchSubjects(cancels)
                + touchSubjects(fills)
                + exposure.book().securities().touch(fills.securities, fills.count));

        listRows();
        exposure.loadListed();
    }

    private void guessSecurities() {
        int kept = 0;
        for (int i = 0; i < arrivals.count; i++) {
            int security = codes.guess(arrivals.hashes[i], prefetch);
            arrivals.securities[kept] = security;
            arrivals.funds[kept] = arrivals.funds[i];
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
            if (record != DayRecords.ABSENT && records.state(record).reserves()) {
                ends.slots[kept] = records.slot(record);
                ends.funds[kept] = records.fund(record);
                ends.securities[kept] = records.security(record);
                ends.moves[kept++] = records.move(record);
            }
        }
        ends.count = kept;
    }

    private long touchSubjects(Commands ends) {
        long sum = exposure.touchClasses(ends.securities, ends.count);
        for (int i = 0; i < ends.count; i++) {
            sum += orders.working(ends.slots[i]).touch();
        }
        return sum;
    }

    private void listRows() {
        for (int i = 0; i < arrivals.count; i++) {
            exposure.prefetchOrder(arrivals.funds[i], arrivals.securities[i], arrivals.moves[i]);
        }
        for (int i = 0; i < cancels.count; i++) {
            exposure.prefetchOrder(cancels.funds[i], cancels.securities[i], cancels.moves[i]);
        }
        for (int i = 0; i < fills.count; i++) {
            exposure.prefetchFill(fills.funds[i], fills.securities[i], fills.moves[i]);
        }
        arrivals.count = 0;
        cancels.count = 0;
        fills.count = 0;
    }
}

package io.limitgate.core.exposure;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.Trades;
import io.limitgate.core.memory.LongRows;
import io.limitgate.core.money.Fixed;
import java.util.Arrays;
import java.util.BitSet;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The prices and fills that the totals have not taken up yet. Nothing reads the totals while a journal's answers are
 * taken as given, so all the prices of a security can be posted as one, and so can all of a fund's like fills in it.
 * Working the backlog off leaves just the state that posting each in its turn would.
 */
public final class Backlog {

    private static final int QUANTITY = 1;
    private static final int VALUE = 2;
    private static final int CASH = 3;
    private static final int WIDTH = 4;

    /** So many fills are loaded into the cache together. */
    private static final int STRIDE = 16;

    private final Exposure exposure;

    /** The classes, and by them the securities, whose fills cannot be added up. Their prices do not wait either. */
    private final BitSet promptClasses = new BitSet();

    private final BitSet prompt = new BitSet();

    /** Whether booking one of those can depend on what is held of other securities. */
    private boolean promptReadsOthers;

    /** By security, the price that the totals count it at; {@link Fixed#ABSENT} where that is the book's. */
    private final long[] countedPrices;

    private final IntArrayList repriced = new IntArrayList();

    /** By fund, and null for most: the sums of its fills, by security and move. */
    private final @Nullable LongRows[] fills;

    private final IntArrayList traders = new IntArrayList();
    private final Amounts sum = new Amounts();
    private boolean open;

    Backlog(Exposure exposure, int funds, int securities) {
        this.exposure = exposure;
        fills = new LongRows[funds];
        countedPrices = new long[securities];
        Arrays.fill(countedPrices, Fixed.ABSENT);
    }

    /** Takes each plan of a new class, before {@link #admit} takes its first security. */
    void learn(int securityClass, Plan plan) {
        for (MovePlan move : plan.moves) {
            if (move.marks == null) {
                promptClasses.set(securityClass);
                promptReadsOthers |= Arrays.stream(move.pushes).anyMatch(check -> check.otherGroups);
            }
        }
    }

    /** A derivative's fills and prices settle gains on the position of the moment, so their order matters. */
    void admit(Security security, int securityClass) {
        prompt.set(
                security.index(),
                promptClasses.get(securityClass) || security.accounting().isDerivative());
    }

    /** While it is open, neither the totals nor the book's holdings, balances and trades may be read. */
    public boolean isOpen() {
        return open;
    }

    public void open() {
        open = true;
    }

    /** Call it before the price changes. Says whether the totals are to stay at the old one for now. */
    boolean takePrice(Security security) {
        if (!open || prompt.get(security.index())) {
            return false;
        }
        if (countedPrices[security.index()] == Fixed.ABSENT) {
            countedPrices[security.index()] = security.price();
            repriced.addInt(security.index());
        }
        return true;
    }

    /** Says whether it has taken the fill. If not, the fill is to be booked now. */
    public boolean takeFill(int fund, int security, Move move, long quantity, long price, int lockedUntil) {
        if (!open || prompt.get(security)) {
            if (open && promptReadsOthers) {
                post();
            }
            return false;
        }
        LongRows rows = fills[fund];
        if (rows == null) {
            rows = new LongRows(WIDTH);
            fills[fund] = rows;
            traders.addInt(fund);
        }
        int row = rows.findOrAdd(Trades.key(security, move));
        rows.cells()[row + QUANTITY] += quantity;
        rows.cells()[row + VALUE] += exposure.valuations().value(security, quantity, price);
        rows.cells()[row + CASH] += exposure.valuations().cashLeg(security, quantity, price);
        if (move.to() == Lot.LOCKED) {
            exposure.fund(fund).portfolio.addLock(security, lockedUntil, quantity);
        }
        return true;
    }

    /** Lists what taking a fill reads. */
    public void prefetchFill(int fund, int security, Move move) {
        exposure.valuations().prefetch(security, exposure.prefetch());
        LongRows rows = fills[fund];
        if (rows != null) {
            rows.prefetch(Trades.key(security, move), exposure.prefetch());
        }
    }

    /** Posts all that it holds, and takes no more until it is opened again. */
    public void workOff() {
        post();
        open = false;
    }

    /** Prices come first, as a fill is posted at the book's price. */
    private void post() {
        while (!repriced.isEmpty()) {
            int security = repriced.popInt();
            exposure.poster.postPrice(
                    security, countedPrices[security], exposure.valuations().price(security));
            countedPrices[security] = Fixed.ABSENT;
        }
        while (!traders.isEmpty()) {
            int fund = traders.popInt();
            postFills(exposure.fund(fund), requireNonNull(fills[fund]));
            fills[fund] = null;
        }
    }

    private void postFills(FundExposure fund, LongRows rows) {
        int[] keys = rows.keys();
        int[] securities = new int[STRIDE];
        fund.trades.preallocate(keys.length);
        for (int start = 0; start < keys.length; start += STRIDE) {
            int end = Math.min(keys.length, start + STRIDE);
            for (int i = start; i < end; i++) {
                securities[i - start] = Trades.securityOf(keys[i]);
                exposure.prefetchFill(fund.index(), securities[i - start], Trades.moveOf(keys[i]));
            }
            exposure.prefetch().keep(exposure.book().securities().touch(securities, end - start));
            exposure.loadListed();
            for (int i = start; i < end; i++) {
                int row = rows.find(keys[i]);
                sum.units = rows.cells()[row + QUANTITY];
                sum.value = rows.cells()[row + VALUE];
                sum.notional = sum.value;
                Security security = exposure.book().securities().get(securities[i - start]);
                exposure.ledger().trade(fund, security, Trades.moveOf(keys[i]), sum, rows.cells()[row + CASH]);
            }
        }
    }
}

package io.limitgate.core.exposure;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.book.Account;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.Trades;
import io.limitgate.core.memory.LongRows;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.outcomes.Outcome;
import java.util.Arrays;
import java.util.BitSet;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the books for a run of outcomes during which nothing reads them. All the prices of a security can then be posted
 * as one, and so can a fund's cash and its like fills. Working the backlog off leaves just the state that the
 * {@link Ledger} would have reached; until then, neither the totals nor holdings, balances and trades may be read.
 */
public final class Backlog implements Bookkeeper {
    /** A row of like fills has its key, their quantity in hundredths, and their value in fen. */
    private static final int QUANTITY_COLUMN = 1;

    private static final int VALUE_COLUMN = 2;
    private static final int ROW_CELLS = 3;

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

    /** This sums the cash postings, by fund and then by currency. */
    private final long[] cash;

    private final int currencies;
    private final BitSet cashPosted = new BitSet();

    Backlog(Exposure exposure, Book book) {
        this.exposure = exposure;
        fills = new LongRows[book.funds().size()];
        currencies = book.reference().currencies().size();
        cash = new long[fills.length * currencies];
        countedPrices = new long[book.securities().all().size()];
        Arrays.fill(countedPrices, Fixed.ABSENT);
    }

    /** Takes each plan of a new class, before {@link #admit} takes its first security. */
    void learn(int securityClass, Plan plan) {
        for (Move kind : Move.ALL) {
            MovePlan move = plan.moves[kind.ordinal()];
            if (move.marks == null && kind.direction() != 0) {
                promptClasses.set(securityClass);
                promptReadsOthers |= Arrays.stream(move.pushes).anyMatch(check -> check.otherGroups);
            }
        }
    }

    /** A derivative that is closed beyond its position opens the other way, so the order of its fills matters. */
    void admit(Security security, int securityClass) {
        prompt.set(
                security.index(),
                promptClasses.get(securityClass) || security.accounting().isDerivative());
    }

    @Override
    public void reprice(int security, long price) {
        if (prompt.get(security)) {
            exposure.ledger().reprice(security, price);
            return;
        }
        if (countedPrices[security] == Fixed.ABSENT) {
            countedPrices[security] = exposure.valuations().price(security);
            repriced.addInt(security);
        }
        exposure.ledger().setPrice(security, price);
    }

    @Override
    public void fill(Outcome fill, long quantity) {
        // Loans of securities have dates, and a recall takes the earliest, so they cannot be added up.
        boolean isOfALoan = fill.move(0).direction() == 0;
        if (isOfALoan || prompt.get(fill.security(0))) {
            if (isOfALoan || promptReadsOthers) {
                workOff();
            }
            exposure.ledger().fill(fill, quantity);
            return;
        }
        LongRows rows = fills[fill.fund(0)];
        if (rows == null) {
            rows = new LongRows(ROW_CELLS);
            fills[fill.fund(0)] = rows;
            traders.addInt(fill.fund(0));
        }
        int row = rows.findOrAdd(Trades.key(fill.security(0), fill.move(0)));
        rows.cells()[row + QUANTITY_COLUMN] += quantity;
        rows.cells()[row + VALUE_COLUMN] += fill.fillValue();
        exposure.ledger().noteLock(fill, quantity);
    }

    /** Only cash waits, as the futures account decides whether a derivative's fill pushes a limit. */
    @Override
    public void post(int fund, Account account, int currency, long amount) {
        if (account == Account.CASH) {
            cash[fund * currencies + currency] += amount;
            cashPosted.set(fund * currencies + currency);
        } else {
            exposure.ledger().post(fund, account, currency, amount);
        }
    }

    /** Lists what taking a fill reads. */
    public void prefetchFill(int fund, int security, Move move) {
        LongRows rows = fills[fund];
        if (rows != null) {
            rows.prefetch(Trades.key(security, move), exposure.prefetch());
        }
    }

    /** Posts all that it holds. Prices come first, as a fill is posted at the book's price. */
    public void workOff() {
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
        for (int at = cashPosted.nextSetBit(0); at >= 0; at = cashPosted.nextSetBit(at + 1)) {
            exposure.ledger().post(at / currencies, Account.CASH, at % currencies, cash[at]);
            cash[at] = 0;
        }
        cashPosted.clear();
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
                sum.units = rows.cells()[row + QUANTITY_COLUMN];
                sum.value = rows.cells()[row + VALUE_COLUMN];
                sum.paid = sum.value;
                sum.notional = sum.value;
                Security security = exposure.book().securities().get(securities[i - start]);
                exposure.ledger().trade(fund, security, Trades.moveOf(keys[i]), sum);
            }
        }
    }
}

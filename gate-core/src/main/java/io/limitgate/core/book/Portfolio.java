package io.limitgate.core.book;

import io.limitgate.core.memory.LongRows;
import io.limitgate.core.memory.Prefetch;
import io.limitgate.core.memory.Spare;
import io.limitgate.core.money.Fixed;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** What one fund holds. Once the book is in use, changes go through the ledger, which moves the totals too. */
public final class Portfolio {
    /*
     * A position, in 64-bit words:
     *
     *   0   key         the security's index
     *   1-  quantities  hundredths of a unit, by the ordinal of Lot
     *
     * A balance, in 64-bit words:
     *
     *   0   key         the currency's index × KEYS_PER_CURRENCY + an ordinal of Account
     *   1   amount      hundredths of that currency
     *
     * A lock's key, one long that sorts by date:
     *
     *   bits 0-31   the security's index
     *   bits 32-63  the date on which the lock ends, in days as Dates counts them
     */
    private static final int LOTS_OFFSET = 1;
    private static final int POSITION_WORDS = LOTS_OFFSET + Lot.ALL.size();
    private static final int KEYS_PER_CURRENCY = Account.ALL.size();
    private static final int AMOUNT_OFFSET = 1;
    private static final int BALANCE_WORDS = 2;
    private static final int UNTIL_SHIFT = 32;

    private LongRows positions = new LongRows(POSITION_WORDS);
    private LongRows balances = new LongRows(BALANCE_WORDS);

    /** The locked lots by security and date. Their sum is the {@link Lot#LOCKED} quantity. */
    private NavigableMap<Long, Long> locks = new TreeMap<>();

    private long previousNav = Fixed.ABSENT;

    /** Visits a holding. */
    public interface HoldingVisitor {
        void visit(int security, Lot lot, long quantity);
    }

    /** Visits a balance. */
    public interface BalanceVisitor {
        void visit(Account account, int currency, long amount);
    }

    private LentLots lent = new LentLots();

    /** All that the totals count, which the dates of locks are not. */
    Portfolio copy() {
        Portfolio copy = new Portfolio();
        copy.positions = positions.copy();
        copy.balances = balances.copy();
        copy.previousNav = previousNav;
        copy.lent = lent.copy();
        return copy;
    }

    /** Holds from now on the other's very tables, of which its own were copies. */
    public void takeOver(Portfolio other) {
        positions = other.positions;
        balances = other.balances;
        locks = other.locks;
        lent = other.lent;
    }

    public long quantity(int security, Lot lot) {
        return quantityAt(row(security), lot);
    }

    /** A handle on all the lots of a security, good until another is added. */
    public int row(int security) {
        return positions.find(security);
    }

    public long quantityAt(int row, Lot lot) {
        return positions.cells()[row + LOTS_OFFSET + lot.ordinal()];
    }

    public void add(int security, Lot lot, long quantity) {
        positions.add(security, LOTS_OFFSET + lot.ordinal(), quantity);
    }

    public LentLots lent() {
        return lent;
    }

    public long locked(int security, int until) {
        return locks.getOrDefault(lockKey(security, until), 0L);
    }

    /** Returns a security's locked quantities by the day on which each comes free. */
    public NavigableMap<Integer, Long> locksOf(int security) {
        NavigableMap<Integer, Long> byDate = new TreeMap<>();
        locks.forEach((key, quantity) -> {
            if (securityOfLock(key) == security) {
                byDate.put((int) (key >> UNTIL_SHIFT), quantity);
            }
        });
        return byDate;
    }

    /** Notes when some of the locked quantity comes free. */
    public void addLock(int security, int until, long quantity) {
        if (locks.merge(lockKey(security, until), quantity, Long::sum) == 0) {
            locks.remove(lockKey(security, until));
        }
    }

    private static long lockKey(int security, int until) {
        return (long) until << UNTIL_SHIFT | security;
    }

    private static int securityOfLock(long key) {
        return (int) key;
    }

    /** Frees the lots whose lock ends by this date, and forgets securities that are no longer held. */
    public void beginDay(int date) {
        Map<Long, Long> ended = locks.headMap(lockKey(0, date + 1), false);
        ended.forEach((key, quantity) -> {
            add(securityOfLock(key), Lot.LOCKED, -quantity);
            add(securityOfLock(key), Lot.FREE, quantity);
        });
        ended.clear();
        lent.beginDay();
        LongRows kept = new LongRows(POSITION_WORDS);
        kept.preallocate(positions.size());
        forEachHolding((security, lot, quantity) -> kept.add(security, LOTS_OFFSET + lot.ordinal(), quantity));
        positions = kept;
    }

    private static int balanceKey(Account account, int currency) {
        return currency * KEYS_PER_CURRENCY + account.ordinal();
    }

    public long balance(Account account, int currency) {
        return balances.get(balanceKey(account, currency), AMOUNT_OFFSET);
    }

    public void addBalance(Account account, int currency, long amount) {
        balances.add(balanceKey(account, currency), AMOUNT_OFFSET, amount);
    }

    /** Visits each lot that is not empty, in no set order. */
    public void forEachHolding(HoldingVisitor visitor) {
        for (int row = positions.next(LongRows.ABSENT); row != LongRows.ABSENT; row = positions.next(row)) {
            visitLots(row, visitor);
        }
    }

    /** The same in the order of the securities table. */
    public void forEachHoldingInOrder(HoldingVisitor visitor) {
        for (int security : positions.keys()) {
            visitLots(row(security), visitor);
        }
    }

    private void visitLots(int row, HoldingVisitor visitor) {
        for (int i = 0; i < Lot.ALL.size(); i++) {
            long quantity = positions.cells()[row + LOTS_OFFSET + i];
            if (quantity != 0) {
                visitor.visit(positions.key(row), Lot.ALL.get(i), quantity);
            }
        }
    }

    public void forEachBalance(BalanceVisitor visitor) {
        for (int key : balances.keys()) {
            if (balances.get(key, AMOUNT_OFFSET) != 0) {
                visitor.visit(
                        Account.ALL.get(key % KEYS_PER_CURRENCY),
                        key / KEYS_PER_CURRENCY,
                        balances.get(key, AMOUNT_OFFSET));
            }
        }
    }

    public int securityCount() {
        return positions.size();
    }

    public void preallocate(int securities, int currencies) {
        positions.preallocate(securities);
        balances.preallocate(currencies * KEYS_PER_CURRENCY);
    }

    /** {@link Fixed#ABSENT} until the book has been valued once. */
    public long previousNav() {
        return previousNav;
    }

    public void setPreviousNav(long nav) {
        previousNav = nav;
    }

    public void write(DataOutput out) throws IOException {
        List<long[]> holdings = new ArrayList<>();
        forEachHoldingInOrder(
                (security, lot, quantity) -> holdings.add(new long[] {security, lot.ordinal(), quantity}));
        List<long[]> amounts = new ArrayList<>();
        forEachBalance((account, currency, amount) -> amounts.add(new long[] {currency, account.ordinal(), amount}));
        List<long[]> dates = new ArrayList<>();
        locks.forEach((key, quantity) -> dates.add(new long[] {securityOfLock(key), key >> UNTIL_SHIFT, quantity}));
        for (List<long[]> triples : List.of(holdings, amounts, dates)) {
            out.writeInt(triples.size());
            for (long[] triple : triples) {
                out.writeInt((int) triple[0]);
                out.writeInt((int) triple[1]);
                out.writeLong(triple[2]);
            }
        }
        out.writeLong(previousNav);
    }

    public void read(DataInput in) throws IOException {
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            add(in.readInt(), Lot.ALL.get(in.readInt()), in.readLong());
        }
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            int currency = in.readInt();
            addBalance(Account.ALL.get(in.readInt()), currency, in.readLong());
        }
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            addLock(in.readInt(), in.readInt(), in.readLong());
        }
        previousNav = in.readLong();
    }

    public void growInto(Spare spare) {
        positions.growInto(spare);
        balances.growInto(spare);
    }

    public void prefetch(int security, Prefetch prefetch) {
        positions.prefetch(security, prefetch);
    }
}

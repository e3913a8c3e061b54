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
    private static final int FIRST_LOT_COLUMN = 1;
    private static final int WIDTH = FIRST_LOT_COLUMN + Lot.ALL.size();

    private LongRows positions = new LongRows(WIDTH);
    private LongRows balances = new LongRows(2);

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

    /** All that the totals count, which the dates of locks are not. */
    Portfolio copy() {
        Portfolio copy = new Portfolio();
        copy.positions = positions.copy();
        copy.balances = balances.copy();
        copy.previousNav = previousNav;
        return copy;
    }

    /** Holds from now on the other's very tables, of which its own were copies. */
    public void takeOver(Portfolio other) {
        positions = other.positions;
        balances = other.balances;
        locks = other.locks;
    }

    public long quantity(int security, Lot lot) {
        return quantityAt(row(security), lot);
    }

    /** A handle on all the lots of a security, good until another is added. */
    public int row(int security) {
        return positions.find(security);
    }

    public long quantityAt(int row, Lot lot) {
        return positions.cells()[row + FIRST_LOT_COLUMN + lot.ordinal()];
    }

    public void add(int security, Lot lot, long quantity) {
        positions.add(security, FIRST_LOT_COLUMN + lot.ordinal(), quantity);
    }

    public long locked(int security, int until) {
        return locks.getOrDefault(lockKey(security, until), 0L);
    }

    /** Notes when some of the locked quantity comes free. */
    public void addLock(int security, int until, long quantity) {
        if (locks.merge(lockKey(security, until), quantity, Long::sum) == 0) {
            locks.remove(lockKey(security, until));
        }
    }

    private static long lockKey(int security, int until) {
        return (long) until << 32 | security;
    }

    /** Frees the lots whose lock ends by this date, and forgets securities that are no longer held. */
    public void beginDay(int date) {
        Map<Long, Long> ended = locks.headMap(lockKey(0, date + 1), false);
        ended.forEach((key, quantity) -> {
            add(key.intValue(), Lot.LOCKED, -quantity);
            add(key.intValue(), Lot.FREE, quantity);
        });
        ended.clear();
        LongRows kept = new LongRows(WIDTH);
        kept.preallocate(positions.size());
        forEachHolding((security, lot, quantity) -> kept.add(security, FIRST_LOT_COLUMN + lot.ordinal(), quantity));
        positions = kept;
    }

    public long balance(Account account, int currency) {
        return balances.get(currency * Account.ALL.size() + account.ordinal(), 1);
    }

    public void addBalance(Account account, int currency, long amount) {
        balances.add(currency * Account.ALL.size() + account.ordinal(), 1, amount);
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
            long quantity = positions.cells()[row + FIRST_LOT_COLUMN + i];
            if (quantity != 0) {
                visitor.visit(positions.key(row), Lot.ALL.get(i), quantity);
            }
        }
    }

    public void forEachBalance(BalanceVisitor visitor) {
        for (int key : balances.keys()) {
            if (balances.get(key, 1) != 0) {
                visitor.visit(
                        Account.ALL.get(key % Account.ALL.size()), key / Account.ALL.size(), balances.get(key, 1));
            }
        }
    }

    public int securityCount() {
        return positions.size();
    }

    public void preallocate(int securities, int currencies) {
        positions.preallocate(securities);
        balances.preallocate(currencies * Account.ALL.size());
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
        locks.forEach((key, quantity) -> dates.add(new long[] {key.intValue(), key >> 32, quantity}));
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

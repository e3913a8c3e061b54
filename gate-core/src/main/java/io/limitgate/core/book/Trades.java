package io.limitgate.core.book;

import io.limitgate.core.memory.LongRows;
import io.limitgate.core.memory.Prefetch;
import io.limitgate.core.memory.Spare;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** What one fund has traded today, by security and move. It outlasts a reload of the fund's holdings. */
public final class Trades {
    private static final int MOVE_BITS = 4;
    private static final int QUANTITY = 1;
    private static final int VALUE = 2;

    private static final int WIDTH = 3;

    private LongRows rows = new LongRows(WIDTH);

    /** Visits the day's total of one kind of trade. */
    public interface Visitor {
        void visit(int security, Move move, long quantity, long value);
    }

    Trades copy() {
        Trades copy = new Trades();
        copy.rows = rows.copy();
        return copy;
    }

    /** As {@link Portfolio#takeOver}. */
    public void takeOver(Trades other) {
        rows = other.rows;
    }

    /** One key for a kind of trade in a security. */
    public static int key(int security, Move move) {
        return security << MOVE_BITS | move.ordinal();
    }

    public static int securityOf(int key) {
        return key >>> MOVE_BITS;
    }

    public static Move moveOf(int key) {
        return Move.ALL.get(key & ((1 << MOVE_BITS) - 1));
    }

    public void add(int security, Move move, long quantity, long value) {
        int row = rows.findOrAdd(key(security, move));
        rows.cells()[row + QUANTITY] += quantity;
        rows.cells()[row + VALUE] += value;
    }

    public long quantity(int security, Move move) {
        return rows.get(key(security, move), QUANTITY);
    }

    public long value(int security, Move move) {
        return rows.get(key(security, move), VALUE);
    }

    public void forEach(Visitor visitor) {
        for (int key : rows.keys()) {
            visitor.visit(securityOf(key), moveOf(key), rows.get(key, QUANTITY), rows.get(key, VALUE));
        }
    }

    public void preallocate(int entries) {
        rows.preallocate(entries);
    }

    public void clear() {
        rows = new LongRows(WIDTH);
    }

    public void write(DataOutput out) throws IOException {
        out.writeInt(rows.size());
        for (int key : rows.keys()) {
            out.writeInt(key);
            out.writeLong(rows.get(key, QUANTITY));
            out.writeLong(rows.get(key, VALUE));
        }
    }

    public void read(DataInput in) throws IOException {
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            int key = in.readInt();
            rows.add(key, QUANTITY, in.readLong());
            rows.add(key, VALUE, in.readLong());
        }
    }

    public void growInto(Spare spare) {
        rows.growInto(spare);
    }

    public void prefetch(int security, Move move, Prefetch prefetch) {
        rows.prefetch(key(security, move), prefetch);
    }
}

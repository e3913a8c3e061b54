package io.limitgate.core.book;

import io.limitgate.core.memory.LongRows;
import io.limitgate.core.memory.Prefetch;
import io.limitgate.core.memory.Spare;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** What one fund has traded today, by security and move. It outlasts a reload of the fund's holdings. */
public final class Trades {
    /*
     * A row, in 64-bit words. Snapshots store its key.
     *
     *   0  key       bits 0-3 are an ordinal of Move, and bits 4-30 the security's index
     *   1  quantity  hundredths of a unit
     *   2  value     hundredths of CNY
     */
    private static final int SECURITY_SHIFT = 4;
    private static final int MOVE_MASK = (1 << SECURITY_SHIFT) - 1;
    private static final int QUANTITY_OFFSET = 1;
    private static final int VALUE_OFFSET = 2;
    private static final int ROW_WORDS = 3;

    private LongRows rows = new LongRows(ROW_WORDS);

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

    /** Makes one key for a kind of trade in a security. */
    public static int key(int security, Move move) {
        return security << SECURITY_SHIFT | move.ordinal();
    }

    public static int securityOf(int key) {
        return key >>> SECURITY_SHIFT;
    }

    public static Move moveOf(int key) {
        return Move.ALL.get(key & MOVE_MASK);
    }

    public void add(int security, Move move, long quantity, long value) {
        int row = rows.findOrAdd(key(security, move));
        rows.cells()[row + QUANTITY_OFFSET] += quantity;
        rows.cells()[row + VALUE_OFFSET] += value;
    }

    public long quantity(int security, Move move) {
        return rows.get(key(security, move), QUANTITY_OFFSET);
    }

    public long value(int security, Move move) {
        return rows.get(key(security, move), VALUE_OFFSET);
    }

    /** Leaves out the kinds whose fills have all been busted. */
    public void forEach(Visitor visitor) {
        for (int key : rows.keys()) {
            if (rows.get(key, QUANTITY_OFFSET) != 0) {
                visitor.visit(
                        securityOf(key), moveOf(key), rows.get(key, QUANTITY_OFFSET), rows.get(key, VALUE_OFFSET));
            }
        }
    }

    public void preallocate(int entries) {
        rows.preallocate(entries);
    }

    public void clear() {
        rows = new LongRows(ROW_WORDS);
    }

    public void write(DataOutput out) throws IOException {
        out.writeInt(rows.size());
        for (int key : rows.keys()) {
            out.writeInt(key);
            out.writeLong(rows.get(key, QUANTITY_OFFSET));
            out.writeLong(rows.get(key, VALUE_OFFSET));
        }
    }

    public void read(DataInput in) throws IOException {
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            int key = in.readInt();
            rows.add(key, QUANTITY_OFFSET, in.readLong());
            rows.add(key, VALUE_OFFSET, in.readLong());
        }
    }

    public void growInto(Spare spare) {
        rows.growInto(spare);
    }

    public void prefetch(int security, Move move, Prefetch prefetch) {
        rows.prefetch(key(security, move), prefetch);
    }
}

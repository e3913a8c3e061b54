package io.limitgate.core.exposure;

import java.util.Arrays;
import org.agrona.BitUtil;

/**
 * Every running total of an exposure, as open-addressed tables of rows inside one array. Reaching a row then costs one
 * cache miss and no object, and a table grows into spare room without allocating. A row is named by its offset in
 * {@link #cells}, which holds until the next row is added. Column 0 is the key's.
 */
final class Slab {
    /** The row that stands for every absent one. It reads as zeros, and is never written. */
    static final int ABSENT = 0;

    private static final int BASE = 0;
    private static final int MASK = 1;
    private static final int WIDTH = 2;
    private static final int SIZE = 3;
    private static final int FIELDS = 4;
    static final int LONGS_PER_LINE = 8;

    private long[] cells;
    private int end;
    private int[] tables = new int[64 * FIELDS];
    private int count;

    /** No row may be wider than the absent one. */
    Slab(int widestRow, int expectedCells) {
        end = widestRow;
        cells = new long[widestRow + expectedCells];
    }

    static int cellsFor(int width, int rows) {
        return width * slotsFor(rows) + LONGS_PER_LINE;
    }

    private static int slotsFor(int rows) {
        return BitUtil.findNextPositivePowerOfTwo(Math.max(2, rows * 3 / 2 + 1));
    }

    long[] cells() {
        return cells;
    }

    /** Room for one row that has no key. */
    int addRow(int width) {
        if (end + width > cells.length) {
            cells = Arrays.copyOf(cells, Math.addExact(end + width, end / 2));
        }
        end += width;
        return end - width;
    }

    /** Tables are numbered in the order of adding. */
    int addTable(int width, int expectedRows) {
        if (count * FIELDS == tables.length) {
            tables = Arrays.copyOf(tables, tables.length * 2);
        }
        tables[count * FIELDS + WIDTH] = width;
        place(count * FIELDS, slotsFor(expectedRows));
        return count++;
    }

    int tableCount() {
        return count;
    }

    private void place(int at, int slots) {
        tables[at + BASE] = addRow(slots * tables[at + WIDTH]);
        tables[at + MASK] = slots - 1;
    }

    /** Keys that are near each other get slots that are, so the most traded names share pages and cache lines. */
    private static int slot(int key) {
        return key + (((key >>> 2) * 0x9E37_79B9) >>> 12 << 2);
    }

    /** The row at which the search for a key starts. */
    int home(int table, int key) {
        int at = table * FIELDS;
        return tables[at + BASE] + (slot(key) & tables[at + MASK]) * tables[at + WIDTH];
    }

    private int probe(int at, int key) {
        long[] all = cells;
        int base = tables[at + BASE];
        int mask = tables[at + MASK];
        int width = tables[at + WIDTH];
        for (int slot = slot(key); ; slot++) {
            int row = base + (slot & mask) * width;
            if (all[row] == key + 1L || all[row] == 0) {
                return row;
            }
        }
    }

    int find(int table, int key) {
        int row = probe(table * FIELDS, key);
        return cells[row] == 0 ? ABSENT : row;
    }

    int findOrAdd(int table, int key) {
        int row = probe(table * FIELDS, key);
        return cells[row] != 0 ? row : add(table * FIELDS, key);
    }

    void add(int table, int key, int column, long amount) {
        int row = findOrAdd(table, key);
        cells[row + column] += amount;
    }

    private int add(int at, int key) {
        int slots = tables[at + MASK] + 1;
        if (++tables[at + SIZE] * 3L > slots * 2L) {
            int old = tables[at + BASE];
            int width = tables[at + WIDTH];
            place(at, slots * 2);
            for (int row = old; row < old + slots * width; row += width) {
                if (cells[row] != 0) {
                    System.arraycopy(cells, row, cells, probe(at, key(row)), width);
                }
            }
        }
        int row = probe(at, key);
        cells[row] = key + 1L;
        return row;
    }

    /** The table's row after this one in no set order, or {@link #ABSENT} after the last. Start from that too. */
    int next(int table, int row) {
        int at = table * FIELDS;
        int width = tables[at + WIDTH];
        int limit = tables[at + BASE] + (tables[at + MASK] + 1) * width;
        for (int candidate = row == ABSENT ? tables[at + BASE] : row + width; candidate < limit; candidate += width) {
            if (cells[candidate] != 0) {
                return candidate;
            }
        }
        return ABSENT;
    }

    int key(int row) {
        return (int) cells[row] - 1;
    }
}

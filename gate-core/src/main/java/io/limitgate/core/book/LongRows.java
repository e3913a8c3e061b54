package io.limitgate.core.book;

import java.util.Arrays;

/**
 * Rows of longs found by a key, held inside one open-addressed array so that a look-up touches one cache line. A row
 * is named by its offset in {@link #cells}, which holds until the next row is added. Column 0 is the key's.
 */
public final class LongRows {
    /** The row that stands for every absent one. It reads as zeros, and is never written. */
    public static final int ABSENT = 0;

    private final int width;
    private long[] cells;
    private int capacity = 2;
    private int size;

    public LongRows(int width) {
        this.width = width;
        cells = new long[(capacity + 1) * width];
    }

    public long[] cells() {
        return cells;
    }

    public int size() {
        return size;
    }

    public int find(int key) {
        int row = probe(key);
        return cells[row] == 0 ? ABSENT : row;
    }

    public int findOrAdd(int key) {
        int row = probe(key);
        if (cells[row] == 0) {
            if (!fits(size + 1, capacity)) {
                makeRoomFor(size + 1);
                row = probe(key);
            }
            cells[row] = key + 1L;
            size++;
        }
        return row;
    }

    public long get(int key, int column) {
        return cells[find(key) + column];
    }

    public void add(int key, int column, long amount) {
        int row = findOrAdd(key);
        cells[row + column] += amount;
    }

    private int probe(int key) {
        long[] table = cells;
        int mask = capacity - 1;
        for (int slot = (int) ((key * 0x9E37_79B9_7F4A_7C15L) >>> 40) & mask; ; slot = (slot + 1) & mask) {
            int row = (slot + 1) * width;
            if (table[row] == key + 1L || table[row] == 0) {
                return row;
            }
        }
    }

    private static boolean fits(int rows, int capacity) {
        return rows * 4L <= capacity * 3L;
    }

    /** Grows now, so that the table reaches so many rows without allocating. */
    public void makeRoomFor(int rows) {
        if (fits(rows, capacity)) {
            return;
        }
        while (!fits(rows, capacity)) {
            capacity *= 2;
        }
        long[] old = cells;
        cells = new long[(capacity + 1) * width];
        for (int row = width; row < old.length; row += width) {
            if (old[row] != 0) {
                System.arraycopy(old, row, cells, probe((int) old[row] - 1), width);
            }
        }
    }

    /** The row after this one in no set order, or {@link #ABSENT} after the last. Start from {@link #ABSENT}. */
    public int next(int row) {
        for (int candidate = row + width; candidate < cells.length; candidate += width) {
            if (cells[candidate] != 0) {
                return candidate;
            }
        }
        return ABSENT;
    }

    public int key(int row) {
        return (int) cells[row] - 1;
    }

    /** All keys in rising order, which does not depend on how the table grew. */
    public int[] keys() {
        int[] keys = new int[size];
        int count = 0;
        for (int row = next(ABSENT); row != ABSENT; row = next(row)) {
            keys[count++] = key(row);
        }
        Arrays.sort(keys);
        return keys;
    }

    public void clear() {
        Arrays.fill(cells, 0);
        size = 0;
    }
}

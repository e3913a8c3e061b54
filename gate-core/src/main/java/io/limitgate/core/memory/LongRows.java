package io.limitgate.core.memory;

import java.util.Arrays;

/**
 * Rows of longs found by a key, held inside one open-addressed array so that a look-up touches one cache line. A row
 * is named by its offset in {@link #cells}, which holds until the next row is added. Column 0 is the key's.
 */
public final class LongRows {
    /** The row that stands for every absent one. It reads as zeros, and is never written. */
    public static final int ABSENT = 0;

    private final int width;
    private Spare spare = new Spare(0);
    private long[] cells;
    private int base;
    private int capacity = 2;
    private int size;

    public LongRows(int width) {
        if (width > Spare.WIDEST_ROW) {
            throw new IllegalArgumentException("a row has at most " + Spare.WIDEST_ROW + " cells");
        }
        this.width = width;
        base = spare.take(capacity * width);
        cells = spare.cells();
    }

    /** It shares nothing with this one. */
    public LongRows copy() {
        LongRows copy = new LongRows(width);
        copy.capacity = capacity;
        copy.size = size;
        copy.base = copy.spare.take(capacity * width);
        copy.cells = copy.spare.cells();
        System.arraycopy(cells, base, copy.cells, copy.base, capacity * width);
        return copy;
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
                preallocate(size + 1);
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

    /** Lists the rows at which the search for a key starts. */
    public void prefetch(int key, Prefetch prefetch) {
        prefetch.add(cells, rowAt(slot(key)));
        prefetch.add(cells, rowAt(slot(key) + 1));
    }

    private static int slot(int key) {
        return (int) ((key * 0x9E37_79B9_7F4A_7C15L) >>> 40);
    }

    private int rowAt(int slot) {
        return base + (slot & (capacity - 1)) * width;
    }

    private int probe(int key) {
        for (int slot = slot(key); ; slot++) {
            int row = rowAt(slot);
            if (cells[row] == key + 1L || cells[row] == 0) {
                return row;
            }
        }
    }

    private static boolean fits(int rows, int capacity) {
        return rows * 4L <= capacity * 3L;
    }

    /** Makes the table grow into this spare memory from now on. */
    public void growInto(Spare newSpare) {
        spare = newSpare;
    }

    /** Grows now, so that the table reaches so many rows without moving. */
    public void preallocate(int rows) {
        if (fits(rows, capacity)) {
            return;
        }
        long[] old = cells;
        int from = base;
        int to = base + capacity * width;
        while (!fits(rows, capacity)) {
            capacity *= 2;
        }
        base = spare.take(capacity * width);
        cells = spare.cells();
        for (int row = from; row < to; row += width) {
            if (old[row] != 0) {
                System.arraycopy(old, row, cells, probe((int) old[row] - 1), width);
            }
        }
    }

    /** The row after this one in no set order, or {@link #ABSENT} after the last. Start from {@link #ABSENT}. */
    public int next(int row) {
        for (int candidate = row == ABSENT ? base : row + width;
                candidate < base + capacity * width;
                candidate += width) {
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
}

package io.limitgate.core.totals;

import java.util.Arrays;
import org.agrona.BitUtil;
import org.agrona.collections.IntArrayList;

/**
 * Every running total of an exposure, as open-addressed tables of rows inside one array. Reaching a row then costs one
 * cache miss and no object, and a table grows into spare cells without allocating. A row is named by its offset in
 * {@link #cells}, which holds until the next row is added.
 *
 * <p>A table with a slot for every key is direct: the key is the slot, so no search ever takes a second step.
 */
public final class TotalsTable {
    /** The row that stands for every absent one. It reads as zeros, and is never written. */
    public static final int ABSENT = 0;

    /*
     * A table's header in `tables`, in ints:
     *
     *   0  its first row           an offset into the cells
     *   1  its slots less one      a mask, as they are a power of two
     *   2  the width of its rows   64-bit words
     *   3  what scatters its keys  a multiplier; zero in a direct table
     *
     * A row in `cells`, in 64-bit words:
     *
     *   0   its key plus one  zero in a free slot
     *   1-  its columns       as their owner lays them out
     */
    private static final int BASE_OFFSET = 0;
    private static final int SLOT_MASK_OFFSET = 1;
    private static final int WIDTH_OFFSET = 2;
    private static final int SCATTER_OFFSET = 3;
    private static final int HEADER_INTS = 4;

    /** Keys are scattered in pairs, by the better-mixed bits of their product with the golden ratio. */
    private static final int SCATTER_MULTIPLIER = 0x9E37_79B9;

    private static final int SCATTER_SHIFT = 12;
    private static final int PAIR_SHIFT = 1;

    private static final int MOST_WANTED = 1_024;

    private final int[] wanted = new int[MOST_WANTED];
    private int wantedCount;
    /** What a full list has already given. */
    private long loaded;

    private long[] cells;
    private int end;
    private long rowsAdded;
    private int[] tables = new int[64 * HEADER_INTS];
    private final IntArrayList sizes = new IntArrayList();
    private final IntArrayList keyCounts = new IntArrayList();

    /** No row may be wider than the absent one. */
    public TotalsTable(int widestRow, int expectedCells) {
        end = widestRow;
        cells = new long[widestRow + expectedCells];
    }

    /** Counts the cells of a table that expects so many rows, with keys that are usually below {@code keys}. */
    public static int cellsFor(int width, int rows, int keys) {
        return width * (slotsFor(rows, keys) + 1);
    }

    private static int slotsFor(int rows, int keys) {
        return BitUtil.findNextPositivePowerOfTwo((int) Math.min(rows * 2L + 2, keys + keys / 8L + 2));
    }

    public long[] cells() {
        return cells;
    }

    /** Allocates now, so that tables can grow by so many cells. */
    public void preallocate(long more) {
        if (end + more > cells.length) {
            cells = Arrays.copyOf(cells, Math.toIntExact(end + more));
        }
    }

    /** Adds one row that has no key. */
    public int addRow(int width) {
        if (end + width > cells.length) {
            preallocate(width + end / 2L);
        }
        end += width;
        return end - width;
    }

    /** Tables are numbered in the order of adding. */
    public int addTable(int width, int expectedRows, int keys) {
        int table = tableCount();
        if (table * HEADER_INTS == tables.length) {
            tables = Arrays.copyOf(tables, tables.length * 2);
        }
        sizes.addInt(0);
        keyCounts.addInt(keys);
        tables[table * HEADER_INTS + WIDTH_OFFSET] = width;
        place(table, slotsFor(expectedRows, keys));
        return table;
    }

    public int tableCount() {
        return sizes.size();
    }

    private void place(int table, int slots) {
        int at = table * HEADER_INTS;
        // The extra row lets a prefetch read past the last.
        tables[at + BASE_OFFSET] = addRow((slots + 1) * tables[at + WIDTH_OFFSET]);
        tables[at + SLOT_MASK_OFFSET] = slots - 1;
        tables[at + SCATTER_OFFSET] = slots > keyCounts.getInt(table) ? 0 : SCATTER_MULTIPLIER;
    }

    /** Keys that are near each other get slots that are, so the most traded names share pages and cache lines. */
    private int slot(int at, int key) {
        return key + (((key >>> PAIR_SHIFT) * tables[at + SCATTER_OFFSET]) >>> SCATTER_SHIFT << PAIR_SHIFT);
    }

    private int rowAt(int at, int slot) {
        return tables[at + BASE_OFFSET] + (slot & tables[at + SLOT_MASK_OFFSET]) * tables[at + WIDTH_OFFSET];
    }

    /** Returns the row at which the search for a key begins. */
    int firstTry(int table, int key) {
        int at = table * HEADER_INTS;
        return rowAt(at, slot(at, key));
    }

    /** Returns how far past a first try a search reads: to the row's end or, where it may go on, to the key of the next. */
    int reach(int table) {
        int at = table * HEADER_INTS;
        return tables[at + WIDTH_OFFSET] - (tables[at + SCATTER_OFFSET] == 0 ? 1 : 0);
    }

    long rowsAdded() {
        return rowsAdded;
    }

    void prefetch(int table, int key) {
        int row = firstTry(table, key);
        prefetchCells(row, row + reach(table));
    }

    void prefetchCells(int one, int other) {
        if (wantedCount == MOST_WANTED) {
            loaded = load();
        }
        int count = wantedCount;
        wanted[count] = one;
        wanted[count + 1] = other;
        wantedCount = count + 2;
    }

    /** Loads the header of a table, which may be the one after the last. The caller must use the result. */
    long touchHeader(int table) {
        return tables[Math.min(table * HEADER_INTS, tables.length - 1)];
    }

    /** Loads what was listed, as {@code Prefetch} does for cells of any array. The caller must use the result. */
    public long load() {
        long sum = loaded;
        for (int i = 0; i < wantedCount; i++) {
            sum += cells[wanted[i]];
        }
        wantedCount = 0;
        return sum;
    }

    private int probe(int at, int key) {
        for (int slot = slot(at, key); ; slot++) {
            int row = rowAt(at, slot);
            if (cells[row] == key + 1L || cells[row] == 0) {
                return row;
            }
        }
    }

    public int find(int table, int key) {
        int row = probe(table * HEADER_INTS, key);
        return cells[row] == 0 ? ABSENT : row;
    }

    public int findOrAdd(int table, int key) {
        int row = probe(table * HEADER_INTS, key);
        return cells[row] != 0 ? row : add(table, key);
    }

    void add(int table, int key, int column, long amount) {
        int row = findOrAdd(table, key);
        cells[row + column] += amount;
    }

    private int add(int table, int key) {
        int at = table * HEADER_INTS;
        int slots = tables[at + SLOT_MASK_OFFSET] + 1;
        int size = sizes.getInt(table) + 1;
        sizes.setInt(table, size);
        rowsAdded++;
        if (size * 16L > slots * (tables[at + SCATTER_OFFSET] == 0 ? 15L : 8L)) {
            int old = tables[at + BASE_OFFSET];
            int width = tables[at + WIDTH_OFFSET];
            place(table, slots * 2);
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
    public int next(int table, int row) {
        int at = table * HEADER_INTS;
        int width = tables[at + WIDTH_OFFSET];
        int limit = tables[at + BASE_OFFSET] + (tables[at + SLOT_MASK_OFFSET] + 1) * width;
        for (int candidate = row == ABSENT ? tables[at + BASE_OFFSET] : row + width;
                candidate < limit;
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
}

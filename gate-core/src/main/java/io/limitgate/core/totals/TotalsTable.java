package io.limitgate.core.totals;

import io.limitgate.core.memory.Prefetch;
import java.util.Arrays;
import org.agrona.BitUtil;
import org.agrona.collections.IntArrayList;

/**
 * Every running total of an exposure, as open-addressed tables of rows inside one array. Reaching a row then costs one
 * cache miss and no object, and a table grows into spare cells without allocating. A row is named by its offset in
 * {@link #cells}, which holds until the next row is added. Column 0 is the key's.
 *
 * <p>A table with a slot for every key is direct: the key is the slot, so no search ever takes a second step.
 */
public final class TotalsTable {
    /** The row that stands for every absent one. It reads as zeros, and is never written. */
    public static final int ABSENT = 0;

    private static final int BASE = 0;
    private static final int MASK = 1;
    private static final int WIDTH = 2;
    /** Zero in a direct table. */
    private static final int SCATTER = 3;

    private static final int FIELDS = 4;

    private static final int MOST_WANTED = 1_024;

    private final int[] wanted = new int[MOST_WANTED];
    private int wantedCount;
    /** What a full list has already given. */
    private long loaded;

    private long[] cells;
    private int end;
    private int[] tables = new int[64 * FIELDS];
    private final IntArrayList sizes = new IntArrayList();
    private final IntArrayList keyCounts = new IntArrayList();

    /** No row may be wider than the absent one. */
    public TotalsTable(int widestRow, int expectedCells) {
        end = widestRow;
        cells = new long[widestRow + expectedCells];
    }

    /** For a table that expects so many rows, with keys that are usually below {@code keys}. */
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
        if (table * FIELDS == tables.length) {
            tables = Arrays.copyOf(tables, tables.length * 2);
        }
        sizes.addInt(0);
        keyCounts.addInt(keys);
        tables[table * FIELDS + WIDTH] = width;
        place(table, slotsFor(expectedRows, keys));
        return table;
    }

    public int tableCount() {
        return sizes.size();
    }

    private void place(int table, int slots) {
        int at = table * FIELDS;
        // One row more, for a prefetch to read past the last.
        tables[at + BASE] = addRow((slots + 1) * tables[at + WIDTH]);
        tables[at + MASK] = slots - 1;
        tables[at + SCATTER] = slots > keyCounts.getInt(table) ? 0 : 0x9E37_79B9;
    }

    /** Keys that are near each other get slots that are, so the most traded names share pages and cache lines. */
    private int slot(int at, int key) {
        return key + (((key >>> 1) * tables[at + SCATTER]) >>> 12 << 1);
    }

    private int rowAt(int at, int slot) {
        return tables[at + BASE] + (slot & tables[at + MASK]) * tables[at + WIDTH];
    }

    /** Lists both ends of a key's slot; or, where a search may go on, the key of the next. */
    void prefetch(int table, int key) {
        int at = table * FIELDS;
        int row = rowAt(at, slot(at, key));
        if (wantedCount == MOST_WANTED) {
            loaded = load();
        }
        int count = wantedCount;
        wanted[count] = row;
        wanted[count + 1] = row + tables[at + WIDTH] - (tables[at + SCATTER] == 0 ? 1 : 0);
        wantedCount = count + 2;
    }

    /** Loads what was listed, as {@link Prefetch} does for cells of any array. The caller must use the result. */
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
        int row = probe(table * FIELDS, key);
        return cells[row] == 0 ? ABSENT : row;
    }

    public int findOrAdd(int table, int key) {
        int row = probe(table * FIELDS, key);
        return cells[row] != 0 ? row : add(table, key);
    }

    void add(int table, int key, int column, long amount) {
        int row = findOrAdd(table, key);
        cells[row + column] += amount;
    }

    private int add(int table, int key) {
        int at = table * FIELDS;
        int slots = tables[at + MASK] + 1;
        int size = sizes.getInt(table) + 1;
        sizes.setInt(table, size);
        if (size * 16L > slots * (tables[at + SCATTER] == 0 ? 15L : 8L)) {
            int old = tables[at + BASE];
            int width = tables[at + WIDTH];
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

    public int key(int row) {
        return (int) cells[row] - 1;
    }
}

package io.limitgate.core.memory;

/**
 * Brings cells into the cache before they are needed. Java has no instruction for that, so this lists them and then
 * reads them in one tight loop; misses overlap only while few other loads stand between them.
 */
public final class Prefetch {
    private static final int MOST_CELLS = 512;

    private final long[][] arrays = new long[MOST_CELLS][];
    private final int[] indexes = new int[MOST_CELLS];
    private int count;

    /** A load whose result is unused would be compiled away. */
    @SuppressWarnings("UnusedVariable")
    private long kept;

    public void add(long[] array, int index) {
        if (count == MOST_CELLS) {
            load();
        }
        arrays[count] = array;
        indexes[count++] = index;
    }

    public void load() {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += arrays[i][indexes[i]];
        }
        keep(sum);
        count = 0;
    }

    /** Takes the result of loads that the caller has made itself. */
    public void keep(long loaded) {
        kept += loaded;
    }
}

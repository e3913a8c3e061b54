package io.limitgate.core.memory;

/** Cells that are set aside for tables to grow into, so that a usual day's new holdings allocate nothing. */
public final class Spare {
    /** The start of every array is left as zeros, to serve as {@link LongRows#ABSENT}. */
    static final int WIDEST_ROW = 8;

    private long[] cells;
    private int end = WIDEST_ROW;

    public Spare(int count) {
        cells = new long[WIDEST_ROW + count];
    }

    /** Returns where so many cells start in {@link #cells}, which may be a new array afterwards. */
    int take(int count) {
        if (count > cells.length - end) {
            cells = new long[WIDEST_ROW + count];
            end = WIDEST_ROW;
        }
        end += count;
        return end - count;
    }

    long[] cells() {
        return cells;
    }
}

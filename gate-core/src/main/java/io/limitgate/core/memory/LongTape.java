package io.limitgate.core.memory;

import java.util.Arrays;

/** A growing list of longs that is written at its end, and read in order from any place. */
public final class LongTape {
    private long[] words = new long[64];
    private int size;
    private int next;

    public int size() {
        return size;
    }

    public void clear() {
        size = 0;
    }

    public void put(long word) {
        int at = extend(1);
        words[at] = word;
    }

    /** Adds so many for the caller to fill, and returns where they start in {@link #array}, which may be a new one. */
    public int extend(int count) {
        if (size + count > words.length) {
            words = Arrays.copyOf(words, (size + count) * 2);
        }
        size += count;
        return size - count;
    }

    /** Allocates now, so that it can hold so many. */
    public void preallocate(int count) {
        if (count > words.length) {
            words = Arrays.copyOf(words, count);
        }
    }

    public long[] array() {
        return words;
    }

    public void readFrom(int index) {
        next = index;
    }

    public long take() {
        return words[next++];
    }

    /** Passes over so many, and returns where they start in {@link #array}. */
    public int skip(int count) {
        next += count;
        return next - count;
    }
}

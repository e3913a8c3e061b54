package io.limitgate.core.book;

import io.limitgate.core.calendar.Dates;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The parts of a portfolio's lent lots that have a return date, sorted by security and then by date. What they leave of a
 * lot has no date. Only a loan beyond its capacity allocates.
 */
public final class LentLots {
    /*
     * A part, in 64-bit words:
     *
     *   0   bits 32-63 the security's index | bits 0-31 the return date, in days as Dates counts them, plus DATE_BIAS
     *   1   the units that are out, in hundredths
     *   2   the units that were recalled today, which a bust puts back
     */
    private static final int OUT_OFFSET = 1;
    private static final int RECALLED_OFFSET = 2;
    private static final int PART_WORDS = 3;
    private static final int SECURITY_SHIFT = 32;
    private static final int DATE_BIAS = 1 << 24;

    private long[] words = new long[0];
    private int end;

    private static long key(int security, int date) {
        return (long) security << SECURITY_SHIFT | (date + DATE_BIAS);
    }

    /** Returns where the first part is that has this key or a later one. */
    private int from(long key) {
        int low = 0;
        for (int high = end / PART_WORDS; low < high; ) {
            int middle = (low + high) >>> 1;
            if (words[middle * PART_WORDS] < key) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low * PART_WORDS;
    }

    private int ifOf(int security, int part) {
        return part < end && words[part] >>> SECURITY_SHIFT == security ? part : -1;
    }

    /** Returns a security's earliest part, or −1 if it has none. */
    public int first(int security) {
        return ifOf(security, from((long) security << SECURITY_SHIFT));
    }

    /** Returns the same security's next part, or −1. */
    public int next(int part) {
        return ifOf((int) (words[part] >>> SECURITY_SHIFT), part + PART_WORDS);
    }

    public int date(int part) {
        return (int) words[part] - DATE_BIAS;
    }

    public long quantity(int part) {
        return words[part + OUT_OFFSET];
    }

    /** Returns all of a security's units that have a date. */
    public long dated(int security) {
        long dated = 0;
        for (int part = first(security); part >= 0; part = next(part)) {
            dated += quantity(part);
        }
        return dated;
    }

    public long dueOn(int security, int date) {
        int part = from(key(security, date));
        return part < end && words[part] == key(security, date) ? quantity(part) : 0;
    }

    public NavigableMap<Integer, Long> byDate(int security) {
        NavigableMap<Integer, Long> byDate = new TreeMap<>();
        for (int part = first(security); part >= 0; part = next(part)) {
            if (quantity(part) != 0) {
                byDate.put(date(part), quantity(part));
            }
        }
        return byDate;
    }

    /** Adds units to a date, or takes them off as far as it has any. {@link Dates#NONE} changes nothing. */
    public void add(int security, int date, long change) {
        if (date == Dates.NONE) {
            return;
        }
        int part = from(key(security, date));
        if (part == end || words[part] != key(security, date)) {
            if (end == words.length) {
                words = Arrays.copyOf(words, Math.max(64 * PART_WORDS, end * 2));
            }
            System.arraycopy(words, part, words, part + PART_WORDS, end - part);
            Arrays.fill(words, part, part + PART_WORDS, 0);
            words[part] = key(security, date);
            end += PART_WORDS;
        }
        words[part + OUT_OFFSET] = Math.max(0, quantity(part) + change);
    }

    /** Takes the earliest first. What has no date goes last, as nothing shows that it is the part which came back. */
    public void recall(int security, long units) {
        long left = units;
        for (int part = first(security); part >= 0 && left > 0; part = next(part)) {
            long taken = Math.min(left, quantity(part));
            words[part + OUT_OFFSET] -= taken;
            words[part + RECALLED_OFFSET] += taken;
            left -= taken;
        }
    }

    /** Puts back units that were recalled today, the latest first. */
    public void undoRecall(int security, long units) {
        long left = units;
        for (int part = from((long) (security + 1) << SECURITY_SHIFT) - PART_WORDS;
                part >= 0 && ifOf(security, part) >= 0;
                part -= PART_WORDS) {
            long returned = Math.min(left, words[part + RECALLED_OFFSET]);
            words[part + OUT_OFFSET] += returned;
            words[part + RECALLED_OFFSET] -= returned;
            left -= returned;
        }
    }

    /** Gives a security the dates that it has in other lots. */
    public void follow(int security, LentLots other) {
        byDate(security).forEach((date, quantity) -> add(security, date, -quantity));
        other.byDate(security).forEach((date, quantity) -> add(security, date, quantity));
    }

    void beginDay() {
        int kept = 0;
        for (int part = 0; part < end; part += PART_WORDS) {
            if (quantity(part) != 0) {
                System.arraycopy(words, part, words, kept, PART_WORDS);
                words[kept + RECALLED_OFFSET] = 0;
                kept += PART_WORDS;
            }
        }
        end = kept;
    }

    LentLots copy() {
        LentLots copy = new LentLots();
        copy.words = words.clone();
        copy.end = end;
        return copy;
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(end);
        for (int at = 0; at < end; at++) {
            out.writeLong(words[at]);
        }
    }

    void read(DataInput in) throws IOException {
        end = in.readInt();
        words = new long[end];
        for (int at = 0; at < end; at++) {
            words[at] = in.readLong();
        }
    }
}

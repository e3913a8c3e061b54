package io.limitgate.core.controls;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** When a fund last passed its orders, as far back as a rule on the order rate looks. */
public final class OrderTimes {
    private long[] ring = new long[0];
    private int next;
    private int size;

    public void add(long time) {
        if (ring.length > 0) {
            ring[next] = time;
            next = next + 1 == ring.length ? 0 : next + 1;
            size = Math.min(size + 1, ring.length);
        }
    }

    /** Whether so many orders have passed after that time. */
    public boolean hasSent(int orders, long after) {
        return size >= orders && back(orders) > after;
    }

    private long back(int orders) {
        return ring[next >= orders ? next - orders : next - orders + ring.length];
    }

    private long[] oldestFirst() {
        return IntStream.range(0, size).mapToLong(i -> back(size - i)).toArray();
    }

    /** Orders that bear a later time count as just sent, so that setting the clock gives no fund a fresh allowance. */
    void pullBackTo(long time) {
        Arrays.setAll(ring, i -> Math.min(ring[i], time));
    }

    void resize(int capacity) {
        if (capacity != ring.length) {
            long[] times = oldestFirst();
            ring = new long[capacity];
            next = 0;
            size = 0;
            Arrays.stream(times).forEach(this::add);
        }
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(size);
        for (long time : oldestFirst()) {
            out.writeLong(time);
        }
    }

    void read(DataInput in) throws IOException {
        int count = in.readInt();
        resize(count);
        for (int i = 0; i < count; i++) {
            add(in.readLong());
        }
    }
}

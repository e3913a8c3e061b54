package io.limitgate.core.answers;

import io.limitgate.core.input.Text;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A growing list of broken rules and warnings, in flat arrays that are reused. */
public final class Findings {
    private static final int TOP = 0;
    private static final int BOTTOM = 1;
    private static final int LEG_AND_SEVERITY = 2;
    private static final int WIDTH = 3;

    private Reason[] reasons = new Reason[64];
    private Text[] groups = new Text[reasons.length];
    private long[] figures = new long[reasons.length * WIDTH];
    private int size;

    public void add(Reason reason, Severity severity, Text group, long top, long bottom, int leg) {
        if (size == reasons.length) {
            preallocate(size * 2);
        }
        reasons[size] = reason;
        groups[size] = group;
        figures[size * WIDTH + TOP] = top;
        figures[size * WIDTH + BOTTOM] = bottom;
        figures[size * WIDTH + LEG_AND_SEVERITY] = (long) leg << 8 | severity.ordinal();
        size++;
    }

    public void addAll(Findings other, int from, int to) {
        for (int i = from; i < to; i++) {
            add(other.reason(i), other.severity(i), other.group(i), other.top(i), other.bottom(i), other.leg(i));
        }
    }

    public void preallocate(int count) {
        if (count > reasons.length) {
            reasons = Arrays.copyOf(reasons, count);
            groups = Arrays.copyOf(groups, count);
            figures = Arrays.copyOf(figures, count * WIDTH);
        }
    }

    public int size() {
        return size;
    }

    public boolean anyAcrossFunds() {
        for (int i = 0; i < size; i++) {
            if (reasons[i].acrossFunds()) {
                return true;
            }
        }
        return false;
    }

    /** Keeps only the first so many. */
    public void truncate(int count) {
        size = count;
    }

    public Reason reason(int index) {
        return reasons[index];
    }

    public Severity severity(int index) {
        return Severity.ALL.get((int) figures[index * WIDTH + LEG_AND_SEVERITY] & 0xFF);
    }

    public Text group(int index) {
        return groups[index];
    }

    public long top(int index) {
        return figures[index * WIDTH + TOP];
    }

    public long bottom(int index) {
        return figures[index * WIDTH + BOTTOM];
    }

    /** A basket's leg, counted from 1; otherwise 0. */
    public int leg(int index) {
        return (int) (figures[index * WIDTH + LEG_AND_SEVERITY] >>> 8);
    }

    public void write(DataOutput out) throws IOException {
        Map<Reason, Integer> written = new HashMap<>();
        out.writeInt(size);
        for (int i = 0; i < size; i++) {
            int known = written.size();
            int number = written.computeIfAbsent(reason(i), reason -> known);
            out.writeInt(number);
            if (number == known) {
                reason(i).write(out);
            }
            out.writeByte(severity(i).ordinal());
            out.writeUTF(group(i).toString());
            out.writeLong(top(i));
            out.writeLong(bottom(i));
            out.writeInt(leg(i));
        }
    }

    public void read(DataInput in) throws IOException {
        List<Reason> known = new ArrayList<>();
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            int number = in.readInt();
            if (number == known.size()) {
                known.add(Reason.read(in));
            }
            Severity severity = Severity.ALL.get(in.readByte());
            add(known.get(number), severity, new Text(in.readUTF()), in.readLong(), in.readLong(), in.readInt());
        }
    }

    /** @deprecated Use {@link #preallocate}. */
    @Deprecated
    public void makeRoomFor(int count) {
        preallocate(count);
    }
}

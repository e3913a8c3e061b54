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
    /*
     * A finding's figures, in 64-bit words:
     *
     *   0  top        as the reason's Unit reads it
     *   1  bottom     likewise
     *   2  bits 0-7   an ordinal of Severity
     *      bits 8-39  a basket's leg, counted from 1; otherwise 0
     */
    private static final int TOP_OFFSET = 0;
    private static final int BOTTOM_OFFSET = 1;
    private static final int LEG_AND_SEVERITY_OFFSET = 2;
    private static final int FINDING_WORDS = 3;
    private static final int LEG_SHIFT = 8;
    private static final int SEVERITY_MASK = (1 << LEG_SHIFT) - 1;

    private Reason[] reasons = new Reason[64];
    private Text[] groups = new Text[reasons.length];
    private long[] figures = new long[reasons.length * FINDING_WORDS];
    private int size;

    public void add(Reason reason, Severity severity, Text group, long top, long bottom, int leg) {
        if (size == reasons.length) {
            preallocate(size * 2);
        }
        reasons[size] = reason;
        groups[size] = group;
        figures[size * FINDING_WORDS + TOP_OFFSET] = top;
        figures[size * FINDING_WORDS + BOTTOM_OFFSET] = bottom;
        figures[size * FINDING_WORDS + LEG_AND_SEVERITY_OFFSET] = (long) leg << LEG_SHIFT | severity.ordinal();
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
            figures = Arrays.copyOf(figures, count * FINDING_WORDS);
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
        return Severity.ALL.get((int) figures[index * FINDING_WORDS + LEG_AND_SEVERITY_OFFSET] & SEVERITY_MASK);
    }

    public Text group(int index) {
        return groups[index];
    }

    public long top(int index) {
        return figures[index * FINDING_WORDS + TOP_OFFSET];
    }

    public long bottom(int index) {
        return figures[index * FINDING_WORDS + BOTTOM_OFFSET];
    }

    /** A basket's leg, counted from 1; otherwise 0. */
    public int leg(int index) {
        return (int) (figures[index * FINDING_WORDS + LEG_AND_SEVERITY_OFFSET] >>> LEG_SHIFT);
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

package io.limitgate.core.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/** Finds a value by a code as it arrives on the wire. A code of up to 16 bytes is compared inside its slot. */
public final class CodeIndex<T> {
    private static final int STRIDE = 3;
    private static final int INLINE_BYTES = 16;

    private final long[] slots;
    private final int mask;
    private final Code[] codes;
    private final List<T> values;

    public CodeIndex(Map<String, T> entries) {
        int capacity = BitUtil.findNextPositivePowerOfTwo(Math.max(2, entries.size() * 2));
        slots = new long[capacity * STRIDE];
        mask = capacity - 1;
        codes = new Code[entries.size()];
        values = new ArrayList<>(entries.values());
        int entry = 0;
        for (String key : entries.keySet()) {
            Code code = Code.of(key);
            int slot = (int) code.hash() & mask;
            while (slots[slot * STRIDE] != 0) {
                slot = (slot + 1) & mask;
            }
            codes[entry++] = code;
            slots[slot * STRIDE] = (long) code.length() << 32 | entry;
            slots[slot * STRIDE + 1] = code.word(0);
            slots[slot * STRIDE + 2] = code.word(1);
        }
    }

    public @Nullable T get(Code code) {
        int entry = find(code);
        return entry < 0 ? null : values.get(entry);
    }

    /** Gives a code that is present another value. */
    public void replace(Code code, T value) {
        values.set(find(code), value);
    }

    private int find(Code code) {
        for (int slot = (int) code.hash() & mask; ; slot = (slot + 1) & mask) {
            int at = slot * STRIDE;
            long head = slots[at];
            if (head == 0) {
                return -1;
            }
            int entry = (int) head - 1;
            if (slots[at + 1] == code.word(0)
                    && slots[at + 2] == code.word(1)
                    && head >>> 32 == code.length()
                    && (code.length() <= INLINE_BYTES || codes[entry].matches(code))) {
                return entry;
            }
        }
    }
}

package io.limitgate.core.input;

import io.limitgate.core.memory.Prefetch;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/** Finds a value by a code as it arrives on the wire. Its tables are small and dense, so that they stay in the cache. */
public final class CodeIndex<T> {
    /** A slot is some bits of the hash, then the entry's number plus one. */
    private static final int ENTRY_BITS = 24;

    private static final int ENTRY_MASK = (1 << ENTRY_BITS) - 1;

    /** An entry's first two words. The last byte of the second is free in a shorter code, and takes its length. */
    private static final int INLINE_BYTES = 15;

    private final int[] slots;
    private final long[] words;
    private final Code[] codes;
    private final List<T> values;

    public CodeIndex(Map<String, T> entries) {
        slots = new int[BitUtil.findNextPositivePowerOfTwo(Math.max(2, entries.size() * 3))];
        words = new long[entries.size() * 2];
        codes = entries.keySet().stream().map(Code::of).toArray(Code[]::new);
        values = new ArrayList<>(entries.values());
        for (int entry = 0; entry < codes.length; entry++) {
            Code code = codes[entry];
            int slot = (int) code.hash() & (slots.length - 1);
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = tag(code.hash()) | (entry + 1);
            words[entry * 2] = code.word(0);
            words[entry * 2 + 1] = secondWord(code);
        }
    }

    public static <T> CodeIndex<T> of(List<T> values, Function<T, Text> code) {
        Map<String, T> entries = new LinkedHashMap<>();
        values.forEach(value -> entries.put(code.apply(value).toString(), value));
        return new CodeIndex<>(entries);
    }

    private static int tag(long hash) {
        return (int) (hash >>> 32) & ~ENTRY_MASK;
    }

    private static long secondWord(Code code) {
        return code.length() <= INLINE_BYTES ? code.word(1) | (long) code.length() << 56 : -1;
    }

    public @Nullable T get(Code code) {
        int entry = find(code);
        return entry < 0 ? null : values.get(entry);
    }

    /** The code's place in the order of the map that this was made from, or −1. */
    public int find(Code code) {
        int mask = slots.length - 1;
        for (int slot = (int) code.hash() & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
            int entry = (slots[slot] & ENTRY_MASK) - 1;
            if ((slots[slot] & ~ENTRY_MASK) == tag(code.hash())
                    && words[entry * 2] == code.word(0)
                    && words[entry * 2 + 1] == secondWord(code)
                    && (code.length() <= INLINE_BYTES || codes[entry].matches(code))) {
                return entry;
            }
        }
        return -1;
    }

    /** Loads the slots of the codes that have the first so many hashes. The caller must use the result. */
    public long touchSlots(long[] hashes, int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += slots[(int) hashes[i] & (slots.length - 1)];
        }
        return sum;
    }

    /** The entry that most likely has this hash, or −1. It lists what {@link #find} would compare. */
    public int guess(long hash, Prefetch prefetch) {
        int mask = slots.length - 1;
        for (int slot = (int) hash & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
            if ((slots[slot] & ~ENTRY_MASK) == tag(hash)) {
                int entry = (slots[slot] & ENTRY_MASK) - 1;
                prefetch.add(words, entry * 2);
                return entry;
            }
        }
        return -1;
    }
}

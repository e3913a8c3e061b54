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
    /*
     * A slot, one int; zero if it is free:
     *
     *   bits 0-23   the entry's number plus one
     *   bits 24-31  a tag: the same bits of the hash's upper half
     *
     * An entry, in 64-bit words:
     *
     *   0  bytes 0-7 of the code
     *   1  bits 0-55   bytes 8-14 of the code
     *      bits 56-63  its length in bytes; a longer code has −1 for the whole word
     */
    private static final int TAG_SHIFT = 24;
    private static final int ENTRY_MASK = (1 << TAG_SHIFT) - 1;
    private static final int HASH_SHIFT = 32;
    private static final int SECOND_WORD_OFFSET = 1;
    private static final int ENTRY_WORDS = 2;
    private static final int LENGTH_SHIFT = 56;
    private static final int INLINE_BYTES = 15;

    private final int[] slots;
    private final long[] words;
    private final Code[] codes;
    private final List<T> values;

    public CodeIndex(Map<String, T> entries) {
        slots = new int[BitUtil.findNextPositivePowerOfTwo(Math.max(2, entries.size() * 3))];
        words = new long[entries.size() * ENTRY_WORDS];
        codes = entries.keySet().stream().map(Code::of).toArray(Code[]::new);
        values = new ArrayList<>(entries.values());
        for (int entry = 0; entry < codes.length; entry++) {
            Code code = codes[entry];
            int slot = (int) code.hash() & (slots.length - 1);
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = tag(code.hash()) | (entry + 1);
            words[entry * ENTRY_WORDS] = code.word(0);
            words[entry * ENTRY_WORDS + SECOND_WORD_OFFSET] = secondWord(code);
        }
    }

    public static <T> CodeIndex<T> of(List<T> values, Function<T, Text> code) {
        Map<String, T> entries = new LinkedHashMap<>();
        values.forEach(value -> entries.put(code.apply(value).toString(), value));
        return new CodeIndex<>(entries);
    }

    private static int tag(long hash) {
        return (int) (hash >>> HASH_SHIFT) & ~ENTRY_MASK;
    }

    private static long secondWord(Code code) {
        return code.length() <= INLINE_BYTES ? code.word(1) | (long) code.length() << LENGTH_SHIFT : -1;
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
                    && words[entry * ENTRY_WORDS] == code.word(0)
                    && words[entry * ENTRY_WORDS + SECOND_WORD_OFFSET] == secondWord(code)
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
            sum += touchSlot(hashes[i]);
        }
        return sum;
    }

    public long touchSlot(long hash) {
        return slots[(int) hash & (slots.length - 1)];
    }

    /** The entry that most likely has this hash, or −1. It lists what {@link #find} would compare. */
    public int guess(long hash, Prefetch prefetch) {
        int mask = slots.length - 1;
        for (int slot = (int) hash & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
            if ((slots[slot] & ~ENTRY_MASK) == tag(hash)) {
                int entry = (slots[slot] & ENTRY_MASK) - 1;
                prefetch.add(words, entry * ENTRY_WORDS);
                return entry;
            }
        }
        return -1;
    }
}

package io.limitgate.core.input;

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
     * A slot holds all of a usual code, so that finding one waits for memory once. In 64-bit words:
     *
     *   0  bytes 0-7 of the code
     *   1  bits 0-23   the entry's number plus one; zero if the slot is free
     *      bits 24-27  a tag from the hash
     *      bits 28-31  the code's length in bytes, or one more than fits here
     *      bits 32-63  bytes 8-11 of the code
     */
    private static final int SLOT_WORDS = 2;
    private static final int SECOND_WORD_OFFSET = 1;
    private static final int TAG_SHIFT = 24;
    private static final int LENGTH_SHIFT = 28;
    private static final int TAIL_SHIFT = 32;
    private static final long ENTRY_MASK = (1L << TAG_SHIFT) - 1;
    private static final long TAG_MASK = (1L << LENGTH_SHIFT) - 1 - ENTRY_MASK;
    private static final int INLINE_BYTES = 12;

    private final long[] slots;

    /** This turns any number into the offset of a slot. */
    private final int mask;

    private final Code[] codes;
    private final List<T> values;

    public CodeIndex(Map<String, T> entries) {
        slots = new long[SLOT_WORDS * BitUtil.findNextPositivePowerOfTwo(entries.size() * 2 + 2)];
        mask = slots.length - SLOT_WORDS;
        codes = entries.keySet().stream().map(Code::of).toArray(Code[]::new);
        values = new ArrayList<>(entries.values());
        for (int entry = 0; entry < codes.length; entry++) {
            Code code = codes[entry];
            int at = first(code.hash());
            while (slots[at + SECOND_WORD_OFFSET] != 0) {
                at = next(at);
            }
            slots[at] = code.word(0);
            slots[at + SECOND_WORD_OFFSET] = secondWord(code) | (entry + 1);
        }
    }

    public static <T> CodeIndex<T> of(List<T> values, Function<T, Text> code) {
        Map<String, T> entries = new LinkedHashMap<>();
        values.forEach(value -> entries.put(code.apply(value).toString(), value));
        return new CodeIndex<>(entries);
    }

    private int first(long hash) {
        return (int) hash & mask;
    }

    private int next(int at) {
        return (at + SLOT_WORDS) & mask;
    }

    private static long tag(long hash) {
        return hash >>> TAIL_SHIFT & TAG_MASK;
    }

    private static long secondWord(Code code) {
        return code.word(1) << TAIL_SHIFT
                | (long) Math.min(code.length(), INLINE_BYTES + 1) << LENGTH_SHIFT
                | tag(code.hash());
    }

    public @Nullable T get(Code code) {
        int entry = find(code);
        return entry < 0 ? null : values.get(entry);
    }

    /** The code's place in the order of the map that this was made from, or −1. */
    public int find(Code code) {
        long wanted = secondWord(code);
        for (int at = first(code.hash()); slots[at + SECOND_WORD_OFFSET] != 0; at = next(at)) {
            long second = slots[at + SECOND_WORD_OFFSET];
            int entry = (int) (second & ENTRY_MASK) - 1;
            if ((second & ~ENTRY_MASK) == wanted
                    && slots[at] == code.word(0)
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
        return slots[first(hash)];
    }

    /** Returns the entry that most likely has this hash, or −1. */
    public int guess(long hash) {
        for (int at = first(hash); slots[at + SECOND_WORD_OFFSET] != 0; at = next(at)) {
            if ((slots[at + SECOND_WORD_OFFSET] & TAG_MASK) == tag(hash)) {
                return (int) (slots[at + SECOND_WORD_OFFSET] & ENTRY_MASK) - 1;
            }
        }
        return -1;
    }
}

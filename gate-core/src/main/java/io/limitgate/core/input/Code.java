package io.limitgate.core.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.limitgate.core.memory.LongTape;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Reusable UTF-8 text packed into words, so that it is hashed and compared eight bytes at a time. */
public final class Code {
    public static final int MAX_CHARACTERS = 32;

    public static final int DIGIT_BITS = 4;
    public static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

    private static final long[] NO_WORDS = {};

    private long[] words = new long[8];
    private int length;
    private long hash;

    public Code() {
        clear();
    }

    public static Code of(String text) {
        return new Code().set(text);
    }

    /** One step of the hash. Snapshots store its results, so it is part of their format. */
    public static long mix(long hash, long word) {
        long mixed = (hash ^ word) * 0x9E37_79B9_7F4A_7C15L;
        return mixed ^ (mixed >>> 32);
    }

    public static int wordCount(int bytes) {
        return (bytes + 7) >>> 3;
    }

    public void clear() {
        set(NO_WORDS, 0, 0);
    }

    public Code set(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        set(new UnsafeBuffer(bytes), 0, bytes.length);
        return this;
    }

    public void set(DirectBuffer buffer, int offset, int bytes) {
        if (bytes == 0 || bytes > 2 * Long.BYTES || offset + bytes < Long.BYTES) {
            setAnyLength(buffer, offset, bytes);
            return;
        }
        // Nearly every code is this short, and takes two loads and no loop.
        long last = buffer.getLong(offset + bytes - Long.BYTES, ByteOrder.LITTLE_ENDIAN) >>> (-bytes * 8);
        boolean two = bytes > Long.BYTES;
        long first = two ? buffer.getLong(offset, ByteOrder.LITTLE_ENDIAN) : last;
        long mixed = mix(mix(0, bytes), first);
        words[0] = first;
        words[1] = two ? last : 0;
        length = bytes;
        hash = mix(two ? mix(mixed, last) : mixed, 0);
    }

    private void setAnyLength(DirectBuffer buffer, int offset, int bytes) {
        begin(bytes);
        int whole = bytes >>> 3;
        for (int i = 0; i < whole; i++) {
            words[i] = buffer.getLong(offset + i * 8, ByteOrder.LITTLE_ENDIAN);
        }
        int tail = bytes & 7;
        if (tail != 0) {
            words[whole] = tail(buffer, offset + bytes, tail);
        }
        end();
    }

    public void set(long[] source, int at, int bytes) {
        begin(bytes);
        System.arraycopy(source, at, words, 0, wordCount(bytes));
        end();
    }

    /** Becomes bytes {@code from} to {@code to} of another code. */
    public void set(Code source, int from, int to) {
        begin(to - from);
        Arrays.fill(words, 0, wordCount(length), 0);
        for (int i = 0; i < length; i++) {
            words[i >>> 3] |= (long) source.byteAt(from + i) << ((i & 7) * 8);
        }
        end();
    }

    private static long tail(DirectBuffer buffer, int end, int bytes) {
        if (end >= 8) {
            return buffer.getLong(end - 8, ByteOrder.LITTLE_ENDIAN) >>> (64 - bytes * 8);
        }
        long word = 0;
        for (int i = 1; i <= bytes; i++) {
            word = (word << 8) | (buffer.getByte(end - i) & 0xFF);
        }
        return word;
    }

    private void begin(int bytes) {
        if (wordCount(bytes) > words.length) {
            words = new long[wordCount(bytes)];
        }
        words[0] = 0;
        words[1] = 0;
        length = bytes;
    }

    private void end() {
        long mixed = mix(0, length);
        for (int i = 0; i < wordCount(length); i++) {
            mixed = mix(mixed, words[i]);
        }
        hash = mix(mixed, 0);
    }

    public boolean isEmpty() {
        return length == 0;
    }

    public int length() {
        return length;
    }

    public long hash() {
        return hash;
    }

    /**
     * Returns a hash for ids, which clients usually count up. Its lowest {@link #DIGIT_BITS} are those of the last byte, and
     * the rest is the same for all codes that differ only there.
     */
    public long serialHash() {
        int lastByte = Math.max(0, length - 1);
        int lastWord = lastByte >>> 3;
        int shift = (lastByte & 7) * 8;
        long digit = words[lastWord] >>> shift & DIGIT_MASK;
        long mixed = lastWord == 0 ? 0 : mix(0, words[0]);
        for (int i = 1; i < lastWord; i++) {
            mixed = mix(mixed, words[i]);
        }
        return mix(mix(mixed, words[lastWord] ^ digit << shift), length) << DIGIT_BITS | digit;
    }

    /** Words 0 and 1 can always be read; past the text they are zero. */
    long word(int index) {
        return words[index];
    }

    public int byteAt(int index) {
        return (int) (words[index >>> 3] >>> ((index & 7) * 8)) & 0xFF;
    }

    /** Returns the index after the last word written. */
    public int copyTo(long[] target, int at) {
        int count = wordCount(length);
        if (count == 1 || count == 2) {
            // Setting a loop up costs more than two turns of it.
            target[at] = words[0];
            target[at + count - 1] = words[count - 1];
        } else {
            System.arraycopy(words, 0, target, at, count);
        }
        return at + count;
    }

    /** With its hash, so that {@link #unpack} has only to copy. */
    public void pack(LongTape into) {
        into.put(length);
        if (length > 0) {
            into.put(hash);
            int count = Math.max(2, wordCount(length));
            int at = into.extend(count);
            into.array()[at + 1] = 0;
            copyTo(into.array(), at);
        }
    }

    public void unpack(LongTape from) {
        int bytes = (int) from.take();
        if (bytes == 0) {
            if (length > 0) {
                clear();
            }
            return;
        }
        hash = from.take();
        if (bytes > 2 * Long.BYTES) {
            begin(bytes);
            System.arraycopy(from.array(), from.skip(wordCount(bytes)), words, 0, wordCount(bytes));
        } else {
            length = bytes;
            words[0] = from.take();
            words[1] = from.take();
        }
    }

    public boolean matches(long[] other, int at, int bytes) {
        if (bytes != length) {
            return false;
        }
        int count = wordCount(bytes);
        return (count == 1 || count == 2)
                ? words[0] == other[at] && words[count - 1] == other[at + count - 1]
                : Arrays.equals(words, 0, count, other, at, at + count);
    }

    public boolean matches(Code other) {
        return matches(other.words, 0, other.length);
    }

    @Override
    public String toString() {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) {
            bytes[i] = (byte) byteAt(i);
        }
        return new String(bytes, UTF_8);
    }
}

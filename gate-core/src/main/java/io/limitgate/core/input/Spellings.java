package io.limitgate.core.input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Finds a code that is spelt another way: in another case, as {@code SH600519} or {@code 600519 SH} for
 * {@code 600519.SH}, or with its leading zeros lost. It is asked only when the exact code is unknown, never guesses
 * between two, and does not allocate.
 */
public final class Spellings {
    public static final int UNKNOWN = -1;
    public static final int AMBIGUOUS = -2;

    private static final List<String> EXCHANGES = List.of("SH", "SZ", "BJ", "HK", "IB", "OF");
    private static final int MAX_BYTES = 128;

    private final UnsafeBuffer bytes = new UnsafeBuffer(new byte[MAX_BYTES + Long.BYTES]);
    private final Code key = new Code();
    private final CodeIndex<Integer> index;

    /** Each entry may have several spellings, such as with and without its exchange. */
    public Spellings(int entries, IntFunction<List<String>> spellingsOf) {
        Map<String, Integer> byKey = new HashMap<>();
        Code spelling = new Code();
        for (int entry = 0; entry < entries; entry++) {
            for (String text : spellingsOf.apply(entry)) {
                byKey.merge(
                        keyOf(spelling.set(text)).toString(),
                        entry,
                        (one, other) -> one.equals(other) ? one : AMBIGUOUS);
            }
        }
        index = new CodeIndex<>(byKey);
    }

    /** The entry, {@link #UNKNOWN} or {@link #AMBIGUOUS}. */
    public int find(Code code) {
        Integer entry = code.isEmpty() || code.length() > MAX_BYTES ? null : index.get(keyOf(code));
        return entry == null ? UNKNOWN : entry;
    }

    private Code keyOf(Code code) {
        int length = Math.min(code.length(), MAX_BYTES);
        int start = 0;
        int end = length;
        int exchange = -1;
        if (isExchange(code, 0, length)) {
            exchange = 0;
            start = length > 2 && isSeparator(code.byteAt(2)) ? 3 : 2;
        } else if (length > 2 && isExchange(code, length - 2, length)) {
            exchange = length - 2;
            end = isSeparator(code.byteAt(length - 3)) ? length - 3 : length - 2;
        }
        if (!isNumber(code, start, end)) {
            key.set(bytes, 0, copyInCapitals(code, 0, length, 0));
            return key;
        }
        while (start < end - 1 && code.byteAt(start) == '0') {
            start++;
        }
        int size = copyInCapitals(code, start, end, 0);
        key.set(bytes, 0, exchange < 0 ? size : copyInCapitals(code, exchange, exchange + 2, size));
        return key;
    }

    private int copyInCapitals(Code code, int from, int to, int at) {
        for (int i = from; i < to; i++) {
            bytes.putByte(at + i - from, (byte) capital(code.byteAt(i)));
        }
        return at + to - from;
    }

    private static int capital(int character) {
        return character >= 'a' && character <= 'z' ? character - ('a' - 'A') : character;
    }

    private static boolean isSeparator(int character) {
        return character == '.' || character == ' ';
    }

    private static boolean isNumber(Code code, int from, int to) {
        for (int i = from; i < to; i++) {
            if (code.byteAt(i) < '0' || code.byteAt(i) > '9') {
                return false;
            }
        }
        return from < to;
    }

    private static boolean isExchange(Code code, int at, int length) {
        for (int i = 0; i < EXCHANGES.size() && at + 2 <= length; i++) {
            if (EXCHANGES.get(i).charAt(0) == capital(code.byteAt(at))
                    && EXCHANGES.get(i).charAt(1) == capital(code.byteAt(at + 1))) {
                return true;
            }
        }
        return false;
    }
}

package io.limitgate.core.input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Finds a code that is spelt another way: in another case, as {@code SH600519}, {@code 600519 SH} or
 * {@code 600519.XSHG} for {@code 600519.SH}, or with its leading zeros lost. It is asked only when the exact code is unknown, never guesses
 * between two, and does not allocate.
 */
public final class Spellings {
    public static final int UNKNOWN = -1;
    public static final int AMBIGUOUS = -2;

    private static final List<String> EXCHANGES = List.of("SH", "SZ", "BJ", "HK", "IB", "OF");
    /** Vendors' suffixes stand beside the exchange that each means. */
    private static final List<String> SUFFIXES = List.of("SS", "XSHG", "SSE", "XSHE", "SZSE");

    private static final List<String> EXCHANGES_OF_SUFFIXES = List.of("SH", "SH", "SH", "SZ", "SZ");
    private static final List<String> FUTURES_SUFFIXES = List.of(".CFE", ".CFX", ".CFFEX", ".CCFX", ".IF");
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
        int length = withoutFuturesSuffix(code, Math.min(code.length(), MAX_BYTES));
        int start = 0;
        int end = length;
        String exchange = exchangeAt(code, 0, length);
        if (!exchange.isEmpty()) {
            start = length > 2 && isSeparator(code.byteAt(2)) ? 3 : 2;
        } else {
            for (end = 0; end < length && isNumber(code, end, end + 1); ) {
                end++;
            }
            exchange = suffix(code, end < length && isSeparator(code.byteAt(end)) ? end + 1 : end, length);
            end = exchange.isEmpty() ? length : end;
        }
        if (!isNumber(code, start, end)) {
            key.set(bytes, 0, copyInCapitals(code, 0, length));
            return key;
        }
        while (start < end - 1 && code.byteAt(start) == '0') {
            start++;
        }
        int size = copyInCapitals(code, start, end);
        key.set(bytes, 0, size + bytes.putStringWithoutLengthAscii(size, exchange));
        return key;
    }

    /** Returns the length of a code without the suffix that vendors give a future. */
    private static int withoutFuturesSuffix(Code code, int length) {
        for (int i = 0; i < FUTURES_SUFFIXES.size(); i++) {
            int start = length - FUTURES_SUFFIXES.get(i).length();
            if (start > 0 && spells(code, start, FUTURES_SUFFIXES.get(i))) {
                return start;
            }
        }
        return length;
    }

    private int copyInCapitals(Code code, int from, int to) {
        for (int i = from; i < to; i++) {
            bytes.putByte(i - from, (byte) capital(code.byteAt(i)));
        }
        return to - from;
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

    /** Whether a code is a bare number with more digits than any of Hong Kong. */
    public static boolean isMainlandNumber(Code code) {
        return code.length() >= 6 && isNumber(code, 0, code.length());
    }

    /** Returns the exchange that the rest of a code names, or the empty text. */
    private static String suffix(Code code, int at, int length) {
        for (int i = 0; i < SUFFIXES.size(); i++) {
            if (length - at == SUFFIXES.get(i).length() && spells(code, at, SUFFIXES.get(i))) {
                return EXCHANGES_OF_SUFFIXES.get(i);
            }
        }
        return length - at == 2 ? exchangeAt(code, at, length) : "";
    }

    private static String exchangeAt(Code code, int at, int length) {
        for (int i = 0; i < EXCHANGES.size() && at + 2 <= length; i++) {
            if (spells(code, at, EXCHANGES.get(i))) {
                return EXCHANGES.get(i);
            }
        }
        return "";
    }

    private static boolean spells(Code code, int at, String word) {
        for (int i = 0; i < word.length(); i++) {
            if (word.charAt(i) != capital(code.byteAt(at + i))) {
                return false;
            }
        }
        return true;
    }
}

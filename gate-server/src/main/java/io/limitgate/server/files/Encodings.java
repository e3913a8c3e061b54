package io.limitgate.server.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.limitgate.core.input.Refusal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Tells UTF-8, UTF-16 and GBK apart. */
public final class Encodings {
    /** A superset of GBK and GB2312. */
    private static final Charset GB18030 = Charset.forName("GB18030");

    private Encodings() {}

    /** UTF-16 or UTF-32 if the first bytes say so, by a byte-order mark or by the zeros beside plain characters. */
    public static @Nullable Charset wide(byte[] start) {
        String first = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
        if (first.equals("fffe0000") || first.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (first.startsWith("fffe") || first.startsWith("feff")) {
            return StandardCharsets.UTF_16;
        }
        int[] zeros = new int[2];
        for (int i = 0; i < Math.min(start.length, 512); i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) <= Math.min(zeros[0], zeros[1]) * 4 + 1) {
            return null;
        }
        return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }

    /** The refusal's message completes a sentence about the text. */
    public static String decode(byte[] bytes) {
        Charset wide = wide(bytes);
        String text = strictly(bytes, wide == null ? UTF_8 : wide);
        if (text == null && wide == null) {
            refuseIfDamagedUtf8(bytes);
            text = strictly(bytes, GB18030);
        }
        if (text == null || text.indexOf('\0') >= 0) {
            throw new Refusal("is not text in UTF-8, UTF-16 or GBK; save it as UTF-8");
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** Read as GBK, UTF-8 with one bad byte would pass, and all its Chinese would be garbled. */
    private static void refuseIfDamagedUtf8(byte[] bytes) {
        String lenient = new String(bytes, UTF_8);
        long bad = lenient.chars().filter(character -> character == '\uFFFD').count();
        if (lenient.startsWith("\uFEFF")
                || lenient.chars()
                                .filter(character -> character >= 0x4E00 && character <= 0x9FFF)
                                .count()
                        > bad) {
            long line =
                    lenient.substring(0, lenient.indexOf('\uFFFD') + 1).lines().count();
            throw new Refusal("is UTF-8 but for a damaged or differently encoded character on line " + line);
        }
    }

    private static @Nullable String strictly(byte[] bytes, Charset charset) {
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException other) {
            return null;
        }
    }
}

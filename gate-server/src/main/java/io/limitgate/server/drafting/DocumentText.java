package io.limitgate.server.drafting;

import io.limitgate.core.input.Refusal;
import io.limitgate.server.files.TextFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;

/** Reads the lines of a text, Word or PDF file. Its first bytes say which it is. */
public final class DocumentText {
    private static final int MAX_BYTES = 32 << 20;
    static final int MAX_CHARACTERS = 2_000_000;

    private DocumentText() {}

    public static List<String> lines(Path file, Consumer<String> warnings) {
        String source = TextFile.name(file);
        byte[] bytes = TextFile.bytes(file, MAX_BYTES);
        String text;
        try {
            text = switch (HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length))) {
                case "25504446" -> PdfText.of(source, bytes, warnings);
                case "504b0304" -> WordText.ofDocx(source, bytes);
                case "d0cf11e0" -> WordText.ofDoc(bytes);
                default -> plain(source, bytes);
            };
        } catch (Refusal refusal) {
            throw refusal;
        } catch (IOException | RuntimeException | StackOverflowError unreadable) {
            // The parsers of both libraries recurse, so a file that nests without end overflows the stack.
            throw new Refusal(source
                    + ": cannot be read as a Word or PDF document; open it and save it again without a password: "
                    + String.valueOf(unreadable.getMessage())
                            .lines()
                            .findFirst()
                            .orElse(""));
        }
        refuseIfTooLong(source, text.length());
        if (text.codePoints().noneMatch(Character::isLetter)) {
            throw new Refusal(source + ": has no text; if it is a scan, have its text recognised first");
        }
        return List.of(text.split("\\R", -1));
    }

    private static String plain(String source, byte[] bytes) {
        if (new String(bytes, 0, Math.min(5, bytes.length), StandardCharsets.ISO_8859_1).equals("{\\rtf")) {
            throw new Refusal(source + ": is in RTF; save it as .docx or as text");
        }
        return TextFile.decode(source, bytes);
    }

    static void refuseIfTooLong(String source, int characters) {
        if (characters > MAX_CHARACTERS) {
            throw new Refusal(
                    source + ": has more than " + MAX_CHARACTERS + " characters; give the chapter on investment alone");
        }
    }
}

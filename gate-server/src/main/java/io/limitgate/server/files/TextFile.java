package io.limitgate.server.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.limitgate.core.input.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a file of text whole, with a bound on its size. */
public final class TextFile {
    private TextFile() {}

    public static byte[] bytes(Path file, int maxBytes) {
        try (InputStream in = open(file)) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw new Refusal(name(file) + ": larger than " + (maxBytes >> 20) + " MiB");
            }
            return bytes;
        } catch (IOException cause) {
            throw new Refusal("cannot read " + file + ": " + cause.getMessage());
        }
    }

    public static InputStream open(Path file) throws IOException {
        if (!Files.exists(file) || Files.isDirectory(file)) {
            throw new Refusal(Files.exists(file) ? file + " is a folder, not a file" : "there is no file " + file);
        }
        return Files.newInputStream(file);
    }

    public static String read(Path file, int maxBytes) {
        try {
            String text = UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(bytes(file, maxBytes)))
                    .toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException notText) {
            throw new Refusal(name(file) + ": not UTF-8 text");
        }
    }

    /** How messages name a file. */
    public static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}

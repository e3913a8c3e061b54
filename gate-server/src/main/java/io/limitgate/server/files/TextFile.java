package io.limitgate.server.files;

import io.limitgate.core.input.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Reads a file of text whole, with a bound on its size. */
public final class TextFile {
    private TextFile() {}

    public static byte[] bytes(Path file, int maxBytes) {
        try (InputStream in = open(file)) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw new Refusal(
                        name(file) + ": is larger than the " + (maxBytes >> 20) + " MiB that such a file may have");
            }
            return bytes;
        } catch (IOException cause) {
            throw new Refusal("cannot read " + file + ": " + cause.getMessage());
        }
    }

    /** Returns the first bytes of a file, or none of a pipe, which can be read only once. */
    static byte[] start(Path file) {
        if (!Files.isRegularFile(file)) {
            return new byte[0];
        }
        try (InputStream in = open(file)) {
            return in.readNBytes(64);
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
        return decode(name(file), bytes(file, maxBytes));
    }

    public static String decode(String source, byte[] bytes) {
        try {
            return Encodings.decode(bytes);
        } catch (Refusal refusal) {
            throw new Refusal(source + ": " + refusal.getMessage());
        }
    }

    /** In small letters. */
    public static String extension(Path file) {
        String name = name(file);
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    /** How messages name a file. */
    public static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}

package io.limitgate.server.drafting;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.input.Refusal;
import io.limitgate.server.files.TextFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.zip.CRC32;

/** Writes a draft's file. Its last line is a checksum, so that a new draft never replaces a person's work unasked. */
public final class DraftFile {
    private static final int MAX_BYTES = 1 << 20;

    private DraftFile() {}

    public static void write(Path file, String yaml, boolean force) throws IOException {
        byte[] bytes = signed(yaml).getBytes(StandardCharsets.UTF_8);
        if (bytes.length > MAX_BYTES) {
            throw new Refusal("the draft is larger than a pack may be; give the chapter on investment alone");
        }
        if (Files.isDirectory(file) || (!force && Files.exists(file) && !isUntouched(TextFile.read(file, MAX_BYTES)))) {
            throw new Refusal(
                    file + " exists, and is not an untouched draft; give another name, or --force to replace a file");
        }
        Path partial = file.toAbsolutePath().resolveSibling("." + TextFile.name(file) + ".partial");
        Files.createDirectories(requireNonNull(partial.getParent()));
        try {
            Files.move(Files.write(partial, bytes), file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static String signed(String yaml) {
        CRC32 sum = new CRC32();
        sum.update(yaml.getBytes(StandardCharsets.UTF_8));
        return yaml + "# checksum: " + Long.toHexString(sum.getValue()) + "\n";
    }

    private static boolean isUntouched(String text) {
        return text.isEmpty()
                || text.equals(signed(text.substring(0, text.stripTrailing().lastIndexOf('\n') + 1)));
    }
}

package io.limitgate.server.support;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Zips and unzips data folders. Their files are mostly reserved space, so an entry may leave out its file's last zeros,
 * and its comment then gives the whole length.
 */
public final class Archives {
    private static final byte[] ZEROS = new byte[1 << 16];
    private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2026, 1, 1, 0, 0);

    private Archives() {}

    public static void zip(Path folder, Path archive) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive));
                Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.skip(1).sorted().toList()) {
                boolean isFolder = Files.isDirectory(path);
                byte[] bytes = isFolder ? new byte[0] : Files.readAllBytes(path);
                int kept = bytes.length;
                while (kept > 0 && bytes[kept - 1] == 0) {
                    kept--;
                }
                ZipEntry entry = new ZipEntry(folder.relativize(path) + (isFolder ? "/" : ""));
                entry.setTimeLocal(FIXED_TIME);
                if (bytes.length - kept > ZEROS.length) {
                    entry.setComment(String.valueOf(bytes.length));
                } else {
                    kept = bytes.length;
                }
                zip.putNextEntry(entry);
                zip.write(bytes, 0, kept);
            }
        }
    }

    /** Unpacks the entries whose names begin with the prefix, which is dropped from them. */
    public static void unzip(Path archive, String prefix, Path folder) throws IOException {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().startsWith(prefix)) {
                    Path path = folder.resolve(entry.getName().substring(prefix.length()));
                    Files.createDirectories(entry.isDirectory() ? path : path.getParent());
                    if (!entry.isDirectory()) {
                        writeSparse(zip, entry, path);
                    }
                }
            }
        }
    }

    private static void writeSparse(ZipFile zip, ZipEntry entry, Path path) throws IOException {
        try (InputStream in = zip.getInputStream(entry);
                RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            file.setLength(entry.getComment() == null ? entry.getSize() : Long.parseLong(entry.getComment()));
            byte[] block = new byte[ZEROS.length];
            long position = 0;
            for (int length; (length = in.readNBytes(block, 0, block.length)) > 0; position += length) {
                if (!Arrays.equals(block, 0, length, ZEROS, 0, length)) {
                    file.seek(position);
                    file.write(block, 0, length);
                }
            }
        }
    }
}

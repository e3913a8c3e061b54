package io.limitgate.server.support;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.agrona.BitUtil;

/** Damages journals as disks and people do. */
public final class JournalFiles {
    private JournalFiles() {}

    /** Where a batch lies in its queue file. Chronicle's length stands in the four bytes before it. */
    public record Place(Path file, int offset, int length) {
        public byte[] read() throws IOException {
            try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "r")) {
                byte[] bytes = new byte[length];
                open.seek(offset);
                open.readFully(bytes);
                return bytes;
            }
        }

        public long firstSequence() throws IOException {
            return ByteBuffer.wrap(read()).order(ByteOrder.LITTLE_ENDIAN).getLong(8);
        }

        public void write(int at, byte[] bytes) throws IOException {
            try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
                open.seek(offset + at);
                open.write(bytes);
            }
        }

        /** Changes some text, and mends the checksum as a forger would. */
        public void forge(String text, String replacement) throws IOException {
            byte[] bytes = new String(read(), StandardCharsets.ISO_8859_1)
                    .replace(text, replacement)
                    .getBytes(StandardCharsets.ISO_8859_1);
            forge(bytes);
        }

        public void forge(byte[] bytes) throws IOException {
            CRC32C checksum = new CRC32C();
            checksum.update(bytes, 8, bytes.length - 8);
            write(
                    0,
                    ByteBuffer.wrap(bytes)
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .putInt(4, (int) checksum.getValue())
                            .array());
        }
    }

    public static List<Path> queueFiles(Path data) throws IOException {
        try (Stream<Path> files = Files.walk(data)) {
            return files.filter(file -> file.toString().endsWith(".cq4"))
                    .sorted()
                    .toList();
        }
    }

    /** Lists the documents within the first mebibyte of each queue file. */
    public static List<Place> batches(Path data) throws IOException {
        List<Place> batches = new ArrayList<>();
        for (Path file : queueFiles(data)) {
            try (InputStream in = Files.newInputStream(file)) {
                ByteBuffer bytes = ByteBuffer.wrap(in.readNBytes(1 << 20)).order(ByteOrder.LITTLE_ENDIAN);
                for (int at = 0, header;
                        at < bytes.limit() && (header = bytes.getInt(at)) != 0;
                        at += 4 + BitUtil.align(header & 0x3FFF_FFFF, 4)) {
                    if (header >>> 30 == 0) {
                        batches.add(new Place(file, at + 4, header));
                    }
                }
            }
        }
        return batches;
    }

    public static Place batchWith(Path data, String text) throws IOException {
        for (Place batch : batches(data)) {
            if (new String(batch.read(), StandardCharsets.ISO_8859_1).contains(text)) {
                return batch;
            }
        }
        throw new AssertionError("no batch holds " + text);
    }

    public static void flipBit(Path file, long at) throws IOException {
        try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
            open.seek(at);
            int old = open.read();
            open.seek(at);
            open.write(old ^ 1);
        }
    }

    /** Makes it look as if nothing after that record was ever answered. */
    public static void answeredOnlyUpTo(Path data, long sequence) throws IOException {
        Files.write(
                data.resolve("answered"),
                ByteBuffer.allocate(16)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putLong(1)
                        .putLong(sequence)
                        .array());
    }
}

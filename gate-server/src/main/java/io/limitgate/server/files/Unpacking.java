package io.limitgate.server.files;

import io.limitgate.core.input.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Bounds what an Office file unpacks to. It counts the bytes themselves, as the sizes that a zip states may be false. */
public final class Unpacking {
    private static final long MOST_BYTES = 256L << 20;
    private static final long BYTES_ALWAYS_ALLOWED = 8L << 20;
    private static final int MOST_TIMES_ITS_SIZE = 100;

    private Unpacking() {}

    static ZipFile open(byte[] bytes) throws IOException {
        return ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get();
    }

    public static void refuseIfTooLarge(String source, byte[] bytes) throws IOException {
        long most = Math.min(MOST_BYTES, Math.max(BYTES_ALWAYS_ALLOWED, (long) bytes.length * MOST_TIMES_ITS_SIZE));
        long unpacked = 0;
        byte[] scratch = new byte[1 << 16];
        try (ZipFile zip = open(bytes)) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    for (int read; (read = in.read(scratch)) >= 0; ) {
                        unpacked += read;
                        if (unpacked > most) {
                            throw new Refusal(source + ": unpacks to more than " + (most >> 20)
                                    + " MiB, which is too much for its size; save it as CSV or plain text");
                        }
                    }
                }
            }
        }
    }
}

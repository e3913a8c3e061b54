package io.limitgate.server.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import net.openhft.chronicle.bytes.MappedBytes;
import net.openhft.chronicle.bytes.MappedFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class PreallocatorTest {
    private static final int RECORD_BYTES = 48 << 10;
    private static final int RECORDS = 1_500;

    @TempDir
    private Path folder;

    /** The zeros are kept barely past the margin, so the writer meets their end again and again. */
    @Test
    @Timeout(60)
    void zerosNeverFallOnARecord() throws Exception {
        Path path = folder.resolve("file");
        byte[] record = new byte[RECORD_BYTES];
        Arrays.fill(record, (byte) 1);
        try (MappedFile file = MappedFile.mappedFile(path.toFile(), 8 << 20, 1 << 20);
                MappedBytes bytes = MappedBytes.mappedBytes(file);
                Preallocator preallocator = new Preallocator(file, 0)) {
            AtomicBoolean writing = new AtomicBoolean(true);
            CompletableFuture<Void> extender = CompletableFuture.runAsync(() -> extendWhile(writing, preallocator));
            for (int i = 0; i < RECORDS; i++) {
                int count = i % 50 == 0 ? 40 : 1;
                preallocator.claim(count * RECORD_BYTES);
                IntStream.range(0, count).forEach(each -> bytes.write(record));
                preallocator.wroteTo(bytes.writePosition());
            }
            writing.set(false);
            extender.get();
            for (long at = 0; at < bytes.writePosition(); at += 4_096) {
                assertThat(bytes.readByte(at)).as("byte %d", at).isEqualTo((byte) 1);
            }
        }
    }

    private static void extendWhile(AtomicBoolean writing, Preallocator preallocator) {
        try {
            while (writing.get()) {
                preallocator.extend(Preallocator.MARGIN_BYTES + 8 * Preallocator.STEP_BYTES);
            }
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
    }
}

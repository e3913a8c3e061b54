package io.limitgate.server.cluster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.aeron.protocol.DataHeaderFlyweight;
import io.limitgate.server.journal.DataFolder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.agrona.BitUtil;
import org.agrona.concurrent.UnsafeBuffer;

/** Reads and damages the first mebibyte of a node's log, as Aeron stores it. */
record LogFrames(Path file, UnsafeBuffer bytes) {
    private static final int HEADER_BYTES = DataHeaderFlyweight.HEADER_LENGTH;
    private static final int PAGE_BYTES = 4_096;

    static LogFrames of(DataFolder node) throws IOException {
        Path file = node.cluster().resolve("archive/0-0.rec");
        try (InputStream in = Files.newInputStream(file)) {
            return new LogFrames(file, new UnsafeBuffer(in.readNBytes(1 << 20)));
        }
    }

    private int after(int frame) {
        return frame + BitUtil.align(bytes.getInt(frame), HEADER_BYTES);
    }

    private int frameAt(int offset) {
        int frame = 0;
        while (after(frame) <= offset && bytes.getInt(after(frame)) != 0) {
            frame = after(frame);
        }
        return frame;
    }

    private void mendChecksum(int frame) {
        CRC32 checksum = new CRC32();
        checksum.update(bytes.byteArray(), frame + HEADER_BYTES, after(frame) - frame - HEADER_BYTES);
        bytes.putInt(frame + DataHeaderFlyweight.SESSION_ID_FIELD_OFFSET, (int) checksum.getValue());
    }

    private void store() throws IOException {
        Files.write(file, bytes.byteArray(), StandardOpenOption.WRITE);
    }

    /** Flips a bit of some text. With the checksum mended, it is as if the flip came before the log was written. */
    void flip(String text, boolean mendChecksum) throws IOException {
        int at = new String(bytes.byteArray(), ISO_8859_1).indexOf(text);
        bytes.putByte(at, (byte) (bytes.getByte(at) ^ 1));
        if (mendChecksum) {
            mendChecksum(frameAt(at));
        }
        store();
    }

    /** Says whether the last frame crosses into a page that holds only zeros of it. */
    boolean endsInZerosPastAPage() {
        int frame = frameAt(bytes.capacity());
        int page = BitUtil.align(frame + 1, PAGE_BYTES);
        return page < after(frame) && IntStream.range(page, after(frame)).allMatch(at -> bytes.getByte(at) == 0);
    }

    /** Adds a frame of which only the first page was written. */
    void addTornFrame() throws IOException {
        int last = frameAt(bytes.capacity());
        int frame = after(last);
        bytes.putBytes(frame, bytes, last, HEADER_BYTES);
        bytes.putInt(frame, PAGE_BYTES + HEADER_BYTES);
        bytes.putInt(frame + DataHeaderFlyweight.TERM_OFFSET_FIELD_OFFSET, frame);
        store();
    }
}

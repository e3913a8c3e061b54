package io.limitgate.server.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import org.jspecify.annotations.Nullable;

/** One JSON object a line. Blank lines are passed over. */
public final class JsonLines implements EventSource {
    private static final int MAX_LINE_BYTES = 1 << 20;

    private final InputStream in;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private int line;

    public JsonLines(InputStream in) {
        this.in = new BufferedInputStream(in, 1 << 16);
    }

    @Override
    public @Nullable Event next() throws IOException {
        while (readLine()) {
            if (bytes.size() > MAX_LINE_BYTES) {
                return Event.unreadable("the line is longer than " + (MAX_LINE_BYTES >> 20) + " MiB");
            }
            try {
                String text = UTF_8.newDecoder()
                        .decode(ByteBuffer.wrap(bytes.toByteArray()))
                        .toString()
                        .replace("\uFEFF", "");
                if (!text.isBlank()) {
                    return Event.parse(text);
                }
            } catch (CharacterCodingException notText) {
                return Event.unreadable("the line is not UTF-8 text");
            }
        }
        return null;
    }

    private boolean readLine() throws IOException {
        bytes.reset();
        line++;
        int next = in.read();
        for (; next >= 0 && next != '\n'; next = in.read()) {
            if (bytes.size() <= MAX_LINE_BYTES) {
                bytes.write(next);
            }
        }
        return next >= 0 || bytes.size() > 0;
    }

    @Override
    public boolean ready() throws IOException {
        return in.available() > 0;
    }

    @Override
    public int line() {
        return line;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}

package io.limitgate.server.events;

import io.limitgate.core.input.Refusal;
import io.limitgate.server.files.Encodings;
import io.limitgate.server.files.Typed;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** One JSON object a line, in UTF-8, UTF-16 or GBK. Blank lines are passed over. */
public final class JsonLines implements EventSource {
    private static final int MAX_LINE_LENGTH = 1 << 20;

    private final BufferedInputStream in;
    private final StringBuilder text = new StringBuilder();
    private @Nullable Reader reader;
    private boolean wide;
    private int line;

    public JsonLines(InputStream in) {
        this.in = new BufferedInputStream(in, 1 << 16);
    }

    /** A narrow stream is read byte for byte and decoded a line at a time, so that one bad line spoils no other. */
    private Reader reader() throws IOException {
        if (reader == null) {
            in.mark(8);
            Charset charset = Encodings.wide(in.readNBytes(4));
            in.reset();
            wide = charset != null;
            reader = new BufferedReader(
                    new InputStreamReader(in, charset != null ? charset : StandardCharsets.ISO_8859_1));
        }
        return reader;
    }

    @Override
    public @Nullable Event next() throws IOException {
        while (readLine(reader())) {
            if (text.length() > MAX_LINE_LENGTH) {
                return Event.unreadable("the line is longer than " + (MAX_LINE_LENGTH >> 20) + " MiB");
            }
            try {
                String json = Typed.trimmed(
                                wide
                                        ? text.toString()
                                        : Encodings.decode(text.toString().getBytes(StandardCharsets.ISO_8859_1)))
                        .replace("\u001A", "");
                if (!json.isEmpty()) {
                    return Event.parse(json);
                }
            } catch (Refusal notText) {
                return Event.unreadable("the line " + notText.getMessage());
            }
        }
        return null;
    }

    private boolean readLine(Reader open) throws IOException {
        boolean afterReturn = text.length() > 0 && text.charAt(text.length() - 1) == '\r';
        text.setLength(0);
        line++;
        int next = open.read();
        for (next = afterReturn && next == '\n' ? open.read() : next; next >= 0 && next != '\n'; next = open.read()) {
            if (text.length() <= MAX_LINE_LENGTH) {
                text.append((char) next);
            }
            if (next == '\r') {
                break;
            }
        }
        return next >= 0 || text.length() > 0;
    }

    @Override
    public boolean ready() throws IOException {
        return reader != null && reader.ready();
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

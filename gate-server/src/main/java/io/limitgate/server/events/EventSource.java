package io.limitgate.server.events;

import io.limitgate.server.files.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Events from a file or a pipe, one at a time. */
public interface EventSource extends AutoCloseable {
    /** Null at the end. What cannot be read comes as an event with a fault, and the next is served. */
    @Nullable
    Event next() throws IOException;

    /** Whether {@link #next} would not have to wait. */
    boolean ready() throws IOException;

    /** The line or row of the last event. */
    int line();

    @Override
    void close() throws IOException;

    /** A dash is standard input. */
    static EventSource open(Path file) throws IOException {
        return new JsonLines(file.toString().equals("-") ? System.in : TextFile.open(file));
    }
}

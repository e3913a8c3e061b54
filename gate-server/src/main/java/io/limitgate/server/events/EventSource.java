package io.limitgate.server.events;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.files.Encodings;
import io.limitgate.server.files.Sheet;
import io.limitgate.server.files.TextFile;
import io.limitgate.server.machine.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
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

    /** A dash is standard input. A file may also be a table, or if it ends in .json, one array or object. */
    static EventSource open(Path file) throws IOException {
        return open(file, warning -> {});
    }

    /** Does the same, and passes on each warning about a table. */
    static EventSource open(Path file, Consumer<String> warn) throws IOException {
        if (Sheet.isTable(file)) {
            return ListedEvents.ofTable(file, warn);
        }
        if (TextFile.extension(file).equals("json")) {
            return of(TextFile.bytes(file, 64 << 20));
        }
        return new JsonLines(file.toString().equals("-") ? System.in : TextFile.open(file));
    }

    /** One JSON array or object, however it is laid out; or else lines of JSON. */
    static EventSource of(byte[] bytes) {
        try {
            JsonNode whole = Json.MAPPER.readTree(Encodings.decode(bytes));
            if (whole.isContainerNode()) {
                return ListedEvents.ofArray(
                        whole.isArray() ? whole : Json.MAPPER.createArrayNode().add(whole));
            }
        } catch (JsonProcessingException | Refusal | NumberFormatException notOneValue) {
            // Each line then gets its own answer.
        }
        return new JsonLines(new ByteArrayInputStream(bytes));
    }
}

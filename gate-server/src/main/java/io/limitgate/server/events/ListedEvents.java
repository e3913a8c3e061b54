package io.limitgate.server.events;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Events that were read whole beforehand, from a table or a JSON array. */
final class ListedEvents implements EventSource {
    private final Iterator<Map.Entry<Integer, Event>> events;
    private int line;

    private ListedEvents(List<Map.Entry<Integer, Event>> events) {
        this.events = events.iterator();
    }

    static ListedEvents ofArray(JsonNode array) {
        return new ListedEvents(IntStream.range(0, array.size())
                .mapToObj(i -> Map.entry(i + 1, Event.of(array.path(i))))
                .toList());
    }

    static ListedEvents ofTable(Path file, Consumer<String> warn) {
        return new ListedEvents(OrderTable.read(file, warn));
    }

    @Override
    public @Nullable Event next() {
        if (!events.hasNext()) {
            return null;
        }
        Map.Entry<Integer, Event> next = events.next();
        line = next.getKey();
        return next.getValue();
    }

    @Override
    public boolean ready() {
        return true;
    }

    @Override
    public int line() {
        return line;
    }

    @Override
    public void close() {}
}

package io.limitgate.server.cli;

import static java.util.Objects.requireNonNull;

import io.limitgate.server.events.EventSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import picocli.CommandLine.Parameters;

/** The file of events that a command takes. */
final class EventsArgument {
    @Parameters(
            paramLabel = "EVENTS",
            description =
                    "A file with one JSON event a line, a table of orders (.csv, .tsv, .xlsx, .xls), or - for standard input.")
    Path file = Path.of("-");

    EventSource open(Consumer<String> warn) throws IOException {
        return EventSource.open(file, warn);
    }

    /** What the path of a load event is relative to. */
    Path folder() {
        return requireNonNull(file.toAbsolutePath().getParent());
    }
}

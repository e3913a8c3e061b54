package io.limitgate.server.cli;

import io.limitgate.server.events.Descriptions;
import io.limitgate.server.events.Event;
import io.limitgate.server.events.EventRequests;
import io.limitgate.server.events.EventSource;
import io.limitgate.server.events.LocalEvents;
import io.limitgate.server.machine.LocalGate;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "check",
        header = "Decide a file of events against a book, with no server and nothing stored.",
        description =
                "The clock starts at 09:30 of each trading day and moves a second with each event, unless the event has a 'time'.",
        footer = "%nExample:%n  gate check --book config/demo/book config/demo/events.jsonl")
final class CheckCommand extends GateCommand {
    @Option(
            names = "--book",
            required = true,
            paramLabel = "DIR",
            description = "The book: a folder of tables with a book.yaml.")
    private Path book = Path.of("");

    @Mixin
    private PackOptions packs = new PackOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private EventsArgument events = new EventsArgument();

    @Override
    public Integer call() throws IOException {
        try (EventSource source = events.open(this::warn)) {
            LocalGate gate = new LocalGate(packs.withBook(book, this::warn));
            EventRequests encoder = new EventRequests(events.folder(), this::warn);
            Descriptions descriptions =
                    new Descriptions(query -> gate.call(query).toAnswer());
            AnswerPrinter printer = new AnswerPrinter(out(), output, "LINE");
            for (Event event; (event = source.next()) != null; ) {
                printer.print(source.line(), event, LocalEvents.answer(gate, encoder, descriptions.check(event)));
                if (!source.ready()) {
                    printer.flush();
                }
            }
            printer.finish();
        }
        return 0;
    }
}

package io.limitgate.server.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.client.Answer;
import io.limitgate.client.GateClient;
import io.limitgate.client.Request;
import io.limitgate.core.book.LoadOptions;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.machine.Json;
import io.limitgate.wire.Result;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "load",
        header = "Load packs, tables or a new morning book into a running gate.",
        description = {
            "All of it loads, or none, and working orders stay reserved.",
            "A folder with a book.yaml replaces the book. Otherwise lists, open_periods and cash_flows replace their tables, and the rows of any other table are added or changed."
        },
        footer = "%nExamples:%n  gate load books/2026-09-23%n  gate load my-packs/flexible-mixed.yaml lists.csv")
final class LoadCommand extends GateCommand {
    @Mixin
    private ConnectionOptions connection = new ConnectionOptions();

    @Parameters(arity = "1..*", paramLabel = "PATH", description = "A pack, a table, or a folder of them.")
    private List<Path> paths = new ArrayList<>();

    @Option(names = "--merge", description = "Replace only the lists that a lists table names.")
    private boolean merge;

    @Option(
            names = "--force",
            description = "Load the book that the day began with, although it undoes the day's fills.")
    private boolean force;

    @Override
    public Integer call() {
        BookFiles files = new BookFiles();
        paths.forEach(files::add);
        Bundle bundle = files.bundle();
        files.warnings().forEach(this::warn);
        Request request = BookFiles.request(new LoadOptions(force, merge).addTo(bundle));
        try (GateClient client = GateClient.connect(connection.options())) {
            Answer answer = client.call(request);
            if (answer.result() == Result.ERROR) {
                throw new Refusal(files.withHeadings(answer.message()) + "\nnothing was loaded");
            }
            String loaded = Stream.concat(
                            bundle.tables().keySet().stream(),
                            bundle.packs().keySet().stream().map(pack -> "pack " + pack))
                    .collect(Collectors.joining(", "));
            say("Loaded as record " + answer.sequence() + ": " + loaded + ".");
            answer.warnings().forEach(warning -> say("Warning: " + warning.explain()));
            JsonNode report = Json.object(answer.report());
            if (!report.path("differences").isEmpty()) {
                Terminal.report(out(), "", report, false);
            }
        }
        return 0;
    }
}

package io.limitgate.server.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.client.GateClient;
import io.limitgate.core.Engine;
import io.limitgate.server.history.Moment;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.machine.Json;
import io.limitgate.server.machine.Sessions;
import io.limitgate.server.reconciliation.Reconciliation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "reconcile",
        header = "Compare holdings and cash with a custodian's statement or valuation sheet.",
        description =
                "Asks a running gate, or with --data its journal. Lists each difference, and exits with 1 if there is any.",
        footer =
                "%nExamples:%n  gate reconcile --port 7300 holdings.csv cash.csv%n  gate reconcile --data data --at 2026-09-22 --fund F001 sheet.xls")
final class ReconcileCommand extends GateCommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "A valuation sheet, or a table of holdings or of cash.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--fund",
            paramLabel = "CODE",
            description = "The fund that all the files are of. Default: the one that each names.")
    private String fund = "";

    @Option(names = "--data", paramLabel = "DIR", description = "A gate's data folder, in place of a running gate.")
    private @Nullable Path data;

    @Option(
            names = "--at",
            paramLabel = "MOMENT",
            description = "With --data: a sequence number, a time or a trading day. Default: the end.")
    private Moment at = Moment.END;

    @Mixin
    private ConnectionOptions connection = new ConnectionOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Override
    public Integer call() {
        if (data != null) {
            Engine engine = at.stateIn(new DataFolder(data)).engine();
            return reconcile((query, code) -> Json.tree(engine.query(Sessions.ITSELF, query, Map.of("fund", code))));
        }
        if (!at.equals(Moment.END)) {
            throw misuse("--at needs --data");
        }
        try (GateClient client = GateClient.connect(connection.options())) {
            return reconcile((query, code) -> QueryArguments.ask(client, query, Map.of("fund", code)));
        }
    }

    private int reconcile(Reconciliation.Gate gate) {
        JsonNode report = Json.tree(Reconciliation.run(gate, files, fund));
        QueryArguments.print(out(), report, output);
        report.path("warnings").forEach(warning -> tell("Warning: " + warning.asText()));
        int differences = report.path("differences").size();
        tell(differences == 0 ? "All that was compared agrees." : "Differences: " + differences + ".");
        return differences == 0 ? 0 : 1;
    }
}

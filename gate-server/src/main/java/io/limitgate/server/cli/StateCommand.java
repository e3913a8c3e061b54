package io.limitgate.server.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.limitgate.core.calendar.Dates;
import io.limitgate.server.history.Moment;
import io.limitgate.server.machine.Json;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.machine.Sessions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "state",
        header = "Show the book, or every limit's use, as of any moment in the journal.",
        footer =
                "%nExamples:%n  gate state --data data --at 1200 book fund=A%n  gate state --data data --at 2026-09-22T14:30 limits groups=1000")
final class StateCommand extends GateCommand {
    @Mixin
    private DataOption data = new DataOption();

    @Option(
            names = "--at",
            paramLabel = "MOMENT",
            description = "A sequence number, a time, or a trading day (just before its close). Default: the end.")
    private Moment at = Moment.END;

    @Option(names = "--hash", description = "Print only the SHA-256 of the whole state.")
    private boolean hash;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private QueryArguments query = new QueryArguments();

    @Override
    public Integer call() {
        Machine machine = at.stateIn(data.folder());
        if (hash) {
            out().println(machine.stateHash());
            return 0;
        }
        ObjectNode report = Json.MAPPER
                .createObjectNode()
                .put("sequence", machine.sequence())
                .put("time", Dates.formatTime(machine.time()));
        report.setAll((ObjectNode) Json.tree(machine.engine().query(Sessions.ITSELF, query.type, query.fields)));
        QueryArguments.print(out(), report, output);
        return 0;
    }
}

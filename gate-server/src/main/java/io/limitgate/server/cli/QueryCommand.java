package io.limitgate.server.cli;

import io.limitgate.client.GateClient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "query",
        header = "Ask a running gate about its funds, limits, orders or breaches.",
        footer =
                "%nExamples:%n  gate query limits fund=A%n  gate query orders held=true%n  gate query breaches history=true")
final class QueryCommand extends GateCommand {
    @Mixin
    private ConnectionOptions connection = new ConnectionOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private QueryArguments query = new QueryArguments();

    @Override
    public Integer call() {
        try (GateClient client = GateClient.connect(connection.options())) {
            QueryArguments.print(out(), QueryArguments.ask(client, query.type, query.fields), output);
        } catch (IllegalArgumentException tooLong) {
            throw misuse(String.valueOf(tooLong.getMessage()));
        }
        return 0;
    }
}

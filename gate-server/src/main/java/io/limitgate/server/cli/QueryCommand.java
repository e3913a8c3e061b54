package io.limitgate.server.cli;

import io.limitgate.client.Answer;
import io.limitgate.client.GateClient;
import io.limitgate.client.Request;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.machine.Json;
import io.limitgate.wire.Result;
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
            Answer answer = client.call(new Request().query(query.type, query.fields));
            if (answer.result() == Result.ERROR) {
                throw new Refusal(answer.message());
            }
            QueryArguments.print(out(), Json.object(answer.report()), output);
        } catch (IllegalArgumentException tooLong) {
            throw misuse(String.valueOf(tooLong.getMessage()));
        }
        return 0;
    }
}

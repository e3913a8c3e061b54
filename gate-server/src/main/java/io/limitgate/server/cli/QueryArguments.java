package io.limitgate.server.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.client.Answer;
import io.limitgate.client.GateClient;
import io.limitgate.client.Request;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.machine.Json;
import io.limitgate.wire.Result;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Parameters;

/** A query as the command line gives it. */
final class QueryArguments {
    @Parameters(
            index = "0",
            paramLabel = "QUERY",
            defaultValue = "limits",
            description =
                    "funds, book, limits (the default), limit, orders, breaches, controls, payments, ladder, accounts or reviews; of a running gate also decisions and statistics.")
    String type = "limits";

    @Parameters(
            index = "1..*",
            paramLabel = "FIELD=VALUE",
            description = "Such as fund=A, rule=single-issuer, held=true or history=true.")
    Map<String, String> fields = new LinkedHashMap<>();

    static void print(PrintWriter out, JsonNode report, OutputOptions output) {
        if (output.json) {
            out.println(Json.text(report));
        } else {
            Terminal.report(out, "", report, output.chinese());
        }
    }

    static JsonNode ask(GateClient client, String type, Map<String, String> fields) {
        Answer answer = client.call(new Request().query(type, fields));
        if (answer.result() == Result.ERROR) {
            throw new Refusal(answer.message());
        }
        return Json.object(answer.report());
    }
}

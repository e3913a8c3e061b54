package io.limitgate.server.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.server.machine.Json;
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
                    "funds, book, limits (the default), limit, orders, breaches or controls; of a running gate also decisions and statistics.")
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
}

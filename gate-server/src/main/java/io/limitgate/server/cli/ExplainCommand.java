package io.limitgate.server.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.limitgate.core.calendar.Dates;
import io.limitgate.server.events.Event;
import io.limitgate.server.history.Explanation;
import io.limitgate.server.machine.Json;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "explain",
        header = "Show a past decision with its arithmetic, and the holdings and working orders behind it.",
        footer = "%nExample:%n  gate explain --data data ORD-1042")
final class ExplainCommand extends GateCommand {
    private static final int MOST_ROWS_SHOWN = 15;

    @Parameters(
            paramLabel = "ORDER",
            description = "The id of an order, basket or amendment. The latest with that id is shown.")
    private String order = "";

    @Mixin
    private DataOption data = new DataOption();

    @Option(names = "--client", paramLabel = "NAME", description = "Only that client's order.")
    private String client = "";

    @Option(names = "--date", paramLabel = "DAY", description = "Only an order of that trading day.")
    private @Nullable LocalDate date;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Override
    public Integer call() {
        ObjectNode explained = Explanation.of(data.folder(), order, client, date == null ? Dates.NONE : Dates.of(date));
        if (output.json) {
            out().println(Json.text(explained));
            return 0;
        }
        say("Record %s of trading day %s, sent by %s at %s", explained, "sequence", "date", "client", "time");
        JsonNode answer = explained.path("answer");
        line(answer.path("result").asText().toUpperCase(Locale.ROOT) + "  "
                + Event.of(explained.path("event")).summary());
        answer.findValuesAsText(output.chinese() ? "reason_zh" : "reason").forEach(reason -> line("  " + reason));
        if (answer.has("fits")) {
            say("  At most %s would have fitted.", answer, "fits");
        }
        explained.path("limits").forEach(this::printLimit);
        if (!explained.path("other_sequences").isEmpty()) {
            line("The id was also used at records " + explained.path("other_sequences")
                    + "; choose with --date or --client.");
        }
        return 0;
    }

    private void printLimit(JsonNode limit) {
        out().println();
        say(
                "%s: %s [%s %s] %s %s",
                limit, "verdict", output.chinese() ? "title_zh" : "title", "rule", "clause", "holder", "group");
        say("  %s", limit, "in_words");
        if (limit.has("missing")) {
            say("  The book lacks %s.", limit, "missing");
            return;
        }
        List<List<String>> sums = new ArrayList<>();
        for (String stage : List.of("held", "with_working", "with_order")) {
            String bottom = limit.path(stage + "_bottom").asText("");
            sums.add(List.of(
                    stage.equals("held")
                            ? "held"
                            : stage.equals("with_order") ? "with this order" : "with working orders",
                    limit.path(stage + "_top").asText()
                            + (bottom.isEmpty()
                                    ? ""
                                    : " / " + bottom + " = " + limit.path(stage).asText("n/a"))));
        }
        Terminal.table(out(), "  ", sums);
        if (!limit.path("verdict").asText().equals("within")
                || limit.path("holdings").size() <= MOST_ROWS_SHOWN) {
            for (String part : List.of("holdings", "balances", "working")) {
                if (!limit.path(part).isEmpty()) {
                    Terminal.list(out(), "    ", limit.path(part), output.chinese());
                }
            }
        } else {
            line("    " + limit.path("holdings").size() + " holdings and "
                    + limit.path("working").size() + " working orders; --json lists them");
        }
    }

    private void say(String pattern, JsonNode node, String... fields) {
        line(pattern.formatted(Arrays.stream(fields)
                        .map(field -> node.path(field).asText())
                        .toArray())
                .replace(" ]", "]")
                .stripTrailing());
    }

    private void line(String text) {
        say(text);
    }
}

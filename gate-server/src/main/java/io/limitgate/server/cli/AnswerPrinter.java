package io.limitgate.server.cli;

import io.limitgate.client.Answer;
import io.limitgate.client.Finding;
import io.limitgate.core.input.Names;
import io.limitgate.server.events.AnswerJson;
import io.limitgate.server.events.Event;
import io.limitgate.server.machine.Json;
import io.limitgate.wire.Result;
import io.limitgate.wire.Severity;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Prints answers in order: as lines of JSON, or as a table for people. */
final class AnswerPrinter {
    private static final String INDENT = " ".repeat(16);

    private final PrintWriter out;
    private final OutputOptions options;
    private final String numbering;
    private final Map<Result, Integer> counts = new EnumMap<>(Result.class);

    /** The numbering names the first column, such as a file's lines. */
    AnswerPrinter(PrintWriter out, OutputOptions options, String numbering) {
        this.out = out;
        this.options = options;
        this.numbering = numbering;
    }

    void print(long number, Event event, Answer answer) {
        if (counts.isEmpty() && !options.json) {
            out.printf("%6s  %-6s  %s%n", numbering, "RESULT", "EVENT");
        }
        counts.merge(answer.result(), 1, Integer::sum);
        if (options.json) {
            out.println(Json.text(AnswerJson.of(event, answer)));
            return;
        }
        if (!event.get("note").isEmpty()) {
            out.println();
            line("# " + event.get("note"));
        }
        out.printf(
                "%6d  %-6s  %s%n",
                number, answer.result() == Result.OK ? "ok" : answer.result(), Terminal.plain(event.summary()));
        options.language().say(answer.message()).lines().forEach(this::line);
        for (Finding finding : answer.findings()) {
            String leg = finding.leg() > 0 && finding.leg() <= event.legs().size()
                    ? event.legs().get(finding.leg() - 1).get("id") + ": "
                    : "";
            line(label(finding.severity()) + leg + (options.chinese() ? finding.explainZh() : finding.explain()));
        }
        BigDecimal quantity = answer.quantity();
        if (quantity != null && (quantity.signum() > 0 || answer.result() != Result.HOLD)) {
            String most = String.format(Locale.ROOT, "%,." + quantity.scale() + "f", quantity);
            line(
                    quantity.signum() == 0
                            ? (options.chinese() ? "可用数量为零" : "Nothing would fit.")
                            : options.chinese() ? "最多可下 " + most : "At most " + most + " would fit.");
        }
        Terminal.report(out, INDENT, Json.object(answer.report()), options.chinese());
    }

    private String label(Severity severity) {
        return switch (severity) {
            case WARN -> options.chinese() ? "提示：" : "Warning: ";
            case EXEMPT -> options.chinese() ? "已豁免：" : "Waived: ";
            case HOLD -> options.chinese() ? "待审批：" : "Needs approval: ";
            default -> "";
        };
    }

    void line(String text) {
        out.println(INDENT + Terminal.plain(text));
    }

    /** Ends a table with its counts. */
    void finish() {
        if (!options.json) {
            String counted = counts.entrySet().stream()
                    .map(count -> count.getValue() + " " + Names.of(count.getKey()))
                    .collect(Collectors.joining(", "));
            out.println(counts.isEmpty() ? "No events." : System.lineSeparator() + counted);
        }
        out.flush();
    }

    void flush() {
        out.flush();
    }
}

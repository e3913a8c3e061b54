package io.limitgate.server.cli;

import com.fasterxml.jackson.databind.SequenceWriter;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.limitgate.client.Answer;
import io.limitgate.client.Finding;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.events.AnswerJson;
import io.limitgate.server.events.Event;
import io.limitgate.server.events.RecordJson;
import io.limitgate.server.files.CsvWriter;
import io.limitgate.server.files.TextFile;
import io.limitgate.server.history.Outcomes;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Json;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;

/** Where the events of a replay go: the terminal, or an export with who sent each and when. */
interface ReplayOutput extends AutoCloseable {
    List<String> CSV_COLUMNS = List.of(
            "sequence",
            "time",
            "client",
            "type",
            "id",
            "order",
            "fund",
            "security",
            "side",
            "quantity",
            "price",
            "result",
            "rules",
            "warnings",
            "fits",
            "reasons",
            "recorded_result",
            "recorded_rules");

    void write(JournalRecord record, Event event, Answer recorded, Answer now);

    @Override
    void close() throws IOException;

    /** With {@code comparing}, each event comes with both its answers. */
    static ReplayOutput toTerminal(PrintWriter out, OutputOptions options, boolean comparing) {
        if (comparing && options.json) {
            return toJsonLines(out, false);
        }
        AnswerPrinter printer = new AnswerPrinter(out, options, "RECORD");
        return new ReplayOutput() {
            @Override
            public void write(JournalRecord record, Event event, Answer recorded, Answer now) {
                printer.print(record.sequence(), event, now);
                if (comparing) {
                    printer.line(
                            ("was " + Names.of(recorded.result()) + " " + String.join(", ", Outcomes.ruleIds(recorded)))
                                    .strip());
                }
            }

            @Override
            public void close() {
                printer.finish();
            }
        };
    }

    /** The file's ending chooses the form. */
    static ReplayOutput toFile(Path file) throws IOException {
        String name = TextFile.name(file).toLowerCase(Locale.ROOT);
        if (name.endsWith(".csv")) {
            return toCsv(CsvWriter.toFile(file), true);
        }
        if (name.endsWith(".jsonl")) {
            return toJsonLines(Files.newBufferedWriter(file), true);
        }
        if (name.endsWith(".json")) {
            return toJson(Json.MAPPER.writer().writeValuesAsArray(file.toFile()));
        }
        throw new Refusal("an export's name ends in .csv, .json or .jsonl");
    }

    private static ObjectNode json(JournalRecord record, Event event, Answer recorded, Answer now) {
        ObjectNode json = RecordJson.of(record, event, now);
        return recorded.equals(now) ? json : json.set("recorded", AnswerJson.of(event, recorded));
    }

    private static ReplayOutput toJsonLines(Writer out, boolean owned) {
        return of(
                (record, event, recorded, now) -> out.write(Json.text(json(record, event, recorded, now)) + "\n"),
                owned ? out : out::flush);
    }

    private static ReplayOutput toJson(SequenceWriter out) {
        return of((record, event, recorded, now) -> out.write(json(record, event, recorded, now)), out);
    }

    static ReplayOutput toCsv(Writer out, boolean owned) {
        CsvWriter csv = new CsvWriter(out);
        csv.row(CSV_COLUMNS);
        return of(
                (record, event, recorded, now) -> csv.row(csvRow(record, event, recorded, now)),
                owned ? out : out::flush);
    }

    private static List<String> csvRow(JournalRecord record, Event event, Answer recorded, Answer now) {
        List<String> row = new ArrayList<>(
                List.of(String.valueOf(record.sequence()), Dates.formatTime(record.time()), record.client()));
        for (String field : CSV_COLUMNS.subList(row.size(), CSV_COLUMNS.indexOf("result"))) {
            row.add(event.parts()
                    .map(part -> part.getOrDefault(field, ""))
                    .filter(text -> !text.isEmpty())
                    .collect(Collectors.joining(";")));
        }
        row.addAll(List.of(
                Names.of(now.result()),
                String.join(";", Outcomes.ruleIds(now)),
                now.warnings().stream().map(Finding::rule).distinct().collect(Collectors.joining(";")),
                Objects.toString(now.quantity(), ""),
                now.message() + now.findings().stream().map(Finding::explain).collect(Collectors.joining(" | ")),
                Names.of(recorded.result()),
                String.join(";", Outcomes.ruleIds(recorded))));
        return row;
    }

    /** Writes one event. */
    interface Row {
        void write(JournalRecord record, Event event, Answer recorded, Answer now) throws IOException;
    }

    private static ReplayOutput of(Row row, Closeable end) {
        return new ReplayOutput() {
            @Override
            public void write(JournalRecord record, Event event, Answer recorded, Answer now) {
                try {
                    row.write(record, event, recorded, now);
                } catch (IOException cause) {
                    throw new UncheckedIOException(cause);
                }
            }

            @Override
            public void close() throws IOException {
                end.close();
            }
        };
    }
}

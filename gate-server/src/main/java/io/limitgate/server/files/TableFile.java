package io.limitgate.server.files;

import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads one table of a book. */
public final class TableFile {
    private static final int MAX_BYTES = 128 << 20;

    static final List<String> EXTENSIONS = List.of("csv");

    private TableFile() {}

    public static Table read(Path file, String table) {
        String source = TextFile.name(file);
        List<String> columns = null;
        List<Table.Row> rows = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(TextFile.read(file, MAX_BYTES), CSVFormat.DEFAULT)) {
            for (CSVRecord record : parser) {
                List<String> cells = record.stream().map(String::strip).toList();
                if (columns == null) {
                    columns = cells;
                } else {
                    rows.add(new Table.Row((int) parser.getCurrentLineNumber(), cells));
                }
            }
        } catch (IOException | UncheckedIOException bad) {
            throw new Refusal(source + ": not valid CSV: " + bad.getMessage());
        }
        return new Table(source, columns == null ? List.of() : columns, rows);
    }
}

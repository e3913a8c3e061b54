package io.limitgate.server.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** Writes CSV that a spreadsheet opens as UTF-8, and in which no text can become a formula. */
public final class CsvWriter {
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?%?");

    private final Appendable out;

    public CsvWriter(Appendable out) {
        this.out = out;
    }

    /** Only a file gets the byte-order mark; a pipe would pass it on as data. */
    public static Writer toFile(Path file) throws IOException {
        Writer writer = Files.newBufferedWriter(file, UTF_8);
        writer.write('\uFEFF');
        return writer;
    }

    public void row(List<String> cells) {
        try {
            CSVFormat.RFC4180.printRecord(
                    out, cells.stream().map(CsvWriter::inert).toArray());
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
    }

    private static String inert(String cell) {
        String text = cell.stripLeading();
        boolean formula = !text.isEmpty()
                && "=+-@＝＋－＠".indexOf(text.charAt(0)) >= 0
                && !NUMBER.matcher(text).matches();
        return formula ? "'" + cell : cell;
    }
}

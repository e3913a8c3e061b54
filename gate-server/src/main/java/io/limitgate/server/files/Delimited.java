package io.limitgate.server.files;

import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads CSV and its kin, finding the separator from the first lines. */
final class Delimited {
    private static final List<Character> SEPARATORS = List.of(',', '\t', ';', '|', '，');
    private static final Pattern DECLARED = Pattern.compile("\"?sep=(.)\"?(?=\\R)");
    private static final Pattern FIGURE_BETWEEN_OTHERS = Pattern.compile("(?<=[\t;|])-?\\d[\\d,.]{0,40}+(?=[\t;|]|$)");
    private static final int LINES_TO_JUDGE_BY = 40;

    private Delimited() {}

    static Sheet read(String source, String text) {
        if (text.stripLeading().regionMatches(true, 0, "<html", 0, 5)
                || text.stripLeading().matches("(?is)<(\\?xml|!doctype|table).*")) {
            throw new Refusal(source + ": is a web page or XML; open it in a spreadsheet and save it as .xlsx or .csv");
        }
        Matcher declared = DECLARED.matcher(text);
        boolean isDeclared = declared.lookingAt();
        char separator = isDeclared ? declared.group(1).charAt(0) : separatorOf(text);
        String body = (isDeclared ? text.substring(declared.end()) : text).replace("\u001A", "");
        List<Table.Row> rows = new ArrayList<>();
        long line = 1;
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(separator != '\t')
                .get();
        try (CSVParser parser = CSVParser.parse(body, format)) {
            for (Iterator<CSVRecord> records = parser.iterator();
                    records.hasNext();
                    line = parser.getCurrentLineNumber() + 1) {
                Sheet.addRow(
                        source,
                        (int) line,
                        records.next().stream().map(Typed::trimmed).toList(),
                        rows);
            }
        } catch (IOException | UncheckedIOException unbalanced) {
            throw new Refusal(source + ":" + line + ": a quotation mark is not closed, or text follows it");
        }
        return new Sheet(source, "", rows, separator == ';');
    }

    /**
     * The separator is the one that most lines have. Of equals it is the one that splits the most lines into the same
     * number of cells, and then the one that gives more cells.
     */
    private static char separatorOf(String text) {
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank())
                .limit(LINES_TO_JUDGE_BY)
                .map(line -> line.replaceAll("\"[^\"]*\"", ""))
                .toList();
        char best = ',';
        long bestScore = 0;
        for (char separator : SEPARATORS) {
            Map<Long, Long> linesByCount = lines.stream()
                    .map(line -> separator == ','
                            ? FIGURE_BETWEEN_OTHERS.matcher(line).replaceAll("")
                            : line)
                    .map(line -> line.chars()
                            .filter(character -> character == separator)
                            .count())
                    .filter(count -> count > 0)
                    .collect(Collectors.groupingBy(count -> count, Collectors.counting()));
            long having =
                    linesByCount.values().stream().mapToLong(Long::longValue).sum();
            long score = linesByCount.entrySet().stream()
                    .mapToLong(each -> (having * (LINES_TO_JUDGE_BY + 1) + each.getValue()) * Table.MAX_COLUMNS
                            + Math.min(each.getKey(), Table.MAX_COLUMNS - 1))
                    .max()
                    .orElse(0);
            if (score > bestScore) {
                best = separator;
                bestScore = score;
            }
        }
        return best;
    }
}

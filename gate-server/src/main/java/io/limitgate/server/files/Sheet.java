package io.limitgate.server.files;

import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Repeats;
import io.limitgate.core.input.Table;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;

/**
 * The cells of one sheet of a workbook, or of a file of delimited text, all as trimmed text.
 *
 * @param source its file, and its name if the file has several sheets
 * @param commaMayBeDecimal whether its cells are separated by semicolons, as where decimals have a comma
 * @param hiddenLines the numbers of the rows that a spreadsheet does not show
 * @param countsFrom1904 whether its day numbers count from 1904, and not from 1900
 */
public record Sheet(
        String source,
        String name,
        List<Table.Row> rows,
        boolean commaMayBeDecimal,
        NavigableSet<Integer> hiddenLines,
        boolean countsFrom1904) {
    public static final List<String> EXTENSIONS = List.of("csv", "tsv", "txt", "xlsx", "xls", "xlsm");

    static final int MAX_ROWS = 3_000_000;
    static final int MAX_BYTES = 128 << 20;

    public Sheet(String source, String name, List<Table.Row> rows, boolean commaMayBeDecimal) {
        this(source, name, rows, commaMayBeDecimal, Collections.emptyNavigableSet(), false);
    }

    /** What a file is follows from its content, as many an .xls is really text. Blank rows are left out. */
    public static List<Sheet> readAll(Path file) {
        String source = TextFile.name(file);
        byte[] bytes =
                TextFile.bytes(file, Workbooks.isWorkbook(TextFile.start(file)) ? Workbooks.MAX_BYTES : MAX_BYTES);
        Dbase.refuseIfOne(source, bytes);
        return Workbooks.isWorkbook(bytes)
                ? Workbooks.read(source, bytes)
                : List.of(Delimited.read(source, TextFile.decode(source, bytes)));
    }

    /** Says whether a file is a table, and so no stream of JSON. */
    public static boolean isTable(Path file) {
        String extension = TextFile.extension(file);
        byte[] start = TextFile.start(file);
        return (EXTENSIONS.contains(extension) && !extension.equals("txt"))
                || Workbooks.isWorkbook(start)
                || Dbase.isOne(start);
    }

    /** Adds a row unless it is blank. */
    static void addRow(String source, int line, List<String> cells, List<Table.Row> rows) {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        if (width > Table.MAX_COLUMNS
                || rows.size() == MAX_ROWS
                || cells.stream().anyMatch(cell -> cell.length() > Table.MAX_CELL_LENGTH)) {
            throw tooLarge(source, line);
        }
        if (width > 0) {
            rows.add(new Table.Row(line, cells.subList(0, width)));
        }
    }

    static Refusal tooLarge(String source, int line) {
        return new Refusal(source + ":" + line + ": a table may have " + MAX_ROWS + " rows, " + Table.MAX_COLUMNS
                + " columns, and " + Table.MAX_CELL_LENGTH + " characters in a cell");
    }

    public static String cell(Table.Row row, int column) {
        return column >= 0 && column < row.cells().size() ? row.cells().get(column) : "";
    }

    /** Warns that these rows were read although they are hidden. */
    public static void warnOfHidden(String source, Collection<Integer> lines, Faults faults) {
        if (!lines.isEmpty()) {
            faults.warn(source, "hidden rows are read like the others: " + Repeats.of(lines));
        }
    }
}

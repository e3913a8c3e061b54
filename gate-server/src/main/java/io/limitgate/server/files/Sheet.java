package io.limitgate.server.files;

import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Table;
import java.nio.file.Path;
import java.util.List;

/**
 * The cells of one sheet of a workbook, or of a file of delimited text, all as trimmed text.
 *
 * @param source its file, and its name if the file has several sheets
 * @param commaMayBeDecimal whether its cells are separated by semicolons, as where decimals have a comma
 */
public record Sheet(String source, String name, List<Table.Row> rows, boolean commaMayBeDecimal) {
    public static final List<String> EXTENSIONS = List.of("csv", "tsv", "txt", "xlsx", "xls", "xlsm");

    static final int MAX_ROWS = 3_000_000;
    private static final int MAX_BYTES = 128 << 20;

    /** What a file is follows from its content, as many an .xls is really text. Blank rows are left out. */
    public static List<Sheet> readAll(Path file) {
        byte[] bytes = TextFile.bytes(file, MAX_BYTES);
        String source = TextFile.name(file);
        return Workbooks.isWorkbook(bytes)
                ? Workbooks.read(source, bytes)
                : List.of(Delimited.read(source, TextFile.decode(source, bytes)));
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
            throw new Refusal(source + ":" + line + ": a table may have " + MAX_ROWS + " rows, " + Table.MAX_COLUMNS
                    + " columns, and " + Table.MAX_CELL_LENGTH + " characters in a cell");
        }
        if (width > 0) {
            rows.add(new Table.Row(line, cells.subList(0, width)));
        }
    }

    public static String cell(Table.Row row, int column) {
        return column >= 0 && column < row.cells().size() ? row.cells().get(column) : "";
    }
}

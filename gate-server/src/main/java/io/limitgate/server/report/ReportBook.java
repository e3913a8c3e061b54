package io.limitgate.server.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.journal.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.IndexedColors;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;

/** A workbook that is filled row by row. Text is stored as text, so none of it can become a formula. */
final class ReportBook implements AutoCloseable {
    private static final SpreadsheetVersion FORMAT = SpreadsheetVersion.EXCEL2007;
    private static final Set<String> AMOUNTS = Set.of(
            "amount",
            "quantity",
            "held_top",
            "held_bottom",
            "short_by",
            "unbacked",
            "in",
            "out",
            "balance",
            "shortfall",
            "collateral");
    private static final Set<String> WIDE = Set.of("title", "title_zh", "reason", "reason_zh", "time", "item", "value");

    /** A spreadsheet keeps 15 digits, so a longer figure stays text. */
    private static final Pattern EXACT_NUMBER = Pattern.compile("-?\\d{1,13}(\\.\\d{1,2})?");

    private final SXSSFWorkbook workbook = new SXSSFWorkbook();
    private final Map<Page, Sheet> sheets = new EnumMap<>(Page.class);
    private final CellStyle heading = workbook.createCellStyle();
    private final CellStyle amount = workbook.createCellStyle();
    private final CellStyle text = workbook.createCellStyle();

    ReportBook() {
        Font font = workbook.createFont();
        font.setBold(true);
        font.setColor(IndexedColors.WHITE.getIndex());
        heading.setFont(font);
        heading.setFillForegroundColor(IndexedColors.DARK_TEAL.getIndex());
        heading.setFillPattern(FillPatternType.SOLID_FOREGROUND);
        amount.setDataFormat(workbook.createDataFormat().getFormat("#,##0.00"));
        // Editing such a cell does not make a formula of it either.
        text.setDataFormat(workbook.createDataFormat().getFormat("@"));
        for (Page page : Page.values()) {
            open(page, page.title());
        }
    }

    private Sheet open(Page page, String title) {
        Sheet sheet = workbook.createSheet(title);
        sheet.createFreezePane(0, 1);
        Row row = sheet.createRow(0);
        for (String field : page.fields()) {
            Cell cell = row.createCell(row.getPhysicalNumberOfCells());
            cell.setCellValue(field);
            cell.setCellStyle(heading);
            sheet.setColumnWidth(
                    cell.getColumnIndex(), 256 * (WIDE.contains(field) ? 40 : AMOUNTS.contains(field) ? 20 : 15));
        }
        sheets.put(page, sheet);
        return sheet;
    }

    /** Each cell comes from the first of the sources that has its field. */
    void add(Page page, JsonNode... sources) {
        Sheet sheet = requireNonNull(sheets.get(page));
        if (sheet.getLastRowNum() == FORMAT.getLastRowIndex()) {
            sheet = open(page, page.title() + " " + workbook.getNumberOfSheets());
        }
        Row row = sheet.createRow(sheet.getLastRowNum() + 1);
        for (String field : page.fields()) {
            Cell cell = row.createCell(row.getPhysicalNumberOfCells());
            Arrays.stream(sources)
                    .filter(source -> source.hasNonNull(field))
                    .findFirst()
                    .ifPresent(source -> fill(cell, field, source.path(field)));
        }
    }

    private void fill(Cell cell, String field, JsonNode value) {
        String written = value.asText();
        if (AMOUNTS.contains(field) && EXACT_NUMBER.matcher(written).matches()) {
            cell.setCellValue(Double.parseDouble(written));
            cell.setCellStyle(amount);
        } else if (value.isNumber()) {
            cell.setCellValue(value.asDouble());
        } else {
            cell.setCellValue(written.substring(0, Math.min(written.length(), FORMAT.getMaxTextLength())));
            cell.setCellStyle(text);
        }
    }

    void write(Path file) throws IOException {
        if (!Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
            throw new Refusal("the folder of " + file + " does not exist");
        }
        DataFolder.writeAtomically(file.toAbsolutePath(), workbook::write);
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }
}

package io.limitgate.server.support;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.function.Consumer;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;

/** Writes workbooks as a spreadsheet would after someone typed the cells in: numbers and dates lose their spelling. */
public final class Spreadsheets {
    private Spreadsheets() {}

    /** Each line is a row, with a bar between cells. The file's name chooses .xlsx or .xls. */
    public static Path write(Path file, String rows) throws IOException {
        return write(file, rows, sheet -> {});
    }

    public static Path write(Path file, String rows, Consumer<Sheet> finish) throws IOException {
        try (Workbook workbook = WorkbookFactory.create(file.toString().endsWith("x"));
                OutputStream out = Files.newOutputStream(file)) {
            CellStyle asDate = workbook.createCellStyle();
            asDate.setDataFormat(workbook.createDataFormat().getFormat("yyyy/m/d"));
            Sheet sheet = workbook.createSheet();
            rows.lines().forEach(line -> {
                Row row = sheet.createRow(sheet.getPhysicalNumberOfRows());
                for (String text : line.split("\\|", -1)) {
                    type(row.createCell(row.getPhysicalNumberOfCells()), text, asDate);
                }
            });
            finish.accept(sheet);
            workbook.write(out);
        }
        return file;
    }

    private static void type(Cell cell, String text, CellStyle asDate) {
        if (text.matches("-?\\d{1,14}(\\.\\d+)?")) {
            cell.setCellValue(Double.parseDouble(text));
        } else if (text.matches("\\d{4}-\\d\\d-\\d\\d")) {
            cell.setCellValue(LocalDate.parse(text));
            cell.setCellStyle(asDate);
        } else if (!text.isEmpty()) {
            cell.setCellValue(text);
        }
    }
}

package io.limitgate.server.files;

import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Table;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.NumberToTextConverter;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.jspecify.annotations.Nullable;

/** Reads .xlsx and .xls. A formula gives the value that was saved with it; nothing is evaluated. */
final class Workbooks {
    private static final int MAX_BYTES = 16 << 20;
    private static final int MOST_MERGED_ROWS = 10_000;

    private Workbooks() {}

    static boolean isWorkbook(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        return start.equals("504b0304") || start.equals("d0cf11e0");
    }

    static List<Sheet> read(String source, byte[] bytes) {
        if (bytes.length > MAX_BYTES) {
            throw new Refusal(
                    source + ": a workbook may have " + (MAX_BYTES >> 20) + " MiB; save a larger table as CSV");
        }
        ZipSecureFile.setMaxEntrySize(MAX_BYTES * 16L);
        try (Workbook workbook = WorkbookFactory.create(new ByteArrayInputStream(bytes))) {
            List<Sheet> sheets = new ArrayList<>();
            for (int i = 0; i < workbook.getNumberOfSheets(); i++) {
                String place =
                        workbook.getNumberOfSheets() == 1 ? source : source + "[" + workbook.getSheetName(i) + "]";
                if (!workbook.isSheetHidden(i) && !workbook.isSheetVeryHidden(i)) {
                    sheets.add(new Sheet(place, workbook.getSheetName(i), rows(place, workbook.getSheetAt(i)), false));
                }
            }
            return sheets;
        } catch (Refusal refusal) {
            throw refusal;
        } catch (IOException | RuntimeException unreadable) {
            throw new Refusal(source + ": cannot be read as a workbook: "
                    + String.valueOf(unreadable.getMessage())
                            .lines()
                            .findFirst()
                            .orElse(""));
        }
    }

    private static List<Table.Row> rows(String source, org.apache.poi.ss.usermodel.Sheet sheet) {
        // A cell that is merged downwards, as a fund's often is over its holdings, holds for each of its rows.
        Map<List<Integer>, Integer> mergedFrom = new HashMap<>();
        for (CellRangeAddress merged : sheet.getMergedRegions()) {
            IntStream.rangeClosed(
                            merged.getFirstRow() + 1,
                            Math.min(merged.getLastRow(), merged.getFirstRow() + MOST_MERGED_ROWS))
                    .filter(row -> sheet.getRow(row) != null && sheet.getRow(merged.getFirstRow()) != null)
                    .forEach(row -> mergedFrom.put(List.of(row, merged.getFirstColumn()), merged.getFirstRow()));
        }
        List<Table.Row> rows = new ArrayList<>();
        for (Row row : sheet) {
            List<String> cells = new ArrayList<>();
            for (int column = 0; column < row.getLastCellNum(); column++) {
                Integer from = mergedFrom.isEmpty() ? null : mergedFrom.get(List.of(row.getRowNum(), column));
                cells.add(text((from == null ? row : sheet.getRow(from)).getCell(column)));
            }
            Sheet.addRow(source, row.getRowNum() + 1, cells, rows);
        }
        return rows;
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (cell instanceof XSSFCell saved
                && cell.getCellType() == CellType.FORMULA
                && Objects.toString(saved.getRawValue(), "").isEmpty()
                && cell.getCachedFormulaResultType() == CellType.NUMERIC) {
            // It was never calculated, and must not pass for zero.
            return "=" + cell.getCellFormula();
        }
        return switch (cell.getCellType() == CellType.FORMULA
                ? cell.getCachedFormulaResultType()
                : cell.getCellType()) {
            case STRING -> Typed.trimmed(cell.getStringCellValue());
            case NUMERIC -> number(cell);
            case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
            case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
            default -> "";
        };
    }

    /** To the 15 digits that a spreadsheet shows, which drops the noise of its doubles. */
    private static String number(Cell cell) {
        if (DateUtil.isCellDateFormatted(cell)) {
            LocalDateTime time = cell.getLocalDateTimeCellValue();
            return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                    ? time.toLocalDate().toString()
                    : time.toString();
        }
        String text = new BigDecimal(NumberToTextConverter.toText(cell.getNumericCellValue())).toPlainString();
        String format = Objects.toString(cell.getCellStyle().getDataFormatString(), "");
        if (format.endsWith("%")) {
            return new BigDecimal(text).movePointRight(2).toPlainString() + "%";
        }
        return format.matches("0{2,}") ? Typed.padded(text, format.length()) : text;
    }
}

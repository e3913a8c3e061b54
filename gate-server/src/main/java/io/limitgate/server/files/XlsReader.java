package io.limitgate.server.files;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.ContinueRecord;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FilePassRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.MergeCellsRecord;
import org.apache.poi.hssf.record.MulRKRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.RKRecord;
import org.apache.poi.hssf.record.RecordBase;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.hssf.record.RowRecord;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/** Reads an .xls a record at a time. Only the records that bear on cells are parsed, so a fault in another does no harm. */
final class XlsReader {
    private static final Set<Short> NEEDED = Set.of(
            BOFRecord.sid,
            EOFRecord.sid,
            BoundSheetRecord.sid,
            DateWindow1904Record.sid,
            FormatRecord.sid,
            ExtendedFormatRecord.sid,
            SSTRecord.sid,
            RowRecord.sid,
            NumberRecord.sid,
            RKRecord.sid,
            MulRKRecord.sid,
            LabelSSTRecord.sid,
            LabelRecord.sid,
            BoolErrRecord.sid,
            FormulaRecord.sid,
            StringRecord.sid,
            MergeCellsRecord.sid);
    private static final int HEADER_BYTES = 4;

    private final Workbook workbook;
    private final List<BoundSheetRecord> sheets = new ArrayList<>();
    private SSTRecord strings = new SSTRecord();
    private @Nullable Grid grid;
    private @Nullable FormulaRecord awaitingText;
    private int depth;
    private int parts;

    private XlsReader(Workbook workbook) {
        this.workbook = workbook;
    }

    static void read(byte[] bytes, Workbook workbook) throws IOException {
        byte[] stream;
        try (POIFSFileSystem files = new POIFSFileSystem(new ByteArrayInputStream(bytes));
                InputStream in =
                        files.createDocumentInputStream(HSSFWorkbook.getWorkbookDirEntryName(files.getRoot()))) {
            stream = in.readAllBytes();
        }
        XlsReader reader = new XlsReader(workbook);
        RecordFactoryInputStream records =
                new RecordFactoryInputStream(new ByteArrayInputStream(needed(stream)), false);
        for (RecordBase record; (record = records.nextRecord()) != null; ) {
            reader.take(record);
        }
        if (reader.depth != 0 || reader.parts <= reader.sheets.size()) {
            throw new IOException("it ends before its last sheet does");
        }
    }

    /** An encrypted stream stays whole, as its key follows each record's place. */
    private static byte[] needed(byte[] stream) {
        ByteBuffer in = ByteBuffer.wrap(stream).order(LITTLE_ENDIAN);
        ByteArrayOutputStream out = new ByteArrayOutputStream(stream.length);
        boolean keeping = false;
        for (int at = 0; at + HEADER_BYTES <= stream.length; ) {
            short type = in.getShort(at);
            int length = HEADER_BYTES + Short.toUnsignedInt(in.getShort(at + Short.BYTES));
            if (type == FilePassRecord.sid) {
                return stream;
            }
            keeping = type == ContinueRecord.sid ? keeping : NEEDED.contains(type);
            if (keeping && at + length <= stream.length) {
                out.write(stream, at, length);
            }
            at += length;
        }
        return out.toByteArray();
    }

    private void take(RecordBase record) throws IOException {
        if (record instanceof BOFRecord) {
            // A chart inside a sheet is a part of its own, with numbers that are no cells.
            if (depth++ == 0 && parts++ > 0) {
                beginSheet();
            }
        } else if (record instanceof EOFRecord) {
            requireNoTextAwaited();
            depth--;
        } else if (parts == 1) {
            takeShared(record);
        } else if (depth == 1 && grid != null) {
            takeOfSheet(record, grid);
        }
    }

    private void beginSheet() {
        sheets.sort(Comparator.comparingInt(BoundSheetRecord::getPositionOfBof));
        BoundSheetRecord sheet = parts - 2 < sheets.size() ? sheets.get(parts - 2) : null;
        grid = sheet == null || sheet.isHidden() || sheet.isVeryHidden()
                ? null
                : workbook.addSheet(sheet.getSheetname(), sheets.size() > 1);
    }

    private void takeShared(RecordBase record) {
        if (record instanceof BoundSheetRecord sheet) {
            sheets.add(sheet);
        } else if (record instanceof SSTRecord table) {
            strings = table;
        } else if (record instanceof FormatRecord format) {
            workbook.addFormat(format.getIndexCode(), format.getFormatString());
        } else if (record instanceof ExtendedFormatRecord style) {
            workbook.addStyle(style.getFormatIndex());
        } else if (record instanceof DateWindow1904Record epoch && epoch.getWindowing() == 1) {
            workbook.countFrom1904();
        }
    }

    private void takeOfSheet(RecordBase record, Grid into) throws IOException {
        if (record instanceof CellValueRecordInterface cell) {
            requireNoTextAwaited();
            into.put(cell.getRow() + 1, cell.getColumn(), text(cell));
        } else if (record instanceof StringRecord result && awaitingText != null) {
            into.put(awaitingText.getRow() + 1, awaitingText.getColumn(), result.getString());
            awaitingText = null;
        } else if (record instanceof RowRecord row
                && (row.getZeroHeight() || (row.getHeight() == 0 && row.getBadFontHeight()))) {
            into.hide(row.getRowNumber() + 1);
        } else if (record instanceof MergeCellsRecord merged) {
            for (int i = 0; i < merged.getNumAreas(); i++) {
                CellRangeAddress area = merged.getAreaAt(i);
                into.merge(area.getFirstRow() + 1, area.getLastRow() + 1, area.getFirstColumn());
            }
        }
    }

    private void requireNoTextAwaited() throws IOException {
        if (awaitingText != null) {
            throw new IOException("the text of a formula in row " + (awaitingText.getRow() + 1) + " is missing");
        }
    }

    private String text(CellValueRecordInterface cell) {
        if (cell instanceof NumberRecord number) {
            return workbook.shown(number.getValue(), cell.getXFIndex());
        }
        if (cell instanceof LabelSSTRecord label) {
            return strings.getString(label.getSSTIndex()).getString();
        }
        if (cell instanceof BoolErrRecord flag) {
            return flag.isBoolean()
                    ? String.valueOf(flag.getBooleanValue())
                    : FormulaError.forInt(flag.getErrorValue()).getString();
        }
        if (cell instanceof FormulaRecord formula) {
            awaitingText = formula.hasCachedResultString() ? formula : null;
            return switch (formula.getCachedResultType()) {
                case NUMERIC -> workbook.shown(formula.getValue(), cell.getXFIndex());
                case BOOLEAN -> String.valueOf(formula.getCachedBooleanValue());
                case ERROR -> FormulaError.forInt(formula.getCachedErrorValue()).getString();
                default -> "";
            };
        }
        return cell instanceof LabelRecord label ? label.getValue() : "";
    }
}

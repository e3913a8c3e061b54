package io.limitgate.server.files;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.limitgate.core.input.Faults;
import io.limitgate.server.events.EventSource;
import io.limitgate.server.support.Spreadsheets;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.SelectionRecord;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbooksTest {
    @TempDir
    private Path folder;

    private String shown(String extension, double number, Consumer<CellStyle> format) throws IOException {
        Path file = Spreadsheets.write(folder.resolve("cell." + extension), "1", sheet -> {
            CellStyle style = sheet.getWorkbook().createCellStyle();
            format.accept(style);
            sheet.getRow(0).getCell(0).setCellValue(number);
            sheet.getRow(0).getCell(0).setCellStyle(style);
        });
        return Sheet.readAll(file).get(0).rows().get(0).cells().get(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            0.00%_                        | 0.12  | 12%
            0.00%_);[Red]\\(0.00%\\)      | -0.12 | -12%
            [Blue]% 0.0                   | 0.12  | 12%
            0.00\\%                       | 12    | 12%
            0.00"%"                       | 12    | 12%
            0.00_%                        | 12    | 12
            #,##0.00 "days"               | 12.5  | 12.5
            General                       | 45000 | 45000
            0.00E+00                      | 45000 | 45000
            000000                        | 902   | 000902
            yyyy"年"m"月"d"日"            | 45000 | 2023-03-15
            [DBNum1][$-804]yyyy年m月d日;@ | 45000 | 2023-03-15
            yyyy/m/d h:mm:ss.000          | 45000.5 | 2023-03-15T12:00
            """)
    void aNumberIsReadAsItsFormatShowsIt(String format, double number, String expected) {
        assertThat(NumberFormat.parse(format).shown(number, false)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "xls"})
    void builtInFormatsAreKnownInBothKindsOfFile(String extension) throws IOException {
        for (int chineseDate : List.of(14, 27, 31, 57, 58)) {
            assertThat(shown(extension, 45_000, style -> style.setDataFormat((short) chineseDate)))
                    .isEqualTo("2023-03-15");
        }
        assertThat(shown(extension, 0.125, style -> style.setDataFormat((short) 10)))
                .isEqualTo("12.5%");
    }

    @Test
    void aDayNumberCountsFromTheWorkbooksOwnEpochWithOrWithoutADateFormat() throws IOException {
        Path file = Spreadsheets.write(
                folder.resolve("positions.xlsx"),
                "fund|security|quantity|locked_until\nA|S|1|45000\nA|S|1|2023-03-15",
                sheet -> ((XSSFWorkbook) sheet.getWorkbook())
                        .getCTWorkbook()
                        .getWorkbookPr()
                        .setDate1904(true));
        assertThat(TableFile.read(file, requireNonNull(Schema.ofBook("positions")), new Faults())
                        .asMaps())
                .extracting(row -> row.get("locked_until"))
                .containsExactly("2027-03-16", "2027-03-16");
    }

    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "xls"})
    void hiddenRowsAreReadWithAWarningButRefuseOrders(String extension) throws IOException {
        Path file = Spreadsheets.write(
                folder.resolve("rows." + extension),
                "fund|security|quantity\nA|S1|1\nA|S2|2",
                sheet -> sheet.getRow(2).setZeroHeight(true));
        Faults faults = new Faults();
        assertThat(TableFile.read(file, requireNonNull(Schema.ofBook("positions")), faults)
                        .rows())
                .hasSize(2);
        assertThat(faults.warnings())
                .containsExactly("rows." + extension + ": hidden rows are read like the others: 3");
        assertThatThrownBy(() -> EventSource.open(file).close())
                .hasMessageContaining("has hidden rows, which may not be meant as orders: 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "xls"})
    void aFormulaGivesItsSavedValueAndAHiddenSheetNothing(String extension) throws IOException {
        Path file = Spreadsheets.write(folder.resolve("rows." + extension), "1|x|y", sheet -> {
            sheet.getRow(0).getCell(1).setCellFormula("A1+1");
            sheet.getRow(0).getCell(2).setCellFormula("\"a\"&B1");
            sheet.getWorkbook().getCreationHelper().createFormulaEvaluator().evaluateAll();
            sheet.getWorkbook().createSheet("old").createRow(0).createCell(0).setCellValue(9);
            sheet.getWorkbook().setSheetHidden(1, true);
        });
        assertThat(Sheet.readAll(file))
                .singleElement()
                .satisfies(sheet -> assertThat(sheet.rows().get(0).cells()).containsExactly("1", "2", "a2"));
    }

    /** Makes the first record of a type one byte longer or shorter than it should be. */
    private Path withFaultyRecord(short type, int change) throws IOException {
        Path file = Spreadsheets.write(folder.resolve("faulty.xls"), "quantity\n1234.5678");
        ByteBuffer stream;
        try (POIFSFileSystem files = new POIFSFileSystem(file.toFile(), true)) {
            stream = ByteBuffer.wrap(files.createDocumentInputStream("Workbook").readAllBytes())
                    .order(LITTLE_ENDIAN);
        }
        int at = 0;
        while (stream.getShort(at) != type) {
            at += 4 + stream.getShort(at + 2);
        }
        int length = stream.getShort(at + 2);
        stream.putShort(at + 2, (short) (length + change));
        ByteArrayOutputStream faulty = new ByteArrayOutputStream();
        faulty.write(stream.array(), 0, at + 4 + length + change);
        faulty.write(stream.array(), at + 4 + length, stream.capacity() - (at + 4 + length));
        try (POIFSFileSystem files = new POIFSFileSystem();
                OutputStream out = Files.newOutputStream(file)) {
            files.createDocument(new ByteArrayInputStream(faulty.toByteArray()), "Workbook");
            files.writeFilesystem(out);
        }
        return file;
    }

    @Test
    void anXlsMayHaveAFaultInHowItIsShownButNotInACell() throws IOException {
        assertThat(Sheet.readAll(withFaultyRecord(SelectionRecord.sid, 1))
                        .get(0)
                        .rows()
                        .get(1)
                        .cells())
                .containsExactly("1234.5678");
        Path damaged = withFaultyRecord(NumberRecord.sid, -1);
        assertThatThrownBy(() -> Sheet.readAll(damaged))
                .hasMessageStartingWith("faulty.xls: cannot be read as a workbook");
    }

    @Test
    void aWorkbookThatIsTooLargePackedOrUnpackedIsRefused() throws IOException {
        Path bomb = folder.resolve("bomb.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(bomb))) {
            zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
            zip.write(new byte[20 << 20]);
        }
        assertThatThrownBy(() -> Sheet.readAll(bomb)).hasMessageContaining("bomb.xlsx: unpacks to more than 8 MiB");
        Files.write(bomb, new byte[16 << 20], StandardOpenOption.APPEND);
        assertThatThrownBy(() -> Sheet.readAll(bomb)).hasMessageContaining("bomb.xlsx: is larger than the 16 MiB");
    }

    @Test
    void aDbaseFileIsNamedWhateverItIsCalled() throws IOException {
        byte[] table = new byte[100];
        ByteBuffer.wrap(table)
                .put(new byte[] {3, 126, 9, 21})
                .put(32, "ZQDM".getBytes(UTF_8))
                .put(43, (byte) 'C');
        Path file = Files.write(folder.resolve("list.xls"), table);
        assertThatThrownBy(() -> Sheet.readAll(file)).hasMessageStartingWith("list.xls: is a DBF");
    }
}

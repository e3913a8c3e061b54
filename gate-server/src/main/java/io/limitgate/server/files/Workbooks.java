package io.limitgate.server.files;

import io.limitgate.core.input.Refusal;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/** Reads .xlsx and .xls. A formula gives the value that was saved with it; nothing is evaluated. */
final class Workbooks {
    static final int MAX_BYTES = 16 << 20;

    private Workbooks() {}

    static boolean isWorkbook(byte[] bytes) {
        return startsWith(bytes, "504b0304") || startsWith(bytes, "d0cf11e0");
    }

    private static boolean startsWith(byte[] bytes, String hex) {
        return HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length)).equals(hex);
    }

    /** Returns the sheets that are not hidden. */
    static List<Sheet> read(String source, byte[] bytes) {
        try {
            Workbook workbook = new Workbook(source);
            if (startsWith(bytes, "504b0304")) {
                XlsxReader.read(bytes, workbook);
            } else {
                XlsReader.read(bytes, workbook);
            }
            return workbook.sheets();
        } catch (Refusal refusal) {
            throw refusal;
        } catch (IOException | XMLStreamException | RuntimeException unreadable) {
            throw new Refusal(source + ": cannot be read as a workbook; open it in a spreadsheet and save it again: "
                    + String.valueOf(unreadable.getMessage())
                            .lines()
                            .findFirst()
                            .orElse(""));
        }
    }
}

package io.limitgate.server.drafting;

import io.limitgate.server.files.Unpacking;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.poi.hwpf.HWPFDocument;
import org.apache.poi.hwpf.converter.AbstractWordUtils;
import org.apache.poi.hwpf.usermodel.CharacterRun;
import org.apache.poi.hwpf.usermodel.Range;
import org.apache.poi.xwpf.usermodel.IBodyElement;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFSDT;
import org.apache.poi.xwpf.usermodel.XWPFTable;

/** Extracts the body of a Word file, with the numbers that Word adds to lists and without what is struck out as deleted. */
final class WordText {
    private static final int LEVELS = 9;

    private final StringBuilder text = new StringBuilder();

    /** For each list, these are the last number and the format at each level. */
    private final Map<BigInteger, int[]> numbers = new HashMap<>();

    private final Map<BigInteger, String[]> formats = new HashMap<>();

    private WordText() {}

    static String ofDocx(String source, byte[] bytes) throws IOException {
        Unpacking.refuseIfTooLarge(source, bytes);
        try (XWPFDocument document = new XWPFDocument(new ByteArrayInputStream(bytes))) {
            WordText body = new WordText();
            body.add(document.getBodyElements());
            return body.text.toString();
        }
    }

    private void add(List<IBodyElement> elements) {
        for (IBodyElement element : elements) {
            if (element instanceof XWPFParagraph paragraph) {
                text.append(number(paragraph)).append(paragraph.getText()).append('\n');
            } else if (element instanceof XWPFTable table) {
                table.getRows().forEach(row -> row.getTableCells().forEach(cell -> add(cell.getBodyElements())));
            } else if (element instanceof XWPFSDT control) {
                text.append(control.getContent().getText()).append('\n');
            }
        }
    }

    private String number(XWPFParagraph paragraph) {
        BigInteger list = paragraph.getNumID();
        String shown = list == null ? null : paragraph.getNumLevelText();
        if (shown == null || "bullet".equals(paragraph.getNumFmt())) {
            return "";
        }
        int level = paragraph.getNumIlvl() == null
                ? 0
                : Math.min(LEVELS - 1, paragraph.getNumIlvl().intValue());
        int[] last = numbers.computeIfAbsent(list, id -> new int[LEVELS]);
        String[] format = formats.computeIfAbsent(list, id -> new String[LEVELS]);
        BigInteger start = paragraph.getNumStartOverride();
        last[level] = last[level] == 0 && start != null ? start.intValue() : last[level] + 1;
        format[level] = paragraph.getNumFmt();
        Arrays.fill(last, level + 1, LEVELS, 0);
        for (int each = 0; each <= level; each++) {
            shown = shown.replace("%" + (each + 1), numeral(last[each], String.valueOf(format[each])));
        }
        return shown;
    }

    private static String numeral(int number, String format) {
        if (format.contains("Counting") && number > 0 && number < 100) {
            return Numerals.inChinese(number);
        }
        if (format.contains("Circle") && number > 0 && number <= 20) {
            return Character.toString('①' + number - 1);
        }
        if (format.endsWith("Letter") && number > 0 && number <= 26) {
            return Character.toString((format.startsWith("upper") ? 'A' : 'a') + number - 1);
        }
        return String.valueOf(number);
    }

    static String ofDoc(byte[] bytes) throws IOException {
        try (HWPFDocument document = new HWPFDocument(new ByteArrayInputStream(bytes))) {
            StringBuilder body = new StringBuilder();
            AbstractWordUtils.NumberingState numbering = new AbstractWordUtils.NumberingState();
            Range range = document.getRange();
            for (int i = 0; i < range.numParagraphs(); i++) {
                org.apache.poi.hwpf.usermodel.Paragraph paragraph = range.getParagraph(i);
                if (paragraph.isInList()) {
                    body.append(AbstractWordUtils.getBulletText(
                            numbering, paragraph.getList(), (char) paragraph.getIlvl()));
                }
                StringBuilder words = new StringBuilder();
                for (int j = 0; j < paragraph.numCharacterRuns(); j++) {
                    CharacterRun run = paragraph.getCharacterRun(j);
                    words.append(run.isMarkedDeleted() ? "" : run.text());
                }
                // A bell ends a table's cell.
                body.append(Range.stripFields(words.toString()).replace('\u0007', '\n'))
                        .append('\n');
            }
            return body.toString();
        }
    }
}

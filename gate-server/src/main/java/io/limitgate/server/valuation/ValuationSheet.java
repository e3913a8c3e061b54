package io.limitgate.server.valuation;

import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.files.Sheet;
import io.limitgate.server.files.TextFile;
import io.limitgate.server.files.Typed;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One fund's valuation on one day. Its lines are the rows that have no children, and they add up to its NAV.
 *
 * @param date {@link Dates#NONE} if the sheet states none
 */
public record ValuationSheet(
        String source, String fundName, String custodian, int date, BigDecimal nav, List<Line> lines) {
    private static final Pattern DATE =
            Pattern.compile("(?<!\\d)(20\\d{2}[-/.年]\\d{1,2}[-/.月]\\d{1,2}日?|20\\d{6})(?!\\d)");

    /** Refuses, and shows the gap, unless the sheet's rows add up to its NAV to the fen. */
    public static ValuationSheet read(Path file) {
        List<ValuationSheet> found = new ArrayList<>();
        for (Sheet sheet : Sheet.readAll(file)) {
            SheetColumns columns = SheetColumns.find(sheet);
            if (columns != null) {
                found.add(read(sheet, columns, TextFile.name(file)));
            }
        }
        if (found.size() != 1) {
            throw new Refusal(TextFile.name(file)
                    + (found.isEmpty()
                            ? ": has no column 科目代码, so it is not a valuation sheet"
                            : ": holds several valuation sheets; save each as a file"));
        }
        return found.get(0);
    }

    private static ValuationSheet read(Sheet sheet, SheetColumns columns, String fileName) {
        SheetRows rows = new SheetRows(sheet, columns);
        List<String> title = sheet.rows().subList(0, columns.headerRow()).stream()
                .flatMap(row -> row.cells().stream())
                .map(Typed::narrow)
                .filter(cell -> !cell.isEmpty())
                .toList();
        // As in 示例银行___示例一号___专用表.
        List<String> parts = title.stream()
                .filter(cell -> cell.contains("__"))
                .findFirst()
                .map(cell -> List.of(cell.split("_{2,}", -1)))
                .orElse(List.of());
        String labelled = labelled(title, "(基金|产品|账套|组合)名称");
        String custodian = labelled(title, "(基金|资产)?托管(人|行|银行|机构)");
        return new ValuationSheet(
                sheet.source(),
                !labelled.isEmpty() ? labelled : parts.size() > 2 ? parts.get(1) : fundName(title, fileName),
                custodian.isEmpty() && parts.size() > 2 ? parts.get(0) : custodian,
                date(title, fileName),
                rows.nav(),
                Balancing.linesOfNav(sheet.source(), rows));
    }

    /** What follows a label, in its cell or the next; or empty. */
    private static String labelled(List<String> title, String label) {
        Matcher found =
                Pattern.compile(label + " ?[:\t]\\s*+(?<value>[^\\s:]++)(?!:)").matcher(String.join("\t", title));
        return found.find() ? found.group("value") : "";
    }

    private static String fundName(List<String> title, String fileName) {
        return Stream.concat(
                        title.stream().filter(cell -> cell.contains("估值表")),
                        Stream.of(fileName.replaceFirst("\\.\\w+$", "")))
                .map(cell -> DATE.matcher(cell)
                        .replaceAll("")
                        .replaceAll("(?s)(?:证券投资基金|委托资产|资产){0,4}估值表.*|^[_\\s-]+", "")
                        .replaceAll("(?<![_\\s-])[_\\s-]++$", ""))
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** A date that is labelled as the valuation's comes before any other in the title, and that before the file's name. */
    private static int date(List<String> title, String fileName) {
        String text = String.join(" ", title).replaceAll("(打印|制表|导出)(日期|时间) ?:? ?\\S+", "");
        return Stream.of(text.substring(Math.max(0, text.indexOf("日期"))), text, fileName)
                .flatMap(each -> DATE.matcher(each).results())
                .mapToInt(found -> Dates.parse(Typed.date(found.group())))
                .filter(day -> day != Dates.NONE)
                .findFirst()
                .orElse(Dates.NONE);
    }
}

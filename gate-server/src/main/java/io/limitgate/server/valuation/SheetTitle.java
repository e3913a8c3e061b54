package io.limitgate.server.valuation;

import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Table;
import io.limitgate.server.files.Typed;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a valuation sheet says above its headers.
 *
 * @param custodian empty if it names none
 * @param date {@link Dates#NONE} if it states none
 */
record SheetTitle(String fundName, String custodian, int date) {
    private static final Pattern DATE =
            Pattern.compile("(?<!\\d)(20\\d{2}[-/.年]\\d{1,2}[-/.月]\\d{1,2}日?|20\\d{6})(?!\\d)");

    static SheetTitle of(List<Table.Row> rows, String fileName) {
        List<String> title = rows.stream()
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
        return new SheetTitle(
                !labelled.isEmpty() ? labelled : parts.size() > 2 ? parts.get(1) : fundName(title, fileName),
                custodian.isEmpty() && parts.size() > 2 && couldBeACustodian(parts.get(0)) ? parts.get(0) : custodian,
                date(title, fileName));
    }

    /** The first name is that of whoever printed the sheet, which is as often the manager or an administrator. */
    private static boolean couldBeACustodian(String name) {
        return Stream.of("银行", "证券").anyMatch(name::contains)
                && Stream.of("资产管理", "资管", "基金", "理财").noneMatch(name::contains);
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

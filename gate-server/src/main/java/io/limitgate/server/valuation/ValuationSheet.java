package io.limitgate.server.valuation;

import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Table;
import io.limitgate.core.money.Fixed;
import io.limitgate.server.files.Sheet;
import io.limitgate.server.files.TextFile;
import io.limitgate.server.files.Typed;
import io.limitgate.server.files.Vocabulary;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One fund's valuation on one day. Its lines are the rows that have no children, and they add up to its NAV.
 *
 * @param date {@link Dates#NONE} if the sheet states none
 */
public record ValuationSheet(
        String source, String fundName, String custodian, int date, BigDecimal nav, List<Line> lines) {
    private static final Pattern ACCOUNT =
            Pattern.compile("([1-6]\\d{3}[\\w.\\- ]*?)(?:[ .](SH|SZ|BJ|HK|HG|HS|IB|CY|YH|OF|OTC|CFX|CFE|ZJ|US))?");
    private static final Pattern NAV =
            Pattern.compile("(?i)(基金|产品|计划|组合|集合计划|委托|信托)?(资产净值|净资产)(合计)?(\\(.*元\\))?:?|netassets?(value)?:?|nav:?");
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
        Faults faults = new Faults();
        List<Line> all = lines(sheet, columns, faults);
        BigDecimal nav = nav(sheet, columns, faults);
        faults.refuseIfAny();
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
        String name = parts.size() > 2 ? parts.get(1) : fundName(title, fileName);
        return new ValuationSheet(
                sheet.source(),
                name,
                parts.size() > 2 ? parts.get(0) : "",
                date(title, fileName),
                nav,
                balanced(sheet.source(), all, nav));
    }

    private static List<Line> lines(Sheet sheet, SheetColumns columns, Faults faults) {
        List<Line> lines = new ArrayList<>();
        Map<String, Line> byCode = new HashMap<>();
        for (Table.Row row :
                sheet.rows().subList(columns.firstRow(), sheet.rows().size())) {
            Matcher account = ACCOUNT.matcher(Typed.narrow(Sheet.cell(row, columns.code()))
                    .toUpperCase(Locale.ROOT)
                    .replaceFirst("^(\\d+)\\.0$", "$1"));
            // Accounts from 4000 on are the holders' equity and income, which mirror NAV.
            if (!account.matches() || account.group(1).charAt(0) > '3' || Dates.parse(account.group()) != Dates.NONE) {
                continue;
            }
            String[] parts = account.group(1).split("[.\\- _]+", -1);
            String code = String.join("", parts);
            Line parent = IntStream.iterate(code.length() - 1, end -> end >= 4, end -> end - 1)
                    .mapToObj(end -> byCode.get(code.substring(0, end)))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            List<String> names = new ArrayList<>(parent == null ? List.of() : parent.names());
            names.add(Sheet.cell(row, columns.name()));
            BigDecimal value = figure(sheet, row, columns.value(), columns.valueShift(), faults);
            BigDecimal quantity = figure(sheet, row, columns.quantity(), columns.quantityShift(), faults);
            Line line = new Line(
                    row.line(),
                    code,
                    parts.length > 1
                            ? parts[parts.length - 1]
                            : code.substring(parent == null ? 4 : parent.code().length()),
                    Objects.toString(account.group(2), ""),
                    List.copyOf(names),
                    quantity == null || quantity.signum() == 0 ? null : quantity,
                    figure(sheet, row, columns.price(), 0, faults),
                    value == null ? BigDecimal.ZERO : value.setScale(2, RoundingMode.HALF_UP),
                    Vocabulary.cell("currency", Sheet.cell(row, columns.currency()), 0),
                    figure(sheet, row, columns.rate(), 0, faults));
            byCode.putIfAbsent(code, line);
            lines.add(line);
        }
        return lines;
    }

    private static @Nullable BigDecimal figure(Sheet sheet, Table.Row row, int column, int shift, Faults faults) {
        String cell = Sheet.cell(row, column);
        String cause = "is not a number";
        try {
            String text = Typed.figure(cell, shift);
            BigDecimal number = Fixed.number(text);
            if (number != null || text.isEmpty()) {
                return number;
            }
        } catch (Refusal refusal) {
            cause = refusal.getMessage();
        }
        faults.add(sheet.source() + ":" + row.line(), "column " + (column + 1) + " " + Names.quote(cell) + " " + cause);
        return null;
    }

    /** The first row that is labelled as the whole fund's NAV. Those of share classes follow it. */
    private static BigDecimal nav(Sheet sheet, SheetColumns columns, Faults faults) {
        for (Table.Row row :
                sheet.rows().subList(columns.firstRow(), sheet.rows().size())) {
            if (Stream.of(columns.code(), columns.name())
                    .anyMatch(column -> NAV.matcher(SheetColumns.squeezed(Sheet.cell(row, column)))
                            .matches())) {
                int column = Sheet.cell(row, columns.value()).isEmpty()
                        ? Math.min(columns.code() + 1, row.cells().size() - 1)
                        : columns.value();
                BigDecimal nav = figure(sheet, row, column, columns.valueShift(), faults);
                if (nav != null) {
                    return nav.setScale(2, RoundingMode.HALF_UP);
                }
            }
        }
        faults.add(sheet.source(), "has no row with the fund's NAV (基金资产净值), so the import cannot be checked");
        return BigDecimal.ZERO;
    }

    /** A gain's row is usually inside its holding's value already, but some custodians show cost and gain apart. */
    private static List<Line> balanced(String source, List<Line> all, BigDecimal nav) {
        NavigableSet<String> codes = all.stream().map(Line::code).collect(Collectors.toCollection(TreeSet::new));
        List<Line> leaves = all.stream()
                .filter(line -> !Objects.toString(codes.higher(line.code()), "").startsWith(line.code()))
                .toList();
        List<Line> withoutGains = leaves.stream()
                .filter(line -> !line.isGain() || !line.code().startsWith("1"))
                .toList();
        if (sum(withoutGains).compareTo(nav) == 0) {
            return withoutGains;
        }
        if (sum(leaves).compareTo(nav) == 0) {
            return withGainsAdded(leaves);
        }
        StringBuilder message = new StringBuilder(source + ": its rows come to a NAV of " + sum(withoutGains)
                + ", but it states " + nav + ": a gap of " + sum(withoutGains).subtract(nav));
        for (Line top : all) {
            BigDecimal below = sum(withoutGains.stream()
                    .filter(line -> line.code().startsWith(top.code()))
                    .toList());
            if (top.code().length() == 4 && below.compareTo(top.signedValue()) != 0) {
                message.append("\n" + source + ":" + top.row() + ": " + top.code() + " " + top.name() + " is "
                        + top.value() + ", but the rows under it come to " + below.abs());
            }
        }
        throw new Refusal(message.toString());
    }

    private static List<Line> withGainsAdded(List<Line> leaves) {
        List<Line> lines = new ArrayList<>(leaves);
        for (Line gain : leaves.stream().filter(Line::isGain).toList()) {
            lines.stream()
                    .filter(line -> line.quantity() != null
                            && line.own().equals(gain.own())
                            && line.code().regionMatches(0, gain.code(), 0, 6))
                    .findFirst()
                    .ifPresent(held -> {
                        lines.set(
                                lines.indexOf(held),
                                new Line(
                                        held.row(),
                                        held.code(),
                                        held.own(),
                                        held.exchange(),
                                        held.names(),
                                        held.quantity(),
                                        held.price(),
                                        held.value().add(gain.value()),
                                        held.currency(),
                                        held.rate()));
                        lines.remove(gain);
                    });
        }
        return lines;
    }

    private static BigDecimal sum(List<Line> lines) {
        return lines.stream().map(Line::signedValue).reduce(new BigDecimal("0.00"), BigDecimal::add);
    }

    private static String fundName(List<String> title, String fileName) {
        return Stream.concat(
                        title.stream().filter(cell -> cell.contains("估值表") || cell.matches("(基金|产品|账套)名称.*")),
                        Stream.of(fileName.replaceFirst("\\.\\w+$", "")))
                .map(cell -> DATE.matcher(cell)
                        .replaceAll("")
                        .replaceAll("^(基金|产品|账套)名称:?|(证券投资基金|委托资产|资产)*估值表.*|^[_\\s-]+|[_\\s-]+$", "")
                        .replaceAll("[_\\s-]+$", ""))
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

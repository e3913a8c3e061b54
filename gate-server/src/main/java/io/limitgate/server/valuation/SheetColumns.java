package io.limitgate.server.valuation;

import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Table;
import io.limitgate.server.files.Sheet;
import io.limitgate.server.files.Typed;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a valuation sheet keeps each thing, found by what its headers mean. A column that it lacks is −1.
 *
 * @param firstRow the first row below the headers
 * @param valueShift the power of ten of the values' unit
 */
record SheetColumns(
        int headerRow,
        int firstRow,
        List<String> headers,
        int code,
        int name,
        int quantity,
        int price,
        int value,
        int cost,
        int currency,
        int rate,
        int valueShift,
        int quantityShift) {
    private static final Pattern CODE = Pattern.compile("(?i)科目(代码|编码|编号|代号|号)|account_?(code|no|number)");
    private static final String NOT_AN_AMOUNT = "(?i)占|比|%|权重|原币|外币|增值|变动|weight|original";
    private static final Pattern SPACE = Pattern.compile("\\s");
    private static final int MOST_HEADER_ROWS = 4;

    /** Null if the sheet has no column of account codes. */
    static @Nullable SheetColumns find(Sheet sheet) {
        List<Table.Row> rows = sheet.rows();
        for (int row = 0; row < rows.size(); row++) {
            int code = first(
                    rows.get(row).cells().stream().map(SheetColumns::squeezed).toList(), CODE.pattern(), "^$");
            if (code >= 0) {
                return of(sheet, row, code);
            }
        }
        return null;
    }

    static String squeezed(String cell) {
        return SPACE.matcher(Typed.narrow(cell)).replaceAll("");
    }

    private static SheetColumns of(Sheet sheet, int headerRow, int code) {
        List<Table.Row> rows = sheet.rows();
        int firstRow = headerRow + 1;
        while (firstRow < Math.min(rows.size(), headerRow + MOST_HEADER_ROWS)
                && rows.get(firstRow).cells().stream()
                        .noneMatch(cell -> Typed.narrow(cell).matches("-?\\d.*"))) {
            firstRow++;
        }
        List<String> headers = headers(rows.subList(headerRow, firstRow));
        int value = first(headers, "(?i)(市值|公允价值|marketvalue).*(本币|人民币|本位币)|(本币|人民币).*市值", NOT_AN_AMOUNT);
        value = value >= 0 ? value : first(headers, "(?i)市值|公允价值|估值金额|market_?value", NOT_AN_AMOUNT);
        int name = first(headers, "(?i)名称|name", "^$");
        if (value < 0 || name < 0) {
            throw new Refusal(sheet.source() + ":" + rows.get(headerRow).line() + ": the header has no column for "
                    + (value < 0 ? "市值 (market value)" : "科目名称 (account name)"));
        }
        int quantity = first(headers, "(?i)数量|股数|份额|quantity|qty", NOT_AN_AMOUNT);
        return new SheetColumns(
                headerRow,
                firstRow,
                headers,
                code,
                name,
                quantity,
                first(headers, "(?i)市价|行情|收盘价|估值价|估值单价|价格|price", "(?i)成本|cost"),
                value,
                first(headers, "(?i)成本|cost", NOT_AN_AMOUNT + "|单位|单价|unit"),
                first(headers, "(?i)币种|币别|currency", "^$"),
                first(headers, "(?i)汇率|rate", "^$"),
                shift(headers.get(value) + statedUnit(rows.subList(0, headerRow))),
                quantity < 0 ? 0 : shift(headers.get(quantity)));
    }

    /** Each column's headers from top to bottom. A header that spans columns stands only over the first of them. */
    private static List<String> headers(List<Table.Row> rows) {
        List<String> headers = new ArrayList<>();
        String spanning = "";
        for (int column = 0;
                column < rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
                column++) {
            int at = column;
            String below = rows.stream()
                    .skip(1)
                    .map(row -> squeezed(Sheet.cell(row, at)))
                    .filter(cell -> !cell.contains("角分"))
                    .collect(Collectors.joining());
            String top = squeezed(Sheet.cell(rows.get(0), column));
            spanning = top.isEmpty() && !below.isEmpty() ? spanning : top;
            headers.add(spanning + below);
        }
        return headers;
    }

    private static int first(List<String> headers, String wanted, String unwanted) {
        return IntStream.range(0, headers.size())
                .filter(column ->
                        Pattern.compile(wanted).matcher(headers.get(column)).find()
                                && !Pattern.compile(unwanted)
                                        .matcher(headers.get(column))
                                        .find())
                .findFirst()
                .orElse(-1);
    }

    /** As in a line 单位：万元 above the headers; or empty. */
    private static String statedUnit(List<Table.Row> title) {
        Matcher stated = Pattern.compile("单位:(?:人民币)?(.{0,2}元)")
                .matcher(squeezed(
                        title.stream().flatMap(row -> row.cells().stream()).collect(Collectors.joining())));
        return stated.find() ? "(" + stated.group(1) + ")" : "";
    }

    /** The first unit that is named counts. */
    private static int shift(String header) {
        Matcher unit = Pattern.compile("(百万|[千万亿])[元股份张]?|[(/]元").matcher(header);
        return unit.find() ? Typed.shiftOf(unit.group()) : 0;
    }
}

package io.limitgate.server.files;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds a table in a file as people keep it, and gives it in the gate's own spelling. */
public final class TableFile {
    private static final int ROWS_TO_FIND_HEADER_IN = 30;
    private static final Pattern TOTAL =
            Pattern.compile("(?i)(.{0,24}(合计|总计|小计|汇总)|(grand|sub)?(total|sum)s?)(\\(.*\\))?|(合计|总计|小计).{0,12}");
    private static final Pattern REMARK = Pattern.compile(
            "(?is)(#(?!N/A|[A-Z/0]+[!?])|//|注|备注|说明|制表|复核|审核|经办|打印|导出|数据来源|来源|第.+页|共.+[条行]|notes?\\b|source|generated|exported|printed|prepared|page |end of).*");
    private static final Pattern STATED_UNIT = Pattern.compile("单位 ?: ?(?:人民币)?((?:万亿|十亿|亿|千万|百万|万|千)[元股份张]?)");

    private final Sheet sheet;
    private final Schema schema;
    private final Faults faults;
    private final int headerRow;
    private final List<Vocabulary.Header> headers;
    private final List<String> headings;

    private TableFile(Sheet sheet, Schema schema, Faults faults) {
        this.sheet = sheet;
        this.schema = schema;
        this.faults = faults;
        headerRow = IntStream.range(
                        0, Math.min(ROWS_TO_FIND_HEADER_IN, sheet.rows().size()))
                .boxed()
                .max(Comparator.comparingLong(this::score).thenComparing(Comparator.reverseOrder()))
                .orElse(0);
        headers = headersAt(headerRow);
        headings = sheet.rows().get(headerRow).cells();
    }

    /** A cell that cannot be read is noted as a fault, and the table must then not be loaded. */
    public static Table read(Path file, Schema schema, Faults faults) {
        return readWithHiddenRows(file, schema, faults).table();
    }

    /** Does the same, and also gives the headings. Hidden rows are read, with a warning. */
    public static FoundTable readWithHiddenRows(Path file, Schema schema, Faults faults) {
        FoundTable found = find(file, schema, faults);
        Sheet.warnOfHidden(found.table().source(), found.hiddenLines(), faults);
        return found;
    }

    /** Leaves it to the caller to judge hidden rows. */
    public static FoundTable find(Path file, Schema schema, Faults faults) {
        List<TableFile> sheets = Sheet.readAll(file).stream()
                .filter(sheet -> !sheet.rows().isEmpty())
                .map(sheet -> new TableFile(sheet, schema, faults))
                .toList();
        if (sheets.isEmpty()) {
            throw new Refusal(TextFile.name(file) + ": is empty; even a table with no rows has its header");
        }
        List<TableFile> fitting =
                sheets.stream().filter(each -> each.missing().isEmpty()).toList();
        List<TableFile> named = fitting.stream()
                .filter(each -> Vocabulary.table(each.sheet.name()).equals(schema.name()))
                .toList();
        if (fitting.isEmpty()) {
            TableFile first = sheets.get(0);
            throw new Refusal(first.place(first.headerRow) + ": has no column " + String.join(", ", first.missing())
                    + "; the header reads "
                    + Names.quote(String.join(", ", first.headings)));
        }
        if (fitting.size() > 1 && named.size() != 1) {
            throw new Refusal(
                    TextFile.name(file) + ": several sheets could be the table; name one of them " + schema.name());
        }
        return (fitting.size() == 1 ? fitting : named).get(0).table();
    }

    private List<Vocabulary.Header> headersAt(int row) {
        List<String> cells = sheet.rows().get(row).cells();
        List<Vocabulary.Header> read = cells.stream()
                .map(cell -> Vocabulary.heading(cell, schema.columns()))
                .toList();
        int[] ranks = IntStream.range(0, cells.size())
                .map(at -> Vocabulary.rank(cells.get(at), read.get(at).column()))
                .toArray();
        // A heading that another outranks is a column of the user's own.
        return IntStream.range(0, cells.size())
                .mapToObj(at -> ranks[at] > 0
                                && IntStream.range(0, cells.size())
                                        .anyMatch(other -> ranks[other] < ranks[at]
                                                && read.get(other)
                                                        .column()
                                                        .equals(read.get(at).column()))
                        ? outranked(cells.get(at), read.get(at).column())
                        : read.get(at))
                .toList();
    }

    private static Vocabulary.Header outranked(String heading, String column) {
        String own = Vocabulary.plain(heading);
        return new Vocabulary.Header(own.equals(column) ? "" : own, false, null);
    }

    private long score(int row) {
        return headersAt(row).stream()
                .filter(Vocabulary.Header::known)
                .map(Vocabulary.Header::column)
                .distinct()
                .count();
    }

    private boolean has(String column) {
        return headers.stream().anyMatch(header -> header.column().equals(column));
    }

    private List<String> missing() {
        return score(headerRow) == 0 && schema.required().isEmpty()
                ? schema.columns().subList(0, 1)
                : schema.required().stream().filter(column -> !has(column)).toList();
    }

    private String place(int row) {
        return sheet.source() + ":" + sheet.rows().get(row).line();
    }

    private FoundTable table() {
        Map<String, Integer> positions = positions();
        int[] shifts = IntStream.range(0, headers.size()).map(this::shift).toArray();
        List<Table.Row> rows = new ArrayList<>();
        for (int index = headerRow + 1; index < sheet.rows().size(); index++) {
            Table.Row row = sheet.rows().get(index);
            if (isDecoration(row, positions)) {
                continue;
            }

            if (row.cells().size() > headers.size()) {
                faults.add(
                        place(index),
                        "has " + row.cells().size() + " cells under " + headers.size()
                                + " headers; a cell that holds a comma needs quotation marks");
                continue;
            }
            List<String> cells = new ArrayList<>(positions.size());
            for (int position : positions.values()) {
                cells.add(cell(row, position, shifts[position]));
            }
            rows.add(new Table.Row(row.line(), cells));
        }
        List<String> columns = List.copyOf(positions.keySet());
        if (!rows.isEmpty() && schema.isTotal(columns, rows.get(rows.size() - 1))) {
            rows.remove(rows.size() - 1);
        }
        return new FoundTable(
                new Table(sheet.source(), columns, rows),
                sheet.rows().get(headerRow).line(),
                columns.stream()
                        .collect(Collectors.toMap(
                                column -> column, column -> headings.get(requireNonNull(positions.get(column))))),
                rows.stream()
                        .map(Table.Row::line)
                        .filter(sheet.hiddenLines()::contains)
                        .toList());
    }

    /** Where each column that is kept stands. */
    private Map<String, Integer> positions() {
        Map<String, Integer> positions = new LinkedHashMap<>();
        for (int position = 0; position < headers.size(); position++) {
            Vocabulary.Header header = headers.get(position);
            String written = Names.quote(headings.get(position));
            if (!header.known()) {
                // Passing over a misspelt column would drop its figures without a word.
                schema.columns().stream()
                        .filter(column -> !has(column)
                                && schema.mayBeMisspelt(column)
                                && Typed.isMisspelling(Vocabulary.key(header.column()), Vocabulary.key(column)))
                        .forEach(column -> faults.add(
                                place(headerRow), "column " + written + " is not known; is it " + column + "?"));
            }
            boolean kept =
                    header.known() || (schema.keepsOthers() && !header.column().isEmpty());
            if (kept
                    && positions.putIfAbsent(header.column(), position) != null
                    && !Schema.describes(header.column())) {
                faults.add(place(headerRow), "column " + written + " is a second " + header.column());
            }
        }
        return positions;
    }

    /** From the header, or else from a line such as 单位：万元 above it. */
    private int shift(int position) {
        Vocabulary.Header header = headers.get(position);
        if (header.unit() != null) {
            try {
                return header.shift();
            } catch (Refusal refusal) {
                faults.add(
                        place(headerRow),
                        "column " + FoundTable.named(header.column(), headings.get(position)) + " "
                                + refusal.getMessage());
                return 0;
            }
        }
        Vocabulary.Kind kind = Vocabulary.kind(header.column());
        for (int row = 0; row < headerRow; row++) {
            Matcher stated = STATED_UNIT.matcher(
                    Typed.narrow(String.join(" ", sheet.rows().get(row).cells())));
            if (stated.find()
                    && (kind == Vocabulary.Kind.MONEY || kind == Vocabulary.Kind.QUANTITY)
                    && !header.column().equals("lot")) {
                if (stated.group(1).matches(".*[元股份张]")) {
                    return stated.group(1).endsWith("元") == (kind == Vocabulary.Kind.MONEY)
                            ? Typed.shiftOf(stated.group(1))
                            : 0;
                }
                faults.add(
                        place(row),
                        "the unit " + Names.quote(stated.group(1)) + " may or may not be that of column "
                                + header.column() + "; put it in the header");
            }
        }
        return 0;
    }

    /** A total, a remark, a rule, or the header again on a new page. */
    private boolean isDecoration(Table.Row row, Map<String, Integer> positions) {
        String first =
                row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
        long words = positions.values().stream()
                .filter(at -> isWord(headers.get(at)) && !Typed.isNothing(Sheet.cell(row, at)))
                .count();

        if (first.matches("[-=_*]{3,}") || row.cells().equals(headings)) {
            return true;
        }
        boolean chineseRemark = first.charAt(0) > 0x80 && first.matches(".{1,6}[:：].*");
        if (REMARK.matcher(first).matches() && (row.cells().size() == 1 || chineseRemark || first.startsWith("# "))) {
            return true;
        }
        // A total has at most its label and what it totals. A company may be called Total, and a name or a note may
        // say anything, so a label there counts only in a row that lacks a key.
        boolean lacksKey = words == 0
                || schema.required().stream()
                        .anyMatch(column -> Typed.isNothing(Sheet.cell(row, positions.getOrDefault(column, -1))));
        return words <= 2
                && IntStream.range(0, row.cells().size())
                        .filter(at -> lacksKey || at == 0 || (at < headers.size() && isWord(headers.get(at))))
                        .mapToObj(row.cells()::get)
                        .anyMatch(cell -> cell.length() < 30
                                && TOTAL.matcher(Vocabulary.key(cell)).matches()
                                && (words <= 1 || cell.chars().anyMatch(character -> character > 0x80)));
    }

    private static boolean isWord(Vocabulary.Header header) {
        return header.known() && !Vocabulary.kind(header.column()).isFigure() && !Schema.describes(header.column());
    }

    private String cell(Table.Row row, int position, int shift) {
        String column = headers.get(position).column();
        String written = Sheet.cell(row, position);
        String cell = sheet.countsFrom1904() && Vocabulary.kind(column) == Vocabulary.Kind.DATE
                ? Typed.from1904(written)
                : written;
        try {
            if (sheet.commaMayBeDecimal() && Vocabulary.kind(column).isFigure() && cell.matches("-?\\d{1,3},\\d{3}")) {
                throw new Refusal(
                        "may have a decimal comma or a thousands separator; write it with a point, or with neither");
            }
            if (schema.keepsAsWritten(column, cell)) {
                return cell;
            }
            if (schema.hasTimes() && Vocabulary.kind(column) == Vocabulary.Kind.DATE) {
                return Typed.moment(cell);
            }
            return headers.get(position).known() || shift != 0 ? Vocabulary.cell(column, cell, shift) : cell;
        } catch (Refusal refusal) {
            faults.add(
                    sheet.source() + ":" + row.line(),
                    FoundTable.named(column, headings.get(position)) + " " + Names.quote(cell) + " "
                            + refusal.getMessage());
            // A sound value stands in, so that the cell is not reported a second time.
            return Vocabulary.kind(column) == Vocabulary.Kind.DATE
                    ? "9999-12-31"
                    : Vocabulary.kind(column).isFigure() ? "1" : cell;
        }
    }
}

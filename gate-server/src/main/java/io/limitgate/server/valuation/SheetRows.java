package io.limitgate.server.valuation;

import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Table;
import io.limitgate.core.money.Fixed;
import io.limitgate.server.files.Sheet;
import io.limitgate.server.files.Typed;
import io.limitgate.server.files.Vocabulary;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tree of accounts in a valuation sheet, and the NAV that it states. */
final class SheetRows {
    /** Accounts from 4000 on are the holders' equity and income, which mirror NAV. */
    private static final Pattern ACCOUNT = Pattern.compile(
            "([1-3]\\d{3}[\\w.\\- ]*?)(?:(?: |\\.(?=S[HZS]$|BJ$|H[KGS]$|IB$|CY$|YH$|OF$|OTC$|CF[XE]$|ZJ$|US$))([A-Z]{1,4}))?");

    private static final Pattern NAV = Pattern.compile(
            "(?i)(今日|本日|期末)?(基金|产品|计划|组合|集合计划|委托|信托)?(资产净值|净资产)(合计)?(\\(.*元\\))?:?|(total)?netassets?(value)?:?|nav:?");

    private static final int LONGEST_SUB_ACCOUNT = 12;

    /** A row, its account's code without separators, the code's parts, and the exchange after it. */
    private record Coded(Table.Row row, String code, List<String> parts, String exchange) {}

    private final Sheet sheet;
    private final SheetColumns columns;
    private final Faults faults = new Faults();
    private final Map<String, Coded> byCode = new HashMap<>();
    private final Set<String> parents = new HashSet<>();
    private final List<Line> all;
    private final BigDecimal nav;

    /** Refuses with every cell that it cannot read. */
    SheetRows(Sheet sheet, SheetColumns columns) {
        this.sheet = sheet;
        this.columns = columns;
        List<Coded> accounts = new ArrayList<>();
        BigDecimal stated = null;
        for (Table.Row row :
                sheet.rows().subList(columns.firstRow(), sheet.rows().size())) {
            Coded account = coded(row);
            if (account != null) {
                accounts.add(account);
                byCode.putIfAbsent(account.code(), account);
            } else if (stated == null) {
                stated = navIn(row);
                // The summary below may repeat accounts, and gives each share class a NAV.
                if (stated != null && !accounts.isEmpty()) {
                    break;
                }
            }
        }
        if (stated == null) {
            faults.add(sheet.source(), "has no row with the fund's NAV (基金资产净值), so the import cannot be checked");
        }
        all = accounts.stream().map(this::line).toList();
        faults.refuseIfAny();
        nav = ImportedSecurities.fen(Objects.requireNonNull(stated));
    }

    BigDecimal nav() {
        return nav;
    }

    List<Line> all() {
        return all;
    }

    /** The rows that have no children, which their parents only repeat. */
    List<Line> leaves() {
        return all.stream().filter(line -> !parents.contains(line.code())).toList();
    }

    private @Nullable Coded coded(Table.Row row) {
        Matcher account = ACCOUNT.matcher(Typed.narrow(Sheet.cell(row, columns.code()))
                .toUpperCase(Locale.ROOT)
                .replaceFirst("^(\\d+)\\.0$", "$1"));
        if (!account.matches() || Dates.parse(account.group()) != Dates.NONE) {
            return null;
        }
        List<String> parts = List.of(account.group(1).split("[.\\- _]+", -1));
        return new Coded(row, String.join("", parts), parts, Objects.toString(account.group(2), ""));
    }

    /** Outermost first. A dotted code's parents end at its dots. */
    private List<Coded> ancestors(Coded account) {
        Set<Integer> dots = new HashSet<>();
        for (int part = 1; part < account.parts().size(); part++) {
            dots.add(String.join("", account.parts().subList(0, part)).length());
        }
        return IntStream.range(4, account.code().length())
                .filter(end ->
                        dots.contains(end) || end < account.parts().get(0).length())
                .mapToObj(end -> byCode.get(account.code().substring(0, end)))
                .filter(other -> other != null
                        && !(other.code().length() > LONGEST_SUB_ACCOUNT && areTwoHoldings(other.row(), account.row())))
                .toList();
    }

    /** As the bonds 220210 and 2202105 are, though one code starts the other. */
    private boolean areTwoHoldings(Table.Row one, Table.Row other) {
        return Stream.of(one, other)
                        .allMatch(row -> Sheet.cell(row, columns.price()).matches("(?s).*[1-9].*"))
                && !Sheet.cell(one, columns.price()).equals(Sheet.cell(other, columns.price()))
                && !Sheet.cell(one, columns.name()).equals(Sheet.cell(other, columns.name()));
    }

    private Line line(Coded account) {
        Table.Row row = account.row();
        List<Coded> ancestors = ancestors(account);
        ancestors.forEach(ancestor -> parents.add(ancestor.code()));
        int inherited = ancestors.isEmpty()
                ? 4
                : ancestors.get(ancestors.size() - 1).code().length();
        BigDecimal value = figure(row, columns.value(), columns.valueShift());
        BigDecimal quantity = figure(row, columns.quantity(), columns.quantityShift());
        return new Line(
                row.line(),
                account.code(),
                account.parts().size() > 1
                        ? account.parts().get(account.parts().size() - 1)
                        : account.code().substring(inherited),
                account.exchange(),
                Stream.concat(ancestors.stream(), Stream.of(account))
                        .map(each -> Sheet.cell(each.row(), columns.name()))
                        .toList(),
                quantity == null || quantity.signum() == 0 ? null : quantity,
                figure(row, columns.price(), 0),
                ImportedSecurities.fen(Objects.requireNonNullElse(value, BigDecimal.ZERO)),
                Vocabulary.cell("currency", Sheet.cell(row, columns.currency()), 0),
                figure(row, columns.rate(), 0));
    }

    /** It stands under the market values, or else is the only figure beside its label. */
    private @Nullable BigDecimal navIn(Table.Row row) {
        if (Stream.of(0, columns.code(), columns.name())
                .noneMatch(column -> NAV.matcher(SheetColumns.squeezed(Sheet.cell(row, column)))
                        .matches())) {
            return null;
        }
        int column = !Sheet.cell(row, columns.value()).isEmpty()
                ? columns.value()
                : IntStream.range(columns.code() + 1, row.cells().size())
                        .filter(at -> Typed.narrow(Sheet.cell(row, at)).matches("(?s).*\\d.*"))
                        .findFirst()
                        .orElse(-1);
        return figure(row, column, columns.valueShift());
    }

    private @Nullable BigDecimal figure(Table.Row row, int column, int shift) {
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
        faults.add(
                sheet.source() + ":" + row.line(),
                "column " + columns.headers().get(column) + " " + Names.quote(cell) + " " + cause);
        return null;
    }
}

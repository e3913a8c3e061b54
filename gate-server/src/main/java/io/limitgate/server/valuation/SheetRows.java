package io.limitgate.server.valuation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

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
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tree of accounts in a valuation sheet, and the totals that it states. */
final class SheetRows {
    /** Accounts from 4000 on are the holders' equity and income, which mirror NAV. */
    private static final Pattern ACCOUNT = Pattern.compile(
            "([1-3]\\d{3}[\\w.\\- ]*?)(?:(?: |\\.(?=S[HZS]$|BJ$|H[KGS]$|IB$|CY$|YH$|OF$|OTC$|CF[XE]$|ZJ$|US$))([A-Z]{1,4}))?");

    private static final Pattern SEPARATORS = Pattern.compile("[.\\- _]+");
    private static final Pattern NAV = Pattern.compile(
            "(?i)(今日|本日|期末)?(基金|产品|计划|组合|集合计划|委托|信托)?(资产净值|净资产)(合计)?(\\(.*元\\))?:?|(total)?netassets?(value)?:?|nav:?");
    private static final Pattern TOTAL_ASSETS = Pattern.compile(
            "(?i)(今日|本日|期末)?(基金|产品|计划|组合|集合计划|委托|信托)?(资产类?(合计|总计|总值|总额)|总资产)(\\(.*元\\))?:?|totalassets:?");
    private static final Pattern LIABILITIES =
            Pattern.compile("(?i)(基金|产品)?(负债类?(合计|总计|总额)|总负债)(\\(.*元\\))?:?|totalliabilities:?");
    private static final BigDecimal LARGEST_FIGURE = BigDecimal.TEN.pow(13);
    private static final int LONGEST_SUB_ACCOUNT = 12;
    private static final int MOST_ACCOUNTS = 200_000;

    /** A row, its account's code without separators, the code's parts, and the exchange after it. */
    private record Coded(Table.Row row, String code, List<String> parts, String exchange) {}

    private final Sheet sheet;
    private final SheetColumns columns;
    private final Faults faults = new Faults();
    private final List<Coded> coded = new ArrayList<>();
    private final Map<String, NavigableMap<Integer, Coded>> byCode = new HashMap<>();
    private @Nullable BigDecimal nav;
    private @Nullable BigDecimal totalAssets;
    private @Nullable BigDecimal liabilities;

    SheetRows(Sheet sheet, SheetColumns columns) {
        this.sheet = sheet;
        this.columns = columns;
        // The summary below the NAV may repeat accounts, and gives each share class totals of its own.
        boolean inSummary = false;
        for (Table.Row row :
                sheet.rows().subList(columns.firstRow(), sheet.rows().size())) {
            Coded account = inSummary ? null : coded(row);
            if (account != null) {
                coded.add(account);
                byCode.computeIfAbsent(account.code(), code -> new TreeMap<>()).put(row.line(), account);
            } else {
                nav = nav != null ? nav : total(NAV, row);
                totalAssets =
                        totalAssets != null && inSummary ? totalAssets : later(total(TOTAL_ASSETS, row), totalAssets);
                liabilities =
                        liabilities != null && inSummary ? liabilities : later(total(LIABILITIES, row), liabilities);
                inSummary = inSummary || (nav != null && !coded.isEmpty() && isLabelled(NAV, row));
            }
            if (coded.size() > MOST_ACCOUNTS) {
                throw new Refusal(sheet.source() + ": has more than the " + MOST_ACCOUNTS
                        + " rows of accounts that a valuation sheet may have");
            }
        }
        if (nav == null) {
            faults.add(sheet.source(), "has no row with the fund's NAV (基金资产净值), so the import cannot be checked");
        }
    }

    private static @Nullable BigDecimal later(@Nullable BigDecimal figure, @Nullable BigDecimal earlier) {
        return figure != null ? figure : earlier;
    }

    BigDecimal nav() {
        return requireNonNull(nav);
    }

    @Nullable
    BigDecimal totalAssets() {
        return totalAssets;
    }

    @Nullable
    BigDecimal liabilities() {
        return liabilities;
    }

    /** Returns the rows that have no parent, or refuses with every cell that it cannot read. */
    List<AccountTree> accounts() {
        List<AccountTree> accounts = trees(false);
        faults.refuseIfAny();
        BigDecimal owed = Line.sum(accounts.stream()
                .flatMap(AccountTree::withFigures)
                .map(account -> account.line)
                .filter(Line::isLiability));
        BigDecimal all =
                Line.sum(accounts.stream().flatMap(AccountTree::withFigures).map(account -> account.line));
        // Some custodians print liabilities below zero, and a fund can also have paid more tax than it owes.
        return owed.signum() > 0 && all.compareTo(nav()) != 0 ? trees(true) : accounts;
    }

    private List<AccountTree> trees(boolean negativeLiabilities) {
        Map<Integer, AccountTree> byLine = new HashMap<>();
        Map<Integer, Integer> parents = new LinkedHashMap<>();
        for (Coded account : coded) {
            List<Coded> ancestors = ancestors(account);
            Line line = line(account, ancestors);
            boolean hasFigure = !Typed.isNothing(Sheet.cell(account.row(), columns.value()));
            byLine.put(
                    line.row(),
                    new AccountTree(
                            negativeLiabilities && line.isLiability()
                                    ? line.withValue(line.value().negate())
                                    : line,
                            hasFigure));
            parents.put(
                    line.row(),
                    ancestors.isEmpty()
                            ? 0
                            : ancestors.get(ancestors.size() - 1).row().line());
        }
        List<AccountTree> roots = new ArrayList<>();
        parents.forEach((line, parent) -> (parent == 0 ? roots : requireNonNull(byLine.get(parent)).children)
                .add(requireNonNull(byLine.get(line))));
        joinRepeats(roots);
        return roots;
    }

    /** A parent row that is printed again, as on a new page, is still one row. */
    private static void joinRepeats(List<AccountTree> siblings) {
        Map<List<Object>, AccountTree> first = new HashMap<>();
        for (Iterator<AccountTree> rows = siblings.iterator(); rows.hasNext(); ) {
            AccountTree row = rows.next();
            AccountTree earlier = first.putIfAbsent(
                    List.of(row.line.code(), row.line.value(), row.line.names(), row.line.currency()), row);
            if (earlier != null && !(earlier.children.isEmpty() && row.children.isEmpty())) {
                earlier.children.addAll(row.children);
                rows.remove();
            }
        }
        siblings.forEach(row -> joinRepeats(row.children));
    }

    private @Nullable Coded coded(Table.Row row) {
        String cell = Typed.narrow(Sheet.cell(row, columns.code())).toUpperCase(Locale.ROOT);
        Matcher account = ACCOUNT.matcher(
                cell.endsWith(".0") && cell.indexOf('.') == cell.length() - 2
                        ? cell.substring(0, cell.length() - 2)
                        : cell);
        if (!account.matches() || Dates.parse(account.group()) != Dates.NONE) {
            return null;
        }
        List<String> parts = List.of(SEPARATORS.split(account.group(1), -1));
        return new Coded(row, String.join("", parts), parts, Objects.toString(account.group(2), ""));
    }

    /** Outermost first. A dotted code's parents end at its dots. Of rows with one code, the last above is the parent. */
    private List<Coded> ancestors(Coded account) {
        Set<Integer> dots = new HashSet<>();
        for (int part = 1; part < account.parts().size(); part++) {
            dots.add(String.join("", account.parts().subList(0, part)).length());
        }
        return IntStream.range(4, Math.min(account.code().length(), 64))
                .filter(end ->
                        dots.contains(end) || end < account.parts().get(0).length())
                .mapToObj(end -> byCode.get(account.code().substring(0, end)))
                .filter(Objects::nonNull)
                .map(rows -> requireNonNullElse(rows.lowerEntry(account.row().line()), rows.firstEntry())
                        .getValue())
                .filter(other ->
                        !(other.code().length() > LONGEST_SUB_ACCOUNT && areTwoInstruments(other.row(), account.row())))
                .toList();
    }

    /** The bonds 220210 and 2202105 are two, though one code starts the other. */
    private boolean areTwoInstruments(Table.Row one, Table.Row other) {
        return !Sheet.cell(one, columns.name()).equals(Sheet.cell(other, columns.name()))
                && Stream.of(one, other)
                        .allMatch(row -> Sheet.cell(row, columns.price()).matches("(?s).*[1-9].*"))
                && !Sheet.cell(one, columns.value()).equals(Sheet.cell(other, columns.value()));
    }

    private Line line(Coded account, List<Coded> ancestors) {
        Table.Row row = account.row();
        int inherited = ancestors.isEmpty()
                ? 4
                : ancestors.get(ancestors.size() - 1).code().length();
        BigDecimal value = figure(row, columns.value(), columns.valueShift(), faults);
        BigDecimal quantity = figure(row, columns.quantity(), columns.quantityShift(), faults);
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
                figure(row, columns.price(), 0, faults),
                Line.fen(requireNonNullElse(value, BigDecimal.ZERO)),
                // The cost only guides a guess, so one that cannot be read refuses nothing.
                figure(row, columns.cost(), columns.valueShift(), Faults.ignoring()),
                Vocabulary.cell("currency", Sheet.cell(row, columns.currency()), 0),
                figure(row, columns.rate(), 0, faults));
    }

    private boolean isLabelled(Pattern label, Table.Row row) {
        return Stream.of(0, columns.code(), columns.name())
                .anyMatch(column -> label.matcher(SheetColumns.squeezed(Sheet.cell(row, column)))
                        .matches());
    }

    /** A total stands under the market values, or else is the first figure beside its label. */
    private @Nullable BigDecimal total(Pattern label, Table.Row row) {
        if (!isLabelled(label, row)) {
            return null;
        }
        int column = !Sheet.cell(row, columns.value()).isEmpty()
                ? columns.value()
                : IntStream.range(columns.code() + 1, row.cells().size())
                        .filter(at -> Typed.narrow(Sheet.cell(row, at)).matches("(?s).*\\d.*"))
                        .findFirst()
                        .orElse(-1);
        BigDecimal figure = figure(row, column, columns.valueShift(), faults);
        return figure == null ? null : Line.fen(figure);
    }

    private @Nullable BigDecimal figure(Table.Row row, int column, int shift, Faults noted) {
        String cell = Sheet.cell(row, column);
        if (cell.isEmpty()) {
            return null;
        }
        String cause;
        try {
            String text = Typed.figure(cell, shift);
            BigDecimal number = Fixed.number(text);
            if (text.isEmpty() || (number != null && number.abs().compareTo(LARGEST_FIGURE) < 0)) {
                return number;
            }
            cause = number == null ? "is not a number" : "is too large";
        } catch (Refusal refusal) {
            cause = refusal.getMessage();
        }
        String heading = column < columns.headers().size() ? columns.headers().get(column) : String.valueOf(column + 1);
        noted.add(sheet.source() + ":" + row.line(), "column " + heading + " " + Names.quote(cell) + " " + cause);
        return null;
    }
}

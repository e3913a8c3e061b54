package io.limitgate.server.valuation;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.input.Faults;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lowest rows that explain each top-level account's figure. Every holding counts. Any other row either adds to
 * the account or repeats a gain that a holding already has, and the arithmetic decides which.
 */
final class Balancing {
    /** Among many more parts, some would add up to any figure by chance. */
    private static final int MOST_PARTS_TO_COMBINE = 14;

    private final String source;
    private final Holdings holdings;
    private final Faults faults = new Faults();
    private final List<Line> counted = new ArrayList<>();
    private final List<Line> unexplained = new ArrayList<>();

    /** Rows that count or repeat together, and what they would add to NAV. */
    private record Part(List<Line> lowest, BigDecimal value) {
        static Part of(List<Line> lowest) {
            return new Part(lowest, Line.sum(lowest.stream()));
        }
    }

    /** Refuses, and shows the gap, unless the accounts come to the NAV and the holdings to their accounts. */
    Balancing(String source, List<AccountTree> accounts, BigDecimal nav) {
        this.source = source;
        holdings = new Holdings(accounts.stream().flatMap(AccountTree::lowest).toList());
        Map<Boolean, List<AccountTree>> byFigure = accounts.stream()
                .flatMap(AccountTree::withFigures)
                .collect(
                        Collectors.partitioningBy(account -> account.line.code().length() == 4));
        List<AccountTree> stated = requireNonNull(byFigure.get(true));
        stated.forEach(this::explainTopLevel);
        // Where a sheet prints no top-level row, the NAV is the only figure that its rows must explain.
        List<AccountTree> loose = requireNonNull(byFigure.get(false));
        BigDecimal ofStated = Line.sum(stated.stream().map(account -> account.line));
        List<Line> rest = explain(loose, nav.subtract(ofStated));
        if (rest == null) {
            BigDecimal total = ofStated.add(Line.sum(guess(loose).stream()));
            faults.add(
                    source,
                    "its accounts come to a NAV of " + total + ", but it states " + nav + ": a gap of "
                            + total.subtract(nav));
        }
        faults.refuseIfAny();
        counted.addAll(requireNonNull(rest));
        counted.sort(Comparator.comparingInt(Line::row));
    }

    private void explainTopLevel(AccountTree account) {
        Line top = account.line;
        List<Line> lines = explain(account);
        if (lines != null) {
            counted.addAll(lines);
            return;
        }
        List<Line> guess = guess(List.of(account));
        BigDecimal below = guess.stream().map(Line::value).reduce(new BigDecimal("0.00"), BigDecimal::add);
        if (top.code().startsWith("11")) {
            faults.add(
                    source + ":" + top.row(),
                    top.code() + " " + top.name() + " is " + top.value() + ", but the rows under it come to " + below
                            + ": a gap of " + below.subtract(top.value()) + "; export the sheet with all its levels");
        }
        counted.addAll(guess);
        unexplained.add(top.withValue(top.value().subtract(below)).withoutQuantity());
    }

    private @Nullable List<Line> explain(AccountTree account) {
        return account.children.isEmpty()
                ? List.of(account.line)
                : explain(
                        account.children.stream()
                                .flatMap(AccountTree::withFigures)
                                .toList(),
                        account.line.signedValue());
    }

    /** Tries the rows' own figures first. Those between the top and the lowest may be wrong, so it then does without them. */
    private @Nullable List<Line> explain(List<AccountTree> rows, BigDecimal figure) {
        List<Line> lines = byOwnFigures(rows, figure);
        List<Line> lowest = rows.stream().flatMap(AccountTree::lowest).toList();
        if (lines == null) {
            lines = byGroups(
                    lowest,
                    line -> line.isOfOneInstrument()
                            ? line.code()
                                            .substring(
                                                    0,
                                                    line.code().length()
                                                            - line.own().length())
                                    + subAccountsIn(line)
                            : line.code(),
                    figure);
        }
        return lines != null ? lines : byGroups(lowest, line -> String.valueOf(line.row()), figure);
    }

    /** Where a sheet leaves out the parent rows, a row's own code begins with its sub-accounts. */
    private static String subAccountsIn(Line line) {
        return line.own().length() < 8
                ? ""
                : line.code().substring(0, Math.min(8, line.code().length()));
    }

    private @Nullable List<Line> byOwnFigures(List<AccountTree> rows, BigDecimal figure) {
        BitSet chosen = choose(
                rows.stream()
                        .map(row -> new Part(row.lowest().toList(), row.line.signedValue()))
                        .toList(),
                figure);
        if (chosen == null) {
            return null;
        }
        List<Line> lines = new ArrayList<>();
        for (int at : chosen.stream().toArray()) {
            List<Line> under = explain(rows.get(at));
            if (under == null) {
                return null;
            }
            lines.addAll(under);
        }
        return lines;
    }

    private @Nullable List<Line> byGroups(List<Line> lowest, Function<Line, String> groupOf, BigDecimal figure) {
        List<Part> parts = lowest.stream()
                .collect(Collectors.groupingBy(
                        line -> holdings.isHolding(line) ? "" : groupOf.apply(line),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(Part::of)
                .toList();
        BitSet chosen = choose(parts, figure);
        return chosen == null
                ? null
                : chosen.stream()
                        .boxed()
                        .flatMap(at -> parts.get(at).lowest().stream())
                        .toList();
    }

    /** Returns the parts that come to the figure with the fewest changes to the first guess, or null. */
    private @Nullable BitSet choose(List<Part> parts, BigDecimal figure) {
        BitSet chosen = new BitSet();
        List<Integer> doubtful = new ArrayList<>();
        BigDecimal gap = figure;
        for (int at = 0; at < parts.size(); at++) {
            Part part = parts.get(at);
            boolean holds = part.lowest().stream().anyMatch(holdings::isHolding);
            chosen.set(
                    at,
                    holds
                            || part.lowest().stream()
                                                    .filter(holdings::probablyCounts)
                                                    .count()
                                            * 2
                                    >= part.lowest().size());
            gap = chosen.get(at) ? gap.subtract(part.value()) : gap;
            if (!holds && part.value().signum() != 0) {
                doubtful.add(at);
            }
        }
        if (gap.signum() == 0) {
            return chosen;
        }
        long[] changes = doubtful.stream()
                .mapToLong(at -> SubsetSums.inFen(parts.get(at).value()) * (chosen.get(at) ? -1 : 1))
                .toArray();
        if (changes.length <= MOST_PARTS_TO_COMBINE) {
            long flips = SubsetSums.smallest(changes, SubsetSums.inFen(gap));
            IntStream.range(0, changes.length)
                    .filter(at -> (flips >> at & 1) == 1)
                    .forEach(at -> chosen.flip(doubtful.get(at)));
            return flips < 0 ? null : chosen;
        }
        for (boolean counts : new boolean[] {true, false}) {
            doubtful.forEach(at -> chosen.set(at, counts));
            if (chosen.stream()
                            .mapToObj(at -> parts.get(at).value())
                            .reduce(BigDecimal.ZERO, BigDecimal::add)
                            .compareTo(figure)
                    == 0) {
                return chosen;
            }
        }
        return null;
    }

    private List<Line> guess(List<AccountTree> rows) {
        return rows.stream()
                .flatMap(AccountTree::lowest)
                .filter(line -> holdings.isHolding(line) || holdings.probablyCounts(line))
                .toList();
    }

    /** Returns the rows that count. Only holdings keep a quantity, and a gain that stands apart is added to its holding. */
    List<Line> lines() {
        Map<Integer, Line> lines = new TreeMap<>();
        counted.stream().filter(holdings::isHolding).forEach(line -> lines.put(line.row(), line));
        for (Line line :
                counted.stream().filter(line -> !holdings.isHolding(line)).toList()) {
            Line holding = line.isInterest() || line.isCommon() ? null : holdings.holdingOf(line);
            if (holding != null
                    && (line.looksLikeAGain() || Holdings.completes(line, holding) || isOwnGain(line, holding))) {
                lines.computeIfPresent(
                        holding.row(),
                        (row, held) -> held.withValue(held.value().add(line.value())));
            } else {
                lines.put(line.row(), line.withoutQuantity());
            }
        }
        return List.copyOf(lines.values());
    }

    /** A holding that is not worth its printed price stands at its cost, so a row of the same instrument is the rest of it. */
    private static boolean isOwnGain(Line line, Line holding) {
        BigDecimal atPrice = holding.valueAtPrice();
        return !line.mentions("利息", "股利", "红利")
                && (atPrice == null || Line.fen(atPrice).compareTo(holding.value()) != 0);
    }

    /** Returns what the rows under each top-level account leave of its figure, as a row of that account. */
    List<Line> unexplained() {
        return unexplained;
    }
}

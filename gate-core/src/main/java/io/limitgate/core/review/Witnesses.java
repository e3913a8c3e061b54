package io.limitgate.core.review;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.book.Cell;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Ratings;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.Day;
import io.limitgate.core.calendar.TradingCalendar;
import io.limitgate.core.conditions.CellTest;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.FundTests;
import io.limitgate.core.conditions.HoldingTests;
import io.limitgate.core.conditions.Logic;
import io.limitgate.core.conditions.OrderTests;
import io.limitgate.core.conditions.Truth;
import io.limitgate.core.input.Names;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Searches for a security, a fund and an order that meet a condition. Where it cannot tell, it takes there to be one. */
final class Witnesses {
    private static final int MOST_TRIES = 50_000;
    private static final Day ANY_DAY = new Day(20_000, new TradingCalendar(Set.of()));
    private static final BigDecimal A_LITTLE = new BigDecimal("0.00000001");

    private final Condition condition;

    /** Each choice settles the tests that look at one thing, such as one column, in each way that they can go together. */
    private final List<Set<Map<Condition.Leaf, Truth>>> choices = new ArrayList<>();

    private final Map<Condition.Leaf, Truth> settled = new HashMap<>();
    private int tries;

    private Witnesses(Condition condition) {
        this.condition = condition;
        condition
                .leaves()
                .distinct()
                .collect(Collectors.groupingBy(Witnesses::subjectOf, LinkedHashMap::new, Collectors.toList()))
                .forEach((subject, leaves) -> choices.add(waysOf(subject, leaves)));
    }

    static boolean exist(Condition condition) {
        return new Witnesses(condition).search(0);
    }

    private boolean search(int next) {
        Truth truth = Logic.assuming(condition, leaf -> settled.getOrDefault(leaf, Truth.OPEN));
        if (truth != Truth.OPEN || ++tries > MOST_TRIES) {
            return truth != Truth.NO;
        }
        for (Map<Condition.Leaf, Truth> way : choices.get(next)) {
            settled.putAll(way);
            boolean found = search(next + 1);
            settled.keySet().removeAll(way.keySet());
            if (found) {
                return true;
            }
        }
        return false;
    }

    /** A type goes with only some lots and sides, so these are one thing. A cell of tags can meet any tests together. */
    private static Object subjectOf(Condition.Leaf leaf) {
        ColumnTest column = ColumnTest.of(leaf);
        if (leaf instanceof HoldingTests.Held
                || leaf instanceof OrderTests.SideIs
                || leaf instanceof OrderTests.Opens
                || (column != null && column.isOfSecurities() && column.column().equals("type"))) {
            return SecurityType.class;
        }
        if (leaf instanceof FundTests.OpenPeriod) {
            return FundTests.OpenPeriod.class;
        }
        return column == null
                        || column.column().endsWith("tags")
                        || column.column().equals("underwriters")
                ? leaf
                : column.owner() + " " + column.column();
    }

    private static Set<Map<Condition.Leaf, Truth>> waysOf(Object subject, List<Condition.Leaf> leaves) {
        Stream<Predicate<Condition.Leaf>> ways;
        if (subject == SecurityType.class) {
            ways = trades();
        } else if (subject == FundTests.OpenPeriod.class) {
            ways = IntStream.concat(leaves.stream().mapToInt(Witnesses::margin), IntStream.of(Integer.MAX_VALUE))
                    .mapToObj(day -> leaf -> margin(leaf) >= day);
        } else if (subject instanceof String) {
            ways = Stream.concat(Stream.of("", "\0"), leaves.stream().flatMap(leaf -> around(testOf(leaf))))
                    .map(Cell::of)
                    .map(cell -> leaf -> !cell.isEmpty() && testOf(leaf).test(cell, ANY_DAY) == Truth.YES);
        } else {
            ways = Stream.of(leaf -> true, leaf -> false);
        }
        return ways.map(holds ->
                        leaves.stream().collect(Collectors.toMap(leaf -> leaf, leaf -> Truth.of(holds.test(leaf)))))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static CellTest testOf(Condition.Leaf leaf) {
        return requireNonNull(ColumnTest.of(leaf)).test();
    }

    private static int margin(Condition.Leaf leaf) {
        return ANY_DAY.after(((FundTests.OpenPeriod) leaf).margin());
    }

    /** A pledged lot comes of no trade, and every test that takes a free lot takes it too. */
    private static Stream<Predicate<Condition.Leaf>> trades() {
        return Stream.of(SecurityType.values())
                .flatMap(type -> Move.ALL.stream()
                        .filter(move -> move.appliesTo(type))
                        .flatMap(move -> Stream.of(
                                        move.lot(),
                                        move.lot() == Lot.FREE && type.allows(Lot.PLEDGED) ? Lot.PLEDGED : move.lot())
                                .map(lot -> leaf -> holds(leaf, type, move, lot))));
    }

    private static boolean holds(Condition.Leaf leaf, SecurityType type, Move move, Lot lot) {
        if (leaf instanceof HoldingTests.Held held) {
            return held.lots().contains(lot);
        }
        if (leaf instanceof OrderTests.SideIs side) {
            return side.sides().contains(move.side(type));
        }
        return leaf instanceof OrderTests.Opens
                ? move.opens()
                : testOf(leaf).test(Cell.of(Names.of(type)), ANY_DAY) == Truth.YES;
    }

    /** Returns values that a test accepts, and those just beside its bound. */
    private static Stream<String> around(CellTest test) {
        if (test instanceof CellTest.OneOf values) {
            return values.values().stream();
        }
        if (test instanceof CellTest.Rating) {
            return Ratings.scale().stream();
        }
        if (test instanceof CellTest.OnDate) {
            int bound = test instanceof CellTest.FixedDate fixed
                    ? fixed.bound()
                    : test instanceof CellTest.Remaining remaining
                            ? ANY_DAY.after(remaining.period())
                            : ANY_DAY.lastDateAged(((CellTest.Aged) test).period());
            return IntStream.of(bound - 1, bound, bound + 1).mapToObj(Dates::format);
        }
        BigDecimal bound = test instanceof CellTest.Figure figure
                ? figure.bound()
                : test instanceof CellTest.Share share ? share.bound() : BigDecimal.ZERO;
        return Stream.of(bound.subtract(A_LITTLE), bound, bound.add(A_LITTLE)).map(BigDecimal::toPlainString);
    }
}

package io.limitgate.core.exposure;

import io.limitgate.core.memory.Prefetch;
import io.limitgate.core.rules.Scope;
import io.limitgate.core.totals.Figure;
import io.limitgate.core.totals.OrderRows;
import io.limitgate.core.totals.Rows;
import io.limitgate.core.totals.Total;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A quick first look at a plan's checks, for the usual order that moves only value and units. It finds the checks that
 * the order passes by a wide margin, and so never decides anything: the rest are then worked out exactly.
 */
final class Screen {
    /** Far wider than any error of the doubles that the screen works in. */
    private static final double MARGIN = 1e-9;

    /** This is a chain, as the compiler prepares an array's loop for many more turns. */
    private final @Nullable Step first;

    /** These are those of the plan's reservation, so that both use the same {@link OrderRows}. */
    private final int[] places;

    private final Figure[] figures;

    /** These are the ends of what its steps read in the fund's own whole row. */
    private final int firstOwnColumn;

    private final int lastOwnColumn;

    /** A bit for each of the plan's checks that has no step here. */
    private final long unscreened;

    /** One check, with all that it needs in one small object. */
    private static final class Step {
        final @Nullable Step next;

        /** These are indexes into {@link OrderRows}. */
        final int rowIndex;

        final int wholeIndex;

        final long bit;
        final int top;
        final int reservedTop;
        final int bottom;
        final @Nullable Figure figure;

        /** Null where the top is one total and no order moves the bottom, as for most. */
        final @Nullable Limit intricate;

        /** These say how many times each of the order's amounts enters the top. */
        final byte unitsTimes;

        final byte valueTimes;
        final byte paidTimes;
        final Effect onBottom;
        final int orientation;

        /** A little stricter than both limit and warning level, and negated for a floor. */
        final double level;

        Step(Check check, int index, int[] places, @Nullable Step next) {
            Limit limit = check.limit;
            this.next = next;
            rowIndex = OrderRows.indexOf(check.place(), places);
            wholeIndex = limit.scope;
            bit = 1L << index;
            top = limit.top.column();
            reservedTop = limit.reservedTop;
            bottom = limit.bottom == null ? Limit.NO_COLUMN : limit.bottom.column();
            figure = limit.figure;
            intricate = limit.reservedBottom != Limit.NO_COLUMN || limit.shortfall != null ? limit : null;
            unitsTimes = (byte) check.top.units();
            valueTimes = (byte) check.top.value();
            paidTimes = (byte) check.top.paid();
            onBottom = check.bottom;
            orientation = limit.rule().direction().isFloor() ? -1 : 1;
            double stated = Objects.requireNonNullElse(
                            limit.warnAt, limit.inForce().level().ratio())
                    .approximately();
            level = orientation * stated - Math.abs(stated) * MARGIN;
        }

        boolean clears(long[] cells, OrderRows rows, Amounts amounts) {
            int row = rows.row(rowIndex);
            int whole = rows.row(wholeIndex);
            long above = cells[row + top]
                    + cells[row + reservedTop]
                    + unitsTimes * amounts.units
                    + valueTimes * amounts.value
                    + paidTimes * amounts.paid;
            long below = figure != null
                    ? figure.of(rows.group(rowIndex))
                    : bottom != Limit.NO_COLUMN ? cells[whole + bottom] : 1;
            Limit limit = intricate;
            if (limit != null && limit.reservedBottom != Limit.NO_COLUMN) {
                below += cells[row + limit.reservedBottom]
                        + onBottom.of(amounts)
                        + (limit.reservedSpread == Limit.NO_COLUMN ? 0 : cells[whole + limit.reservedSpread]);
            }
            if (limit != null && limit.shortfall != null) {
                above -= Math.max(0, cells[row + limit.shortfall.column()] + cells[row + limit.reservedShortfall]);
            }
            // A figure that is absent is below zero too.
            return below >= 0 && (double) (orientation * above) < level * (double) below;
        }
    }

    private Screen(List<Check> checks, int[] places) {
        this.places = places;
        List<Check> screened = checks.stream().filter(Screen::fitsAStep).toList();
        Step chain = null;
        for (Check check : screened) {
            chain = new Step(check, checks.indexOf(check), places, chain);
        }
        first = chain;
        figures = screened.stream()
                .map(check -> check.limit.figure)
                .filter(Objects::nonNull)
                .distinct()
                .toArray(Figure[]::new);
        IntSummaryStatistics own = screened.stream()
                .map(check -> check.limit)
                .filter(limit -> limit.scope == Scope.FUND.ordinal() && !limit.isGrouped())
                .flatMapToInt(limit -> IntStream.of(limit.top.column(), limit.reservedTop))
                .summaryStatistics();
        firstOwnColumn = own.getCount() == 0 ? 0 : own.getMin();
        lastOwnColumn = Math.max(0, own.getMax());
        unscreened = IntStream.range(0, checks.size())
                .filter(index -> !fitsAStep(checks.get(index)))
                .mapToLong(index -> 1L << index)
                .sum();
    }

    /** Null if there are more checks than a word has bits. */
    static @Nullable Screen of(List<Check> checks, Reservation reservation) {
        return checks.size() <= Long.SIZE ? new Screen(checks, reservation.places) : null;
    }

    private static boolean fitsAStep(Check check) {
        return check.reserves()
                && check.isPlain()
                && check.limit.missing == null
                && (check.limit.bottom == null || check.limit.bottom.table() == Total.WHOLE);
    }

    void prefetch(Rows rows, int fund, int security, Prefetch prefetch) {
        rows.prefetch(fund, security, places);
        rows.prefetchWhole(fund, firstOwnColumn, lastOwnColumn);
        for (Figure figure : figures) {
            figure.prefetch(rows, security, prefetch);
        }
    }

    /** Loads what its steps read, and finds their rows. The caller must use the result. */
    long touch(Rows rows, OrderRows orderRows, int fund, int security) {
        long[] cells = rows.cells();
        int whole = rows.whole(fund, Scope.FUND.ordinal());
        long loaded = cells[whole + firstOwnColumn] + cells[whole + lastOwnColumn];
        for (Figure figure : figures) {
            loaded += figure.touch(rows, security);
        }
        orderRows.find(fund, security, places);
        return loaded;
    }

    /** A bit for each check that the order may fail or come near. */
    long doubts(OrderRows rows, int fund, int security, Amounts amounts) {
        long[] cells = rows.find(fund, security, places).cells();
        long doubts = unscreened;
        for (Step step = first; step != null; step = step.next) {
            if (!step.clears(cells, rows, amounts)) {
                doubts |= step.bit;
            }
        }
        return doubts;
    }
}

package io.limitgate.core.exposure;

import io.limitgate.core.money.Fixed;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A quick first look at a plan's checks, for the usual order that moves only value and units. It finds the checks that
 * the order passes by a wide margin, and so never decides anything: the rest are then worked out exactly.
 */
final class Screen {
    /** Two for each of the most checks that a screen takes. */
    static final int MOST_LINES = 2 * Long.SIZE;

    /** Far wider than any error of the doubles that the screen works in. */
    private static final double MARGIN = 1e-9;

    private final Place[] places;
    private final Figure[] figures;

    /** A bit for each of the plan's checks that has no step here. */
    private final long unscreened;

    /** The steps that share one row. */
    private static final class Place {
        final int scope;
        final int table;
        final int grouping;
        final Step[] steps;

        /** One column in each cache line of the row that the steps read. */
        final int[] lines;

        Place(Total.Place place, List<Step> steps) {
            scope = place.scope();
            table = place.table();
            grouping = place.grouping();
            this.steps = steps.toArray(Step[]::new);
            lines = steps.stream()
                    .flatMap(step -> Stream.of(step.top, step.reservedTop))
                    .collect(Collectors.toMap(
                            column -> column / Slab.LONGS_PER_LINE, column -> column, Math::max, TreeMap::new))
                    .values()
                    .stream()
                    .mapToInt(Integer::intValue)
                    .toArray();
        }
    }

    /** One check, with all that it needs in one small object. */
    private static final class Step {
        final long bit;
        final int top;
        final int reservedTop;
        final int bottom;
        final int reservedBottom;
        final int reservedSpread;
        final int shortfall;
        final int reservedShortfall;
        final @Nullable Figure figure;

        /** Whether the order enters the top by its units rather than its value, and how many times. */
        final boolean byUnits;

        final int topTimes;
        final int bottomTimes;
        final double orientation;

        /** The stricter of limit and warning level, negated for a floor. */
        final double level;

        Step(Check check, int index) {
            Limit limit = check.limit;
            bit = 1L << index;
            top = limit.top.column();
            reservedTop = limit.reservedTop;
            bottom = limit.bottom == null ? Limit.NO_COLUMN : limit.bottom.column();
            reservedBottom = limit.reservedBottom;
            reservedSpread = limit.reservedSpread;
            shortfall = limit.shortfall == null ? Limit.NO_COLUMN : limit.shortfall.column();
            reservedShortfall = limit.reservedShortfall;
            figure = limit.figure;
            byUnits = check.top.units() != 0;
            topTimes = byUnits ? check.top.units() : check.top.value();
            bottomTimes = check.bottom.value();
            orientation = limit.rule().direction().isFloor() ? -1 : 1;
            level = orientation
                    * Objects.requireNonNullElse(
                                    limit.warnAt, limit.inForce().level().ratio())
                            .approximately();
        }

        boolean clears(long[] cells, int row, int whole, int group, Amounts amounts) {
            long above =
                    cells[row + top] + cells[row + reservedTop] + topTimes * (byUnits ? amounts.units : amounts.value);
            long below = bottom != Limit.NO_COLUMN ? cells[whole + bottom] : figure != null ? figure.of(group) : 1;
            if (reservedBottom != Limit.NO_COLUMN) {
                below += cells[row + reservedBottom]
                        + bottomTimes * amounts.value
                        + (reservedSpread == Limit.NO_COLUMN ? 0 : cells[whole + reservedSpread]);
            }
            if (shortfall != Limit.NO_COLUMN) {
                above -= Math.max(0, cells[row + shortfall] + cells[row + reservedShortfall]);
            }
            double allowed = level * (double) below;
            return below != Fixed.ABSENT && orientation * (double) above < allowed - Math.abs(allowed) * MARGIN;
        }
    }

    private Screen(List<Check> checks) {
        Map<Total.Place, List<Step>> steps = new LinkedHashMap<>();
        long rest = 0;
        for (int index = 0; index < checks.size(); index++) {
            Check check = checks.get(index);
            if (check.reserves()) {
                Total top = check.limit.top;
                steps.computeIfAbsent(
                                new Total.Place(check.limit.scope, top.table(), top.grouping()),
                                place -> new ArrayList<>())
                        .add(new Step(check, index));
            } else {
                rest |= 1L << index;
            }
        }
        places = steps.entrySet().stream()
                .map(place -> new Place(place.getKey(), place.getValue()))
                .toArray(Place[]::new);
        figures = checks.stream()
                .filter(Check::reserves)
                .flatMap(check -> Stream.ofNullable(check.limit.figure))
                .distinct()
                .toArray(Figure[]::new);
        unscreened = rest;
    }

    /** Null if a check that reserves needs more than a step can say. */
    static @Nullable Screen of(List<Check> checks) {
        return checks.size() <= Long.SIZE
                        && checks.stream().filter(Check::reserves).allMatch(Screen::isPlain)
                ? new Screen(checks)
                : null;
    }

    private static boolean isPlain(Check check) {
        Effect top = check.top;
        Effect bottom = check.bottom;
        // On one basis alone, a check that can push does so at any size, and so always reserves.
        boolean oneBasis = top.units() == 0 || (top.value() == 0 && bottom.value() == 0);
        return oneBasis
                && (top.notional()
                                | top.margin()
                                | top.weighted()
                                | bottom.units()
                                | bottom.notional()
                                | bottom.margin())
                        == 0
                && check.shortfall.isNone()
                && check.gate.isNone()
                && !check.otherGroups
                && !check.alsoSpreads
                && (check.limit.bottom == null || check.limit.bottom.table() == Total.WHOLE);
    }

    /** Lists a cell of each cache line that the steps will read, and returns how many. */
    int locate(Exposure exposure, FundExposure fund, int security, int[] cells) {
        int count = 0;
        for (Place place : places) {
            Holder holder = fund.holder(place.scope);
            int group = exposure.classes.group(security, place.grouping);
            int row = place.table == Total.WHOLE ? holder.whole : exposure.slab.home(holder.table(place.table), group);
            for (int line : place.lines) {
                cells[count++] = row + line;
            }
        }
        return count;
    }

    /** The caller must use the result, or the loads are dropped. */
    long touchFigures(Exposure exposure, int security) {
        long sum = 0;
        for (Figure figure : figures) {
            sum += figure.touch(exposure.classes.group(security, figure.grouping));
        }
        return sum;
    }

    /** A bit for each check that the order may fail or come near. */
    long doubts(Exposure exposure, FundExposure fund, int security, Amounts amounts) {
        long[] cells = exposure.slab.cells();
        long doubts = unscreened;
        for (Place place : places) {
            Holder holder = fund.holder(place.scope);
            int group = exposure.classes.group(security, place.grouping);
            int row = holder.find(exposure.slab, place.table, group);
            for (Step step : place.steps) {
                if (holder.hasGaps() || !step.clears(cells, row, holder.whole, group, amounts)) {
                    doubts |= step.bit;
                }
            }
        }
        return doubts;
    }

    void reserve(Exposure exposure, FundExposure fund, int security, long value, long units) {
        for (Place place : places) {
            int row = fund.holder(place.scope)
                    .findOrAdd(exposure.slab, place.table, exposure.classes.group(security, place.grouping));
            long[] cells = exposure.slab.cells();
            for (Step step : place.steps) {
                cells[row + step.reservedTop] += step.topTimes * (step.byUnits ? units : value);
                if (step.bottomTimes != 0) {
                    cells[row + step.reservedBottom] += step.bottomTimes * value;
                }
            }
        }
    }
}

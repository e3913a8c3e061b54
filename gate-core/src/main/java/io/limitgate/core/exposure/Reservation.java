package io.limitgate.core.exposure;

import io.limitgate.core.totals.OrderRows;
import io.limitgate.core.totals.Place;
import io.limitgate.core.totals.Rows;
import io.limitgate.core.totals.Total;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The room that one kind of working order takes under its limits, laid out so that each row is found once. */
final class Reservation {
    /*
     * The claim of a plain check is one word, so that an order's claims share a cache line or two:
     *
     *   bits 0-15   the column
     *   bits 16-30  how many times the order's units, its value and what it pays go there, in five signed bits each
     *   bits 32-63  the row's index in OrderRows
     */
    private static final int COLUMN_MASK = 0xFFFF;
    private static final int TIMES_BITS = 5;
    private static final int UNITS_TIMES_SHIFT = 16;
    private static final int VALUE_TIMES_SHIFT = UNITS_TIMES_SHIFT + TIMES_BITS;
    private static final int PAID_TIMES_SHIFT = VALUE_TIMES_SHIFT + TIMES_BITS;
    private static final int ROW_SHIFT = 32;

    /** These are the packed places of its checks that have tables. */
    final int[] places;

    private final long[] plain;

    /** Null if there are none, as for most orders. */
    private final Claim @Nullable [] others;

    /** An order adds its effect to one cell, if it meets a condition. */
    private record Claim(Place place, int column, Effect effect, Predicate<Amounts> when) {}

    /** Each of the checks must be one that {@link Check#reserves}. */
    Reservation(List<Check> checks) {
        List<Claim> always = new ArrayList<>();
        List<Claim> conditional = new ArrayList<>();
        checks.forEach(check -> addClaims(
                check,
                check.isPlain() && Math.max(check.limit.reservedTop, check.limit.reservedBottom) <= COLUMN_MASK
                        ? always
                        : conditional));
        places = Place.tables(checks.stream().map(Check::place));
        plain = always.stream().mapToLong(this::pack).toArray();
        others = conditional.isEmpty() ? null : conditional.toArray(Claim[]::new);
    }

    private long pack(Claim claim) {
        return (long) OrderRows.indexOf(claim.place, places) << ROW_SHIFT
                | packTimes(claim.effect.units(), UNITS_TIMES_SHIFT)
                | packTimes(claim.effect.value(), VALUE_TIMES_SHIFT)
                | packTimes(claim.effect.paid(), PAID_TIMES_SHIFT)
                | claim.column;
    }

    /** A sum has at most six sets, each of which a trade may leave and enter, so five bits are enough. */
    private static long packTimes(int times, int shift) {
        return (times & ((1L << TIMES_BITS) - 1)) << shift;
    }

    private static long times(long claim, int shift) {
        return claim << (Long.SIZE - TIMES_BITS - shift) >> (Long.SIZE - TIMES_BITS);
    }

    /** An order claims only what pushes a limit: one that would free room may never fill. */
    private static void addClaims(Check check, List<Claim> claims) {
        Limit limit = check.limit;
        Predicate<Amounts> pushes = amounts -> limit.pushedBy(check.top.of(amounts), check.bottom.of(amounts));
        if (check.otherGroups) {
            Place whole = new Place(limit.scope, Total.WHOLE, Total.WHOLE);
            claims.add(new Claim(whole, limit.reservedSpread, check.bottom, pushes));
            return;
        }
        Place place = check.place();
        claims.add(new Claim(place, limit.reservedTop, check.top, pushes));
        if (!check.bottom.isNone()) {
            claims.add(new Claim(place, limit.reservedBottom, check.bottom, pushes));
        }
        if (check.alsoSpreads) {
            // The claim for the other groups reaches this group too, so this one takes it back.
            claims.add(new Claim(
                    place,
                    limit.reservedBottom,
                    Effect.NONE.plus(check.bottom, -1),
                    amounts -> limit.pushedBy(0, check.bottom.of(amounts))));
        }
        addIfRaised(place, limit.reservedShortfall, check.shortfall, claims);
        addIfRaised(place, limit.reservedGate, check.gate, claims);
    }

    private static void addIfRaised(Place place, int column, Effect effect, List<Claim> claims) {
        if (!effect.isNone()) {
            claims.add(new Claim(place, column, effect, amounts -> effect.of(amounts) > 0));
        }
    }

    /** Takes the room, or with a sign of −1 gives back what the same amounts took. */
    void take(Rows rows, OrderRows orderRows, int fund, int security, Amounts amounts, int sign) {
        long value = sign * amounts.value;
        long paid = sign * amounts.paid;
        long units = sign * amounts.units;
        orderRows.find(fund, security, places);
        for (long claim : plain) {
            int row = orderRows.rowOrAdd((int) (claim >>> ROW_SHIFT));
            rows.cells()[row + ((int) claim & COLUMN_MASK)] += times(claim, UNITS_TIMES_SHIFT) * units
                    + times(claim, VALUE_TIMES_SHIFT) * value
                    + times(claim, PAID_TIMES_SHIFT) * paid;
        }
        if (others != null) {
            takeOthers(others, rows, fund, security, amounts, sign);
        }
    }

    private static void takeOthers(Claim[] claims, Rows rows, int fund, int security, Amounts amounts, int sign) {
        for (Claim claim : claims) {
            int row = rows.findOrAdd(fund, security, claim.place.pack());
            rows.cells()[row + claim.column] += claim.when.test(amounts) ? sign * claim.effect.of(amounts) : 0;
        }
    }
}

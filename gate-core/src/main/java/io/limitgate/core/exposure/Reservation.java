package io.limitgate.core.exposure;

import io.limitgate.core.totals.Place;
import io.limitgate.core.totals.Rows;
import io.limitgate.core.totals.Total;
import io.limitgate.core.totals.TotalsTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The room that one kind of working order takes under its limits, laid out so that each row is found once. */
final class Reservation {
    /** The steps are a chain, as the compiler prepares an array's loop for many more turns. */
    private final @Nullable Step first;

    /** An order adds its effect to one cell. If {@code when} is null, every order does. */
    private record Claim(
            Place place,
            int column,
            Effect effect,
            @Nullable Predicate<Amounts> when) {}

    /** One claim, with all that the usual order needs in one small object. */
    private static final class Step {
        final @Nullable Step next;
        /** Only the first step of a row has it. */
        final @Nullable Place place;

        final int column;
        final int valueTimes;
        final int unitsTimes;
        /** Null for the claim of a plain check, which the two factors describe in full. */
        final @Nullable Predicate<Amounts> when;

        final Effect effect;

        Step(Claim claim, boolean opensRow, @Nullable Step next) {
            this.next = next;
            place = opensRow ? claim.place : null;
            column = claim.column;
            valueTimes = claim.effect.value();
            unitsTimes = claim.effect.units();
            when = claim.when;
            effect = claim.effect;
        }

        long of(Amounts amounts) {
            if (when == null) {
                return valueTimes * amounts.value + unitsTimes * amounts.units;
            }
            return when.test(amounts) ? effect.of(amounts) : 0;
        }
    }

    /** Each of the checks must be one that {@link Check#reserves}. */
    Reservation(List<Check> checks) {
        List<Claim> claims = new ArrayList<>();
        checks.forEach(check -> addClaims(check, claims));
        first = Place.<Claim, Step>chain(claims, Claim::place, Step::new);
    }

    /** An order claims only what pushes a limit: one that would free room may never fill. */
    private static void addClaims(Check check, List<Claim> claims) {
        Limit limit = check.limit;
        Predicate<Amounts> pushes =
                check.isPlain() ? null : amounts -> limit.pushedBy(check.top.of(amounts), check.bottom.of(amounts));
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
    void take(Rows rows, int fund, int security, Amounts amounts, int sign) {
        int row = TotalsTable.ABSENT;
        for (Step step = first; step != null; step = step.next) {
            if (step.place != null) {
                row = rows.findOrAdd(fund, security, step.place);
            }
            rows.cells()[row + step.column] += sign * step.of(amounts);
        }
    }
}

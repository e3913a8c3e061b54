package io.limitgate.core.exposure;

import io.limitgate.core.rules.Basis;
import io.limitgate.core.rules.Weight;
import io.limitgate.core.totals.Classes;
import org.jspecify.annotations.Nullable;

/**
 * How a holding or trade enters one total: so many times each of its amounts.
 *
 * @param paid how many times it enters at the price that is paid, which only a trade's effect has
 * @param weight which of the weighted amounts {@code weighted} applies to
 * @param missing a column that the security lacks for this, or null
 */
record Effect(
        int units,
        int value,
        int paid,
        int notional,
        int margin,
        int weighted,
        int weight,
        @Nullable String missing) {
    static final Effect NONE = new Effect(0, 0, 0, 0, 0, 0, 0, null);

    static Effect of(Basis basis, int times, int weight) {
        return new Effect(
                basis == Basis.UNITS ? times : 0,
                basis == Basis.VALUE ? times : 0,
                0,
                basis == Basis.NOTIONAL ? times : 0,
                basis == Basis.MARGIN ? times : 0,
                basis == Basis.WEIGHTED ? times : 0,
                weight,
                null);
    }

    long of(Amounts amounts) {
        long sum = value * amounts.value + paid * amounts.paid + units * amounts.units;
        if ((notional | margin | weighted) != 0) {
            sum += notional * amounts.notional + margin * amounts.margin + weighted * amounts.weighted[weight];
        }
        return sum;
    }

    Effect plus(Effect other, int times) {
        return other.isNone()
                ? this
                : new Effect(
                        units + times * other.units,
                        value + times * other.value,
                        paid + times * other.paid,
                        notional + times * other.notional,
                        margin + times * other.margin,
                        weighted + times * other.weighted,
                        Math.max(weight, other.weight),
                        missing != null ? missing : other.missing);
    }

    Effect lacking(@Nullable String column) {
        return column == null || missing != null
                ? this
                : new Effect(units, value, paid, notional, margin, weighted, weight, column);
    }

    /** Returns the same effect with its value taken at the price that is paid. */
    Effect asPaid() {
        return new Effect(units, 0, value + paid, notional, margin, weighted, weight, missing);
    }

    /** Returns how many times the value enters where the price that is paid is the one that it is valued at. */
    int valueAndPaid() {
        return value + paid;
    }

    boolean isNone() {
        return (units | value | paid | notional | margin | weighted) == 0 && missing == null;
    }

    boolean raisesAny() {
        return units > 0 || value > 0 || paid > 0 || notional > 0 || margin > 0;
    }

    boolean weighsLoans(Classes classes) {
        return weighted != 0 && classes.weightKind(weight) instanceof Weight.OfLoan;
    }

    boolean movesWithPrice() {
        return (value | notional | margin | weighted) != 0;
    }
}

package io.limitgate.core.exposure;

import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.book.Account;
import io.limitgate.core.rules.BuiltIn;
import io.limitgate.core.rules.Enforcement;
import io.limitgate.core.totals.Place;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One limit as one kind of trade in one class of security meets it. */
public final class Check {
    final Limit limit;
    final Effect top;
    final Effect bottom;
    final Effect shortfall;
    final Effect gate;
    final int packedPlace;

    /** Whether it is about the other groups, which the trade pushes by moving the bottom that they share. */
    final boolean otherGroups;

    /** Whether another check reserves the bottom's change for all groups, so that this one must take it back. */
    final boolean alsoSpreads;

    /** A column that the security lacks, without which the limit cannot be checked. */
    final @Nullable String missing;

    private final Reason reason;
    private final Reason earlyWarning;
    private final Severity severity;
    private final boolean perOrder;

    /** This says how accepted payments enter its top, which is not zero only where that is free cash. */
    private final int timesAccepted;

    /** Whether the trade's value may be below zero, so that only its amounts tell whether it pushes. */
    private final boolean eitherSign;

    /** Whether it fails just if its limit is exceeded without the order, as for a bid whose allotment is not known. */
    final boolean ifAlreadyExceeded;

    /** Whether the order only takes room under the limit, and is not checked against it. */
    final boolean onlyReserves;

    /** Whether that goes for any of its groups, and not only the order's. */
    final boolean anyGroup;

    private final boolean readsReturnDate;

    /** What sets a check apart from the usual one. Each has a field of the same name. */
    enum Trait {
        OTHER_GROUPS,
        ALSO_SPREADS,
        EITHER_SIGN,
        IF_ALREADY_EXCEEDED,
        ONLY_RESERVES,
        ANY_GROUP,
        READS_RETURN_DATE
    }

    /** The change of each of a limit's totals. */
    record Effects(Effect top, Effect bottom, Effect shortfall, Effect gate) {
        boolean areNone() {
            return top.isNone() && bottom.isNone() && shortfall.isNone() && gate.isNone();
        }

        @Nullable
        String missing() {
            return top.lacking(bottom.missing())
                    .lacking(shortfall.missing())
                    .lacking(gate.missing())
                    .missing();
        }
    }

    Check(Limit limit, Effects effects, Set<Trait> traits, Reason reason, Reason earlyWarning) {
        this.limit = limit;
        top = effects.top();
        bottom = effects.bottom();
        shortfall = effects.shortfall();
        gate = effects.gate();
        missing = effects.missing();
        otherGroups = traits.contains(Trait.OTHER_GROUPS);
        alsoSpreads = traits.contains(Trait.ALSO_SPREADS);
        eitherSign = traits.contains(Trait.EITHER_SIGN);
        ifAlreadyExceeded = traits.contains(Trait.IF_ALREADY_EXCEEDED);
        onlyReserves = traits.contains(Trait.ONLY_RESERVES);
        anyGroup = traits.contains(Trait.ANY_GROUP);
        readsReturnDate = traits.contains(Trait.READS_RETURN_DATE);
        this.reason = reason;
        this.earlyWarning = earlyWarning;
        packedPlace = Place.of(limit.scope, limit.top).pack();
        severity = limit.severity();
        timesAccepted = limit.top.times(Account.ACCEPTED_PAYMENTS);
        perOrder = limit.perOrder;
    }

    /** Returns what an order does to the top. */
    long topChange(Amounts amounts) {
        return amounts.prepaid == 0 ? top.of(amounts) : top.of(amounts) + relief(amounts);
    }

    /** Returns what an order need not take of free cash, as a payment has taken that already. */
    long relief(Amounts amounts) {
        long taken = Long.signum(timesAccepted) * top.of(amounts);
        return taken <= 0 || otherGroups || !limit.pushedBy(top.of(amounts), bottom.of(amounts))
                ? 0
                : -Long.signum(timesAccepted) * Math.min(taken, amounts.prepaid);
    }

    /** Whether a working order takes room under it. */
    boolean reserves() {
        return missing == null
                && !perOrder
                && !ifAlreadyExceeded
                && limit.rule().enforcement().form() == Enforcement.Form.RATIO;
    }

    /** Says whether a trade moves only its top and bottom, by value alone or by units alone, and so pushes at any size. */
    boolean isPlain() {
        boolean oneBasis = top.units() == 0 || (top.value() | top.paid() | bottom.value() | bottom.paid()) == 0;
        boolean atAnyDiscount = (top.paid() | bottom.paid()) == 0
                || (limit.pushedBy(top.valueAndPaid(), bottom.valueAndPaid())
                        && !limit.pushedBy(-top.value(), -bottom.value()));
        int otherBases = top.notional()
                | top.margin()
                | top.weighted()
                | bottom.units()
                | bottom.notional()
                | bottom.margin()
                | bottom.weighted();
        return oneBasis
                && atAnyDiscount
                && !eitherSign
                && otherBases == 0
                && shortfall.isNone()
                && gate.isNone()
                && !otherGroups
                && !alsoSpreads;
    }

    /** Whether some fills together push its limit just if one of them alone does, whatever the totals are. */
    boolean pushesAtAnySizeOrNone() {
        boolean byUnits = (top.units() | bottom.units()) != 0;
        boolean byValue = (top.valueAndPaid() | top.notional() | bottom.valueAndPaid() | bottom.notional()) != 0;
        return !(byUnits && byValue) && (top.weighted() | bottom.weighted()) == 0 && shortfall.isNone() && !otherGroups;
    }

    public Limit limit() {
        return limit;
    }

    public Reason reason() {
        return reason;
    }

    public Reason earlyWarning() {
        return earlyWarning;
    }

    public Severity severity() {
        return severity;
    }

    /** Whether it only warns of a repayment that is due. */
    public boolean yieldsToRepayment() {
        return limit.rule().enforcement().form() == Enforcement.Form.RATIO
                && !limit.rule().equals(BuiltIn.ENOUGH_CASH);
    }

    /** Whether it cannot be made for a loan of securities that has no return date. */
    public boolean readsReturnDate() {
        return readsReturnDate;
    }

    public boolean perOrder() {
        return perOrder;
    }

    Place place() {
        return Place.of(limit.scope, limit.top);
    }
}

package io.limitgate.core.exposure;

import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.rules.Enforcement;
import io.limitgate.core.totals.Place;
import org.jspecify.annotations.Nullable;

/** One limit as one kind of trade in one class of security meets it. */
public final class Check {
    final Limit limit;
    final Effect top;
    final Effect bottom;
    final Effect shortfall;
    final Effect gate;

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

    /** The change of each of a limit's totals. */
    record Effects(Effect top, Effect bottom, Effect shortfall, Effect gate) {
        @Nullable
        String missing() {
            return top.lacking(bottom.missing())
                    .lacking(shortfall.missing())
                    .lacking(gate.missing())
                    .missing();
        }
    }

    Check(Limit limit, Effects effects, boolean otherGroups, boolean alsoSpreads, Reason reason, Reason earlyWarning) {
        this.limit = limit;
        top = effects.top();
        bottom = effects.bottom();
        shortfall = effects.shortfall();
        gate = effects.gate();
        missing = effects.missing();
        this.otherGroups = otherGroups;
        this.alsoSpreads = alsoSpreads;
        this.reason = reason;
        this.earlyWarning = earlyWarning;
        severity = limit.severity();
        perOrder = limit.rule().measure().perOrder();
    }

    /** Whether a working order takes room under it. */
    boolean reserves() {
        return missing == null && !perOrder && limit.rule().enforcement().form() == Enforcement.Form.RATIO;
    }

    /** Says whether a trade moves only its top and bottom, by value alone or by units alone, and so pushes at any size. */
    boolean isPlain() {
        boolean oneBasis = top.units() == 0 || (top.value() == 0 && bottom.value() == 0);
        int otherBases = top.notional()
                | top.margin()
                | top.weighted()
                | bottom.units()
                | bottom.notional()
                | bottom.margin()
                | bottom.weighted();
        return oneBasis && otherBases == 0 && shortfall.isNone() && gate.isNone() && !otherGroups && !alsoSpreads;
    }

    /** Whether some fills together push its limit just if one of them alone does, whatever the totals are. */
    boolean pushesAtAnySizeOrNone() {
        boolean byUnits = (top.units() | bottom.units()) != 0;
        boolean byValue = (top.value() | top.notional() | bottom.value() | bottom.notional()) != 0;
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

    public boolean perOrder() {
        return perOrder;
    }

    Place place() {
        return Place.of(limit.scope, limit.top);
    }
}

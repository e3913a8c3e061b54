package io.limitgate.core.exposure;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.book.Cell;
import io.limitgate.core.input.Text;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.totals.Figure;
import io.limitgate.core.totals.Groups;
import io.limitgate.core.totals.Total;
import io.limitgate.core.totals.TotalsTable;
import org.jspecify.annotations.Nullable;

/** Reads where one limit stands for one holder and group, and tries an order against it. It is reused. */
public final class Probe {
    private final Exposure exposure;
    private final TotalsTable totals;
    private @Nullable Limit limit;
    private @Nullable Holder holder;
    private int group;
    private long heldTop;
    private long heldBottom;
    private long heldShortfall;
    private long heldGate;
    private long reservedTop;
    private long reservedBottom;
    private long reservedShortfall;
    private long reservedGate;
    private boolean pushed;
    private long top;
    private long bottom;

    public Probe(Exposure exposure) {
        this.exposure = exposure;
        totals = exposure.totals;
    }

    /** Reads the limit that a check is about. False if it concerns no group, and so cannot fail. */
    public boolean read(Check check, FundExposure fund, int security) {
        Limit checked = check.limit;
        Holder owner = fund.holder(checked.scope);
        int own = exposure.classes.group(security, checked.top.grouping());
        if (check.anyGroup) {
            return readExceeded(owner, checked);
        }
        if (check.otherGroups) {
            return readTightestOther(owner, checked, own);
        }
        read(
                owner,
                checked,
                own,
                own == Groups.NONE ? TotalsTable.ABSENT : owner.find(totals, checked.top.table(), own));
        return true;
    }

    /** Scans for a group that is exceeded, which only an order that such a limit stops has to do. It reads the first by name. */
    private boolean readExceeded(Holder owner, Limit checked) {
        int table = owner.table(checked.top.table());
        int found = TotalsTable.ABSENT;
        for (int row = totals.next(table, TotalsTable.ABSENT);
                row != TotalsTable.ABSENT;
                row = totals.next(table, row)) {
            read(owner, checked, totals.key(row), row);
            if (onHoldings()
                    && exceeded()
                    && (found == TotalsTable.ABSENT || comesFirst(checked, totals.key(row), totals.key(found)))) {
                found = row;
            }
        }
        if (found != TotalsTable.ABSENT) {
            read(owner, checked, totals.key(found), found);
        }
        return found != TotalsTable.ABSENT;
    }

    /** Scans the groups, which only a limit per group over a bottom that orders can move needs. */
    private boolean readTightestOther(Holder owner, Limit checked, int own) {
        int table = owner.table(checked.top.table());
        long[] cells = totals.cells();
        int tightest = TotalsTable.ABSENT;
        long tightestTop = 0;
        for (int row = totals.next(table, TotalsTable.ABSENT);
                row != TotalsTable.ABSENT;
                row = totals.next(table, row)) {
            long figure = cells[row + checked.top.column()] + cells[row + checked.reservedTop];
            if (totals.key(row) == own || figure == 0) {
                continue;
            }
            long topLead = figure - tightestTop;
            long bottomLead = cells[row + checked.reservedBottom] - cells[tightest + checked.reservedBottom];
            if (tightest == TotalsTable.ABSENT
                    || checked.pushedBy(topLead, bottomLead)
                    || (!checked.pushedBy(-topLead, -bottomLead)
                            && comesFirst(checked, totals.key(row), totals.key(tightest)))) {
                tightest = row;
                tightestTop = figure;
            }
        }
        if (tightest != TotalsTable.ABSENT) {
            read(owner, checked, totals.key(tightest), tightest);
        }
        return tightest != TotalsTable.ABSENT;
    }

    /** Ties go by name, as the order of rows is not the same in a restored engine. */
    private boolean comesFirst(Limit checked, int one, int other) {
        int grouping = checked.top.grouping();
        return exposure.groups
                        .name(grouping, one)
                        .toString()
                        .compareTo(exposure.groups.name(grouping, other).toString())
                < 0;
    }

    private void read(Holder owner, Limit checked, int readGroup, int row) {
        holder = owner;
        limit = checked;
        group = readGroup;
        long[] cells = totals.cells();
        heldTop = cells[row + checked.top.column()];
        reservedTop = cells[row + checked.reservedTop];
        pushed = (cells[row + checked.pushedColumn] & checked.pushedBit) != 0;
        Total over = checked.bottom;
        if (over == null) {
            heldBottom =
                    checked.figure == null ? 1 : readGroup == Groups.NONE ? Fixed.ABSENT : checked.figure.of(readGroup);
            reservedBottom = 0;
        } else {
            heldBottom = cells[(over.table() == Total.WHOLE ? owner.whole : row) + over.column()];
            reservedBottom =
                    optional(cells, row, checked.reservedBottom) + optional(cells, owner.whole, checked.reservedSpread);
        }
        heldShortfall = checked.shortfall == null ? 0 : cells[row + checked.shortfall.column()];
        reservedShortfall = checked.shortfall == null ? 0 : cells[row + checked.reservedShortfall];
        heldGate = checked.gate == null ? 1 : cells[row + checked.gate.column()];
        reservedGate = checked.gate == null ? 0 : cells[row + checked.reservedGate];
    }

    private static long optional(long[] cells, int row, int column) {
        return column == Limit.NO_COLUMN ? 0 : cells[row + column];
    }

    /** Reads one group of a limit that has groups. */
    void readGroup(Holder owner, Limit checked, int readGroup) {
        read(owner, checked, readGroup, owner.find(totals, checked.top.table(), readGroup));
    }

    /** Returns the margin that nothing covers, with that of the working orders. */
    long uncoveredMargin() {
        return Math.max(0, heldShortfall + reservedShortfall);
    }

    /** Reads a limit for each of its groups in turn, in no set order. */
    public void forEachGroup(Holder owner, Limit checked, Runnable visitor) {
        if (!checked.isGrouped()) {
            read(owner, checked, 0, owner.whole);
            visitor.run();
            return;
        }
        int table = owner.table(checked.top.table());
        for (int row = totals.next(table, TotalsTable.ABSENT);
                row != TotalsTable.ABSENT;
                row = totals.next(table, row)) {
            read(owner, checked, totals.key(row), row);
            visitor.run();
        }
    }

    /** Stands on the holdings, the working orders and one more order, and says whether that one pushes the limit. */
    public boolean tryOrder(Check check, Amounts amounts) {
        if (check.ifAlreadyExceeded) {
            return onWorkingOrders();
        }
        long topChange = standOn(check, amounts);
        if (heldGate + reservedGate > 0) {
            return check.limit.pushedBy(topChange, check.bottom.of(amounts));
        }
        // Any part of this order brings the limit into force, so its complete fill cannot be counted on to cure it.
        if (!exceeded()) {
            onWorkingOrders();
            if (!exceeded()) {
                standOn(check, amounts);
            }
        }
        return check.gate.of(amounts) > 0;
    }

    /**
     * Stands on an order as amended, and says whether it pushes the limit further than it did. The order's own
     * reservation must be out of the totals.
     */
    public boolean tryAmendment(Check check, Amounts amended, Amounts before) {
        if (check.ifAlreadyExceeded || (heldGate + reservedGate <= 0 && check.gate.of(before) <= 0)) {
            return tryOrder(check, amended);
        }
        long topBefore = standOn(check, before);
        long topChange = standOn(check, amended);
        long bottomChange = check.bottom.of(amended);
        return check.limit.pushedBy(topChange, bottomChange)
                && check.limit.pushedBy(topChange - topBefore, bottomChange - check.bottom.of(before));
    }

    /** Returns what the order changes the top by. */
    private long standOn(Check check, Amounts amounts) {
        long topChange = check.topChange(amounts);
        top = heldTop + reservedTop + topChange;
        bottom = heldBottom + reservedBottom + check.bottom.of(amounts);
        if (check.limit.shortfall != null) {
            long change = check.shortfall.of(amounts);
            top -= Math.max(0, heldShortfall + reservedShortfall + change);
            // New margin hurts most if all working orders fill; freed margin helps least if none does.
            long before = change > 0 ? heldShortfall + reservedShortfall : heldShortfall;
            topChange -= Math.max(0, before + change) - Math.max(0, before);
        }
        return topChange;
    }

    /** Stands on the holdings alone, and says whether the limit applies to them. */
    public boolean onHoldings() {
        top = heldTop - Math.max(0, heldShortfall);
        bottom = heldBottom;
        return heldGate > 0 && (top != 0 || !limit().isGrouped());
    }

    /** Stands on the holdings and all working orders that push, and says whether the limit applies to them. */
    public boolean onWorkingOrders() {
        top = heldTop + reservedTop - Math.max(0, heldShortfall + reservedShortfall);
        bottom = heldBottom + reservedBottom;
        return heldGate + reservedGate > 0 && (top != 0 || !limit().isGrouped());
    }

    /** Stands on the holdings as some trades would leave them. */
    void onHoldingsChangedBy(long topChange, long bottomChange, long shortfallChange) {
        top = heldTop + topChange - Math.max(0, heldShortfall + shortfallChange);
        bottom = heldBottom + bottomChange;
    }

    /** Stands on the holdings less some of the top. */
    public void onHoldingsLess(long amount) {
        onHoldingsChangedBy(-amount, 0, 0);
    }

    public boolean exceeded() {
        return limit().exceededBy(top, bottom)
                && (limit().rule().allowance() == null || limit().exceededBy(top, bottom, allowance()));
    }

    private long allowance() {
        Figure allowances = limit().allowances;
        if (allowances != null) {
            return group == Groups.NONE ? 0 : Math.max(0, Math.min(Cell.WHOLE_SHARE, allowances.of(group)));
        }
        return holder().members()
                .get(0)
                .list(requireNonNull(limit().rule().allowance()).name())
                .weight(groupName().toString());
    }

    public boolean neared() {
        return limit().nearedBy(top, bottom);
    }

    /** For first guesses and for sorting; no decision rests on it. */
    public double roughExcess() {
        return limit().roughExcess(top, bottom);
    }

    /** The column without which the limit cannot be told, or null. */
    public @Nullable String missing() {
        Holder.Gap gap = holder().gap(limit());
        if (gap != null || limit().missing != null) {
            return gap != null ? gap.column() : limit().missing;
        }
        return heldBottom == Fixed.ABSENT ? requireNonNull(limit().figure).column : null;
    }

    /** The same for an order, whose own security may be what lacks it. */
    public @Nullable String missing(Check check) {
        return check.missing != null ? check.missing : missing();
    }

    /** The security or group that lacks it. */
    public Text missingIn() {
        Holder.Gap gap = holder().gap(limit());
        return gap != null
                ? gap.security()
                : limit().missing != null ? holder().members().get(0).code() : groupName();
    }

    public static boolean lacksOwnColumn(Check check) {
        return check.missing != null;
    }

    /** Reads a limit's gap, if it has one, even where it has no group at all. */
    public boolean readGap(Holder owner, Limit checked) {
        read(owner, checked, Groups.NONE, checked.isGrouped() ? TotalsTable.ABSENT : owner.whole);
        return owner.gap(checked) != null || checked.missing != null;
    }

    public Limit limit() {
        return requireNonNull(limit);
    }

    public Holder holder() {
        return requireNonNull(holder);
    }

    int group() {
        return group;
    }

    public Text groupName() {
        return exposure.groups.name(limit().top.grouping(), group);
    }

    public boolean wasPushed() {
        return pushed;
    }

    public long top() {
        return top;
    }

    public long bottom() {
        return bottom;
    }
}

package io.limitgate.core.exposure;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.rules.Scope;
import java.util.IdentityHashMap;
import java.util.List;

/** Sizes a slab for a book, with room for the groups that a day's orders add. */
final class SlabPlanner {
    private static final int SPARE_ROWS = 64;

    /** For tables that outgrow their first size during the day. */
    private static final int SPARE_CELLS = 1 << 16;

    private SlabPlanner() {}

    static int withSpare(int rows) {
        return rows + SPARE_ROWS;
    }

    static Slab settle(Exposure exposure, List<Holder> holders, FundExposure[] funds, int moreCells) {
        IdentityHashMap<Holder, int[]> rows = new IdentityHashMap<>();
        holders.forEach(holder -> rows.put(holder, new int[holder.layout.widths.length]));
        long cells = 0;
        for (FundExposure fund : funds) {
            int[][] byScope = Scope.ALL.stream()
                    .map(scope -> requireNonNull(rows.get(fund.holder(scope))))
                    .toArray(int[][]::new);
            fund.portfolio.forEachHolding((security, lot, quantity) -> {
                for (Place place : exposure.plan(fund, security).usual().tables) {
                    byScope[place.scope()][place.table()]++;
                }
            });
            cells += Slab.cellsFor(
                    Rows.AVAILABLE_WIDTH,
                    withSpare(fund.portfolio.securityCount()),
                    exposure.book().securities().all().size());
        }
        int widest = Rows.AVAILABLE_WIDTH;
        for (Holder holder : holders) {
            int[] expected = requireNonNull(rows.get(holder));
            cells += holder.layout.wholeWidth;
            widest = Math.max(widest, holder.layout.wholeWidth);
            for (int table = 0; table < expected.length; table++) {
                expected[table] = expected[table] == 0 ? 0 : withSpare(expected[table]);
                cells += Slab.cellsFor(
                        holder.layout.widths[table],
                        expected[table],
                        exposure.groups.count(holder.layout.groupings[table]));
                widest = Math.max(widest, holder.layout.widths[table]);
            }
        }
        Slab slab = new Slab(widest, Math.toIntExact(cells + Math.max(moreCells, cells / 2) + SPARE_CELLS));
        holders.forEach(holder -> holder.settleIn(slab, requireNonNull(rows.get(holder)), exposure.groups));
        return slab;
    }
}

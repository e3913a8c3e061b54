package io.limitgate.core.exposure;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;
import java.util.List;

/** Sizes a slab for a book, with room for the groups that a day's orders add. */
final class SlabPlanner {
    private static final int SPARE_ROWS = 64;

    /** For tables that outgrow their first size during the day. */
    private static final int SPARE_CELLS = 1 << 16;

    private SlabPlanner() {}

    static Slab settle(Exposure exposure, List<Holder> holders, FundExposure[] funds) {
        IdentityHashMap<Holder, int[]> rows = new IdentityHashMap<>();
        holders.forEach(holder -> rows.put(holder, new int[holder.layout.widths.length]));
        for (FundExposure fund : funds) {
            fund.portfolio.forEachHolding((security, lot, quantity) -> {
                for (Total.Place place : exposure.plan(fund, security).places) {
                    requireNonNull(rows.get(fund.holder(place.scope())))[place.table()]++;
                }
            });
        }
        long cells = 0;
        int widest = FundExposure.AVAILABLE_WIDTH;
        for (Holder holder : holders) {
            int[] expected = requireNonNull(rows.get(holder));
            cells += holder.layout.wholeWidth;
            widest = Math.max(widest, holder.layout.wholeWidth);
            for (int table = 0; table < expected.length; table++) {
                int wanted = expected[table] == 0 ? 0 : expected[table] + SPARE_ROWS;
                expected[table] = Math.min(exposure.groups.count(holder.layout.groupings[table]), wanted);
                cells += Slab.cellsFor(holder.layout.widths[table], expected[table]);
                widest = Math.max(widest, holder.layout.widths[table]);
            }
        }
        for (FundExposure fund : funds) {
            cells += Slab.cellsFor(FundExposure.AVAILABLE_WIDTH, fund.portfolio.securityCount() + SPARE_ROWS);
        }
        Slab slab = new Slab(widest, Math.toIntExact(cells * 2 + SPARE_CELLS));
        holders.forEach(holder -> holder.settleIn(slab, requireNonNull(rows.get(holder))));
        for (FundExposure fund : funds) {
            fund.available = slab.addTable(FundExposure.AVAILABLE_WIDTH, fund.portfolio.securityCount() + SPARE_ROWS);
        }
        return slab;
    }
}

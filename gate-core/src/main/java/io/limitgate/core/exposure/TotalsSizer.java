package io.limitgate.core.exposure;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.rules.Scope;
import io.limitgate.core.totals.Classes;
import io.limitgate.core.totals.Place;
import io.limitgate.core.totals.Rows;
import io.limitgate.core.totals.TotalsTable;
import java.util.IdentityHashMap;
import java.util.List;

/** Sizes the table of totals for a book, with spare rows for the groups that a day's orders add. */
final class TotalsSizer {
    private static final int SPARE_ROWS = 64;

    /** For tables that outgrow their first size during the day. */
    private static final int SPARE_CELLS = 1 << 16;

    private TotalsSizer() {}

    private static int withSpare(int rows) {
        return rows + SPARE_ROWS;
    }

    static TotalsTable settle(Exposure exposure, List<Holder> holders, FundExposure[] funds, int moreCells) {
        IdentityHashMap<Holder, int[]> rows = new IdentityHashMap<>();
        holders.forEach(holder -> rows.put(holder, new int[holder.layout.widths.length]));
        long cells = 0;
        for (FundExposure fund : funds) {
            int[][] byScope = Scope.ALL.stream()
                    .map(scope -> requireNonNull(rows.get(fund.holder(scope))))
                    .toArray(int[][]::new);
            fund.portfolio.forEachHolding((security, lot, quantity) -> {
                for (int place : exposure.plan(fund, security).usual().tables) {
                    byScope[Place.scopeOf(place)][Place.tableOf(place)]++;
                }
            });
            cells += TotalsTable.cellsFor(
                    Rows.AVAILABLE_ROW_WORDS,
                    withSpare(fund.portfolio.securityCount()),
                    exposure.book().securities().all().size());
        }
        int widest = Rows.AVAILABLE_ROW_WORDS;
        for (Holder holder : holders) {
            int[] expected = requireNonNull(rows.get(holder));
            cells += holder.layout.wholeWidth;
            widest = Math.max(widest, holder.layout.wholeWidth);
            for (int table = 0; table < expected.length; table++) {
                expected[table] = expected[table] == 0 ? 0 : withSpare(expected[table]);
                cells += TotalsTable.cellsFor(
                        holder.layout.widths[table],
                        expected[table],
                        exposure.groups.count(holder.layout.groupings[table]));
                widest = Math.max(widest, holder.layout.widths[table]);
            }
        }
        TotalsTable totals =
                new TotalsTable(widest, Math.toIntExact(cells + Math.max(moreCells, cells / 2) + SPARE_CELLS));
        holders.forEach(holder -> holder.settleIn(totals, requireNonNull(rows.get(holder)), exposure.groups));
        return totals;
    }

    /** Leads each fund to its holders' rows, which must have been settled. */
    static Rows rows(TotalsTable totals, Classes classes, FundExposure[] funds, int securities) {
        Rows rows = new Rows(totals, classes, funds.length);
        for (FundExposure fund : funds) {
            for (Scope scope : Scope.ALL) {
                Holder holder = fund.holder(scope);
                rows.setHolder(fund.index(), scope, holder.whole, holder.table(0));
            }
            rows.addAvailableTable(fund.index(), withSpare(fund.portfolio.securityCount()), securities);
        }
        return rows;
    }
}

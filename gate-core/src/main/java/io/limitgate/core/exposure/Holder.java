package io.limitgate.core.exposure;

import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Lot;
import io.limitgate.core.input.Text;
import io.limitgate.core.totals.Groups;
import io.limitgate.core.totals.Total;
import io.limitgate.core.totals.TotalsTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The running totals of a fund, of a manager's portfolios at one custodian, or of a manager's anywhere. */
public final class Holder {
    private static final Comparator<Gap> GAP_ORDER = Comparator.comparing(
                    (Gap gap) -> gap.security().toString())
            .thenComparingInt(Gap::fund)
            .thenComparing(Gap::lot);

    /** The row of the totals that have no groups. */
    int whole;

    private int firstTable;
    private int gapCount;
    final Layout layout;
    private final String name;
    private final List<Fund> members;

    /** By total, the holdings that it cannot count. Empty in a sound book. */
    private final List<List<Gap>> gaps = new ArrayList<>();

    /** A holding that a total cannot count, as its security lacks a column. */
    record Gap(int fund, Text security, Lot lot, String column) {}

    Holder(String name, List<Fund> members, Layout layout) {
        this.name = name;
        this.members = members;
        this.layout = layout;
    }

    /** Takes its place in the totals, with so many rows expected in each table. */
    void settleIn(TotalsTable totals, int[] rows, Groups groups) {
        whole = totals.addRow(layout.wholeWidth);
        firstTable = totals.tableCount();
        for (int table = 0; table < rows.length; table++) {
            totals.addTable(layout.widths[table], rows[table], groups.count(layout.groupings[table]));
        }
    }

    public String name() {
        return name;
    }

    public List<Fund> members() {
        return members;
    }

    public List<Limit> limits() {
        return layout.limits;
    }

    /** Gives the number that one of the layout's tables has among all the totals. */
    int table(int table) {
        return firstTable + table;
    }

    int find(TotalsTable totals, int table, int group) {
        return table == Total.WHOLE ? whole : totals.find(firstTable + table, group);
    }

    /** Ask for the cells afterwards: adding a row can move them. */
    int findOrAdd(TotalsTable totals, int table, int group) {
        return table == Total.WHOLE ? whole : totals.findOrAdd(firstTable + table, group);
    }

    void add(TotalsTable totals, Total total, int group, long amount) {
        int row = findOrAdd(totals, total.table(), group);
        totals.cells()[row + total.column()] += amount;
    }

    void noteGap(Total total, Gap gap, boolean open) {
        while (gaps.size() < layout.totals.size()) {
            gaps.add(new ArrayList<>(0));
        }
        List<Gap> list = gaps.get(total.index());
        // Kept sorted, so that the gap which an answer names does not depend on the order of events.
        int at = Collections.binarySearch(list, gap, GAP_ORDER);
        if (open && at < 0) {
            list.add(-at - 1, gap);
            gapCount++;
        } else if (!open && at >= 0) {
            list.remove(at);
            gapCount--;
        }
    }

    boolean hasGaps() {
        return gapCount > 0;
    }

    /** A holding that one of the limit's totals cannot count, or null. */
    @Nullable
    Gap gap(Limit limit) {
        if (gapCount == 0) {
            return null;
        }
        Gap gap = gap(limit.top);
        gap = gap != null ? gap : gap(limit.bottom);
        gap = gap != null ? gap : gap(limit.shortfall);
        return gap != null ? gap : gap(limit.gate);
    }

    private @Nullable Gap gap(@Nullable Total total) {
        return total == null || gaps.get(total.index()).isEmpty()
                ? null
                : gaps.get(total.index()).get(0);
    }
}

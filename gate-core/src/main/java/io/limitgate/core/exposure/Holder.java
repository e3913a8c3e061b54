package io.limitgate.core.exposure;

import io.limitgate.core.book.Fund;
import io.limitgate.core.book.LongRows;
import io.limitgate.core.book.Lot;
import io.limitgate.core.input.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The running totals of a fund, of a manager's portfolios at one custodian, or of a manager's anywhere. */
public final class Holder {
    private static final int SPARE_ROWS = 128;

    private final String name;
    private final List<Fund> members;
    final Layout layout;
    final long[] whole;
    final LongRows[] tables;

    /** By total, the holdings that it cannot count. Empty in a sound book. */
    private final List<List<Gap>> gaps = new ArrayList<>();

    private int gapCount;

    /** A holding that a total cannot count, as its security lacks a column. */
    record Gap(int fund, Text security, Lot lot, String column) {}

    Holder(String name, List<Fund> members, Layout layout) {
        this.name = name;
        this.members = members;
        this.layout = layout;
        whole = new long[layout.wholeWidth];
        tables = Arrays.stream(layout.widths).mapToObj(LongRows::new).toArray(LongRows[]::new);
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

    /** Ask for the row first: adding one can move the cells. */
    long[] cells(int table) {
        return table == Total.WHOLE ? whole : tables[table].cells();
    }

    int find(int table, int group) {
        return table == Total.WHOLE ? 0 : tables[table].find(group);
    }

    int findOrAdd(int table, int group) {
        return table == Total.WHOLE ? 0 : tables[table].findOrAdd(group);
    }

    void add(Total total, int group, long amount) {
        int row = findOrAdd(total.table(), group);
        cells(total.table())[row + total.column()] += amount;
    }

    void noteGap(Total total, Gap gap, boolean open) {
        while (gaps.size() < layout.totals.size()) {
            gaps.add(new ArrayList<>(0));
        }
        List<Gap> list = gaps.get(total.index());
        // Kept sorted, so that the gap which an answer names does not depend on the order of events.
        int at = Collections.binarySearch(
                list,
                gap,
                Comparator.comparing((Gap each) -> each.security().toString())
                        .thenComparingInt(Gap::fund)
                        .thenComparing(Gap::lot));
        if (open && at < 0) {
            list.add(-at - 1, gap);
            gapCount++;
        } else if (!open && at >= 0) {
            list.remove(at);
            gapCount--;
        }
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

    /** Leaves room for the groups that the day's orders bring, so that those allocate nothing. */
    void makeRoom(Groups groups) {
        for (int table = 0; table < tables.length; table++) {
            int rows = tables[table].size();
            int spare = rows == 0 ? SPARE_ROWS / 4 : Math.max(SPARE_ROWS, rows / 2);
            tables[table].makeRoomFor(Math.min(groups.count(layout.groupings[table]), rows + spare * members.size()));
        }
    }
}

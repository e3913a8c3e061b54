package io.limitgate.core.exposure;

import io.limitgate.core.totals.Groups;
import io.limitgate.core.totals.Total;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a holder keeps each total and reservation. All that concerns one group stands in one row, and limits that
 * measure the same thing share a total. Layouts are told apart by identity.
 */
final class Layout {
    final List<Limit> limits;
    final List<Total> totals;
    final int wholeWidth;
    final int[] widths;
    final int[] groupings;

    Layout(List<InForce> inForce, Groups groups) {
        LayoutBuilder builder = new LayoutBuilder(groups);
        limits = inForce.stream().map(each -> new Limit(each, builder)).toList();
        totals = builder.totals();
        wholeWidth = builder.width(Total.WHOLE);
        groupings = builder.groupings();
        widths = IntStream.range(0, groupings.length).map(builder::width).toArray();
    }
}

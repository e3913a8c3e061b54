package io.limitgate.core.exposure;

import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Which limits a fill has pushed today. That makes a breach active, so it must outlast a reload. */
public final class Pushes {
    private final Exposure exposure;

    /** A pushed limit, by names that hold under other packs and books. */
    public record Mark(String scope, String holder, String rule, String column, String group) {
        private static final Comparator<Mark> ORDER = Comparator.comparing(Mark::scope)
                .thenComparing(Mark::holder)
                .thenComparing(Mark::rule)
                .thenComparing(Mark::column)
                .thenComparing(Mark::group);
    }

    Pushes(Exposure exposure) {
        this.exposure = exposure;
    }

    /** Call it before the fill is booked. */
    void note(FundExposure fund, Security security, Move move, Amounts amounts) {
        for (Check check : exposure.plan(fund, security.index(), move).pushes) {
            Limit limit = check.limit;
            Holder holder = fund.holder(limit.scope);
            int group = exposure.classes.group(security, limit.top.grouping());
            boolean pushes = limit.pushedBy(check.top.of(amounts), check.bottom.of(amounts));
            if (check.otherGroups) {
                if (pushes) {
                    markOthers(holder, limit, group);
                }
            } else if (pushes || uncoversMargin(check, holder, group, amounts)) {
                mark(holder, limit, group);
            }
        }
    }

    private boolean uncoversMargin(Check check, Holder holder, int group, Amounts amounts) {
        Total shortfall = check.limit.shortfall;
        long more = check.shortfall.of(amounts);
        return shortfall != null
                && more > 0
                && exposure.slab.cells()[holder.find(exposure.slab, shortfall.table(), group) + shortfall.column()]
                                + more
                        > 0;
    }

    private void markOthers(Holder holder, Limit limit, int own) {
        Slab rows = exposure.slab;
        int table = holder.table(limit.top.table());
        for (int row = rows.next(table, Slab.ABSENT); row != Slab.ABSENT; row = rows.next(table, row)) {
            if (rows.key(row) != own && rows.cells()[row + limit.top.column()] != 0) {
                rows.cells()[row + limit.pushedColumn] |= limit.pushedBit;
            }
        }
    }

    private void mark(Holder holder, Limit limit, int group) {
        int row = holder.findOrAdd(exposure.slab, limit.top.table(), group);
        exposure.slab.cells()[row + limit.pushedColumn] |= limit.pushedBit;
    }

    public List<Mark> marks() {
        List<Mark> marks = new ArrayList<>();
        Probe probe = new Probe(exposure);
        for (Holder holder : exposure.holders()) {
            for (Limit limit : holder.limits()) {
                probe.forEachGroup(holder, limit, () -> {
                    if (probe.wasPushed()) {
                        String column = exposure.groups.columnOf(limit.top.grouping(), probe.group());
                        marks.add(new Mark(
                                scopeOf(limit),
                                holder.name(),
                                limit.rule().id(),
                                column,
                                probe.groupName().toString()));
                    }
                });
            }
        }
        return marks;
    }

    private static String scopeOf(Limit limit) {
        return limit.rule().measure().scope().name();
    }

    /** Marks of limits that are no longer in force are dropped. */
    public void restore(List<Mark> marks) {
        Map<String, List<Holder>> holders = exposure.holders().stream().collect(Collectors.groupingBy(Holder::name));
        for (Mark mark : marks) {
            for (Holder holder : holders.getOrDefault(mark.holder(), List.of())) {
                for (Limit limit : holder.limits()) {
                    if (limit.rule().id().equals(mark.rule())
                            && scopeOf(limit).equals(mark.scope())
                            && limit.isGrouped() != mark.column().isEmpty()) {
                        int grouping = limit.top.grouping();
                        mark(
                                holder,
                                limit,
                                limit.isGrouped() ? exposure.groups.number(grouping, mark.column(), mark.group()) : 0);
                    }
                }
            }
        }
    }

    public void write(DataOutput out) throws IOException {
        List<Mark> marks = marks().stream().distinct().sorted(Mark.ORDER).toList();
        out.writeInt(marks.size());
        for (Mark mark : marks) {
            for (String name : List.of(mark.scope(), mark.holder(), mark.rule(), mark.column(), mark.group())) {
                out.writeUTF(name);
            }
        }
    }

    public void read(DataInput in) throws IOException {
        List<Mark> marks = new ArrayList<>();
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            marks.add(new Mark(in.readUTF(), in.readUTF(), in.readUTF(), in.readUTF(), in.readUTF()));
        }
        restore(marks);
    }
}

package io.limitgate.core.exposure;

import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.input.Stored;
import io.limitgate.core.totals.Total;
import io.limitgate.core.totals.TotalsTable;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which limits a fill has pushed today. That makes a breach active, so it must outlast a reload. */
public final class Pushes {
    private final Exposure exposure;
    private final Map<String, List<Holder>> holders;
    private @Nullable Changes changes;

    /** A pushed limit, by names that hold under other packs and books. */
    public record Mark(String scope, String holder, String rule, String column, String group) {
        private static final Comparator<Mark> ORDER = Comparator.comparing(Mark::scope)
                .thenComparing(Mark::holder)
                .thenComparing(Mark::rule)
                .thenComparing(Mark::column)
                .thenComparing(Mark::group);

        private void write(DataOutput out) throws IOException {
            for (String name : List.of(scope, holder, rule, column, group)) {
                out.writeUTF(name);
            }
        }

        private static Mark read(DataInput in) throws IOException {
            return new Mark(in.readUTF(), in.readUTF(), in.readUTF(), in.readUTF(), in.readUTF());
        }
    }

    /** A pushed limit, as this exposure knows it. */
    record Pushed(Holder holder, Limit limit, int group) {}

    Pushes(Exposure exposure) {
        this.exposure = exposure;
        holders = exposure.holders().stream().collect(Collectors.groupingBy(Holder::name));
    }

    void listChangesIn(@Nullable Changes list) {
        changes = list;
    }

    /** Call it before the fill is booked. */
    void note(FundExposure fund, Security security, Move move, Amounts amounts) {
        MovePlan plan = exposure.plan(fund, security.index(), move);
        if (plan.marks != null
                && changes == null
                && amounts.value > 0
                && !security.accounting().isDerivative()) {
            plan.marks.set(exposure.rows, fund.index(), security.index());
            return;
        }
        for (Check check : plan.pushes) {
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
                && exposure.totals.cells()[holder.find(exposure.totals, shortfall.table(), group) + shortfall.column()]
                                + more
                        > 0;
    }

    private void markOthers(Holder holder, Limit limit, int own) {
        TotalsTable totals = exposure.totals;
        int table = holder.table(limit.top.table());
        for (int row = totals.next(table, TotalsTable.ABSENT);
                row != TotalsTable.ABSENT;
                row = totals.next(table, row)) {
            if (totals.key(row) != own && totals.cells()[row + limit.top.column()] != 0) {
                mark(holder, limit, totals.key(row));
            }
        }
    }

    private void mark(Holder holder, Limit limit, int group) {
        int row = holder.findOrAdd(exposure.totals, limit.top.table(), group);
        if (changes != null && !isMarked(row, limit)) {
            changes.pushes.add(new Pushed(holder, limit, group));
        }
        exposure.totals.cells()[row + limit.pushedColumn] |= limit.pushedBit;
    }

    void forEach(Holder holder, Limit limit, Consumer<Pushed> visitor) {
        TotalsTable totals = exposure.totals;
        if (!limit.isGrouped()) {
            if (isMarked(holder.whole, limit)) {
                visitor.accept(new Pushed(holder, limit, 0));
            }
            return;
        }
        int table = holder.table(limit.top.table());
        for (int row = totals.next(table, TotalsTable.ABSENT);
                row != TotalsTable.ABSENT;
                row = totals.next(table, row)) {
            if (isMarked(row, limit)) {
                visitor.accept(new Pushed(holder, limit, totals.key(row)));
            }
        }
    }

    private boolean isMarked(int row, Limit limit) {
        return (exposure.totals.cells()[row + limit.pushedColumn] & limit.pushedBit) != 0;
    }

    Mark markOf(Pushed pushed) {
        int grouping = pushed.limit.top.grouping();
        return new Mark(
                scopeOf(pushed.limit),
                pushed.holder.name(),
                pushed.limit.rule().idOfBound(),
                exposure.groups.columnOf(grouping, pushed.group),
                exposure.groups.name(grouping, pushed.group).toString());
    }

    public List<Mark> marks() {
        List<Mark> marks = new ArrayList<>();
        exposure.holders()
                .forEach(holder ->
                        holder.limits().forEach(limit -> forEach(holder, limit, pushed -> marks.add(markOf(pushed)))));
        return marks;
    }

    private static String scopeOf(Limit limit) {
        return limit.rule().measure().scope().name();
    }

    /** The mark of a limit that is no longer in force is dropped. */
    public void restore(Mark mark) {
        for (Holder holder : holders.getOrDefault(mark.holder(), List.of())) {
            for (Limit limit : holder.limits()) {
                if (limit.rule().idOfBound().equals(mark.rule())
                        && scopeOf(limit).equals(mark.scope())
                        && limit.isGrouped() != mark.column().isEmpty()) {
                    mark(
                            holder,
                            limit,
                            limit.isGrouped()
                                    ? exposure.groups.number(limit.top.grouping(), mark.column(), mark.group())
                                    : 0);
                }
            }
        }
    }

    public void write(DataOutput out) throws IOException {
        Stored.writeAll(out, marks().stream().distinct().sorted(Mark.ORDER).toList(), Mark::write);
    }

    public void read(DataInput in) throws IOException {
        Stored.readAll(in, Mark::read).forEach(this::restore);
    }
}

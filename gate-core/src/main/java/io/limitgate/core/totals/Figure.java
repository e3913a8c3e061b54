package io.limitgate.core.totals;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.Subject;
import io.limitgate.core.conditions.Truth;
import io.limitgate.core.memory.Prefetch;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.rules.Base;
import java.util.Arrays;

/** A column of the securities table, such as the float, added up for each group. */
public final class Figure {
    public final String column;
    final int grouping;
    private final Condition set;
    private long[] sums = new long[0];
    private int[] lacking = new int[0];

    /** What {@link #of} gives, kept ready so that an order reads one cell. */
    private long[] figures = new long[0];

    Figure(Base.Figure base, int grouping) {
        column = base.column();
        set = base.set();
        this.grouping = grouping;
    }

    /** Adds the subject's security to its group, or with a sign of −1 takes it out. */
    void add(Subject subject, int group, int sign) {
        if (group == Groups.NONE) {
            return;
        }
        if (sums.length <= group) {
            sums = Arrays.copyOf(sums, Math.max(32, group * 2));
            lacking = Arrays.copyOf(lacking, sums.length);
            figures = Arrays.copyOf(figures, sums.length);
        }
        if (set.test(subject) != Truth.NO) {
            long figure = requireNonNull(subject.security).cell(column).scaled(Fixed.AMOUNT_DECIMALS);
            // A figure so near the ceiling is no real one, and a few of them could overflow the sum.
            if (figure >= 0 && figure < Fixed.CEILING >> 4) {
                sums[group] += sign * figure;
            } else {
                lacking[group] += sign;
            }
            figures[group] = lacking[group] != 0 || sums[group] < 0 ? Fixed.ABSENT : sums[group];
        }
    }

    /** {@link Fixed#ABSENT} if any security of the group lacks it. */
    public long of(int group) {
        return group < figures.length ? figures[group] : Fixed.ABSENT;
    }

    /** Loads the figure of a security's group. The caller must use the result. */
    public long touch(Rows rows, int security) {
        return of(Math.max(0, rows.group(security, grouping)));
    }

    /** Lists the figure of a security's group. */
    public void prefetch(Rows rows, int security, Prefetch prefetch) {
        int group = rows.group(security, grouping);
        if (group >= 0 && group < figures.length) {
            prefetch.add(figures, group);
        }
    }
}

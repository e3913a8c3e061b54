package io.limitgate.core.exposure;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.Subject;
import io.limitgate.core.conditions.Truth;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.rules.Base;
import java.util.Arrays;

/** A column of the securities table, such as the float, added up for each group. */
final class Figure {
    private static final int SUM = 0;
    private static final int LACKING = 1;

    final String column;
    final int grouping;
    private final Condition set;
    private long[] cells = new long[0];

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
        if (cells.length <= group * 2) {
            cells = Arrays.copyOf(cells, Math.max(64, group * 4));
        }
        if (set.test(subject) != Truth.NO) {
            long figure = requireNonNull(subject.security).cell(column).scaled(Fixed.AMOUNT_DECIMALS);
            // A figure so near the ceiling is no real one, and a few of them could overflow the sum.
            boolean usable = figure >= 0 && figure < Fixed.CEILING >> 4;
            cells[group * 2 + (usable ? SUM : LACKING)] += usable ? sign * figure : sign;
        }
    }

    long touch(int group) {
        return cells[group * 2];
    }

    /** {@link Fixed#ABSENT} if any security of the group lacks it. */
    long of(int group) {
        if (group * 2 >= cells.length || cells[group * 2 + LACKING] != 0 || cells[group * 2 + SUM] < 0) {
            return Fixed.ABSENT;
        }
        return cells[group * 2 + SUM];
    }
}

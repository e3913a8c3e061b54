package io.limitgate.core.totals;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.Subject;
import io.limitgate.core.conditions.Truth;
import io.limitgate.core.memory.Prefetch;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.rules.Allowance;
import io.limitgate.core.rules.Base;
import io.limitgate.core.rules.Grouping;
import java.util.Arrays;
import java.util.function.ToLongFunction;

/** A reference figure of each group: a column such as the float added up over its securities, or its company's own. */
public final class Figure {
    public final String column;
    final int grouping;
    private final Condition set;

    /** Returns the figure of the subject's security, or one below zero if it has none. */
    private final ToLongFunction<Subject> read;

    private final boolean addsUp;
    private long[] sums = new long[0];
    private int[] lacking = new int[0];

    /** What {@link #of} gives, kept ready so that an order reads one cell. */
    private long[] figures = new long[0];

    Figure(Base.Figure base, int grouping) {
        this(
                base.column(),
                base.set(),
                true,
                grouping,
                subject -> requireNonNull(subject.security).cell(base.column()).scaled(Fixed.AMOUNT_DECIMALS));
    }

    Figure(Base.OfCompany base, Grouping per, int grouping) {
        this(
                "issuer_" + base.column(),
                Condition.ALWAYS,
                false,
                grouping,
                subject -> subject.book
                        .reference()
                        .ofCompany(
                                requireNonNull(subject.security),
                                per.column(subject).equals("originator") ? "originator" : "issuer",
                                base.column())
                        .scaled(Fixed.AMOUNT_DECIMALS));
    }

    /** A security with no allowance has none, which is never a missing figure. */
    Figure(Allowance allowance, int grouping) {
        this(
                allowance.name(),
                Condition.ALWAYS,
                true,
                grouping,
                subject ->
                        requireNonNull(subject.security).cell(allowance.name()).scaledShare());
    }

    private Figure(String column, Condition set, boolean addsUp, int grouping, ToLongFunction<Subject> read) {
        this.column = column;
        this.set = set;
        this.addsUp = addsUp;
        this.grouping = grouping;
        this.read = read;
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
            long figure = read.applyAsLong(subject);
            // A figure so near the ceiling is no real one, and a few of them could overflow the sum.
            if (figure >= 0 && figure < Fixed.CEILING >> 4) {
                sums[group] = addsUp ? sums[group] + sign * figure : figure;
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

package io.limitgate.core.conditions;

import io.limitgate.core.book.Cell;
import io.limitgate.core.book.Fund;
import io.limitgate.core.calendar.Day;
import io.limitgate.core.calendar.Period;
import io.limitgate.core.input.Names;
import java.util.Locale;
import java.util.Set;

/** Tests on a fund and the day. They are settled once a day, so they may allocate. */
public final class FundTests {
    private FundTests() {}

    private interface OnFund extends Condition.Leaf {
        boolean holds(Fund fund, Day day);

        @Override
        default Facet facet() {
            return Facet.FUND;
        }

        @Override
        default Truth test(Subject subject) {
            return subject.fund == null ? Truth.OPEN : Truth.of(holds(subject.fund, subject.day));
        }
    }

    /** A test on a column of the funds table. */
    public record Column(String column, CellTest test) implements OnFund {
        @Override
        public boolean holds(Fund fund, Day day) {
            Cell cell = Cell.of(column.equals("kind") ? Names.of(fund.kind()) : fund.column(column));
            return !cell.isEmpty() && test.test(cell, day) == Truth.YES;
        }

        @Override
        public String inWords() {
            return "the fund's " + column + " " + test.inWords();
        }
    }

    /**
     * A test on one of the user's own columns of the funds table.
     *
     * @param key how a pack names it, such as {@code fund_average_nav}
     */
    public record OwnColumn(String column, String key, boolean required, CellTest test) implements Condition.Leaf {
        @Override
        public Facet facet() {
            return Facet.FUND;
        }

        @Override
        public Truth test(Subject subject) {
            return subject.fund == null
                    ? Truth.OPEN
                    : subject.test(Cell.of(subject.fund.column(column)), test, required, key);
        }

        @Override
        public String inWords() {
            return "the fund's " + column + " " + test.inWords();
        }
    }

    /** The fund names one of some packs. The words say what those have in common. */
    public record NamesPack(Set<String> packs, @Override String inWords) implements OnFund {
        @Override
        public boolean holds(Fund fund, Day day) {
            return fund.packs().stream()
                    .anyMatch(pack -> packs.contains(pack) || packs.contains(pack.toLowerCase(Locale.ROOT)));
        }
    }

    /** Today is in an open period, or within a margin either side of one. */
    public record OpenPeriod(Period margin) implements OnFund {
        @Override
        public boolean holds(Fund fund, Day day) {
            return fund.openPeriods().stream()
                    .anyMatch(period -> margin.before(period.from(), day.calendar()) <= day.date()
                            && day.date() <= margin.after(period.to(), day.calendar()));
        }

        @Override
        public String inWords() {
            return margin.count() == 0 ? "in an open period" : "within " + margin + " of an open period";
        }
    }

    /** A test on today's date, as a glide path needs. */
    public record Today(CellTest.FixedDate test) implements OnFund {
        @Override
        public boolean holds(Fund fund, Day day) {
            return test.accepts(day.date(), day);
        }

        @Override
        public String inWords() {
            return "today " + test.inWords();
        }
    }
}

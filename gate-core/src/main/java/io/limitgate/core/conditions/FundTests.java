package io.limitgate.core.conditions;

import io.limitgate.core.book.Cell;
import io.limitgate.core.book.Fund;
import io.limitgate.core.calendar.Day;
import io.limitgate.core.calendar.Period;
import io.limitgate.core.input.Names;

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

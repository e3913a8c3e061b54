package io.limitgate.core.conditions;

import io.limitgate.core.answers.Direction;
import io.limitgate.core.book.Cell;
import io.limitgate.core.book.Ratings;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.Day;
import io.limitgate.core.calendar.Period;
import io.limitgate.core.money.Shares;
import java.math.BigDecimal;
import java.util.Set;

/** A test on one value that is there. Which value, and what its absence means, is for the caller to say. */
public sealed interface CellTest {
    /** {@link Truth#UNKNOWN} if the value is not of the kind that the test needs. */
    Truth test(Cell cell, Day day);

    String inWords();

    private static Truth compared(int order, Direction direction) {
        return Truth.of(order == 0 ? !direction.isStrict() : (order > 0) == direction.isFloor());
    }

    /** Any part of the cell is one of these. */
    record OneOf(Set<String> values) implements CellTest {
        @Override
        public Truth test(Cell cell, Day day) {
            for (int i = 0; i < cell.parts().size(); i++) {
                if (values.contains(cell.parts().get(i))) {
                    return Truth.YES;
                }
            }
            return Truth.NO;
        }

        @Override
        public String inWords() {
            return "is " + String.join(" or ", values);
        }
    }

    /** There is a value. */
    record Given() implements CellTest {
        @Override
        public Truth test(Cell cell, Day day) {
            return Truth.YES;
        }

        @Override
        public String inWords() {
            return "is given";
        }
    }

    /** A number against a bound. */
    record Figure(Direction direction, BigDecimal bound) implements CellTest {
        @Override
        public Truth test(Cell cell, Day day) {
            BigDecimal number = cell.number();
            return number == null ? Truth.UNKNOWN : compared(number.compareTo(bound), direction);
        }

        @Override
        public String inWords() {
            return "is " + direction.inWords() + " " + bound.toPlainString();
        }
    }

    /** A share of a whole against a percentage. */
    record Share(Direction direction, BigDecimal bound) implements CellTest {
        @Override
        public Truth test(Cell cell, Day day) {
            BigDecimal share = cell.share();
            return share == null ? Truth.UNKNOWN : compared(share.compareTo(bound), direction);
        }

        @Override
        public String inWords() {
            return "is " + direction.inWords() + " " + Shares.format(bound);
        }
    }

    /** A rating against a bound. What is unrated meets no bound, high or low. */
    record Rating(Direction direction, String bound, int rank) implements CellTest {
        @Override
        public Truth test(Cell cell, Day day) {
            return cell.rating() == Ratings.UNRATED
                    ? Truth.NO
                    : compared(Integer.compare(cell.rating(), rank), direction);
        }

        @Override
        public String inWords() {
            return "is " + direction.inWords() + " " + bound;
        }
    }

    /** A test on a date. */
    sealed interface OnDate extends CellTest {
        boolean accepts(int date, Day day);

        @Override
        default Truth test(Cell cell, Day day) {
            return cell.date() == Dates.NONE ? Truth.UNKNOWN : Truth.of(accepts(cell.date(), day));
        }
    }

    /** A date against a fixed one. */
    record FixedDate(Direction direction, int bound) implements OnDate {
        @Override
        public boolean accepts(int date, Day day) {
            return compared(Integer.compare(date, bound), direction) == Truth.YES;
        }

        @Override
        public String inWords() {
            return "is " + (direction.isStrict() ? "" : "on or ") + (direction.isFloor() ? "after " : "before ")
                    + Dates.format(bound);
        }
    }

    /** The time from today to a date, against a period. */
    record Remaining(Direction direction, Period period) implements OnDate {
        @Override
        public boolean accepts(int date, Day day) {
            return compared(Integer.compare(date, day.after(period)), direction) == Truth.YES;
        }

        @Override
        public String inWords() {
            return "is " + direction.inWords() + " " + period + " away";
        }
    }

    /** A whole period has passed since the date. */
    record Aged(Period period) implements OnDate {
        @Override
        public boolean accepts(int date, Day day) {
            return date <= day.lastDateAged(period);
        }

        @Override
        public String inWords() {
            return "is at least " + period + " ago";
        }
    }
}

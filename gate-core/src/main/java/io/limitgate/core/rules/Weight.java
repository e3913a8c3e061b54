package io.limitgate.core.rules;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.answers.Direction;
import io.limitgate.core.calendar.Day;
import io.limitgate.core.calendar.Period;
import io.limitgate.core.conditions.CellTest;
import io.limitgate.core.money.Fixed;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a term of {@link Basis#WEIGHTED} multiplies each holding's value by. A term names it by its {@link #key}. */
public sealed interface Weight {
    String RETURN_DATE = "return_date";

    String key();

    /** Returns the column that a holding lacks if it has no such weight. */
    String column();

    static Weight of(String key) {
        String[] words = key.split("\n", -1);
        return switch (words[0]) {
            case "@" -> new Revaluation(words[1]);
            case "#" ->
                new OfLoan(
                        words.length == 1
                                ? null
                                : new CellTest.Remaining(
                                        Direction.valueOf(words[1]), requireNonNull(Period.parse(words[2]))));
            default -> new OfSecurity(List.of(words));
        };
    }

    /** The first of some columns that the security has: a figure, or the days to a date. */
    record OfSecurity(List<String> columns) implements Weight {
        @Override
        public String key() {
            return String.join("\n", columns);
        }

        @Override
        public String column() {
            return String.join(" or ", columns).replace(Term.REMAINING_DAYS, "maturity");
        }
    }

    /** This is no factor: the term adds what a holding would gain at the price in a column. */
    record Revaluation(@Override String column) implements Weight {
        @Override
        public String key() {
            return "@\n" + column;
        }
    }

    /** The days until a lent lot comes back; or with a test, one if its return date meets that and otherwise zero. */
    record OfLoan(CellTest.@Nullable Remaining test) implements Weight {
        @Override
        public String key() {
            return test == null ? "#" : "#\n" + test.direction() + "\n" + test.period();
        }

        @Override
        public String column() {
            return RETURN_DATE;
        }

        /** Returns the weight in millionths. */
        public long on(int returnDate, Day day) {
            return Fixed.ONE_PRICE
                    * (test == null ? Math.max(0, returnDate - day.date()) : test.accepts(returnDate, day) ? 1 : 0);
        }
    }
}

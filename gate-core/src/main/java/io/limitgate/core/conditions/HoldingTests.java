package io.limitgate.core.conditions;

import io.limitgate.core.book.Cell;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.NamedList;
import io.limitgate.core.book.Security;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Names;
import java.util.Set;
import java.util.stream.Collectors;

/** Tests on a security, and on how it is held. */
public final class HoldingTests {
    private HoldingTests() {}

    /**
     * A test on a column of the securities table.
     *
     * @param required whether an empty cell is a missing figure, rather than a plain no
     */
    public record Column(String column, boolean required, CellTest test) implements Condition.Leaf {
        @Override
        public Facet facet() {
            return Facet.SECURITY;
        }

        @Override
        public Truth test(Subject subject) {
            if (subject.security == null) {
                return Truth.OPEN;
            }
            Cell cell = subject.security.cell(column);
            Truth truth = subject.test(cell, test, required, column);
            return truth == Truth.NO && column.equals("security") && test instanceof CellTest.OneOf codes
                    ? Truth.of(isSpeltAsOneOf(codes, subject.security, subject))
                    : truth;
        }

        private static boolean isSpeltAsOneOf(CellTest.OneOf codes, Security security, Subject subject) {
            for (String code : codes.values()) {
                if (subject.book.securities().indexOf(subject.scratch.set(code)) == security.index()) {
                    return true;
                }
            }
            return false;
        }

        @Override
        public String inWords() {
            return column + " " + test.inWords();
        }
    }

    /**
     * A test on a column of the issuers table.
     *
     * @param role the column of the securities table that names the company
     * @param key how a pack names the two together, such as {@code originator_rating}
     */
    public record OfCompany(String role, String column, String key, boolean required, CellTest test)
            implements Condition.Leaf {
        @Override
        public Facet facet() {
            return Facet.SECURITY;
        }

        @Override
        public Truth test(Subject subject) {
            return subject.security == null
                    ? Truth.OPEN
                    : subject.test(
                            subject.book.reference().ofCompany(subject.security, role, column), test, required, key);
        }

        @Override
        public String inWords() {
            return key + " " + test.inWords();
        }
    }

    /** One of a security's dates is given, and falls before the fund next opens. */
    public record BeforeOpening(String column, boolean readsTerm) implements Condition.Leaf {
        @Override
        public Facet facet() {
            return Facet.OPENING;
        }

        @Override
        public Truth test(Subject subject) {
            if (subject.security == null || subject.fund == null || subject.membersDiffer) {
                return Truth.OPEN;
            }
            int today = subject.book.day().date();
            int date = column.equals("maturity")
                    ? subject.security.maturity(today, readsTerm)
                    : subject.security.cell(column).date();
            return subject.isBeforeOpening(date, subject.fund);
        }

        @Override
        public String inWords() {
            return column + " is before the next open period";
        }
    }

    /** A test on the day that a security matures, which for an exchange repo may follow from its term. */
    public record Maturity(boolean required, CellTest.OnDate test) implements Condition.Leaf {
        @Override
        public Facet facet() {
            return Facet.SECURITY;
        }

        @Override
        public Truth test(Subject subject) {
            if (subject.security == null) {
                return Truth.OPEN;
            }
            int maturity = subject.security.maturity(subject.book.day().date(), true);
            if (maturity == Dates.NONE) {
                return required ? subject.lacks("maturity") : Truth.NO;
            }
            return Truth.of(test.accepts(maturity, subject.day));
        }

        @Override
        public String inWords() {
            return "maturity " + test.inWords();
        }
    }

    /** A column's value is on one of the fund's lists. */
    public record InList(
            String column, boolean required, @Override String list) implements Condition.Leaf {
        @Override
        public Facet facet() {
            return Facet.LIST;
        }

        @Override
        public Truth test(Subject subject) {
            if (subject.security == null || subject.fund == null) {
                return Truth.OPEN;
            }
            Cell cell = subject.security.cell(column);
            NamedList own = subject.fund.list(list);
            if (own.isEmpty() || cell.isEmpty()) {
                return required && !own.isEmpty() ? subject.lacks(column) : Truth.NO;
            }
            if (subject.membersDiffer) {
                return subject.book.lists().ofAnyFund(list).hasAny(cell.parts()) ? Truth.OPEN : Truth.NO;
            }
            return Truth.of(own.hasAny(cell.parts()));
        }

        @Override
        public String inWords() {
            return column + " is on the list " + list;
        }
    }

    /** The units are in one of these lots. */
    public record Held(Set<Lot> lots) implements Condition.Leaf {
        @Override
        public Facet facet() {
            return Facet.LOT;
        }

        @Override
        public Truth test(Subject subject) {
            return subject.lot == null ? Truth.OPEN : Truth.of(lots.contains(subject.lot));
        }

        @Override
        public String inWords() {
            return lots.contains(Lot.FREE) && lots.size() == Lot.ALL.size() - 1 && !lots.contains(Lot.SHORT)
                    ? "held long"
                    : "held " + lots.stream().map(Names::of).collect(Collectors.joining(" or "));
        }
    }

    /** The lot is an asset (sign 1) or a liability (sign −1). */
    public record OnBalanceSheet(int sign) implements Condition.Leaf {
        @Override
        public Facet facet() {
            return Facet.LOT;
        }

        @Override
        public Truth test(Subject subject) {
            return subject.lot == null || subject.security == null
                    ? Truth.OPEN
                    : Truth.of(subject.security.accounting().sign(subject.lot) == sign);
        }

        @Override
        public String inWords() {
            return sign > 0 ? "assets" : "liabilities";
        }
    }
}

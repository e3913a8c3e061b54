package io.limitgate.core.conditions;

import io.limitgate.core.book.Cell;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Issuer;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.NamedList;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.Side;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Names;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Ratio;
import io.limitgate.core.requests.OrderTerms;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Tests on the order itself. */
public final class OrderTests {
    private OrderTests() {}

    private interface OnMove extends Condition.Leaf {
        boolean holds(Move move, Security security);

        @Override
        default Facet facet() {
            return Facet.ORDER;
        }

        @Override
        default Truth test(Subject subject) {
            return subject.move == null || subject.security == null
                    ? Truth.OPEN
                    : Truth.of(holds(subject.move, subject.security));
        }
    }

    private interface OnOrder extends Condition.Leaf {
        Truth test(OrderFacts order, Fund fund, Subject subject);

        @Override
        default Truth test(Subject subject) {
            return subject.order == null || subject.fund == null
                    ? Truth.OPEN
                    : test(subject.order, subject.fund, subject);
        }

        @Override
        default Facet facet() {
            return Facet.ORDER;
        }
    }

    /** The order is on one of these sides. */
    public record SideIs(Set<Side> sides) implements OnMove {
        @Override
        public boolean holds(Move move, Security security) {
            return sides.contains(move.side(security.type()));
        }

        @Override
        public String inWords() {
            return "the side is " + sides.stream().map(Names::of).collect(Collectors.joining(" or "));
        }
    }

    /** The order opens or adds to a position. */
    public record Opens() implements OnMove {
        @Override
        public boolean holds(Move move, Security security) {
            return move.opens();
        }

        @Override
        public String inWords() {
            return "it opens or adds to a position";
        }
    }

    /** The order rolls a repo over. */
    public record Rollover() implements OnOrder {
        @Override
        public Truth test(OrderFacts order, Fund fund, Subject subject) {
            return Truth.of(order.terms().rollover);
        }

        @Override
        public String inWords() {
            return "it is a rollover";
        }
    }

    /** The order states one of these purposes. */
    public record Purpose(List<Code> purposes) implements OnOrder {
        @Override
        public Truth test(OrderFacts order, Fund fund, Subject subject) {
            for (int i = 0; i < purposes.size(); i++) {
                if (purposes.get(i).matches(order.terms().purpose)) {
                    return Truth.YES;
                }
            }
            return Truth.NO;
        }

        @Override
        public String inWords() {
            return "its purpose is " + purposes.stream().map(Code::toString).collect(Collectors.joining(" or "));
        }
    }

    /** The counterparty is on a list, and if so asked, settles as the list has agreed with it. */
    public record Counterparty(@Override String list, boolean settlesAsAgreed) implements OnOrder {
        @Override
        public Truth test(OrderFacts order, Fund fund, Subject subject) {
            OrderTerms terms = order.terms();
            NamedList members = fund.list(list);
            return Truth.of(
                    settlesAsAgreed
                            ? members.agrees(terms.counterparty, terms.settlement)
                            : members.has(terms.counterparty));
        }

        @Override
        public String inWords() {
            return "the counterparty is on the list " + list + (settlesAsAgreed ? " and settles as agreed" : "");
        }
    }

    /** A test on the counterparty's rating, or else its tags, in the issuers table. */
    public record CounterpartyColumn(boolean rating, CellTest test) implements OnOrder {
        @Override
        public Truth test(OrderFacts order, Fund fund, Subject subject) {
            Issuer party = subject.book.reference().issuer(order.terms().counterparty);
            Cell cell = party == null ? Cell.EMPTY : rating ? party.rating() : party.tags();
            return Truth.of(!cell.isEmpty() && test.test(cell, subject.day) == Truth.YES);
        }

        @Override
        public String inWords() {
            return "the counterparty's " + (rating ? "rating " : "tag ") + test.inWords();
        }
    }

    /** The dates that an order can carry. */
    public enum DateField {
        LOCKED_UNTIL,
        NOTICE_DATE,
        RETURN_DATE;

        int of(OrderTerms terms) {
            return this == LOCKED_UNTIL ? terms.lockedUntil : this == NOTICE_DATE ? terms.noticeDate : terms.returnDate;
        }
    }

    /** A test on one of the order's dates, which fails where the date is not given. */
    public record DateIs(DateField field, CellTest.OnDate test) implements OnOrder {
        @Override
        public Truth test(OrderFacts order, Fund fund, Subject subject) {
            int date = field.of(order.terms());
            return Truth.of(date != Dates.NONE && test.accepts(date, subject.day));
        }

        @Override
        public String inWords() {
            return Names.of(field) + " " + test.inWords();
        }
    }

    /** One of the order's dates falls before the fund next opens. */
    public record BeforeOpening(DateField field) implements OnOrder {
        @Override
        public Truth test(OrderFacts order, Fund fund, Subject subject) {
            return subject.isBeforeOpening(field.of(order.terms()), fund);
        }

        @Override
        public String inWords() {
            return Names.of(field) + " is before the next open period";
        }
    }

    /** The order names collateral, and all of it is in a set. A code that the book lacks is in no set. */
    public record Collateral(Condition set) implements OnOrder {
        @Override
        public Truth test(OrderFacts order, Fund fund, Subject subject) {
            Code codes = order.terms().collateral;
            Security traded = subject.security;
            Lot lot = subject.lot;
            subject.lot = Lot.FREE;
            boolean allIn = !codes.isEmpty();
            for (int from = 0, to = 0; allIn && to <= codes.length(); to++) {
                if (to == codes.length() || codes.byteAt(to) == ';') {
                    subject.scratch.set(codes, from, to);
                    subject.security = subject.book.securities().find(subject.scratch);
                    allIn = subject.security != null && set.test(subject) == Truth.YES;
                    from = to + 1;
                }
            }
            subject.security = traded;
            subject.lot = lot;
            return Truth.of(allIn);
        }

        @Override
        public String inWords() {
            return "it names collateral, all of it " + set.inWords();
        }
    }

    /** The order names any collateral. */
    public record CollateralNamed() implements OnOrder {
        @Override
        public Truth test(OrderFacts order, Fund fund, Subject subject) {
            return Truth.of(!order.terms().collateral.isEmpty());
        }

        @Override
        public String inWords() {
            return "it names securities as collateral";
        }
    }

    /** The collateral is worth at least so much of the order; or, where the fund gives it, the other way round. */
    public record Cover(Ratio least, boolean fundGivesCollateral) implements OnOrder {
        @Override
        public Truth test(OrderFacts order, Fund fund, Subject subject) {
            long collateral = order.collateralValue();
            if (collateral == Fixed.ABSENT) {
                return Truth.NO;
            }
            int excess = fundGivesCollateral
                    ? least.excessSign(order.value(), collateral)
                    : least.excessSign(collateral, order.value());
            return Truth.of(excess >= 0);
        }

        @Override
        public String inWords() {
            return fundGivesCollateral
                    ? "its value is at least " + least.asPercent() + " of collateral_value"
                    : "collateral_value is at least " + least.asPercent() + " of its value";
        }
    }

    /** Another portfolio of the manager is on the opposite side of the same security. */
    public enum Against implements OnOrder {
        WORKING_ORDER,
        TODAYS_TRADE;

        @Override
        public Truth test(OrderFacts order, Fund fund, Subject subject) {
            return Truth.of(this == WORKING_ORDER ? order.againstWorkingOrder() : order.againstTodaysTrade());
        }

        @Override
        public String inWords() {
            return "another portfolio of the manager "
                    + (this == WORKING_ORDER ? "has an order working" : "has traded today") + " on the opposite side";
        }
    }

    /** The order could trade with a working order of its own portfolio. */
    public record CrossesOwnOrder() implements OnOrder {
        @Override
        public Truth test(OrderFacts order, Fund fund, Subject subject) {
            return Truth.of(order.crossesOwnOrder());
        }

        @Override
        public String inWords() {
            return "it could trade with a working order of the same portfolio";
        }
    }

    /** With this one, the fund has passed no more than so many orders in a span of time. */
    public record Rate(int orders, int seconds) implements OnOrder {
        @Override
        public Truth test(OrderFacts order, Fund fund, Subject subject) {
            return Truth.of(!order.hasSent(orders, TimeUnit.SECONDS.toNanos(seconds)));
        }

        @Override
        public String inWords() {
            return "the fund passes at most " + orders + " orders in " + seconds
                    + (seconds == 1 ? " second" : " seconds");
        }
    }
}

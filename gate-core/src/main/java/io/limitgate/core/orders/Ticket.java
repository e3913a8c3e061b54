package io.limitgate.core.orders;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.conditions.OrderFacts;
import io.limitgate.core.conditions.Subject;
import io.limitgate.core.controls.Controls;
import io.limitgate.core.exposure.Amounts;
import io.limitgate.core.exposure.Check;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.FundExposure;
import io.limitgate.core.exposure.MovePlan;
import io.limitgate.core.exposure.Probe;
import io.limitgate.core.exposure.Valuations;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.requests.OrderTerms;
import org.jspecify.annotations.Nullable;

/** An order resolved against the book, as the checker and the rules see it. It is reused. */
final class Ticket implements OrderFacts {
    private final Exposure exposure;
    private final Controls controls;
    final Subject subject;
    private @Nullable FundExposure fund;
    private final Valuations valuations;
    private @Nullable OrderTerms terms;
    /** By index. Only a rule on the order, or an answer that names it, reads the security itself. */
    int security;

    Move move = Move.ADD;
    long time;

    /** {@link Fixed#ABSENT} for a market order. */
    long limitPrice;

    /** Its holding counts at the first of these, and its cash at the second. */
    long price;

    long cashPrice;

    /** This is what has yet to fill, at the quantity last tried. */
    final Amounts unfilled = new Amounts();

    /** This much of the order has filled already, in hundredths. */
    long filled;

    /** For an amendment, this is the unfilled part as it was. Its reservation must be out of the totals. */
    final Amounts before = new Amounts();

    long unitsBefore;
    boolean amends;

    /** Payments have set aside so much for it, in fen. */
    long prepaid;

    /** Whether an approver has consented, so that no rule holds it any longer. */
    boolean approved;

    /** Whether it has traded already, and is checked only to say which rules it would have broken. */
    boolean traded;

    /** This is the order with its fills, and for a bid with the fund's other bids. It is used only where it has either. */
    private final Amounts whole = new Amounts();

    final PriceBand band;

    Ticket(Exposure exposure, Controls controls) {
        this.exposure = exposure;
        this.controls = controls;
        valuations = exposure.valuations();
        band = new PriceBand(exposure.book().settings().priceBand());
        subject = new Subject(exposure.book());
        subject.order = this;
    }

    void begin(FundExposure newFund, int newSecurity, Move newMove, OrderTerms newTerms, long newTime) {
        fund = newFund;
        security = newSecurity;
        move = newMove;
        terms = newTerms;
        time = newTime;
        amends = false;
        approved = false;
        traded = false;
        unitsBefore = 0;
        prepaid = 0;
        filled = 0;
    }

    /** Prices it at the higher of its limit and the last price. Money that is quoted by yield keeps its face value. */
    void price(long limit) {
        limitPrice = limit;
        long last = lastPrice();
        SecurityType type = type();
        if (type.isPrincipal()) {
            price = last;
            cashPrice = last;
            return;
        }
        long worst = limit == Fixed.ABSENT ? band.worst(type, move, last) : limit;
        price = Math.max(worst, last);
        cashPrice = move.paysAtLimit(type) ? worst : price;
    }

    void size(long quantity) {
        measure(unfilled, quantity, price, cashPrice);
        unfilled.prepay(prepaid());
        if (hasMoreThanUnfilled()) {
            measure(whole, quantity + filled, price, cashPrice);
            if (move.subscribes()) {
                exposure.addBids(whole, fund().index(), security);
            }
        }
    }

    void measure(Amounts amounts, long quantity, long at, long cashAt) {
        exposure.measure(fund().prepare(amounts), security, quantity, at, cashAt);
        if (move == Move.LEND_OUT) {
            exposure.weighLoan(amounts, amounts.value(), terms().returnDate);
        }
    }

    /** A return date that has passed says nothing of when the units come back. */
    boolean lacksReturnDateFor(Check check) {
        return check.readsReturnDate()
                && terms().returnDate < exposure.book().day().date();
    }

    /** A repayment gets what is set aside for its debt, beyond the other orders that repay it. */
    long prepaid() {
        return valuations.isDebt(security) && move == Move.REMOVE
                ? Math.max(0, exposure.cash().prepaidBeyondOrders(fund().index(), security))
                : prepaid;
    }

    private boolean hasMoreThanUnfilled() {
        return filled > 0 || move.subscribes();
    }

    private Amounts whole() {
        return hasMoreThanUnfilled() ? whole : unfilled;
    }

    /** Stands a probe on the order, and says whether that pushes its limit. A limit on size sees the whole order. */
    boolean pushes(Probe probe, Check check) {
        if (check.perOrder()) {
            return probe.tryOrder(check, whole());
        }
        return amends ? probe.tryAmendment(check, unfilled, before) : probe.tryOrder(check, unfilled);
    }

    SecurityType type() {
        return valuations.type(security);
    }

    boolean opensMatured() {
        return valuations.hasMatured(security) && move.opens();
    }

    /** Whether it repays a repo or a loan that is due, which the fund has no choice about. */
    boolean isDueRepayment() {
        return move == Move.REMOVE && valuations.isDue(security) && type().isRepoOrLoan();
    }

    Subject subject() {
        subject.fund = fund().fund();
        subject.security = security();
        subject.lot = move.lot();
        subject.move = move;
        return subject;
    }

    FundExposure fund() {
        return requireNonNull(fund);
    }

    Security security() {
        return exposure.book().securities().get(security);
    }

    boolean hasPrice() {
        return valuations.hasPrice(security);
    }

    long lastPrice() {
        return valuations.price(security);
    }

    long lot() {
        return valuations.lot(security);
    }

    MovePlan plan() {
        return exposure.plan(fund(), security, move);
    }

    @Override
    public OrderTerms terms() {
        return requireNonNull(terms);
    }

    @Override
    public long value() {
        return move.direction() > 0 ? whole().paid() : whole().value();
    }

    @Override
    public long collateralValue() {
        OrderTerms given = terms();
        Currency currency = exposure.book().reference().currency(given.collateralCurrency);
        return currency == null || given.collateralValue == Fixed.ABSENT
                ? given.collateralValue
                : currency.inYuan(given.collateralValue);
    }

    @Override
    public boolean crossesOwnOrder() {
        return exposure.crossesOwnOrder(fund().index(), security, move, limitPrice);
    }

    @Override
    public boolean againstWorkingOrder() {
        return fund().isAgainstSibling(true, security, move);
    }

    @Override
    public boolean againstTodaysTrade() {
        return fund().isAgainstSibling(false, security, move);
    }

    @Override
    public boolean hasSent(int orders, long withinNanos) {
        return !approved && !traded && controls.times(fund().fund()).hasSent(orders, time - withinNanos);
    }
}

package io.limitgate.core.orders;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.conditions.OrderFacts;
import io.limitgate.core.conditions.Subject;
import io.limitgate.core.controls.Controls;
import io.limitgate.core.exposure.Amounts;
import io.limitgate.core.exposure.Check;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.FundExposure;
import io.limitgate.core.exposure.MovePlan;
import io.limitgate.core.exposure.Valuations;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Ratio;
import io.limitgate.core.money.Wide;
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

    /** The price that it is valued at. */
    long price;

    /** The whole order at the quantity last tried. */
    final Amounts whole = new Amounts();

    /** For an amendment: what the order has reserved already. */
    final Amounts reserved = new Amounts();

    long reservedUnits;
    boolean amends;

    /** Whether an approver has consented, so that no rule holds it any longer. */
    boolean approved;

    private final Amounts excess = new Amounts();

    Ticket(Exposure exposure, Controls controls) {
        this.exposure = exposure;
        this.controls = controls;
        valuations = exposure.valuations();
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
        reservedUnits = 0;
    }

    /** Prices it once: a buy at its limit, a sell at no less than the last price, a market order at the worst. */
    void price(long limit) {
        limitPrice = limit;
        long last = lastPrice();
        if (move.direction() <= 0) {
            price = Math.max(limit, last);
        } else if (limit != Fixed.ABSENT) {
            price = limit;
        } else {
            Ratio band = exposure.book().settings().priceBand();
            long distance = Wide.scale(last, band.numerator(), 1, band.denominator());
            price = valuations.type(security).isPrincipal()
                    ? last
                    : last + distance - (band.excessSign(distance, last) > 0 ? 1 : 0);
        }
    }

    void size(long quantity) {
        exposure.measure(whole, security, quantity, price);
        if (amends) {
            excess.setExcess(whole, reserved);
        }
    }

    /** What a check sees: an amendment pushes only with what it adds, but a limit on size sees all of it. */
    Amounts amountsFor(Check check) {
        return amends && !check.perOrder() ? excess : whole;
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
        return whole.value();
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
        return !approved && controls.times(fund().fund()).hasSent(orders, time - withinNanos);
    }
}

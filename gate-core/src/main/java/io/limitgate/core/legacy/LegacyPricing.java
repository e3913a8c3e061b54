package io.limitgate.core.legacy;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.access.Caller;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Accounting;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.CashPostings;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Securities;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.Side;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.cash.Obligation;
import io.limitgate.core.exposure.SettlementDays;
import io.limitgate.core.input.Code;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Ratio;
import io.limitgate.core.money.Wide;
import io.limitgate.core.orders.OrderView;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.outcomes.SecurityChange;
import io.limitgate.core.requests.AmendRequest;
import io.limitgate.core.requests.BasketRequest;
import io.limitgate.core.requests.FillReport;
import io.limitgate.core.requests.OrderReference;
import io.limitgate.core.requests.OrderRequest;
import io.limitgate.core.state.State;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Resolves and prices orders, amendments, fills and prices as the releases of journal formats 1 and 2 did. */
final class LegacyPricing {
    private final State state;
    private final OrderView order;
    private @Nullable LegacyCodes codes;

    LegacyPricing(State state) {
        this.state = state;
        order = new OrderView(state.orders());
    }

    LegacyCodes codes() {
        Securities securities = state.reference().securities();
        if (codes == null || !codes.isOf(securities)) {
            codes = new LegacyCodes(securities);
        }
        return codes;
    }

    private Security security(Code code) {
        return state.reference().securities().get(codes().indexOf(code));
    }

    void order(Caller caller, OrderRequest request, Outcome outcome) {
        if (!order.isUsed(caller, request.id)) {
            addLeg(request, outcome.kind(Outcome.Kind.ORDER));
        }
    }

    void basket(Caller caller, BasketRequest basket, Outcome outcome) {
        if (!order.isUsed(caller, basket.id)) {
            outcome.kind(Outcome.Kind.BASKET);
            for (int leg = 0; leg < basket.size(); leg++) {
                addLeg(basket.leg(leg), outcome);
            }
        }
    }

    private void addLeg(OrderRequest request, Outcome outcome) {
        Book book = state.reference();
        int fund = book.fundIndex(request.fund);
        int index = codes().indexOf(request.security);
        if (fund < 0 || index < 0) {
            outcome.addLeg(fund, index, Move.ADD, 0);
            return;
        }
        Security security = book.securities().get(index);
        Move move = Move.of(
                request.side,
                security.type(),
                request.terms.lockedUntil > book.day().date(),
                request.terms.financed);
        outcome.addLeg(fund, index, move, valuedAt(security, move, request.price));
    }

    /** A buy counted at its limit, a sell at no less than the last price, and a market buy at the top of the band. */
    private long valuedAt(Security security, Move move, long limit) {
        long last = security.price();
        if (move.direction() <= 0) {
            return Math.max(limit, last);
        }
        if (limit != Fixed.ABSENT || security.type().isPrincipal()) {
            return limit != Fixed.ABSENT ? limit : last;
        }
        Ratio band = state.reference().settings().priceBand();
        long distance = Wide.scale(last, band.numerator(), 1, band.denominator());
        return last + distance - (band.excessSign(distance, last) > 0 ? 1 : 0);
    }

    /** An amendment with no price kept the order's, however the market had moved. */
    void amend(Caller caller, AmendRequest amendment, Outcome outcome) {
        if (!order.isUsed(caller, amendment.id) && order.find(caller, amendment.order)) {
            boolean repriced = amendment.price != Fixed.ABSENT;
            Security security = state.reference().securities().get(order.security());
            outcome.amendment(
                            amendment.quantity == Fixed.ABSENT ? order.quantity() : amendment.quantity,
                            repriced ? amendment.price : order.limitPrice())
                    .addLeg(
                            order.fund(),
                            order.security(),
                            order.move(),
                            repriced ? valuedAt(security, order.move(), amendment.price) : order.price());
        }
    }

    /** A cancel, or the venue's word on an amendment, changed nothing once the order had ended. */
    void ifWorking(Caller caller, OrderReference reference, Outcome.Kind kind, Outcome outcome) {
        if (order.find(caller, reference) && order.reserves()) {
            outcome.kind(kind);
        }
    }

    void fill(Caller caller, FillReport fill, Outcome outcome) {
        if (order.isUsedForFill(caller, fill.id)) {
            return;
        }
        Book book = state.reference();
        boolean ofOrder = order.find(caller, fill.order);
        int fund =
                ofOrder ? order.fund() : book.requireFund(fill.fund.toString()).index();
        Security security = ofOrder ? book.securities().get(order.security()) : security(fill.security);
        int lockedUntil = ofOrder && fill.lockedUntil == Dates.NONE ? order.lockedUntil() : fill.lockedUntil;
        boolean locked = lockedUntil > book.day().date();
        Move move;
        if (!ofOrder) {
            move = Move.of(
                    fill.side == Side.SUBSCRIBE ? Side.BUY : requireNonNull(fill.side),
                    security.type(),
                    locked,
                    fill.financed);
        } else if (order.move().locked() != null && security.type().allows(Lot.LOCKED)) {
            move = locked ? Move.ADD_LOCKED : Move.ADD;
        } else {
            move = order.move();
        }
        outcome.fill(security.value(fill.quantity, fill.price), lockedUntil, ofOrder, false)
                .addLeg(fund, security.index(), move, fill.price);

        // Every fill counted at its own price, even that of a repo, which is a yield.
        int currency = security.settlement().index();
        long paid = security.cashLeg(fill.quantity, fill.price);
        outcome.paying(currency, paid, 0);
        long proceeds = move.cashSign(security.accounting()) * paid;
        SettlementDays days = state.settlementDays();
        outcome.cash()
                .settle(
                        Obligation.Kind.ofFill(security.type(), false, proceeds),
                        days.date(fund, security, proceeds < 0),
                        days.minute(fund, security),
                        false);
        outcome.postings().add(fund, move.account(), currency, move.accountSign(security.accounting()) * paid);
        if (security.accounting() == Accounting.FUTURE && security.hasPrice()) {
            long atLastPrice = security.cashLeg(fill.quantity, security.price());
            outcome.postings().add(fund, Account.FUTURES_ACCOUNT, currency, move.direction() * (atLastPrice - paid));
        }
    }

    /** Every tick was taken, however wild. */
    void price(Code code, long price, Outcome outcome) {
        Security security = security(code);
        if (security.hasPrice()) {
            outcome.price(security.index(), price, Fixed.ABSENT);
            addFuturesGains(state.reference(), security, security.price(), price, outcome.postings());
        } else {
            outcome.changes().add(new SecurityChange(security.index(), Map.of("price", Fixed.price(price))));
        }
    }

    static void addFuturesGains(Book book, Security security, long from, long to, CashPostings gains) {
        if (security.accounting() != Accounting.FUTURE) {
            return;
        }
        for (Fund fund : book.funds()) {
            long gain = 0;
            for (Lot lot : List.of(Lot.FREE, Lot.SHORT)) {
                long held = book.portfolio(fund).quantity(security.index(), lot);
                gain += (lot == Lot.SHORT ? -1 : 1) * (security.cashLeg(held, to) - security.cashLeg(held, from));
            }
            gains.add(
                    fund.index(), Account.FUTURES_ACCOUNT, security.settlement().index(), gain);
        }
    }
}

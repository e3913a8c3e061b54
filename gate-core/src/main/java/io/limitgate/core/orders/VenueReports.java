package io.limitgate.core.orders;

import io.limitgate.core.access.Call;
import io.limitgate.core.access.Role;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Result;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.answers.Words;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.Side;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.requests.FillReport;
import io.limitgate.core.requests.OrderReference;
import io.limitgate.core.rules.BuiltIn;

/** Books what the venue says: fills, and the ends of orders. These are facts, so even odd ones are booked. */
public final class VenueReports {
    private static final Reason UNSEEN = alert("the gate never saw this trade's order", "该成交没有对应的指令");
    private static final Reason NOT_PASSED = alert("a fill of an order that the gate did not accept", "未获通过的指令发生成交");
    private static final Reason AFTER_CANCEL = alert("a fill after the order was cancelled", "撤单后发生成交");
    private static final Reason OVERFILL = alert("more has filled than the order's quantity", "成交数量超过指令数量");
    private static final Reason OVERSOLD = alert("more was sold or closed than was held", "卖出数量超过持仓");

    private final Exposure exposure;
    private final Book book;
    private final OrderBook orders;
    private final DayRecords records;
    private final OrderFinder finder;

    public VenueReports(Exposure exposure, OrderBook orders) {
        this.exposure = exposure;
        this.orders = orders;
        book = exposure.book();
        records = orders.records;
        finder = new OrderFinder(book, records);
    }

    private static Reason alert(String en, String zh) {
        return BuiltIn.ALERT.saying(Words.of(en, zh));
    }

    /** Returns the index of the fund that has room back, or −1. */
    public int cancel(Call call, OrderReference reference) {
        call.caller.require(Role.TRADER);
        int record = finder.require(call.caller, reference);
        WorkingOrder order = orders.workingAt(record);
        if (order != null) {
            if (!call.loadedAhead) {
                exposure.prefetchOrder(records.fund(record), records.security(record), records.move(record));
                exposure.prefetch().keep(order.touch());
                exposure.loadListed();
            }
            orders.reserve(exposure, order, -1);
            orders.end(order, OrderState.CANCELLED);
        }
        return order == null ? -1 : records.fund(record);
    }

    /** Returns the index of the fund that traded, or −1 for a fill that was already booked. */
    public int fill(Call call, FillReport fill, Answer answer) {
        call.caller.require(Role.TRADER);
        DayRecords.checkId(fill.id, "id");
        long content = fill.contentHash();
        if (records.answerAgain(call.caller.idSpace(), fill.id, DayRecords.Kind.FILL, content, answer)) {
            return -1;
        }
        OrderDesk.checkQuantity(fill.quantity);
        fill.validate();
        records.requireCapacityForFill(book.settings().maxIdsPerDay());
        int record = finder.find(call.caller, fill.order);
        int fund;
        if (record != DayRecords.ABSENT
                && records.kind(record) == DayRecords.Kind.ORDER
                && records.fund(record) >= 0
                && records.security(record) >= 0) {
            fillOrder(call, fill, record, answer);
            fund = records.fund(record);
        } else {
            fillUnseen(call, fill, answer);
            fund = book.fundIndex(fill.fund);
        }
        // A fill in the backlog cannot tell whether it oversold.
        records.keepAnswer(
                records.add(call.caller.idSpace(), fill.id, DayRecords.Kind.FILL, content, Result.OK, 0),
                call.given != null ? call.given : answer);
        return fund;
    }

    private void fillOrder(Call call, FillReport fill, int record, Answer answer) {
        if (!call.loadedAhead) {
            exposure.prefetchFill(records.fund(record), records.security(record), records.move(record));
            exposure.loadListed();
        }
        int fund = records.fund(record);
        int security = records.security(record);
        Move ordered = records.move(record);
        finder.requireActingFor(call.caller, record);
        checkAgrees(fill, fund, security, ordered);
        int lockedUntil = fill.lockedUntil != Dates.NONE ? fill.lockedUntil : records.lockedUntil(record);
        Move move = ordered;
        if (ordered.locked() != null && exposure.valuations().type(security).allows(Lot.LOCKED)) {
            // An allotment can come with a lock that the order did not know of.
            move = lockedUntil > book.day().date() ? Move.ADD_LOCKED : Move.ADD;
        }

        OrderState state = records.state(record);
        WorkingOrder order = orders.workingAt(record);
        boolean overfills = order == null
                ? state == OrderState.FILLED
                : fill.quantity > Math.max(order.unfilled(), order.amendedUnfilled());
        book(fund, security, move, fill, lockedUntil, answer);
        if (order != null) {
            orders.reserve(exposure, order, -1);
            order.filled += fill.quantity;
            orders.reserveOrEnd(exposure, order);
        }
        if (overfills) {
            warn(OVERFILL, security, answer);
        }
        if (state != OrderState.WORKING && state != OrderState.FILLED) {
            warn(state == OrderState.CANCELLED ? AFTER_CANCEL : NOT_PASSED, security, answer);
        }
    }

    private void warn(Reason alert, int security, Answer answer) {
        answer.add(alert, Severity.WARN, book.securities().get(security).code());
    }

    private void checkAgrees(FillReport fill, int fund, int security, Move ordered) {
        Side side = fill.side;
        if ((!fill.fund.isEmpty() && book.fundIndex(fill.fund) != fund)
                || (!fill.security.isEmpty() && book.securities().indexOf(fill.security) != security)
                || (side != null
                        && !sameWay(Move.of(side, exposure.valuations().type(security), false, false), ordered))) {
            throw new Refusal("the fill's fund, security or side is not that of order " + Names.quote(fill.order.id));
        }
    }

    private static boolean sameWay(Move one, Move other) {
        return one.direction() == other.direction() && one.opens() == other.opens();
    }

    private void fillUnseen(Call call, FillReport fill, Answer answer) {
        Side side = fill.side;
        if (fill.fund.isEmpty() || fill.security.isEmpty() || side == null) {
            throw new Refusal((fill.order.id.isEmpty()
                            ? "order is missing"
                            : "the gate has no order " + Names.quote(fill.order.id) + " to fill")
                    + "; to book a trade that it never saw, give fund, security and side");
        }
        Fund fund = call.caller.fundToActFor(book, fill.fund.toString());
        Security security = book.securities().require(fill.security);
        Move move = Move.of(
                side == Side.SUBSCRIBE ? Side.BUY : side,
                security.type(),
                fill.lockedUntil > book.day().date(),
                fill.financed);
        book(fund.index(), security.index(), move, fill, fill.lockedUntil, answer);
        warn(UNSEEN, security.index(), answer);
    }

    private void book(int fund, int index, Move move, FillReport fill, int lockedUntil, Answer answer) {
        if (exposure.backlog().takeFill(fund, index, move, fill.quantity, fill.price, lockedUntil)) {
            return;
        }
        Security security = book.securities().get(index);
        security.checkPrice(fill.price);
        exposure.ledger().checkFill(security, fill.quantity, fill.price);
        if (exposure.ledger().fill(exposure.fund(fund), security, move, fill.quantity, fill.price, lockedUntil)) {
            warn(OVERSOLD, index, answer);
        }
    }
}

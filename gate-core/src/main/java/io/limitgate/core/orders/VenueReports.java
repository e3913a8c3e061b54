package io.limitgate.core.orders;

import io.limitgate.core.access.Call;
import io.limitgate.core.access.Role;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.answers.Words;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Accounting;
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
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.requests.FillReport;
import io.limitgate.core.requests.OrderReference;
import io.limitgate.core.rules.BuiltIn;

/** Decides how to book what the venue says: fills, and the ends of orders. These are facts, so even odd ones are booked. */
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

    /** A cancel can cross its order's last fill, and then changes nothing. */
    public void cancel(Call call, OrderReference reference, Outcome outcome) {
        call.caller.require(Role.TRADER);
        int record = finder.require(call.caller, reference);
        WorkingOrder order = orders.workingAt(record);
        if (order != null) {
            if (!call.loadedAhead) {
                exposure.prefetchOrder(records.fund(record), records.security(record), records.move(record));
                exposure.prefetch().keep(order.touch());
                exposure.loadListed();
            }
            outcome.kind(Outcome.Kind.CANCEL);
        }
    }

    public void fill(Call call, FillReport fill, Outcome outcome) {
        call.caller.require(Role.TRADER);
        DayRecords.checkId(fill.id, "id");
        int first = records.find(call.caller.idSpace(), fill.id, DayRecords.Kind.FILL);
        if (first != DayRecords.ABSENT) {
            records.answerAgain(first, DayRecords.Kind.FILL, fill.contentHash(), outcome.answer());
            return;
        }
        OrderDesk.checkQuantity(fill.quantity);
        fill.validate();
        records.requireCapacityForFill(book.settings().maxIdsPerDay());
        int record = finder.find(call.caller, fill.order);
        if (records.isOrderInBook(record)) {
            fillOrder(call, fill, record, outcome);
        } else {
            fillUnseen(call, fill, outcome);
        }
    }

    private void fillOrder(Call call, FillReport fill, int record, Outcome outcome) {
        int fund = records.fund(record);
        int security = records.security(record);
        Move ordered = records.move(record);
        if (!call.loadedAhead) {
            exposure.prefetchFill(fund, security, ordered);
            exposure.loadListed();
        }
        finder.requireActingFor(call.caller, record);
        checkAgrees(fill, fund, security, ordered);
        int lockedUntil = fill.lockedUntil != Dates.NONE ? fill.lockedUntil : records.lockedUntil(record);
        Move move = ordered;
        if (ordered.locked() != null && exposure.valuations().type(security).allows(Lot.LOCKED)) {
            // An allotment can come with a lock that the order did not know of.
            move = lockedUntil > book.day().date() ? Move.ADD_LOCKED : Move.ADD;
        }
        outcome.fill(price(fund, security, move, fill, outcome), lockedUntil, true);

        OrderState state = records.state(record);
        WorkingOrder order = orders.workingAt(record);
        if (order == null
                ? state == OrderState.FILLED
                : fill.quantity > Math.max(order.unfilled(), order.amendedUnfilled())) {
            warn(OVERFILL, security, outcome.answer());
        }
        if (state != OrderState.WORKING && state != OrderState.FILLED) {
            warn(state == OrderState.CANCELLED ? AFTER_CANCEL : NOT_PASSED, security, outcome.answer());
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

    private void fillUnseen(Call call, FillReport fill, Outcome outcome) {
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
        outcome.fill(price(fund.index(), security.index(), move, fill, outcome), fill.lockedUntil, false);
        warn(UNSEEN, security.index(), outcome.answer());
    }

    /** Adds a fill's leg and cash postings to its outcome, and returns its value. */
    private long price(int fund, int index, Move move, FillReport fill, Outcome outcome) {
        Security security = book.securities().get(index);
        security.checkPrice(fill.price);
        exposure.ledger().checkFill(security, fill.quantity, fill.price);
        outcome.addLeg(fund, index, move, fill.price);

        int currency = security.settlement().index();
        long cash = security.cashLeg(fill.quantity, fill.price);
        outcome.postings().add(fund, move.account(), currency, move.accountSign(security.accounting()) * cash);
        if (security.accounting() == Accounting.FUTURE && security.hasPrice()) {
            long gain = move.direction() * (security.cashLeg(fill.quantity, security.price()) - cash);
            outcome.postings().add(fund, Account.FUTURES_ACCOUNT, currency, gain);
        }
        Lot from = move.from();
        if (from != null && fill.quantity > exposure.ledger().held(fund, index, from)) {
            warn(OVERSOLD, index, outcome.answer());
        }
        return security.value(fill.quantity, fill.price);
    }
}

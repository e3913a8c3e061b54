package io.limitgate.core.orders;

import io.limitgate.core.access.Call;
import io.limitgate.core.access.Role;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.Side;
import io.limitgate.core.book.Trade;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.Day;
import io.limitgate.core.cash.Obligation;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.SettlementDays;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.requests.FillReport;
import io.limitgate.core.requests.OrderTerms;

/** Decides how to book the fills that the venue reports. They are facts, so even doubtful ones are booked, with an alert. */
public final class VenueReports {
    private final Exposure exposure;
    private final Book book;
    private final OrderBook orders;
    private final DayRecords records;
    private final OrderFinder finder;
    private final PriceBand band;
    private final UnacceptedFills unaccepted;
    private final OrderTerms terms = new OrderTerms();

    public VenueReports(Exposure exposure, OrderBook orders, OrderDesk desk) {
        this.exposure = exposure;
        this.orders = orders;
        book = exposure.book();
        records = orders.records;
        finder = new OrderFinder(book, records);
        band = desk.ticket.band;
        unaccepted = new UnacceptedFills(exposure, orders, desk);
    }

    public void fill(Call call, FillReport fill, Outcome outcome) {
        call.caller.require(Role.TRADER);
        DayRecords.checkId(fill.id, "id");
        fill.validate();
        if (answersAgain(call, fill, outcome.answer())) {
            return;
        }
        OrderDesk.checkQuantity(fill.quantity);
        records.requireCapacityForFill(book.settings().maxIdsPerDay());
        int record = records.orderOf(finder.find(call.caller, fill.order));
        checkDate(fill, record);
        if (records.isOrderInBook(record)) {
            fillOrder(call, fill, record, outcome);
        } else {
            fillUnseen(call, fill, outcome);
        }
    }

    private boolean answersAgain(Call call, FillReport fill, Answer answer) {
        int first = records.find(DayRecords.spaceOf(call.caller, fill.order.owner), fill.id, DayRecords.Kind.FILL);
        long content = fill.contentHashAsOwners();
        if (!fill.order.owner.isEmpty()) {
            // A fill that an earlier release booked today is kept among its sender's ids.
            int sendersOwn = records.find(call.caller.idSpace(), fill.id, DayRecords.Kind.FILL);
            if (sendersOwn != DayRecords.ABSENT && records.hasContent(sendersOwn, fill.contentHash())) {
                first = sendersOwn;
                content = fill.contentHash();
            } else if (first != DayRecords.ABSENT && records.has(first, RecordDescriptor.DETAILED)) {
                finder.requireActingFor(call.caller, first);
            }
        }
        if (first == DayRecords.ABSENT) {
            return false;
        }
        boolean linked = fill.date != Dates.NONE && records.has(first, RecordDescriptor.DETAILED);
        checkDate(fill, linked ? records.fills.order(first) : DayRecords.ABSENT);
        records.answerAgain(first, DayRecords.Kind.FILL, content, answer);
        return true;
    }

    /** Ids begin again each day, so a fill of an earlier one could be taken for that of another order. */
    private void checkDate(FillReport fill, int order) {
        Day today = book.day();
        if (fill.date == Dates.NONE || fill.date == today.date()) {
            return;
        }
        int closes = order == DayRecords.ABSENT ? 0 : records.closesOutlived(order);
        if (fill.date > today.date()
                || closes == 0
                || fill.date < today.calendar().plus(today.date(), -closes)) {
            throw new Refusal(
                    "date " + Dates.format(fill.date) + " is not the day being traded, " + Dates.format(today.date())
                            + ", and the fill is of no order that was working then and has outlived that close");
        }
    }

    private void fillOrder(Call call, FillReport fill, int record, Outcome outcome) {
        int fund = records.fund(record);
        Move ordered = records.move(record);
        if (!call.loadedAhead) {
            exposure.prefetchFill(fund, records.security(record), ordered);
            exposure.loadListed();
        }
        Security security = book.securities().get(records.security(record));
        finder.requireActingFor(call.caller, record);
        checkAgrees(fill, fund, security, ordered);
        int lockedUntil = fill.lockedUntil != Dates.NONE ? fill.lockedUntil : records.lockedUntil(record);
        Move move = ordered;
        if (ordered.locked() != null && security.type().allows(Lot.LOCKED)) {
            // An allotment can come with a lock that the order did not know of.
            move = lockedUntil > book.day().date() ? Move.ADD_LOCKED : Move.ADD;
        }
        book(
                fund,
                security,
                move,
                fill,
                move == Move.LEND_OUT ? records.returnDate(record) : lockedUntil,
                record,
                outcome);
        Answer answer = outcome.answer();
        OrderState state = records.state(record);
        WorkingOrder order = orders.workingAt(record);
        boolean expected = order != null && fill.quantity <= Math.max(order.unfilled(), order.amendedUnfilled());
        if (!expected && (order != null || state == OrderState.FILLED)) {
            Alerts.add(Alerts.OVERFILL, security, answer);
        }
        Alerts.addForFill(band, security, move, fill.price, orders.loosestLimit(record), answer);
        if (!records.wasAccepted(record)) {
            Alerts.add(state == OrderState.CANCELLED ? Alerts.AFTER_CANCEL : Alerts.NOT_PASSED, security, answer);
            unaccepted.warn(call, fill, record, outcome);
            return;
        }
        if (order == null && state != OrderState.FILLED) {
            Alerts.add(Alerts.AFTER_CANCEL, security, answer);
        }
        if (!fill.counterparty.isEmpty()) {
            records.readTerms(record, terms);
            if (!fill.counterparty.matches(terms.counterparty)) {
                Alerts.add(Alerts.OTHER_COUNTERPARTY, security, answer);
            }
        }
    }

    private void checkAgrees(FillReport fill, int fund, Security security, Move ordered) {
        Side side = fill.side;
        if ((!fill.fund.isEmpty() && book.fundIndex(fill.fund) != fund)
                || (!fill.security.isEmpty() && book.securities().indexOf(fill.security) != security.index())
                || (side != null && !sameWay(Move.of(side, security.type(), false, false), ordered))) {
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
        book(
                fund.index(),
                security,
                move,
                fill,
                move == Move.LEND_OUT ? Dates.NONE : fill.lockedUntil,
                DayRecords.ABSENT,
                outcome);
        Alerts.add(Alerts.UNSEEN, security, outcome.answer());
        Alerts.addForFill(band, security, move, fill.price, Fixed.ABSENT, outcome.answer());
        unaccepted.warn(call, fill, DayRecords.ABSENT, outcome);
    }

    /** Refuses a fill's price if it is at fault, and returns the one that it is booked at. A yield is not booked. */
    static long bookedPrice(Exposure exposure, Security security, long quantity, long reported, long fee) {
        security.checkPrice(reported);
        long price = security.type().isPrincipal() ? security.price() : reported;
        exposure.ledger().checkFill(security, quantity, price);
        exposure.ledger()
                .requireCapacity(3 * Math.max(fee, security.settlement().inYuan(fee)));
        return price;
    }

    private void book(
            int fund, Security security, Move move, FillReport fill, int lockedUntil, int order, Outcome outcome) {
        long price = bookedPrice(exposure, security, fill.quantity, fill.price, fill.fee);
        long cash = security.cashLeg(fill.quantity, price);
        outcome.fill(security.value(fill.quantity, price), lockedUntil, order != DayRecords.ABSENT, true)
                .paying(security.settlement().index(), cash, fill.fee)
                .addLeg(fund, security.index(), move, price);
        boolean allotted = order == DayRecords.ABSENT
                ? fill.side == Side.SUBSCRIBE
                : records.move(order).subscribes();
        post(security, fill.quantity, allotted, order, outcome);
        Lot from = move.from();
        if (from != null && fill.quantity > exposure.ledger().held(fund, security.index(), from)) {
            Alerts.add(Alerts.OVERSOLD, security, outcome.answer());
        }
        Alerts.addForFee(security, cash, fill.fee, outcome.answer());
    }

    /** Adds the postings of the fill that an outcome describes, and says how its cash settles. */
    private void post(Security security, long quantity, boolean allotted, int order, Outcome fill) {
        int fund = fill.fund(0);
        int currency = fill.fillCurrency();
        Move move = fill.move(0);
        long loan = move.account() == Account.CASH
                ? 0
                : Trade.loanOf(
                        move,
                        fill.fillCash(),
                        book.portfolio(book.funds().get(fund)).balance(Account.MARGIN_LOAN, currency));
        long proceeds = Trade.proceeds(security, move, fill.fillCash(), fill.fee(), loan);
        boolean inPocket = exposure.fund(fund).isInPocket(security);
        fill.postings().add(fund, Trade.account(inPocket), currency, proceeds);
        fill.postings().add(fund, Account.MARGIN_LOAN, currency, loan);
        fill.postings()
                .add(fund, Account.FUTURES_ACCOUNT, currency, Trade.gain(security, move, quantity, fill.fillCash()));
        SettlementDays days = exposure.cash().settlement();
        fill.cash()
                .settle(
                        Obligation.Kind.ofFill(security.type(), allotted, proceeds),
                        days.date(fund, security, proceeds < 0),
                        days.minute(fund, security),
                        inPocket);
        if (proceeds < 0 && !inPocket) {
            orders.advances().setOff(fill, order, -proceeds);
        }
    }
}

package io.limitgate.core.orders;

import io.limitgate.core.access.Call;
import io.limitgate.core.access.Role;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Result;
import io.limitgate.core.book.Security;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.requests.AmendRequest;
import io.limitgate.core.requests.OrderReference;
import io.limitgate.core.requests.OrderTerms;

/** Decides changes to working orders. Until the venue confirms or refuses one, the worse of the two stays reserved. */
public final class Amendments {
    private final Exposure exposure;
    private final OrderBook orders;
    private final DayRecords records;
    private final OrderFinder finder;
    private final OrderDesk desk;
    private final RuleChecker checker;
    private final Ticket ticket;
    private final OrderTerms terms = new OrderTerms();

    public Amendments(Exposure exposure, OrderBook orders, OrderDesk desk) {
        this.exposure = exposure;
        this.orders = orders;
        records = orders.records;
        finder = new OrderFinder(exposure.book(), records);
        this.desk = desk;
        checker = desk.checker;
        ticket = desk.ticket;
    }

    public void amend(Call call, AmendRequest amendment, Outcome outcome) {
        call.caller.require(Role.TRADER);
        DayRecords.checkId(amendment.id, "id");
        Answer answer = outcome.answer();
        int first = records.find(call.caller.idSpace(), amendment.id, DayRecords.Kind.AMENDMENT);
        if (first != DayRecords.ABSENT) {
            records.answerAgain(first, DayRecords.Kind.AMENDMENT, amendment.contentHash(), answer);
            return;
        }
        WorkingOrder order = amendable(call, amendment);
        long quantity = resolve(call, amendment, order);
        if (quantity < order.quantity && ticket.limitPrice == order.limitPrice) {
            records.requireCapacityForFill(exposure.book().settings().maxIdsPerDay());
            lower(order, quantity);
            answer.result(Result.ACCEPT);
        } else {
            records.requireCapacity(1, exposure.book().settings().maxIdsPerDay());
            Result decided = check(order, quantity, answer);
            answer.result(decided).quantity(decided == Result.ACCEPT ? Fixed.ABSENT : order.filled + checker.fits());
        }
        if (amendment.priceNotAvailable) {
            Alerts.add(Alerts.AMENDED_PRICE_NOT_AVAILABLE, ticket.security(), answer);
        }
        outcome.amendment(quantity, ticket.limitPrice)
                .addLeg(order.fund, order.security, order.move, ticket.price, ticket.cashPrice);
    }

    /** Getting out is never blocked, so an order that cannot be priced afresh keeps the prices that it had. */
    private void lower(WorkingOrder order, long quantity) {
        ticket.size(Math.max(0, quantity - order.filled));
        if (!ticket.hasPrice() || !exposure.ledger().canCarry(ticket.unfilled)) {
            ticket.price = order.price;
            ticket.cashPrice = order.cashPrice;
        }
    }

    /** Checks the ticket at a new total. The order must not meet its own reservation, so that is out meanwhile. */
    Result check(WorkingOrder order, long quantity, Answer answer) {
        orders.post(exposure, order, -1);
        ticket.before.prepay(ticket.prepaid());
        Result result = checker.decide(ticket, Math.max(0, quantity - order.filled), answer);
        orders.post(exposure, order, 1);
        return result;
    }

    /** Visits each limit that an amendment would push. */
    public void forEachPushed(Call call, AmendRequest amendment, OrderDesk.PushVisitor visitor) {
        WorkingOrder order = amendable(call, amendment);
        long quantity = resolve(call, amendment, order);
        orders.post(exposure, order, -1);
        try {
            desk.forEachPushed(Math.max(0, quantity - order.filled), visitor);
        } finally {
            orders.post(exposure, order, 1);
        }
    }

    /** Fills in the ticket, and returns the order's new quantity. */
    private long resolve(Call call, AmendRequest amendment, WorkingOrder order) {
        long quantity = amendment.quantity == Fixed.ABSENT ? order.quantity : amendment.quantity;
        OrderDesk.checkQuantity(quantity);
        if (amendment.price != Fixed.ABSENT) {
            Security.checkPrice(exposure.valuations().type(order.security), amendment.price);
        }
        boolean keepsPrice = amendment.price == Fixed.ABSENT && !amendment.toMarket;
        beginAmending(order, call.time, keepsPrice ? order.limitPrice : amendment.price);
        return quantity;
    }

    private WorkingOrder amendable(Call call, AmendRequest amendment) {
        int record = finder.require(call.caller, amendment.order);
        finder.requireActingFor(call.caller, record);
        WorkingOrder order = orders.workingAt(record);
        if (order == null || records.state(record) != OrderState.WORKING) {
            throw new Refusal("order " + Names.quote(amendment.order.id) + " is " + Names.of(records.state(record))
                    + ", and only a working one can be amended");
        }
        if (order.amendment != WorkingOrder.Amendment.NONE) {
            throw new Refusal("order " + Names.quote(amendment.order.id)
                    + " has an amendment that is neither confirmed nor refused");
        }
        if (amendment.quantity == Fixed.ABSENT && amendment.price == Fixed.ABSENT && !amendment.toMarket) {
            throw new Refusal("an amendment needs a quantity or a price");
        }
        return order;
    }

    /** Sets the ticket to a working order, priced afresh at a limit. */
    Ticket begin(WorkingOrder order, long time, long limitPrice) {
        records.readTerms(order.record, terms);
        ticket.begin(exposure.fund(order.fund), order.security, order.move, terms, time);
        ticket.filled = order.filled;
        ticket.prepaid = ticket.security().settlement().inYuan(order.prepaid);
        ticket.price(limitPrice);
        return ticket;
    }

    /** Does the same, but then only the limits that the order pushes further than it did can stop it. */
    Ticket beginAmending(WorkingOrder order, long time, long limitPrice) {
        begin(order, time, limitPrice);
        ticket.amends = true;
        ticket.unitsBefore = order.unfilled();
        ticket.measure(ticket.before, order.unfilled(), order.price, order.cashPrice);
        return ticket;
    }

    /**
     * Takes the venue's word on an amendment. That changes nothing if it has crossed the order's last fill or its cancel,
     * or if it names an amendment that is settled.
     */
    public void settle(Call call, OrderReference reference, boolean confirmed, Outcome outcome) {
        call.caller.require(Role.TRADER);
        int record = finder.require(call.caller, reference);
        int named = records.find(call.caller, reference);
        WorkingOrder order = orders.workingAt(record);
        if (order == null || order.awaitsFills) {
            return;
        }
        if (named != record && (order.amendment == WorkingOrder.Amendment.NONE || order.amendmentRecord != named)) {
            if (confirmed
                    && records.has(named, RecordDescriptor.DETAILED)
                    && !records.has(named, RecordDescriptor.PASSED)) {
                Alerts.add(
                        Alerts.CONFIRMED_UNACCEPTED,
                        exposure.book().securities().get(order.security),
                        outcome.answer());
            }
            return;
        }
        if (order.amendment == WorkingOrder.Amendment.NONE
                || (confirmed && order.amendment == WorkingOrder.Amendment.HELD)) {
            throw new Refusal("order " + Names.quote(records.id(record)) + " has no accepted amendment");
        }
        outcome.kind(Outcome.Kind.AMENDMENT_SETTLED);
    }
}

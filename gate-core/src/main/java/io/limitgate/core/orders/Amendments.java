package io.limitgate.core.orders;

import io.limitgate.core.access.Call;
import io.limitgate.core.access.Role;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Result;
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
        records.requireCapacity(1, exposure.book().settings().maxIdsPerDay());
        Result decided = checker.decide(ticket, Math.max(0, quantity - order.filled), answer);
        answer.result(decided).quantity(decided == Result.ACCEPT ? Fixed.ABSENT : order.filled + checker.fits());
        outcome.amendment(quantity, ticket.limitPrice).addLeg(order.fund, order.security, order.move, ticket.price);
    }

    /** Visits each limit that an amendment would push. */
    public void forEachPushed(Call call, AmendRequest amendment, OrderDesk.PushVisitor visitor) {
        WorkingOrder order = amendable(call, amendment);
        desk.forEachPushed(Math.max(0, resolve(call, amendment, order) - order.filled), visitor);
    }

    /** Fills in the ticket, and returns the order's new quantity. */
    private long resolve(Call call, AmendRequest amendment, WorkingOrder order) {
        long quantity = amendment.quantity == Fixed.ABSENT ? order.quantity : amendment.quantity;
        OrderDesk.checkQuantity(quantity);
        beginAmending(order, call.time);
        if (amendment.price != Fixed.ABSENT) {
            ticket.security().checkPrice(amendment.price);
            ticket.price(amendment.price);
        }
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
        if (amendment.quantity == Fixed.ABSENT && amendment.price == Fixed.ABSENT) {
            throw new Refusal("an amendment needs a quantity or a price");
        }
        return order;
    }

    /** Sets the ticket to a working order as it was sent. */
    Ticket begin(WorkingOrder order, long time) {
        records.readTerms(order.record, terms);
        ticket.begin(exposure.fund(order.fund), order.security, order.move, terms, time);
        ticket.limitPrice = order.limitPrice;
        ticket.price = order.price;
        return ticket;
    }

    /** Sets the ticket to decide only what an amendment adds to the room that the order has. */
    Ticket beginAmending(WorkingOrder order, long time) {
        begin(order, time);
        ticket.amends = true;
        ticket.reservedUnits = order.unfilled();
        exposure.measure(ticket.reserved, order.security, order.unfilled(), order.price);
        return ticket;
    }

    /** Takes the venue's word on an amendment. That can cross the order's last fill or its cancel, and then changes nothing. */
    public void settle(Call call, OrderReference reference, boolean confirmed, Outcome outcome) {
        call.caller.require(Role.TRADER);
        WorkingOrder order = orders.workingAt(finder.require(call.caller, reference));
        if (order == null) {
            return;
        }
        if (order.amendment == WorkingOrder.Amendment.NONE
                || (confirmed && order.amendment == WorkingOrder.Amendment.HELD)) {
            throw new Refusal("order " + Names.quote(reference.id) + " has no accepted amendment");
        }
        outcome.kind(Outcome.Kind.AMENDMENT_SETTLED);
    }
}

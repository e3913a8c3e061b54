package io.limitgate.core.orders;

import io.limitgate.core.access.Call;
import io.limitgate.core.access.Role;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Result;
import io.limitgate.core.controls.ControlDesk;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.requests.OrderReference;
import java.util.ArrayList;
import java.util.List;

/** Decides what is held: an order, a whole basket, or an amendment. Every hard limit is checked again first. */
public final class Approvals {
    private final Exposure exposure;
    private final OrderBook orders;
    private final DayRecords records;
    private final OrderFinder finder;
    private final RuleChecker checker;
    private final Amendments amendments;

    public Approvals(Exposure exposure, OrderBook orders, OrderDesk desk, Amendments amendments) {
        this.exposure = exposure;
        this.orders = orders;
        this.amendments = amendments;
        records = orders.records;
        finder = new OrderFinder(exposure.book(), records);
        checker = desk.checker;
    }

    public void decide(Call call, Fields event, boolean approve, Outcome outcome) {
        call.caller.require(Role.APPROVER);
        event.allowOnly("id", "order", "owner", "reason", "by");
        OrderReference reference = new OrderReference();
        reference.id.set(event.required("order"));
        reference.owner.set(event.text("owner"));
        ControlDesk.reason(event);
        String approver = call.caller.person(event);
        event.refuseIfFaulty();
        int record = finder.requireAny(call.caller, reference);
        List<WorkingOrder> held = held(record, reference);
        for (WorkingOrder order : held) {
            finder.requireActingFor(call.caller, order.record);
            if (order.owner.toString().equals(approver)) {
                throw new Refusal(Names.quote(approver) + " sent this order, so someone else must decide it"
                        + (call.caller.authenticated() ? "" : "; name that person in 'by'"));
            }
        }
        OrderState verdict = OrderState.DECLINED;
        if (approve) {
            Result result = records.state(held.get(0).record) == OrderState.WORKING
                    ? checkAmendment(call, held.get(0), outcome.answer())
                    : checkOrders(call, held, outcome.answer());
            outcome.answer().result(result);
            verdict = result == Result.ACCEPT ? OrderState.WORKING : OrderState.REJECTED;
        }
        outcome.changes().add(new Approval(event.text("owner"), event.text("order"), verdict));
    }

    private List<WorkingOrder> held(int record, OrderReference reference) {
        List<WorkingOrder> held = orders.heldUnder(record);
        if (held.isEmpty()) {
            throw new Refusal(Names.quote(reference.id) + " is not waiting for approval");
        }
        int basket = held.get(0).basket;
        if (records.kind(record) == DayRecords.Kind.ORDER
                && records.state(record) == OrderState.HELD
                && basket != DayRecords.ABSENT) {
            throw new Refusal("order " + Names.quote(reference.id) + " is part of basket "
                    + Names.quote(records.id(basket)) + "; decide that");
        }
        return held;
    }

    /** An order must not meet its own reservation, so each is out of the totals until it has passed or all are checked. */
    private Result checkOrders(Call call, List<WorkingOrder> held, Answer answer) {
        held.forEach(order -> orders.post(exposure, order, -1));
        Result decided = Result.ACCEPT;
        List<WorkingOrder> failed = new ArrayList<>();
        for (int i = 0; i < held.size(); i++) {
            WorkingOrder order = held.get(i);
            answer.leg(order.basket == DayRecords.ABSENT ? 0 : i + 1);
            Ticket ticket = amendments.begin(order, call.time);
            ticket.approved = true;
            Result result = checker.decide(ticket, order.unfilled(), answer);
            if (result == Result.ACCEPT) {
                orders.post(exposure, order, 1);
            } else {
                failed.add(order);
            }
            decided = decided.worse(result);
        }
        failed.forEach(order -> orders.post(exposure, order, 1));
        return decided;
    }

    /** For the length of the check, the totals hold the order without its amendment. */
    private Result checkAmendment(Call call, WorkingOrder order, Answer answer) {
        Ticket ticket = amendments.beginAmending(order, call.time);
        ticket.limitPrice = order.amendedLimitPrice;
        ticket.price = order.amendedPrice;
        ticket.approved = true;
        orders.post(exposure, order, -1);
        exposure.reserve(ticket.fund(), order.security, order.move, ticket.reserved, 1);
        Result result = checker.decide(ticket, order.amendedUnfilled(), answer);
        exposure.reserve(ticket.fund(), order.security, order.move, ticket.reserved, -1);
        orders.post(exposure, order, 1);
        return result;
    }
}

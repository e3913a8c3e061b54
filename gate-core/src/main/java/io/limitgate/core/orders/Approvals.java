package io.limitgate.core.orders;

import io.limitgate.core.access.Call;
import io.limitgate.core.access.Role;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Result;
import io.limitgate.core.controls.Controls;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.requests.OrderReference;
import java.util.ArrayList;
import java.util.List;

/** Decides what is held: an order, a whole basket, or an amendment. Every hard limit is checked again first. */
public final class Approvals {
    private final Exposure exposure;
    private final OrderBook orders;
    private final DayRecords records;
    private final OrderFinder finder;
    private final Decider decider;
    private final Amendments amendments;

    public Approvals(Exposure exposure, OrderBook orders, OrderDesk desk, Amendments amendments) {
        this.exposure = exposure;
        this.orders = orders;
        this.amendments = amendments;
        records = orders.records;
        finder = new OrderFinder(exposure.book(), records);
        decider = desk.decider;
    }

    public void decide(Call call, Fields event, boolean approve, Answer answer) {
        call.caller.require(Role.APPROVER);
        event.allowOnly("id", "order", "owner", "reason", "by");
        OrderReference reference = new OrderReference();
        reference.id.set(event.required("order"));
        reference.owner.set(event.text("owner"));
        Controls.reason(event);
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
        if (records.state(held.get(0).record) == OrderState.WORKING) {
            decideAmendment(call, held.get(0), approve, answer);
        } else {
            decideOrders(call, held, approve, answer);
        }
    }

    private List<WorkingOrder> held(int record, OrderReference reference) {
        List<WorkingOrder> held = new ArrayList<>();
        DayRecords.Kind kind = records.kind(record);
        for (int i = 0; i < (kind == DayRecords.Kind.ORDER ? 1 : records.legCount(record)); i++) {
            WorkingOrder order = orders.workingAt(kind == DayRecords.Kind.ORDER ? record : records.leg(record, i));
            if (order == null) {
                continue;
            }
            boolean isHeld = records.state(order.record) == OrderState.HELD;
            if (isHeld && kind == DayRecords.Kind.ORDER && order.basket != DayRecords.ABSENT) {
                throw new Refusal("order " + Names.quote(reference.id) + " is part of basket "
                        + Names.quote(records.id(order.basket)) + "; decide that");
            }
            boolean amendmentHeld = order.amendment == WorkingOrder.Amendment.HELD
                    && (kind == DayRecords.Kind.ORDER || order.amendmentRecord == record);
            if (isHeld || amendmentHeld) {
                held.add(order);
            }
        }
        if (held.isEmpty()) {
            throw new Refusal(Names.quote(reference.id) + " is not waiting for approval");
        }
        return held;
    }

    private void decideOrders(Call call, List<WorkingOrder> held, boolean approve, Answer answer) {
        held.forEach(order -> orders.reserve(exposure, order, -1));
        if (!approve) {
            held.forEach(order -> orders.end(order, OrderState.DECLINED));
            return;
        }
        Result decided = Result.ACCEPT;
        List<WorkingOrder> passed = new ArrayList<>();
        for (int i = 0; i < held.size(); i++) {
            WorkingOrder order = held.get(i);
            answer.leg(order.basket == DayRecords.ABSENT ? 0 : i + 1);
            Ticket ticket = amendments.begin(order, call.time);
            ticket.approved = true;
            Result result = decider.decide(ticket, order.unfilled(), answer);
            if (result == Result.ACCEPT) {
                orders.reserve(exposure, order, 1);
                passed.add(order);
            }
            decided = decided.worse(result);
        }
        passed.forEach(order -> orders.reserve(exposure, order, -1));
        answer.result(decided);
        for (WorkingOrder order : held) {
            if (call.standing(decided) == Result.ACCEPT) {
                orders.reserve(exposure, order, 1);
                records.setState(order.record, OrderState.WORKING);
            } else {
                orders.end(order, OrderState.REJECTED);
            }
        }
    }

    private void decideAmendment(Call call, WorkingOrder order, boolean approve, Answer answer) {
        long quantity = order.amendedUnfilled();
        orders.reserve(exposure, order, -1);
        order.amendment = WorkingOrder.Amendment.NONE;
        if (approve) {
            orders.reserve(exposure, order, 1);
            Ticket ticket = amendments.beginAmending(order, call.time);
            ticket.limitPrice = order.amendedLimitPrice;
            ticket.price = order.amendedPrice;
            ticket.approved = true;
            answer.result(decider.decide(ticket, quantity, answer));
            orders.reserve(exposure, order, -1);
            if (call.standing(answer.result()) == Result.ACCEPT) {
                order.amendment = WorkingOrder.Amendment.PENDING;
            }
        }
        orders.reserveOrEnd(exposure, order);
    }
}

package io.limitgate.core.orders;

import io.limitgate.core.access.Call;
import io.limitgate.core.access.Role;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Result;
import io.limitgate.core.controls.ControlDesk;
import io.limitgate.core.exposure.Amounts;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.requests.OrderReference;
import java.util.ArrayList;
import java.util.List;

/** Decides what is held: an order, a whole basket, or an amendment. It is priced afresh, and every hard limit is checked again. */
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
        event.allowOnly("id", "order", "owner", "reason", "by", "amendment");
        OrderReference reference = new OrderReference();
        reference.id.set(event.required("order"));
        reference.owner.set(event.text("owner"));
        ControlDesk.reason(event);
        String approver = call.caller.person(event);
        boolean mayBeAmendment = event.flag("amendment") || !event.has("amendment");
        event.refuseIfFaulty();
        int record = finder.requireAny(call.caller, reference);
        List<WorkingOrder> held = held(record, reference);
        boolean ofAmendment = records.state(held.get(0).record) == OrderState.WORKING;
        if (ofAmendment && !mayBeAmendment) {
            throw new Refusal(Names.quote(reference.id) + " was decided already; what waits now is its amendment "
                    + Names.quote(records.id(held.get(0).amendmentRecord)));
        }
        for (WorkingOrder order : held) {
            finder.requireActingFor(call.caller, order.record);
            if (order.owner.toString().equals(approver)) {
                throw new Refusal(Names.quote(approver) + " sent this order, so someone else must decide it"
                        + (call.caller.authenticated() ? "" : "; name that person in 'by'"));
            }
        }
        OrderState verdict = OrderState.DECLINED;
        List<Approval.Prices> prices = new ArrayList<>();
        if (approve) {
            Result result = ofAmendment
                    ? checkAmendment(call, held.get(0), outcome.answer(), prices)
                    : checkOrders(call, held, outcome.answer(), prices);
            outcome.answer().result(result);
            verdict = result == Result.ACCEPT ? OrderState.WORKING : OrderState.REJECTED;
        }
        outcome.changes().add(new Approval(event.text("owner"), event.text("order"), verdict, prices));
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

    /** An order must not meet its own reservation, so all are out of the totals, and each that passes is in on trial. */
    private Result checkOrders(Call call, List<WorkingOrder> held, Answer answer, List<Approval.Prices> prices) {
        held.forEach(order -> orders.post(exposure, order, -1));
        Result decided = Result.ACCEPT;
        List<Integer> passed = new ArrayList<>();
        for (int i = 0; i < held.size(); i++) {
            WorkingOrder order = held.get(i);
            answer.leg(order.basket == DayRecords.ABSENT ? 0 : i + 1);
            Ticket ticket = amendments.begin(order, call.time, order.limitPrice);
            ticket.approved = true;
            prices.add(new Approval.Prices(ticket.price, ticket.cashPrice));
            Result result = checker.decide(ticket, order.unfilled(), answer);
            if (result == Result.ACCEPT) {
                reserveOnTrial(order, prices.get(i), 1);
                passed.add(i);
            }
            decided = decided.worse(result);
        }
        passed.forEach(i -> reserveOnTrial(held.get(i), prices.get(i), -1));
        held.forEach(order -> orders.post(exposure, order, 1));
        return decided;
    }

    private void reserveOnTrial(WorkingOrder order, Approval.Prices prices, int sign) {
        Amounts amounts = new Amounts();
        exposure.measure(amounts, order.security, order.unfilled(), prices.price(), prices.cashPrice());
        amounts.quote(order.move, order.limitPrice);
        exposure.reserve(exposure.fund(order.fund), order.security, order.move, amounts, sign);
    }

    private Result checkAmendment(Call call, WorkingOrder order, Answer answer, List<Approval.Prices> prices) {
        Ticket ticket = amendments.beginAmending(order, call.time, order.amendedLimitPrice);
        ticket.approved = true;
        prices.add(new Approval.Prices(ticket.price, ticket.cashPrice));
        return amendments.check(order, order.amendedQuantity, answer);
    }
}

package io.limitgate.core.orders;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.access.Call;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Findings;
import io.limitgate.core.answers.Result;
import io.limitgate.core.book.Move;
import io.limitgate.core.controls.Controls;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.requests.AmendRequest;
import io.limitgate.core.requests.BasketRequest;
import io.limitgate.core.requests.FillReport;
import io.limitgate.core.requests.OrderReference;
import io.limitgate.core.requests.OrderRequest;

/**
 * Applies the outcomes of orders, amendments, approvals, fills and cancels to the day's orders. It checks nothing. The
 * caller reserves the room of what has changed afterwards, by {@link OrderBook#reserveChanged}.
 */
public final class OrderApplier {
    private final Exposure exposure;
    private final Controls controls;
    private final OrderBook orders;
    private final DayRecords records;

    public OrderApplier(Exposure exposure, Controls controls, OrderBook orders) {
        this.exposure = exposure;
        this.controls = controls;
        this.orders = orders;
        records = orders.records;
    }

    public void order(Call call, OrderRequest order, Outcome outcome) {
        int record = addOrder(call, order, outcome, 0, DayRecords.ABSENT);
        records.keepAnswer(record, outcome.answer());
        if (works(outcome, 0)) {
            controls.noteOrder(outcome.fund(0), call.time);
        }
    }

    public void basket(Call call, BasketRequest basket, Outcome outcome) {
        Answer answer = outcome.answer();
        int record = records.add(
                call.caller.idSpace(),
                basket.id,
                DayRecords.Kind.BASKET,
                basket.contentHash(),
                answer.result(),
                basket.size());
        records.keepAnswer(record, answer);
        Findings findings = answer.findings();
        int lastTimed = -1;
        for (int leg = 0, end = 0; leg < basket.size(); leg++) {
            int start = end;
            while (end < findings.size() && findings.leg(end) == leg + 1) {
                end++;
            }
            int legRecord = addOrder(call, basket.leg(leg), outcome, leg, record);
            records.keepAnswer(legRecord, findings, start, end, Fixed.ABSENT);
            records.setLeg(record, leg, legRecord);
            // A run of legs in one fund counts as one order toward a rule on the rate.
            if (works(outcome, leg) && lastTimed != outcome.fund(leg)) {
                lastTimed = outcome.fund(leg);
                controls.noteOrder(lastTimed, call.time);
            }
        }
    }

    private static boolean works(Outcome outcome, int leg) {
        return outcome.answer().result() != Result.REJECT && outcome.fund(leg) >= 0 && outcome.security(leg) >= 0;
    }

    private int addOrder(Call call, OrderRequest request, Outcome outcome, int leg, int basket) {
        Result verdict = outcome.answer().result();
        Move move = outcome.move(leg);
        int record = records.addOrder(
                call.caller.idSpace(), request, verdict, outcome.fund(leg), outcome.security(leg), move);
        if (works(outcome, leg)) {
            WorkingOrder order = orders.add();
            order.record = record;
            order.owner = call.caller.name();
            order.fund = outcome.fund(leg);
            order.security = outcome.security(leg);
            order.move = move;
            order.quantity = request.quantity;
            order.filled = 0;
            order.limitPrice = request.price;
            order.price = outcome.price(leg);
            order.basket = basket;
            order.amendment = WorkingOrder.Amendment.NONE;
            records.start(record, order.slot, verdict == Result.HOLD ? OrderState.HELD : OrderState.WORKING);
        }
        return record;
    }

    public void amend(Call call, AmendRequest amendment, Outcome outcome) {
        WorkingOrder order = working(call, amendment.order);
        Result verdict = outcome.answer().result();
        int record = records.add(
                call.caller.idSpace(), amendment.id, DayRecords.Kind.AMENDMENT, amendment.contentHash(), verdict, 1);
        records.setLeg(record, 0, order.record);
        records.keepAnswer(record, outcome.answer());
        if (verdict != Result.REJECT) {
            orders.release(exposure, order);
            order.amendment = verdict == Result.HOLD ? WorkingOrder.Amendment.HELD : WorkingOrder.Amendment.PENDING;
            order.amendmentRecord = record;
            order.amendedQuantity = outcome.amendedQuantity();
            order.amendedLimitPrice = outcome.amendedLimitPrice();
            order.amendedPrice = outcome.price(0);
        }
    }

    public void settleAmendment(Call call, OrderReference reference, boolean confirmed) {
        WorkingOrder order = working(call, reference);
        orders.release(exposure, order);
        if (confirmed) {
            order.quantity = order.amendedQuantity;
            order.limitPrice = order.amendedLimitPrice;
            order.price = order.amendedPrice;
        }
        order.amendment = WorkingOrder.Amendment.NONE;
        orders.endIfFilled(order);
    }

    public void approval(Call call, Approval approval) {
        for (WorkingOrder order : orders.heldUnder(records.find(call.caller, approval.reference()))) {
            orders.release(exposure, order);
            boolean approved = approval.verdict() == OrderState.WORKING;
            if (records.state(order.record) == OrderState.WORKING) {
                order.amendment = approved ? WorkingOrder.Amendment.PENDING : WorkingOrder.Amendment.NONE;
                orders.endIfFilled(order);
            } else if (approved) {
                records.setState(order.record, OrderState.WORKING);
            } else {
                orders.end(order, approval.verdict());
            }
        }
    }

    public void cancel(Call call, OrderReference reference) {
        WorkingOrder order = working(call, reference);
        orders.release(exposure, order);
        orders.end(order, OrderState.CANCELLED);
    }

    /** Takes a fill off its order, and records its id. The holding and the cash are the caller's to book. */
    public void fill(Call call, FillReport fill, Outcome outcome) {
        WorkingOrder order = outcome.fillsOrder() ? orders.workingAt(records.find(call.caller, fill.order)) : null;
        if (order != null) {
            orders.release(exposure, order);
            order.filled += fill.quantity;
            orders.endIfFilled(order);
        }
        records.keepAnswer(
                records.add(call.caller.idSpace(), fill.id, DayRecords.Kind.FILL, fill.contentHash(), Result.OK, 0),
                outcome.answer());
    }

    private WorkingOrder working(Call call, OrderReference reference) {
        return requireNonNull(orders.workingAt(records.find(call.caller, reference)));
    }
}

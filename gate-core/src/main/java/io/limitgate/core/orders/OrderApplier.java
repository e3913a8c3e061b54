package io.limitgate.core.orders;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.access.Call;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Findings;
import io.limitgate.core.answers.Result;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Trade;
import io.limitgate.core.controls.Controls;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Text;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.outcomes.FillCash;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.requests.AmendRequest;
import io.limitgate.core.requests.BasketRequest;
import io.limitgate.core.requests.FillReport;
import io.limitgate.core.requests.OrderReference;
import io.limitgate.core.requests.OrderRequest;
import java.util.List;

/**
 * Applies the outcomes of orders, amendments, approvals, fills, corrections and cancels to the day's orders. It checks nothing. The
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
        WorkingOrder order = works(outcome, leg) ? orders.add() : null;
        int record = records.addOrder(call.caller.idSpace(), request, verdict, move, order == null ? -1 : order.slot);
        records.setSubject(record, outcome.fund(leg), outcome.security(leg));
        if (order != null) {
            order.record = record;
            order.owner = call.caller.name();
            order.fund = outcome.fund(leg);
            order.security = outcome.security(leg);
            order.move = move;
            order.quantity = request.quantity;
            order.filled = 0;
            order.limitPrice = request.price;
            order.price = outcome.price(leg);
            order.cashPrice = outcome.cashPrice(leg);
            order.basket = basket;
            order.held = verdict == Result.HOLD;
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
            order.amendedCashPrice = outcome.cashPrice(0);
        }
    }

    public void settleAmendment(Call call, OrderReference reference, boolean confirmed) {
        WorkingOrder order = working(call, reference);
        orders.release(exposure, order);
        if (confirmed) {
            order.quantity = order.amendedQuantity;
            order.limitPrice = order.amendedLimitPrice;
            order.price = order.amendedPrice;
            order.cashPrice = order.amendedCashPrice;
            records.setLimitPrice(order.record, order.limitPrice);
            records.set(order.amendmentRecord, RecordDescriptor.PASSED, true);
        }
        order.amendment = WorkingOrder.Amendment.NONE;
        orders.endIfFilled(order);
    }

    public void approval(Call call, Approval approval) {
        List<WorkingOrder> held = orders.heldUnder(records.find(call.caller, approval.reference()));
        boolean approved = approval.verdict() == OrderState.WORKING;
        for (int i = 0; i < held.size(); i++) {
            WorkingOrder order = held.get(i);
            Approval.Prices fresh =
                    approved && i < approval.prices().size() ? approval.prices().get(i) : null;
            orders.release(exposure, order);
            if (records.state(order.record) == OrderState.WORKING) {
                order.amendment = approved ? WorkingOrder.Amendment.PENDING : WorkingOrder.Amendment.NONE;
                if (fresh != null) {
                    order.amendedPrice = fresh.price();
                    order.amendedCashPrice = fresh.cashPrice();
                }
                orders.endIfFilled(order);
            } else if (approved) {
                records.setState(order.record, OrderState.WORKING);
                order.held = false;
                records.set(order.record, RecordDescriptor.PASSED, true);
                if (fresh != null) {
                    order.price = fresh.price();
                    order.cashPrice = fresh.cashPrice();
                }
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

    /** Ends an order, and keeps or takes anew the room of the fills that have not been reported. */
    public void cancelAheadOfFills(Call call, OrderReference reference, Outcome outcome) {
        int record = records.orderOf(records.find(call.caller, reference));
        WorkingOrder order = orders.workingAt(record);
        if (order == null) {
            order = orders.add();
            order.record = record;
            order.owner = reference.owner.isEmpty() ? call.caller.name() : new Text(reference.owner.toString());
            order.fund = outcome.fund(0);
            order.security = outcome.security(0);
            order.move = outcome.move(0);
            order.filled = Math.max(0, records.filled(record));
            order.limitPrice = records.limitPrice(record);
            order.basket = DayRecords.ABSENT;
            order.prepaid = orders.advances().forOrder(order.fund, record);
            records.setSlot(record, order.slot);
        } else {
            orders.release(exposure, order);
        }
        if (records.state(record).reserves()) {
            records.setState(record, OrderState.CANCELLED);
        }
        records.set(record, RecordDescriptor.AWAITS_FILLS, true);
        order.awaitsFills = true;
        order.held = false;
        order.amendment = WorkingOrder.Amendment.NONE;
        order.quantity = outcome.filledAtVenue();
        order.price = outcome.price(0);
        order.cashPrice = outcome.cashPrice(0);
    }

    /** Takes a fill off its order, and records it. The caller then books the holding and the cash. */
    public void fill(Call call, FillReport fill, Outcome outcome) {
        int order = outcome.fillsOrder() ? records.orderOf(records.find(call.caller, fill.order)) : DayRecords.ABSENT;
        addFilled(order, fill.quantity);
        boolean ofOwner = outcome.hasIdOfOwner();
        int record = records.fills.add(
                ofOwner ? DayRecords.spaceOf(call.caller, fill.order.owner) : call.caller.idSpace(),
                fill.id,
                ofOwner ? fill.contentHashAsOwners() : fill.contentHash(),
                outcome.fund(0),
                outcome.security(0),
                outcome.move(0),
                outcome.fillCurrency());
        records.fills.setOrder(record, order, outcome.lockedUntil());
        long reversed =
                exposure.ledger().reversedBy(outcome.fund(0), outcome.security(0), outcome.move(0), fill.quantity);
        records.fills.setAmounts(
                record,
                fill.quantity,
                outcome.price(0),
                outcome.fillValue(),
                outcome.fillCash(),
                outcome.fee(),
                reversed);
        records.fills.setFunding(
                record,
                outcome.postings().sum(Account.MARGIN_LOAN),
                outcome.cash().isInPocket());
        records.keepAnswer(record, outcome.answer());
        oblige(outcome, record, order);
    }

    /** Queues a fill's obligation, and counts it in the running totals. */
    private void oblige(Outcome fill, int record, int order) {
        FillCash cash = fill.cash();
        long proceeds = fill.postings().sum(Account.CASH) - cash.paid();
        if (proceeds != 0) {
            orders.newFills().add(fill.fund(0), record, proceeds, fill.fillCurrency(), cash);
            long prepaid = cash.accepted() + cash.paid();
            exposure.cash()
                    .addTrade(
                            fill.fund(0),
                            fill.fillCurrency(),
                            cash.kind(),
                            cash.date(),
                            proceeds + prepaid,
                            cash.accepted());
            if (prepaid > 0) {
                orders.advances().take(exposure, fill, order);
            }
        }
    }

    /** Books a correction in the holdings too. Its cash is the caller's to post. */
    public void correct(Correction correction) {
        Trade right = correction.right();
        long reversed = exposure.ledger().correct(correction.wrong(), correction.reversed(), right);
        int fill = records.find(correction.space(), Code.of(correction.fill()), DayRecords.Kind.FILL);
        if (right == null) {
            records.set(fill, RecordDescriptor.BUSTED, true);
        }
        if (records.has(fill, RecordDescriptor.DETAILED)) {
            addFilled(
                    records.fills.order(fill),
                    (right == null ? 0 : right.quantity()) - correction.wrong().quantity());
            if (right != null) {
                records.setSlot(fill, right.currency());
                records.fills.setAmounts(
                        fill, right.quantity(), right.price(), right.value(), right.cash(), right.fee(), reversed);
                records.fills.setFunding(fill, right.loan(), right.inPocket());
            }
        }
        int record = records.add(
                correction.space(),
                Code.of(correction.id()),
                DayRecords.Kind.CORRECTION,
                correction.content(),
                Result.OK,
                1);
        records.setLeg(record, 0, fill);
        records.keepAnswer(record, correction.alerts(), 0, correction.alerts().size(), Fixed.ABSENT);
    }

    /** An order that has ended stays ended, and what is undone of it is no longer part of the venue's total. */
    private void addFilled(int record, long change) {
        WorkingOrder order = record == DayRecords.ABSENT ? null : orders.workingAt(record);
        if (order != null) {
            orders.release(exposure, order);
            order.filled += change;
            order.quantity += order.awaitsFills ? Math.min(0, change) : 0;
            orders.endIfFilled(order);
        } else if (record != DayRecords.ABSENT) {
            records.setFilled(record, records.filled(record) + change);
        }
    }

    private WorkingOrder working(Call call, OrderReference reference) {
        return requireNonNull(orders.workingAt(records.orderOf(records.find(call.caller, reference))));
    }
}

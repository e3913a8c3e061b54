package io.limitgate.core.orders;

import io.limitgate.core.access.Call;
import io.limitgate.core.access.Role;
import io.limitgate.core.book.Security;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.requests.OrderReference;
import io.limitgate.core.requests.OrderTerms;
import org.jspecify.annotations.Nullable;

/** Decides what the end of an order at the venue frees. */
public final class Cancels {
    private final Exposure exposure;
    private final OrderBook orders;
    private final DayRecords records;
    private final OrderFinder finder;
    private final Ticket ticket;
    private final OrderTerms noTerms = new OrderTerms();

    public Cancels(Exposure exposure, OrderBook orders, OrderDesk desk) {
        this.exposure = exposure;
        this.orders = orders;
        records = orders.records;
        finder = new OrderFinder(exposure.book(), records);
        ticket = desk.ticket;
    }

    /**
     * A cancel can cross its order's last fill, and then changes nothing. One that overtakes fills frees only the rest.
     *
     * @param filled all that the venue has filled of the order, or {@link Fixed#ABSENT}
     */
    public void cancel(Call call, OrderReference reference, long filled, Outcome outcome) {
        call.caller.require(Role.TRADER);
        int record = finder.require(call.caller, reference);
        WorkingOrder order = orders.workingAt(record);
        if (order != null && !order.awaitsFills) {
            if (!call.loadedAhead) {
                exposure.prefetchOrder(records.fund(record), records.security(record), records.move(record));
                exposure.prefetch().keep(order.touch());
                exposure.loadListed();
            }
            outcome.kind(Outcome.Kind.CANCEL);
        }
        if (filled != Fixed.ABSENT) {
            if (filled < 0 || filled >= Fixed.CEILING) {
                throw new Refusal("filled is negative or too large");
            }
            if (records.isOrderInBook(record)) {
                compareFills(call, record, order, filled, outcome);
            } else if (filled > 0) {
                throw new Refusal("the book lacks the fund or the security of order " + Names.quote(reference.id)
                        + ", so nothing can be reserved for its fills");
            }
        }
    }

    private void compareFills(Call call, int record, @Nullable WorkingOrder order, long filled, Outcome outcome) {
        Security security = exposure.book().securities().get(records.security(record));
        long booked = order == null ? records.filled(record) : order.filled;
        if (booked == Fixed.ABSENT || filled < booked) {
            Alerts.add(
                    booked == Fixed.ABSENT ? Alerts.NOT_RESERVED : Alerts.FEWER_AT_VENUE, security, outcome.answer());
            return;
        }
        if (filled == booked || (order != null && order.awaitsFills && filled <= order.quantity)) {
            return;
        }
        ticket.begin(exposure.fund(records.fund(record)), security.index(), records.move(record), noTerms, call.time);
        if (order == null) {
            ticket.price(records.limitPrice(record));
        } else {
            // The fills may have come before an amendment or after it.
            boolean amended = order.amendment != WorkingOrder.Amendment.NONE;
            ticket.price = amended ? Math.max(order.price, order.amendedPrice) : order.price;
            ticket.cashPrice = amended ? Math.max(order.cashPrice, order.amendedCashPrice) : order.cashPrice;
        }
        exposure.ledger().checkFill(security, filled - booked, ticket.price);
        if (!records.wasAccepted(record)) {
            Alerts.add(Alerts.NOT_PASSED, security, outcome.answer());
        } else if (order == null
                ? records.state(record) == OrderState.FILLED
                : !order.awaitsFills && filled - booked > Math.max(order.unfilled(), order.amendedUnfilled())) {
            Alerts.add(Alerts.OVERFILL, security, outcome.answer());
        }
        outcome.cancelAheadOfFills(filled)
                .addLeg(records.fund(record), security.index(), records.move(record), ticket.price, ticket.cashPrice);
    }
}

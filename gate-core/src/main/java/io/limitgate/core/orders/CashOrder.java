package io.limitgate.core.orders;

import io.limitgate.core.book.Account;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.exposure.Exposure;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A working order as a payment sees it.
 *
 * @param space the id space of its owner
 * @param cost what its unfilled part would take of the cash, in hundredths of the currency that it settles in
 * @param held whether it still waits for an approver
 */
public record CashOrder(String id, long space, Security security, Move move, long cost, boolean held) {
    /** Lists a fund's working orders, oldest first. It scans them all, so it is not for the order path. */
    public static List<CashOrder> of(Exposure exposure, OrderBook orders, int fund) {
        return IntStream.range(0, orders.workingCount())
                .mapToObj(orders::working)
                .filter(order -> order.fund == fund)
                .sorted(Comparator.comparingInt(order -> order.record))
                .map(order -> of(exposure, orders.records, order))
                .toList();
    }

    private static CashOrder of(Exposure exposure, DayRecords records, WorkingOrder order) {
        Security security = exposure.book().securities().get(order.security);
        boolean takesCash = order.move.account() == Account.CASH
                && !order.move.subscribes()
                && !exposure.fund(order.fund).isInPocket(security);
        long cost = -order.move.cashSign(security.accounting()) * security.cashLeg(order.unfilled(), order.cashPrice);
        return new CashOrder(
                records.id(order.record),
                records.space(order.record),
                security,
                order.move,
                takesCash ? Math.max(0, cost) : 0,
                order.held);
    }
}

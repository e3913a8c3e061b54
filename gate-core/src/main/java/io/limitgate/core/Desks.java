package io.limitgate.core;

import io.limitgate.core.controls.Controls;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.orders.Amendments;
import io.limitgate.core.orders.Approvals;
import io.limitgate.core.orders.LookAhead;
import io.limitgate.core.orders.OrderBook;
import io.limitgate.core.orders.OrderDesk;
import io.limitgate.core.orders.VenueReports;

/** The parts of the engine that are tied to one count of the totals, and so are made anew with it. */
record Desks(
        Exposure exposure,
        OrderDesk orders,
        VenueReports venue,
        Amendments amendments,
        Approvals approvals,
        LookAhead ahead,
        BookEvents events) {

    static Desks of(Exposure exposure, Controls controls, OrderBook book, Totals totals) {
        controls.rebind(exposure);
        OrderDesk orders = new OrderDesk(exposure, controls, book);
        Amendments amendments = new Amendments(exposure, book, orders);
        return new Desks(
                exposure,
                orders,
                new VenueReports(exposure, book),
                amendments,
                new Approvals(exposure, book, orders, amendments),
                new LookAhead(exposure, book),
                new BookEvents(exposure, book, totals));
    }
}

package io.limitgate.core.orders;

import io.limitgate.core.answers.Severity;
import io.limitgate.core.exposure.CashTotals;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.MovePlan;
import io.limitgate.core.input.Text;

/** Tests whether an order, with the working buys, would leave a day of the ladder up to T+3 short, or shorter. */
final class CashOnTheDay {
    private final CashTotals cash;
    private final Exposure exposure;
    final Severity severity;

    CashOnTheDay(Exposure exposure) {
        this.exposure = exposure;
        cash = exposure.cash();
        severity = exposure.book().settings().cashOnTheDayBinds() ? Severity.REJECT : Severity.WARN;
    }

    /** Returns the lowest balance that the ticket leads to at its present size, in fen. Only one below zero is short. */
    long lowest(Ticket ticket, MovePlan plan) {
        if (ticket.amends && plan.cost(ticket.unfilled) <= plan.cost(ticket.before)) {
            return 0;
        }
        return cash.lowestWith(ticket.fund().index(), ticket.security, plan, ticket.unfilled);
    }

    Text currency(Ticket ticket) {
        return cash.currencyName(exposure.valuations().currency(ticket.security));
    }

    /** Returns the most whole lots, up to a quantity, that leave no day short. It leaves the ticket at some other size. */
    long largest(Ticket ticket, MovePlan plan, long upTo) {
        long lot = ticket.lot();
        long fitting = 0;
        for (long tooMany = upTo / lot + 1; tooMany - fitting > 1; ) {
            long middle = (fitting + tooMany) >>> 1;
            ticket.size(middle * lot);
            if (lowest(ticket, plan) < 0) {
                tooMany = middle;
            } else {
                fitting = middle;
            }
        }
        return fitting * lot;
    }
}

package io.limitgate.core.orders;

import io.limitgate.core.access.Call;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Findings;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.book.Move;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Text;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.requests.FillReport;
import io.limitgate.core.requests.OrderTerms;

/** Says which rules a trade would have broken, where no accepted order stands behind it. */
final class UnacceptedFills {
    private final Exposure exposure;
    private final OrderBook orders;
    private final DayRecords records;
    private final RuleChecker checker;
    private final Ticket ticket;
    private final OrderTerms terms = new OrderTerms();
    private final Answer checked = new Answer();

    UnacceptedFills(Exposure exposure, OrderBook orders, OrderDesk desk) {
        this.exposure = exposure;
        this.orders = orders;
        records = orders.records;
        checker = desk.checker;
        ticket = desk.ticket;
    }

    /** Takes the fill that an outcome describes, and the record of its order or {@link DayRecords#ABSENT}. */
    void warn(Call call, FillReport fill, int record, Outcome outcome) {
        WorkingOrder order = record == DayRecords.ABSENT ? null : orders.workingAt(record);
        if (record == DayRecords.ABSENT) {
            terms.clear();
            terms.financed = fill.financed;
        } else {
            records.readTerms(record, terms);
        }
        terms.lockedUntil = outcome.move(0) == Move.LEND_OUT ? Dates.NONE : outcome.lockedUntil();
        if (!fill.counterparty.isEmpty()) {
            terms.counterparty.set(fill.counterparty, 0, fill.counterparty.length());
        }
        ticket.begin(exposure.fund(outcome.fund(0)), outcome.security(0), outcome.move(0), terms, call.time);
        ticket.traded = true;
        ticket.price(fill.price);
        if (order != null) {
            orders.post(exposure, order, -1);
        }
        checker.decide(ticket, fill.quantity, checked.reset());
        if (order != null) {
            orders.post(exposure, order, 1);
        }
        addAsWarnings(outcome.answer(), false);
        if (record != DayRecords.ABSENT) {
            // A part of an order can pass where the whole did not.
            records.firstAnswer(record, checked.reset());
            addAsWarnings(outcome.answer(), true);
        }
    }

    private void addAsWarnings(Answer answer, boolean onlyBlocking) {
        Findings found = checked.findings();
        for (int i = 0; i < found.size(); i++) {
            Severity severity = found.severity(i);
            if ((severity.blocks() || !onlyBlocking) && !names(answer.findings(), found.reason(i), found.group(i))) {
                answer.add(
                        found.reason(i),
                        severity.blocks() ? Severity.WARN : severity,
                        found.group(i),
                        found.top(i),
                        found.bottom(i));
            }
        }
    }

    private static boolean names(Findings findings, Reason reason, Text group) {
        for (int i = 0; i < findings.size(); i++) {
            if (findings.reason(i).rule().equals(reason.rule())
                    && findings.group(i).equals(group)) {
                return true;
            }
        }
        return false;
    }
}

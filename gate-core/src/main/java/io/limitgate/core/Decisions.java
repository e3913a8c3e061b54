package io.limitgate.core;

import io.limitgate.core.access.Call;
import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.answers.Report;
import io.limitgate.core.backoffice.BackOffice;
import io.limitgate.core.backoffice.BackOfficeDesk;
import io.limitgate.core.backoffice.ProForma;
import io.limitgate.core.breaches.Close;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.controls.ControlDesk;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.orders.Amendments;
import io.limitgate.core.orders.Approvals;
import io.limitgate.core.orders.Cancels;
import io.limitgate.core.orders.Corrections;
import io.limitgate.core.orders.OrderDesk;
import io.limitgate.core.orders.OrderReports;
import io.limitgate.core.orders.VenueReports;
import io.limitgate.core.outcomes.Change;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.prices.Jumps;
import io.limitgate.core.requests.Command;
import io.limitgate.core.state.DayChange;
import io.limitgate.core.state.LoadChange;
import io.limitgate.core.state.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives each command to the desk that decides it. The desks are tied to one count of the totals, and so is this. */
final class Decisions implements Decider {
    private final State state;
    private final Exposure exposure;
    private final Loads loads;
    private final BookEvents events;
    private final VenueReports venue;
    private final Cancels cancels;
    private final Corrections corrections;
    private final Approvals approvals;
    private final ControlDesk controls;
    private final BackOfficeDesk backOffice;
    final OrderDesk orders;
    final Amendments amendments;

    Decisions(State state, Loads loads) {
        this.state = state;
        this.loads = loads;
        exposure = state.exposure();
        events = new BookEvents(exposure, state.orders(), new Jumps(exposure));
        orders = new OrderDesk(exposure, state.controls(), state.orders());
        amendments = new Amendments(exposure, state.orders(), orders);
        approvals = new Approvals(exposure, state.orders(), orders, amendments);
        venue = new VenueReports(exposure, state.orders(), orders);
        cancels = new Cancels(exposure, state.orders(), orders);

        controls = new ControlDesk(exposure, state.controls());
        backOffice = new BackOfficeDesk(exposure, state.backOffice());
        corrections = new Corrections(exposure, state.orders(), backOffice::rebook);
    }

    boolean isOn(Exposure current) {
        return exposure == current;
    }

    @Override
    public void decide(Call call, Command command, Outcome outcome) {
        switch (command.kind) {
            case ORDER -> orders.order(call, command.order, outcome);
            case FILL -> venue.fill(call, command.fill, outcome);
            case CANCEL -> cancels.cancel(call, command.reference, command.filled, outcome);
            case PRICE -> events.price(call.caller, command.security, command.price, command.confirmed, outcome);
            case AMEND -> amendments.amend(call, command.amendment, outcome);
            case AMEND_CONFIRMED -> amendments.settle(call, command.reference, true, outcome);
            case AMEND_REFUSED -> amendments.settle(call, command.reference, false, outcome);
            case WHAT_IF -> orders.whatIf(call, command.order, outcome.answer());
            case MAX_QUANTITY -> orders.maxQuantity(call, command.order, outcome.answer());
            case STATUS ->
                outcome.answer()
                        .report(new OrderReports(exposure, state.orders()).status(call.caller, command.reference));
            case BASKET -> orders.basket(call, command.basket, outcome);
            case EVENT -> event(call, command.type, command.fields, outcome);
            case LOAD -> loads.load(call.caller, command.bundle, outcome);
        }
    }

    private void event(Call call, String type, Map<String, String> cells, Outcome outcome) {
        Fields event = Fields.of(cells);
        List<Change> changes = outcome.changes();
        switch (type) {
            case "position" -> events.position(call.caller, event, outcome);
            case "bust" -> corrections.bust(call.caller, event, outcome);
            case "correct" -> corrections.correct(call.caller, event, outcome);
            case "fx" -> loads.rate(call.caller, event, outcome);
            case "balance" -> backOffice.set(events.balance(call.caller, event), changes);
            case "security" -> security(call.caller, cells, outcome);
            case "close_day" -> closeDay(call.caller, event, outcome);
            case "approve", "decline" -> {
                if (event.has("payment")) {
                    backOffice.approval(call, event, type.equals("approve"), outcome);
                } else {
                    approvals.decide(call, event, type.equals("approve"), outcome);
                }
            }
            case "kill_switch" -> changes.add(controls.killSwitch(call.caller, event));
            case "set_clock" -> changes.add(controls.setClock(call, event, outcome.answer()));
            case "exempt" -> changes.add(controls.exempt(call, event, outcome.answer()));
            case "revoke_exemption" -> changes.add(controls.revoke(call.caller, event));
            default -> {
                if (!BackOffice.EVENTS.contains(type)) {
                    throw new Refusal(Names.quote(type)
                            + (Engine.isQuery(type)
                                    ? " is a query, and must be sent as one"
                                    : " is not a type of event"));
                }
                backOffice.event(call, type, event, outcome);
            }
        }
    }

    private void security(Caller caller, Map<String, String> cells, Outcome outcome) {
        Map<String, String> listing = events.listing(caller, cells);
        if (listing != null) {
            loads.list(listing, outcome);
        } else {
            events.change(cells, outcome);
        }
    }

    private void closeDay(Caller caller, Fields event, Outcome outcome) {
        caller.require(Role.OPERATOR);
        caller.requireActingForAll();
        int today = exposure.book().day().date();
        int date = event.allowOnly("date").date("date");
        if (date != Dates.NONE && date != today) {
            event.badValue("date", "is not the day being traded, " + Dates.format(today));
        }
        event.refuseIfFaulty();
        exposure.ledger().requireCapacityToClose();
        try (ProForma proForma = new ProForma(exposure, state.backOffice())) {
            List<Report> alerts = new ArrayList<>(state.prices().warnings(exposure.book()));
            Report accounts = backOffice.close(proForma, alerts);
            proForma.addChanges(outcome.changes());
            OrderReports working = new OrderReports(exposure, state.orders());
            alerts.addAll(working.unreportedFills());
            Report report = Close.decide(exposure, state.register(), alerts, outcome);
            report.values().putAll(accounts.values());
            report.values()
                    .putAll(working.endedBy(exposure.book().day().plus(1).date())
                            .values());
            outcome.answer().report(report);
            outcome.changes().add(DayChange.after(exposure));
        }
    }

    @Override
    public void retryPayments(int fund, long time, List<Change> changes) {
        backOffice.retry(fund, time, changes);
    }

    /** Begins to count for a security event, if it lists a new one. */
    @Nullable
    Draft draftSecurity(Caller caller, Map<String, String> cells) {
        Map<String, String> listing = events.listing(caller, cells);
        return listing == null ? null : loads.draft(new LoadChange.Row("securities", listing).asLoad());
    }
}

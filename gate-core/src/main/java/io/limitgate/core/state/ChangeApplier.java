package io.limitgate.core.state;

import io.limitgate.core.access.Call;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Securities;
import io.limitgate.core.book.Security;
import io.limitgate.core.breaches.RegisterChange;
import io.limitgate.core.controls.ClockChange;
import io.limitgate.core.controls.ExemptionChange;
import io.limitgate.core.controls.SwitchChange;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Faults;
import io.limitgate.core.orders.Approval;
import io.limitgate.core.orders.CarriedOrders;
import io.limitgate.core.orders.Correction;
import io.limitgate.core.orders.OrderApplier;
import io.limitgate.core.outcomes.CashChange;
import io.limitgate.core.outcomes.Change;
import io.limitgate.core.outcomes.LotChange;
import io.limitgate.core.outcomes.PreviousNavChange;
import io.limitgate.core.outcomes.SecurityChange;
import io.limitgate.core.payments.TreasuryChange;
import io.limitgate.core.prices.TrustChange;
import io.limitgate.core.requests.Command;

/** Applies the {@link Change}s of one command. A load or a close puts new totals in the place of the old. */
record ChangeApplier(State state, Call call, Command command) {
    private Exposure exposure() {
        return state.exposure();
    }

    void apply(CashChange change) {
        exposure().ledger().post(change.postings());
    }

    void apply(LotChange change) {
        exposure()
                .ledger()
                .set(change.fund(), change.security(), change.lot(), change.lockedUntil(), change.quantity());
        state.backOffice().noteHolding(change.fund(), change.security());
    }

    void apply(SecurityChange change) {
        Book book = exposure().book();
        Security old = book.securities().get(change.security());
        state.orders()
                .replace(
                        exposure(),
                        old,
                        Securities.changed(old, change.columns(), book.reference(), Faults.ignoring()));
        state.backOffice().noteSecurity(change.security());
    }

    void apply(LoadChange change) {
        Exposure old = state.hasBook() ? exposure() : null;
        Book before = old == null ? null : old.book();
        Bundle load = change.loadOf(command);
        boolean sameDays = !load.has("book") && !load.has("calendar");
        if (!sameDays) {
            state.backOffice().takeInFills();
        }
        Exposure counted = change.counted();
        if (counted == null) {
            counted = state.totals().countStored(change.aliases().resolve(load), change.previousNavs(), old);
        }
        Book book = counted.book();
        CarriedOrders carried = new CarriedOrders(state.orders());
        if (before != null && carried.areRenumberedBy(load)) {
            carried.renumber(before, book);
        }
        if (load.has("book")
                && (before == null || before.day().date() != book.day().date())) {
            state.openingBooks().beginDay(book);
        } else if (load.has("book") && !state.orders().dayHasFills()) {
            state.openingBooks().add(book);
        }
        state.prices().follow(load, before, book);
        state.open(state.totals().afterLoad(counted), sameDays);
    }

    void apply(DayChange change) {
        Exposure closed = exposure();
        state.backOffice().takeInFills();
        state.orders().advances().clearAll(closed);
        state.orders().reserveChanged(closed);
        new CarriedOrders(state.orders()).close(change.nextDate());
        closed.book().beginDay(change.nextDate(), change.navs());
        state.openingBooks().beginDay(closed.book());
        state.open(state.totals().nextDay(closed));
    }

    void apply(TrustChange change) {
        state.prices().apply(change, exposure());
    }

    void apply(Correction correction) {
        new OrderApplier(exposure(), state.controls(), state.orders()).correct(correction);
        state.orders().reserveChanged(exposure());
        state.backOffice()
                .noteHolding(correction.wrong().fund(), correction.wrong().security());
    }

    void apply(Approval approval) {
        new OrderApplier(exposure(), state.controls(), state.orders()).approval(call, approval);
        state.orders().reserveChanged(exposure());
    }

    void apply(SwitchChange change) {
        state.controls().apply(change);
    }

    void apply(ExemptionChange change) {
        state.controls().apply(change);
    }

    void apply(ClockChange change) {
        call.time = change.time();
        state.controls().apply(change);
    }

    void apply(TreasuryChange change) {
        // The forecasts that follow from it read the holdings, which must be up to date.
        exposure();
        state.backOffice().apply(change);
    }

    void apply(PreviousNavChange change) {
        exposure().ledger().setPreviousNav(change.fund(), change.nav());
    }

    void apply(RegisterChange change) {
        state.register().apply(change);
    }
}

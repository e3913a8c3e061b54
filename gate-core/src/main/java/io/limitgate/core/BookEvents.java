package io.limitgate.core;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.book.Balance;
import io.limitgate.core.book.Position;
import io.limitgate.core.book.Securities;
import io.limitgate.core.book.Security;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Table;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.orders.OrderBook;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The events that set one holding, balance or price, or change one security. */
record BookEvents(Exposure exposure, OrderBook orders, Totals totals) {
    void position(Caller caller, Fields event) {
        requireOperatorOf(caller, event);
        Position position = Position.read(
                event.allowOnly("id", "fund", "security", "quantity", "locked_until", "held"), exposure.book());
        event.refuseIfFaulty();
        exposure.ledger().set(requireNonNull(position), event.has("held"));
    }

    void balance(Caller caller, Fields event) {
        requireOperatorOf(caller, event);
        Balance balance = Balance.read(event.allowOnly("id", "fund", "account", "currency", "amount"), exposure.book());
        event.refuseIfFaulty();
        exposure.ledger().set(requireNonNull(balance));
    }

    private void requireOperatorOf(Caller caller, Fields event) {
        caller.require(Role.OPERATOR);
        caller.requireActingFor(exposure.book().fund(Code.of(event.text("fund"))));
    }

    void price(Caller caller, Code code, long price) {
        caller.require(Role.MARKET_DATA);
        Security security = exposure.book().securities().require(code);
        security.checkPrice(price);
        if (security.hasPrice()) {
            exposure.ledger().reprice(security, price);
        } else {
            change(security, Map.of("price", Fixed.price(price)));
        }
    }

    /** The load that a security event stands for if it lists a new security; otherwise null. */
    @Nullable
    Bundle listing(Caller caller, Map<String, String> event) {
        caller.require(Role.MARKET_DATA);
        Map<String, String> cells = columns(event);
        return exposure.book().securities().find(codeOf(cells)) == null && cells.containsKey("type")
                ? new Bundle(Map.of("securities", Table.of("", cells)), Map.of())
                : null;
    }

    /** A security event that is no {@link #listing}. */
    void change(Map<String, String> event) {
        change(exposure.book().securities().require(codeOf(event)), columns(event));
    }

    private static Code codeOf(Map<String, String> event) {
        return Code.of(event.getOrDefault("security", ""));
    }

    private static Map<String, String> columns(Map<String, String> event) {
        Map<String, String> cells = new LinkedHashMap<>();
        event.forEach((column, value) -> cells.put(column.equals("security_type") ? "type" : column, value));
        return cells;
    }

    private void change(Security security, Map<String, String> changes) {
        Security changed = Securities.changed(security, changes, exposure.book().reference());
        totals.closeDraft();
        totals.workOffBacklog(exposure);
        orders.replace(exposure, security, changed);
    }
}

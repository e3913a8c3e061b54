package io.limitgate.core;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.book.Balance;
import io.limitgate.core.book.CashPostings;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Position;
import io.limitgate.core.book.Securities;
import io.limitgate.core.book.Security;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Fields;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.orders.OrderBook;
import io.limitgate.core.outcomes.CashChange;
import io.limitgate.core.outcomes.LotChange;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.outcomes.SecurityChange;
import io.limitgate.core.prices.Jumps;
import io.limitgate.core.prices.TrustChange;
import io.limitgate.core.rules.BuiltIn;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides the events that set one holding, balance or price, or change one security. */
record BookEvents(Exposure exposure, OrderBook orders, Jumps jumps) {
    private static final Reason OTHER_SIDE_GONE = BuiltIn.alert(
            "the position has wiped out the other side; give held to set one side alone",
            "该持仓清除了反方向的头寸；如只设置一个方向，请填写 held");

    /** A derivative's long and short lots are set together, so an event for one empties the other unless it names its lot. */
    void position(Caller caller, Fields event, Outcome outcome) {
        requireOperatorOf(caller, event);
        Position position = Position.read(
                event.allowOnly("id", "fund", "security", "quantity", "locked_until", "held", "return_date"),
                exposure.book());
        event.refuseIfFaulty();
        exposure.ledger().checkPosition(requireNonNull(position));
        outcome.changes().add(LotChange.of(position, position.lot(), position.quantity()));
        if (position.security().accounting().isDerivative() && !event.has("held")) {
            Lot other = position.lot() == Lot.SHORT ? Lot.FREE : Lot.SHORT;
            outcome.changes().add(LotChange.of(position, other, 0));
            if (exposure.ledger()
                            .held(position.fund().index(), position.security().index(), other)
                    != 0) {
                outcome.answer()
                        .add(OTHER_SIDE_GONE, Severity.WARN, position.security().code());
            }
        }
    }

    /** Checks a balance event, and returns the balance that it sets. */
    Balance balance(Caller caller, Fields event) {
        requireOperatorOf(caller, event);
        Balance balance = Balance.read(event.allowOnly("id", "fund", "account", "currency", "amount"), exposure.book());
        event.refuseIfFaulty();
        exposure.ledger()
                .requireCapacity(Math.abs(requireNonNull(balance).currency().inYuan(balance.amount())));
        return balance;
    }

    private void requireOperatorOf(Caller caller, Fields event) {
        caller.require(Role.OPERATOR);
        caller.requireActingFor(exposure.book().fund(Code.of(event.text("fund"))));
    }

    /** The tick of money that is quoted by yield changes nothing. */
    void price(Caller caller, Code code, long price, boolean confirmed, Outcome outcome) {
        caller.require(Role.MARKET_DATA);
        Security security = exposure.book().securities().require(code);
        security.checkPrice(price);
        if (security.type().isPrincipal()) {
            return;
        }
        if (security.hasPrice()) {
            exposure.ledger().checkPrice(security, price);
            outcome.price(security.index(), price, jumps.ofTick(security, price, confirmed, outcome.answer()));
            exposure.ledger().addFuturesGains(security, security.price(), price, outcome.postings());
        } else {
            // A first price puts the security in another class.
            change(security, Map.of("price", Fixed.price(price)), confirmed, outcome);
        }
    }

    /** Returns the row of the security that an event lists, or null if it lists no new one. */
    @Nullable
    Map<String, String> listing(Caller caller, Map<String, String> event) {
        caller.require(Role.MARKET_DATA);
        Map<String, String> cells = columns(event);
        return exposure.book().securities().find(codeOf(cells)) == null && cells.containsKey("type") ? cells : null;
    }

    /** Decides a security event that is no {@link #listing}. */
    void change(Map<String, String> event, Outcome outcome) {
        Fields fields = Fields.of(event);
        boolean confirmed = confirms(event) && fields.flag("confirmed");
        fields.refuseIfFaulty();
        change(exposure.book().securities().require(codeOf(event)), columns(event), confirmed, outcome);
    }

    /** The field is a column like any other where a pack declares it as one. */
    private boolean confirms(Map<String, String> event) {
        return event.containsKey("confirmed") && !exposure.packs().declares("confirmed");
    }

    private static Code codeOf(Map<String, String> event) {
        return Code.of(event.getOrDefault("security", ""));
    }

    private Map<String, String> columns(Map<String, String> event) {
        Map<String, String> cells = new LinkedHashMap<>();
        event.forEach((column, value) -> cells.put(column.equals("security_type") ? "type" : column, value));
        if (confirms(event)) {
            cells.remove("confirmed");
        }
        return cells;
    }

    private void change(Security security, Map<String, String> columns, boolean confirmed, Outcome outcome) {
        Security changed = Securities.changed(security, columns, exposure.book().reference(), new Faults());
        Fields given = Fields.of(columns);
        changed.checkFaceValue(given);
        given.refuseIfFaulty();
        orders.checkReplacement(exposure, changed);
        outcome.changes().add(new SecurityChange(security.index(), columns));
        CashPostings gains = new CashPostings();
        exposure.ledger().addFuturesGains(security, changed, gains);
        CashChange.add(gains, outcome.changes());
        TrustChange trust = TrustChange.none();
        jumps.ofChange(security, changed, given.has("price"), confirmed, trust, outcome.answer());
        trust.addTo(outcome.changes());
    }
}

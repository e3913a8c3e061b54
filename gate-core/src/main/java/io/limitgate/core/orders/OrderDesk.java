package io.limitgate.core.orders;

import io.limitgate.core.access.Call;
import io.limitgate.core.access.Role;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Findings;
import io.limitgate.core.answers.Result;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.book.Settings;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.controls.Controls;
import io.limitgate.core.exposure.Amounts;
import io.limitgate.core.exposure.Check;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.FundExposure;
import io.limitgate.core.exposure.MovePlan;
import io.limitgate.core.exposure.Probe;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Spellings;
import io.limitgate.core.input.Text;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.requests.BasketRequest;
import io.limitgate.core.requests.OrderRequest;
import io.limitgate.core.requests.OrderTerms;
import io.limitgate.core.rules.BuiltIn;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Decides new orders and baskets, and answers questions about them. Each passes through the one {@link RuleChecker}. */
public final class OrderDesk {
    private final Exposure exposure;
    private final Book book;
    private final OrderBook orders;
    private final DayRecords records;
    final RuleChecker checker;
    final Ticket ticket;
    private final BitSet triedLegs = new BitSet(Settings.BASKET_LEGS_CEILING);
    private final Amounts triedAmounts = new Amounts();
    private final int[] legSlots = new int[Settings.BASKET_LEGS_CEILING * 2];

    /** These are what the order last resolved names, and are below zero where the book lacks it. */
    private int fund;

    private int security;

    public OrderDesk(Exposure exposure, Controls controls, OrderBook orders) {
        this.exposure = exposure;
        this.orders = orders;
        book = exposure.book();
        records = orders.records;
        checker = new RuleChecker(exposure, controls);
        ticket = new Ticket(exposure, controls);
    }

    public void order(Call call, OrderRequest order, Outcome outcome) {
        call.caller.require(Role.TRADER);
        DayRecords.checkId(order.id, "id");
        lookUp(order);
        if (fund >= 0
                && security >= 0
                && !call.loadedAhead) { // These misses are the longest waits of an order, and overlap only if little
            // stands between them.
            long loaded = records.touchForOrder(call.caller.idSpace(), order.id.serialHash());
            exposure.prefetch().keep(loaded + exposure.touchOrder(fund, security, Move.likely(order.side)));
        }
        int first = records.find(call.caller.idSpace(), order.id, DayRecords.Kind.ORDER);
        if (first != DayRecords.ABSENT) {
            records.answerAgain(first, DayRecords.Kind.ORDER, order.contentHash(), outcome.answer());
            return;
        }
        checkQuantity(order.quantity);
        boolean known = begin(call, order);
        records.requireCapacity(1, book.settings().maxIdsPerDay());
        orders.requireCapacity(1, book.settings());
        decide(known, order.quantity, outcome.answer());
        addLeg(known, outcome.kind(Outcome.Kind.ORDER));
    }

    /** With no fund or security the ticket is still that of an earlier command, and so is not read. */
    private void addLeg(boolean known, Outcome outcome) {
        outcome.addLeg(
                fund, security, known ? ticket.move : Move.ADD, known ? ticket.price : 0, known ? ticket.cashPrice : 0);
    }

    public void whatIf(Call call, OrderRequest order, Answer answer) {
        call.caller.require(Role.TRADER);
        checkQuantity(order.quantity);
        decide(resolve(call, order), order.quantity, answer);
    }

    public void maxQuantity(Call call, OrderRequest order, Answer answer) {
        call.caller.require(Role.TRADER);
        boolean known = resolve(call, order);
        long quantity = known ? checker.largest(ticket, Fixed.CEILING) : 0;
        if (quantity == 0) {
            // Say why not even one lot fits.
            decide(known, known ? ticket.lot() : 0, answer);
        }
        boolean telling = quantity > 0 && !call.caller.seesAll() && isBoundAcrossFunds(quantity, answer);
        answer.result(Result.OK).quantity(telling ? Fixed.ABSENT : quantity);
    }

    /** Such a quantity would give away what the other funds hold. If so, the answer names the rule instead. */
    private boolean isBoundAcrossFunds(long quantity, Answer answer) {
        decide(true, quantity + ticket.lot(), answer);
        Findings findings = answer.findings();
        for (int i = 0; i < findings.size(); i++) {
            if (findings.reason(i).acrossFunds() && findings.severity(i).blocks()) {
                return true;
            }
        }
        answer.reset();
        return false;
    }

    /** Visits each limit that an order would push, with a probe that stands on that order. */
    public void forEachPushed(Call call, OrderRequest order, PushVisitor visitor) {
        if (resolve(call, order)) {
            forEachPushed(order.quantity, visitor);
        }
    }

    /** Visits each limit that the ticket, as it stands, would push. */
    void forEachPushed(long quantity, PushVisitor visitor) {
        if (!ticket.hasPrice()) {
            return;
        }
        ticket.size(quantity);
        MovePlan plan = ticket.plan();
        Probe probe = new Probe(exposure);
        for (Check[] checks :
                exposure.ledger().canCarry(ticket.unfilled) ? List.of(plan.first, plan.checks) : List.<Check[]>of()) {
            for (Check check : checks) {
                if (probe.read(check, ticket.fund(), ticket.security) && ticket.pushes(probe, check)) {
                    visitor.visit(check, ticket.fund(), ticket.security(), probe);
                }
            }
        }
    }

    /** Takes a limit that an order pushes. */
    public interface PushVisitor {
        void visit(Check check, FundExposure fund, Security security, Probe probe);
    }

    public void basket(Call call, BasketRequest basket, Outcome outcome) {
        call.caller.require(Role.TRADER);
        DayRecords.checkId(basket.id, "id");
        Answer answer = outcome.answer();
        int first = records.find(call.caller.idSpace(), basket.id, DayRecords.Kind.BASKET);
        if (first != DayRecords.ABSENT) {
            records.answerAgain(first, DayRecords.Kind.BASKET, basket.contentHash(), answer);
            return;
        }
        checkLegs(call, basket);
        Result decided = Result.ACCEPT;
        for (int leg = 0; leg < basket.size(); leg++) {
            answer.leg(leg + 1);
            boolean known = resolve(call, basket.leg(leg));
            Result result = decide(known, basket.leg(leg).quantity, answer).result();
            addLeg(known, outcome);
            triedLegs.set(leg, result != Result.REJECT);
            reserveOnTrial(basket, outcome, leg, 1);
            decided = decided.worse(result);
        }
        for (int leg = 0; leg < basket.size(); leg++) {
            reserveOnTrial(basket, outcome, leg, -1);
        }
        outcome.kind(Outcome.Kind.BASKET).answer().result(decided).quantity(Fixed.ABSENT);
    }

    /** Later legs must see a leg that passed, so it reserves until the basket is decided, and then gives all back. */
    private void reserveOnTrial(BasketRequest basket, Outcome outcome, int leg, int sign) {
        if (triedLegs.get(leg)) {
            exposure.measure(
                    triedAmounts,
                    outcome.security(leg),
                    basket.leg(leg).quantity,
                    outcome.price(leg),
                    outcome.cashPrice(leg));
            triedAmounts.quote(outcome.move(leg), basket.leg(leg).price);
            exposure.reserve(
                    exposure.fund(outcome.fund(leg)), outcome.security(leg), outcome.move(leg), triedAmounts, sign);
        }
    }

    /** Finds every fault of a basket before any leg reserves. */
    private void checkLegs(Call call, BasketRequest basket) {
        int most = book.settings().maxBasketLegs();
        if (basket.size() == 0 || basket.size() > most) {
            throw new Refusal(
                    "a basket has from 1 to " + most + " orders (max_basket_legs), and this has " + basket.size());
        }
        int slots = Math.min(legSlots.length, basket.size() * 2);
        Arrays.fill(legSlots, 0, slots, 0);
        for (int i = 0; i < basket.size(); i++) {
            OrderRequest leg = basket.leg(i);
            try {
                DayRecords.checkId(leg.id, "id");
                if (leg.id.matches(basket.id)
                        || !isFirstUse(basket, i, slots)
                        || records.find(call.caller.idSpace(), leg.id, DayRecords.Kind.ORDER) != DayRecords.ABSENT) {
                    throw new Refusal("id " + Names.quote(leg.id) + " was already used today");
                }
                checkQuantity(leg.quantity);
                resolve(call, leg);
            } catch (Refusal refusal) {
                throw new Refusal("leg " + (i + 1) + ": " + refusal.getMessage());
            }
        }
        records.requireCapacity(basket.size() + 1, book.settings().maxIdsPerDay());
        orders.requireCapacity(basket.size(), book.settings());
    }

    private boolean isFirstUse(BasketRequest basket, int index, int slots) {
        Code id = basket.leg(index).id;
        int slot = Math.floorMod(id.hash(), slots);
        for (; legSlots[slot] != 0; slot = (slot + 1) % slots) {
            if (basket.leg(legSlots[slot] - 1).id.matches(id)) {
                return false;
            }
        }
        legSlots[slot] = index + 1;
        return true;
    }

    static void checkQuantity(long quantity) {
        if (quantity <= 0 || quantity >= Fixed.CEILING) {
            throw new Refusal(
                    quantity == Fixed.ABSENT
                            ? "quantity is missing"
                            : quantity <= 0 ? "quantity must be above zero" : "quantity is too large");
        }
    }

    /** Fills in the ticket, and says whether the book has both the fund and the security. */
    private boolean resolve(Call call, OrderRequest order) {
        lookUp(order);
        if (fund >= 0 && security >= 0 && !call.loadedAhead) {
            exposure.prefetch().keep(exposure.touchOrder(fund, security, Move.likely(order.side)));
        }
        return begin(call, order);
    }

    private void lookUp(OrderRequest order) {
        // The fund is found, and its way into the totals loaded, while the security's slot is on its way from memory.
        long loaded = book.securities().codes().touchSlot(order.security.hash());
        fund = book.fundIndex(order.fund);
        exposure.prefetch().keep(loaded + (fund < 0 ? 0 : exposure.touchFund(fund)));
        security = book.securities().indexOf(order.security);
    }

    private boolean begin(Call call, OrderRequest order) {
        if (order.fund.isEmpty() || order.security.isEmpty()) {
            throw new Refusal(order.fund.isEmpty() ? "fund is missing" : "security is missing");
        }
        call.caller.requireActingFor(book, fund);
        checkTerms(order.terms);
        if (fund < 0 || security < 0) {
            return false;
        }
        SecurityType type = exposure.valuations().type(security);
        if (order.price != Fixed.ABSENT) {
            Security.checkPrice(type, order.price);
        }
        Move move =
                Move.of(order.side, type, order.terms.lockedUntil > book.day().date(), order.terms.financed);
        ticket.begin(exposure.fund(fund), security, move, order.terms, call.time);
        ticket.price(order.price);
        return true;
    }

    private void checkTerms(OrderTerms terms) {
        terms.validate();
        if (terms.goodUntil != Dates.NONE && terms.goodUntil < book.day().date()) {
            throw new Refusal("good_until is before the day being traded, "
                    + Dates.format(book.day().date()));
        }
        if (!terms.collateralCurrency.isEmpty() && book.reference().currency(terms.collateralCurrency) == null) {
            throw new Refusal(
                    "collateral_currency " + Names.quote(terms.collateralCurrency) + " has no rate in the fx table");
        }
    }

    private Answer decide(boolean known, long quantity, Answer answer) {
        if (!known) {
            answer.add(
                    fund < 0
                            ? BuiltIn.UNKNOWN_FUND
                            : security == Spellings.AMBIGUOUS ? BuiltIn.AMBIGUOUS_SECURITY : BuiltIn.UNKNOWN_SECURITY,
                    Severity.REJECT,
                    Text.EMPTY);
            return answer.result(Result.REJECT).quantity(0);
        }
        Result result = checker.decide(ticket, quantity, answer);
        return answer.result(result).quantity(result == Result.ACCEPT ? Fixed.ABSENT : checker.fits());
    }
}

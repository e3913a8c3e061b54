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
import io.limitgate.core.controls.Controls;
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
import io.limitgate.core.requests.BasketRequest;
import io.limitgate.core.requests.OrderRequest;
import io.limitgate.core.rules.BuiltIn;
import java.util.Arrays;
import java.util.List;

/** Takes new orders, baskets and questions about them. Each passes through the one {@link Decider}. */
public final class OrderDesk {
    private final Exposure exposure;
    private final Book book;
    private final Controls controls;
    private final OrderBook orders;
    private final DayRecords records;
    final Decider decider;
    final Ticket ticket;
    private final int[] legEnds = new int[Settings.BASKET_LEGS_CEILING + 1];
    private final int[] legSlots = new int[Settings.BASKET_LEGS_CEILING * 2];

    /** What the order last resolved names; below zero where the book lacks it. */
    private int fund;

    private int security;

    public OrderDesk(Exposure exposure, Controls controls, OrderBook orders) {
        this.exposure = exposure;
        this.controls = controls;
        this.orders = orders;
        book = exposure.book();
        records = orders.records;
        decider = new Decider(exposure, controls);
        ticket = new Ticket(exposure, controls);
    }

    public void order(Call call, OrderRequest order, Answer answer) {
        call.caller.require(Role.TRADER);
        DayRecords.checkId(order.id, "id");

        long content = order.contentHash();
        if (!call.loadedAhead) {
            records.prefetchSlot(call.caller.idSpace(), order.id.hash(), DayRecords.Kind.ORDER, exposure.prefetch());
        }
        lookUp(call, order);
        if (records.answerAgain(call.caller.idSpace(), order.id, DayRecords.Kind.ORDER, content, answer)) {
            return;
        }
        checkQuantity(order.quantity);
        boolean known = begin(call, order);
        records.requireCapacity(1, book.settings().maxIdsPerDay());
        orders.requireCapacity(1, book.settings());
        Answer decided = call.given != null ? call.given : decide(known, order, answer);
        Result result = call.standing(decided.result());
        int record = record(call, order, content, result);
        records.keepAnswer(record, decided);
        if (known && result != Result.REJECT) {
            if (result != decided.result()) {
                ticket.size(order.quantity);
            }
            orders.link(take(call, order), record, result);
            controls.noteOrder(fund, call.time);
        }
    }

    public void whatIf(Call call, OrderRequest order, Answer answer) {
        call.caller.require(Role.TRADER);
        checkQuantity(order.quantity);
        decide(resolve(call, order), order, answer);
    }

    public void maxQuantity(Call call, OrderRequest order, Answer answer) {
        call.caller.require(Role.TRADER);
        boolean known = resolve(call, order);
        long quantity = known ? decider.largest(ticket, Fixed.CEILING) : 0;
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

    /** The same for the ticket as it stands. */
    void forEachPushed(long quantity, PushVisitor visitor) {
        if (!ticket.hasPrice()) {
            return;
        }
        ticket.size(quantity);
        MovePlan plan = ticket.plan();
        Probe probe = new Probe(exposure);
        for (Check[] checks :
                exposure.ledger().canCarry(ticket.whole) ? List.of(plan.first, plan.checks) : List.<Check[]>of()) {
            for (Check check : checks) {
                if (probe.read(check, ticket.fund(), ticket.security)
                        && probe.tryOrder(check, ticket.amountsFor(check))) {
                    visitor.visit(check, ticket.fund(), ticket.security(), probe);
                }
            }
        }
    }

    /** Takes a limit that an order pushes. */
    public interface PushVisitor {
        void visit(Check check, FundExposure fund, Security security, Probe probe);
    }

    public void basket(Call call, BasketRequest basket, Answer answer) {
        call.caller.require(Role.TRADER);
        DayRecords.checkId(basket.id, "id");
        long content = basket.contentHash();
        if (records.answerAgain(call.caller.idSpace(), basket.id, DayRecords.Kind.BASKET, content, answer)) {
            return;
        }
        checkLegs(call, basket);
        int firstSlot = orders.workingCount();
        Result decided = Result.ACCEPT;
        for (int i = 0; i < basket.size(); i++) {
            OrderRequest leg = basket.leg(i);
            answer.leg(i + 1);
            Result result = decide(resolve(call, leg), leg, answer).result();
            if (result != Result.REJECT) {
                take(call, leg);
            }
            decided = decided.worse(result);
            legEnds[i + 1] = answer.findings().size();
        }
        while (orders.workingCount() > firstSlot) {
            orders.giveBackLast(exposure);
        }
        answer.result(decided).quantity(Fixed.ABSENT);
        commit(call, basket, content, call.standing(decided), answer);
    }

    private void commit(Call call, BasketRequest basket, long content, Result result, Answer answer) {
        int record =
                records.add(call.caller.idSpace(), basket.id, DayRecords.Kind.BASKET, content, result, basket.size());
        records.keepAnswer(record, answer);
        int lastTimed = -1;
        for (int i = 0; i < basket.size(); i++) {
            OrderRequest leg = basket.leg(i);
            boolean known = resolve(call, leg);
            int legRecord = record(call, leg, leg.contentHash(), result);
            records.keepAnswer(legRecord, answer.findings(), legEnds[i], legEnds[i + 1], Fixed.ABSENT);
            records.setLeg(record, i, legRecord);
            if (known && result != Result.REJECT) {
                ticket.size(leg.quantity);
                WorkingOrder order = take(call, leg);
                order.basket = record;
                orders.link(order, legRecord, result);
                if (lastTimed != fund) {
                    lastTimed = fund;
                    controls.noteOrder(fund, call.time);
                }
            }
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
        lookUp(call, order);
        return begin(call, order);
    }

    private void lookUp(Call call, OrderRequest order) {
        fund = book.fundIndex(order.fund);
        security = book.securities().indexOf(order.security);
        if (fund >= 0 && security >= 0 && !call.loadedAhead) {
            exposure.prefetchOrder(fund, security, Move.likely(order.side));
            exposure.loadListed();
        }
    }

    private boolean begin(Call call, OrderRequest order) {
        if (order.fund.isEmpty() || order.security.isEmpty()) {
            throw new Refusal(order.fund.isEmpty() ? "fund is missing" : "security is missing");
        }
        call.caller.requireActingFor(book, fund);
        order.terms.validate();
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

    private Answer decide(boolean known, OrderRequest order, Answer answer) {
        return decide(known, order.quantity, answer);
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
        Result result = decider.decide(ticket, quantity, answer);
        return answer.result(result).quantity(result == Result.ACCEPT ? Fixed.ABSENT : decider.fits());
    }

    private int record(Call call, OrderRequest order, long content, Result result) {
        // With no fund or security, the ticket is still that of an earlier command.
        Move move = fund < 0 || security < 0 ? Move.ADD : ticket.move;
        return records.addOrder(call.caller.idSpace(), order, content, result, fund, security, move);
    }

    /** Unless the answer was given, the ticket must be at the order's size. */
    private WorkingOrder take(Call call, OrderRequest order) {
        WorkingOrder taken = orders.take(ticket, fund, call.caller.name(), order.quantity);
        if (call.given != null) {
            orders.reserve(exposure, taken, 1);
        } else {
            exposure.reserve(ticket.fund(), ticket.security, ticket.move, ticket.whole, 1);
        }
        return taken;
    }
}

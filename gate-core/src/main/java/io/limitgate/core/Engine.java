package io.limitgate.core;

import io.limitgate.core.access.Call;
import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Report;
import io.limitgate.core.backoffice.BackOffice;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.BookLoader;
import io.limitgate.core.breaches.Close;
import io.limitgate.core.breaches.Register;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.controls.Controls;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.orders.LookAhead;
import io.limitgate.core.orders.OrderBook;
import io.limitgate.core.orders.OrderDesk;
import io.limitgate.core.orders.OrderReports;
import io.limitgate.core.packs.Packs;
import io.limitgate.core.reports.LimitReports;
import io.limitgate.core.reports.Queries;
import io.limitgate.core.requests.AmendRequest;
import io.limitgate.core.requests.BasketRequest;
import io.limitgate.core.requests.FillReport;
import io.limitgate.core.requests.OrderReference;
import io.limitgate.core.requests.OrderRequest;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Limit Gate's whole state, and every command that can change it. The same commands in the same order give the same
 * answers and the same state. One thread at a time may use it.
 *
 * <p>A command that cannot be applied throws {@link Refusal} and has changed nothing. Any other exception means that an
 * invariant is broken, and the engine must not be used again. An answer holds until the next command.
 */
public final class Engine {
    private static final int SNAPSHOT_VERSION = 1;

    private final Answer answer = new Answer();
    private final OrderBook orders = new OrderBook();
    private final Controls controls = new Controls();
    private final Register register = new Register();
    private final BackOffice backOffice = new BackOffice();
    private final Totals totals = new Totals(orders);
    private @Nullable Desks desks;

    public boolean hasBook() {
        return desks != null;
    }

    /** Whatever reads holdings or totals comes through here, and so never meets a backlog. */
    private Desks desks() {
        workOffBacklog();
        return desksAsTheyAre();
    }

    /** For a command that reads neither if its answer is given. */
    private Desks desks(Call call) {
        if (call.given == null) {
            return desks();
        }
        totals.openBacklog(desksAsTheyAre().exposure());
        return desksAsTheyAre();
    }

    private Desks desksAsTheyAre() {
        if (desks == null) {
            throw new Refusal("the gate has no book yet");
        }
        return desks;
    }

    /** Spares the next command the work that commands with given answers have left. It changes no answer. */
    public void workOffBacklog() {
        if (desks != null) {
            totals.workOffBacklog(desks.exposure());
        }
    }

    /** The trading day, or {@link Dates#NONE} before the first book. */
    public int date() {
        return desks == null ? Dates.NONE : desks.exposure().book().day().date();
    }

    public Packs packs() {
        return desksAsTheyAre().exposure().packs();
    }

    /** For reading only. A load or a close puts a new one in its place. */
    public Exposure exposure() {
        return desks().exposure();
    }

    public Book book() {
        return exposure().book();
    }

    /** For reading only. */
    public OrderBook orders() {
        return orders;
    }

    /** For naming the commands that come next, before the first of them. A load or a close puts a new one in its place. */
    public LookAhead lookAhead() {
        return desksAsTheyAre().ahead();
    }

    public Answer order(Call call, OrderRequest order) {
        desks(call).orders().order(call, order, answer.reset());
        return answer;
    }

    public Answer whatIf(Call call, OrderRequest order) {
        desks().orders().whatIf(call, order, answer.reset());
        return answer;
    }

    public Answer maxQuantity(Call call, OrderRequest order) {
        desks().orders().maxQuantity(call, order, answer.reset());
        return answer;
    }

    /** Every limit that an order would push now, with its arithmetic and what stands behind it. Changes nothing. */
    public List<Report> explain(Call call, OrderRequest order) {
        return explain(call, visitor -> desks().orders().forEachPushed(call, order, visitor));
    }

    public List<Report> explain(Call call, AmendRequest amendment) {
        return explain(call, visitor -> desks().amendments().forEachPushed(call, amendment, visitor));
    }

    private List<Report> explain(Call call, Consumer<OrderDesk.PushVisitor> forEachPushed) {
        LimitReports limits = new LimitReports(exposure(), orders, call.caller);
        List<Report> pushed = new ArrayList<>();
        forEachPushed.accept(
                (check, fund, security, probe) -> pushed.add(limits.explain(check, fund, security, probe)));
        return pushed;
    }

    public Answer basket(Call call, BasketRequest basket) {
        desks().orders().basket(call, basket, answer.reset());
        return answer;
    }

    public Answer amend(Call call, AmendRequest amendment) {
        desks(call).amendments().amend(call, amendment, answer.reset());
        return answer;
    }

    /** The venue has confirmed, or else refused, an order's amendment. */
    public Answer settleAmendment(Call call, OrderReference order, boolean confirmed) {
        desks(call).amendments().settle(call, order, confirmed);
        return answer.reset();
    }

    public Answer fill(Call call, FillReport fill) {
        retryPayments(desks(call).venue().fill(call, fill, answer.reset()), call);
        return answer;
    }

    public Answer cancel(Call call, OrderReference order) {
        retryPayments(desks(call).venue().cancel(call, order), call);
        return answer.reset();
    }

    private void retryPayments(int fund, Call call) {
        if (backOffice.hasWaiting(fund)) {
            backOffice.retry(exposure(), fund, call.time);
        }
    }

    public Answer status(Call call, OrderReference order) {
        return answer.reset().report(new OrderReports(exposure(), orders).status(call.caller, order));
    }

    public Answer price(Call call, Code code, long price) {
        desks(call).events().price(call.caller, code, price);
        return answer.reset();
    }

    /** Any event off the order path, by the type and fields of its JSON form. */
    public Answer event(Call call, String type, Map<String, String> cells) {
        Fields event = Fields.of(cells);
        answer.reset();
        switch (type) {
            case "position" -> desks().events().position(call.caller, event);
            case "balance" -> desks().events().balance(call.caller, event);
            case "security" -> security(call.caller, cells);
            case "close_day" -> closeDay(call.caller, event);
            case "approve", "decline" -> desks().approvals().decide(call, event, type.equals("approve"), answer);
            case "kill_switch" -> controls.killSwitch(call.caller, event, book());
            case "exempt" -> controls.exempt(call, event, exposure());
            case "revoke_exemption" -> controls.revoke(call.caller, event, book());
            default -> {
                if (!BackOffice.EVENTS.contains(type)) {
                    throw new Refusal(Names.quote(type)
                            + (isQuery(type) ? " is a query, and must be sent as one" : " is not a type of event"));
                }
                backOffice.event(call, type, event, exposure(), answer);
            }
        }
        backOffice.retryAll(exposure(), call.time);
        return answer;
    }

    /** Whether an event of this type only reads. */
    public static boolean isQuery(String type) {
        return Queries.TYPES.contains(type) || BackOffice.QUERIES.contains(type);
    }

    public Report query(Caller caller, String type, Map<String, String> cells) {
        return BackOffice.QUERIES.contains(type)
                ? backOffice.query(caller, type, Fields.of(cells), exposure())
                : new Queries(exposure(), orders, controls, register, caller).answer(type, Fields.of(cells));
    }

    private void security(Caller caller, Map<String, String> cells) {
        Bundle listing = desks().events().listing(caller, cells);
        if (listing != null) {
            load(listing);
        } else {
            desks().events().change(cells);
        }
    }

    private void closeDay(Caller caller, Fields event) {
        caller.require(Role.OPERATOR);
        caller.requireActingForAll();
        int date = event.allowOnly("date").date("date");
        if (date != Dates.NONE && date != book().day().date()) {
            event.badValue(
                    "date",
                    "is not the day being traded, " + Dates.format(book().day().date()));
        }
        event.refuseIfFaulty();
        Exposure closing = exposure();
        closing.ledger().requireCapacityToClose();
        totals.closeDraft();
        Report accounts = backOffice.close(closing);
        Report limits = Close.run(closing, register);
        limits.values().putAll(accounts.values());
        answer.report(limits);
        orders.clear();
        closing.book().beginNextDay();
        try {
            open(totals.nextDay(closing));
        } catch (Refusal halfClosed) {
            throw new IllegalStateException("the next day could not be opened: " + halfClosed.getMessage(), halfClosed);
        }
    }

    /** Takes in packs, tables or a whole book: all of it, or nothing. Working orders stay reserved. */
    public Answer load(Call call, Bundle bundle) {
        requireMayLoad(call.caller);
        load(bundle);
        backOffice.retryAll(exposure(), call.time);
        return answer.reset();
    }

    private static void requireMayLoad(Caller caller) {
        caller.require(Role.OPERATOR);
        caller.requireActingForAll();
    }

    /** Begins to count for a load that is to come, and changes no state. Null for a whole book, which keeps nothing. */
    public @Nullable Draft draft(Caller caller, Bundle bundle) {
        requireMayLoad(caller);
        return bundle.has("book") ? null : totals.draft(bundle, exposure());
    }

    /** The same for a security event. Null unless it lists a new one. */
    public @Nullable Draft draftSecurity(Caller caller, Map<String, String> cells) {
        Bundle listing = desks().events().listing(caller, cells);
        return listing == null ? null : totals.draft(listing, exposure());
    }

    private void load(Bundle bundle) {
        Exposure old = hasBook() ? exposure() : null;
        Exposure exposure = totals.after(bundle, old);
        Runnable openAccounts = backOffice.prepare(exposure, bundle);
        if (old != null && bundle.has("securities") && !bundle.has("book")) {
            exposure.ledger().settleFuturesSince(old.book());
        }
        openAccounts.run();
        register.recountDeadlines(exposure.book().day().calendar());
        open(exposure);
    }

    private void open(Exposure exposure) {
        desks = Desks.of(exposure, controls, orders, totals);
    }

    /** Allocates now what a day of so many ids and working orders needs. It changes no answer. */
    public void preallocate(int ids, int workingOrders) {
        orders.preallocate(ids, workingOrders);
        totals.preallocate(ids, exposure());
    }

    /** The part of that which needs no book. */
    public void preallocateIds(int ids) {
        orders.preallocate(ids, 0);
    }

    /** A new engine with this one's book and packs, and none of its orders, controls or breaches. */
    public Engine copyOfBook() {
        try {
            ByteArrayOutputStream holdings = new ByteArrayOutputStream();
            book().writeHoldings(new DataOutputStream(holdings));
            Book book = BookLoader.restore(new Bundle(book().describe(), Map.of()));
            book.readHoldings(new DataInputStream(new ByteArrayInputStream(holdings.toByteArray())));
            Engine copy = new Engine();
            copy.open(new Exposure(book, exposure().packs()));
            return copy;
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** Writes the whole state. Equal states write equal bytes. */
    public void writeSnapshot(DataOutput out) throws IOException {
        out.writeByte(SNAPSHOT_VERSION);
        out.writeBoolean(hasBook());
        if (hasBook()) {
            new Bundle(book().describe(), exposure().packs().sources()).write(out);
            book().writeHoldings(out);
            orders.write(out);
            exposure().ledger().pushes().write(out);
            controls.write(out);
            register.write(out);
            backOffice.write(out, book());
        }
    }

    public static Engine readSnapshot(DataInput in) throws IOException {
        int version = in.readUnsignedByte();
        if (version != SNAPSHOT_VERSION) {
            throw new IOException("the snapshot is in format " + version + ", and this gate reads " + SNAPSHOT_VERSION);
        }
        Engine engine = new Engine();
        if (in.readBoolean()) {
            Bundle bundle = Bundle.read(in);
            Book book = BookLoader.restore(bundle);
            book.readHoldings(in);
            Exposure exposure = new Exposure(book, Packs.NONE.with(bundle.packs()));
            engine.orders.read(in);
            engine.orders.reserveAll(exposure);
            exposure.ledger().pushes().read(in);
            engine.controls.read(in);
            engine.register.read(in);
            engine.backOffice.read(in, book);
            engine.open(exposure);
        }
        return engine;
    }

    /** @deprecated Use {@link #preallocate}. */
    @Deprecated
    public void makeRoomFor(int ids, int workingOrders) {
        preallocate(ids, workingOrders);
    }

    /** @deprecated Use {@link #preallocateIds}. */
    @Deprecated
    public void makeRoomForIds(int ids) {
        preallocateIds(ids);
    }
}

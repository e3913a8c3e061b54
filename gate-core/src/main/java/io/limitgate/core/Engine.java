package io.limitgate.core;

import io.limitgate.core.access.Call;
import io.limitgate.core.access.Caller;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Report;
import io.limitgate.core.backoffice.BackOffice;
import io.limitgate.core.book.Book;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.orders.LookAhead;
import io.limitgate.core.orders.OrderBook;
import io.limitgate.core.orders.OrderDesk;
import io.limitgate.core.outcomes.Change;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.packs.Packs;
import io.limitgate.core.reports.LimitReports;
import io.limitgate.core.reports.Queries;
import io.limitgate.core.requests.AmendRequest;
import io.limitgate.core.requests.BasketRequest;
import io.limitgate.core.requests.Command;
import io.limitgate.core.requests.FillReport;
import io.limitgate.core.requests.OrderReference;
import io.limitgate.core.requests.OrderRequest;
import io.limitgate.core.state.State;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Limit Gate's whole state, and every command that can change it. The same commands in the same order give the same
 * answers and the same state. One thread at a time may use it.
 *
 * <p>A command takes two steps. {@link #decide} checks it and may throw {@link Refusal}; it changes nothing, and gives an
 * {@link Outcome}. {@link #apply} takes the command with that outcome; it cannot refuse, and asks no rule. The methods
 * that are named after a command take both steps.
 *
 * <p>Any other exception means that an invariant is broken, and the engine must not be used again. An answer or an
 * outcome holds until the next command.
 */
public final class Engine {
    /**
     * Numbers the way that commands are decided. It must rise with any change that could give one of them another outcome,
     * as the nodes of a cluster each decide for themselves, and must never decide what another version logged.
     */
    public static final int SEMANTICS_VERSION = 2;

    private final State state;
    private final Loads loads;
    private final Outcome decided = new Outcome();
    private final Command own = new Command();
    private @Nullable Decisions decisions;
    private @Nullable Decider substitute;

    public Engine() {
        this(new State());
    }

    private Engine(State state) {
        this.state = state;
        loads = new Loads(state);
    }

    public boolean hasBook() {
        return state.hasBook();
    }

    /** Returns the trading day, or {@link Dates#NONE} before the first book. */
    public int date() {
        return hasBook() ? state.reference().day().date() : Dates.NONE;
    }

    public Packs packs() {
        return state.packs();
    }

    /** The caller may only read it. A load or a close puts a new one in its place. */
    public Exposure exposure() {
        return state.exposure();
    }

    public Book book() {
        return exposure().book();
    }

    /** The caller may only read it. */
    public OrderBook orders() {
        return state.orders();
    }

    /** The caller may only read it. */
    public State state() {
        return state;
    }

    /** Takes the names of the commands that come next, before the first of them. A load or a close makes a new one. */
    public LookAhead lookAhead() {
        return state.lookAhead();
    }

    /** Puts another decider in the place of the engine's own, as a test does to show that something decides nothing. */
    public void decideWith(Decider decider) {
        substitute = decider;
    }

    private Decisions decisions() {
        Exposure exposure = state.exposure();
        if (decisions == null || !decisions.isOn(exposure)) {
            decisions = new Decisions(state, loads);
            decided.postings().preallocate(exposure.book().funds().size());
        }
        return decisions;
    }

    /** Takes a command's first step, which changes nothing. */
    public Outcome decide(Call call, Command command) {
        decided.reset();
        if (substitute != null) {
            substitute.decide(call, command, decided);
        } else if (command.kind == Command.Kind.LOAD && !hasBook()) {
            loads.load(call.caller, command.bundle, decided);
        } else {
            decisions().decide(call, command, decided);
        }
        return decided;
    }

    /** Takes a command's second step, on the state that its outcome was decided on. Its retries are left to come. */
    public void apply(Call call, Command command, Outcome outcome) {
        if (!outcome.changes().isEmpty()) {
            loads.closeDraftUnlessItFollows(outcome.changes());
        }
        state.apply(call, command, outcome);
    }

    /** Does the same, but the totals wait until something reads them. It is for a long run of outcomes with no decision. */
    public void applyLazily(Call call, Command command, Outcome outcome) {
        loads.closeDraft();
        state.applyLazily(call, command, outcome);
    }

    /** Decides what an outcome that has been applied means for waiting payments, and adds that to a list. */
    public void decideRetries(Call call, Command command, Outcome applied, List<Change> retries) {
        if (state.isWorthRetrying(call, command, applied)) {
            Decider decider = substitute != null ? substitute : decisions();
            state.fundsToRetry(call, command, applied).forEach(fund -> decider.retryPayments(fund, call.time, retries));
        }
    }

    public void applyRetries(Call call, Command command, Outcome outcome) {
        state.applyRetries(call, command, outcome);
    }

    /** Takes both steps of a command, and then both for the waiting payments that it may have brought cash. */
    public Outcome execute(Call call, Command command) {
        return command.kind == Command.Kind.ORDER && substitute == null
                ? executeOrder(call, command.order)
                : executeAny(call, command);
    }

    /** An order goes straight to its two steps, so that the compiler does not merge its code with that of fills. */
    private Outcome executeOrder(Call call, OrderRequest order) {
        decisions().orders.order(call, order, decided.reset());
        try {
            state.applyOrder(call, order, decided);
        } catch (Refusal refusal) {
            throw halfApplied(refusal);
        }
        return decided;
    }

    /** A caller takes a refusal to mean that nothing has changed, so one from the second step must not reach it. */
    private static IllegalStateException halfApplied(Refusal refusal) {
        return new IllegalStateException("a command was refused once it was applied: " + refusal.getMessage(), refusal);
    }

    private Outcome executeAny(Call call, Command command) {
        Outcome outcome = decide(call, command);
        try {
            apply(call, command, outcome);
            if (state.isWorthRetrying(call, command, outcome)) {
                decideRetries(call, command, outcome, outcome.retries());
                applyRetries(call, command, outcome);
            }
        } catch (Refusal refusal) {
            throw halfApplied(refusal);
        }
        if (outcome.hasChanges()) {
            // After a load or a close, this spares the next order the making of new desks.
            decisions();
        }
        return outcome;
    }

    private Answer run(Call call, Command.Kind kind) {
        own.kind = kind;
        return RecordedCalls.isOne(call)
                ? RecordedCalls.run(this, call, own)
                : execute(call, own).answer();
    }

    public Answer order(Call call, OrderRequest order) {
        own.order = order;
        return run(call, Command.Kind.ORDER);
    }

    public Answer whatIf(Call call, OrderRequest order) {
        own.order = order;
        return decide(call, own.of(Command.Kind.WHAT_IF)).answer();
    }

    public Answer maxQuantity(Call call, OrderRequest order) {
        own.order = order;
        return decide(call, own.of(Command.Kind.MAX_QUANTITY)).answer();
    }

    public Answer status(Call call, OrderReference order) {
        own.reference = order;
        return decide(call, own.of(Command.Kind.STATUS)).answer();
    }

    public Answer basket(Call call, BasketRequest basket) {
        own.basket = basket;
        return run(call, Command.Kind.BASKET);
    }

    public Answer amend(Call call, AmendRequest amendment) {
        own.amendment = amendment;
        return run(call, Command.Kind.AMEND);
    }

    /** The venue has confirmed, or else refused, an order's amendment. */
    public Answer settleAmendment(Call call, OrderReference order, boolean confirmed) {
        own.reference = order;
        return run(call, confirmed ? Command.Kind.AMEND_CONFIRMED : Command.Kind.AMEND_REFUSED);
    }

    public Answer fill(Call call, FillReport fill) {
        own.fill = fill;
        return run(call, Command.Kind.FILL);
    }

    public Answer cancel(Call call, OrderReference order) {
        return cancel(call, order, Fixed.ABSENT);
    }

    /** Also takes all that the venue has filled of the order, in hundredths. What has not been reported stays reserved. */
    public Answer cancel(Call call, OrderReference order, long filled) {
        own.reference = order;
        own.filled = filled;
        return run(call, Command.Kind.CANCEL);
    }

    public Answer price(Call call, Code code, long price) {
        return price(call, code, price, false);
    }

    /** A price that is confirmed is trusted, however far it has jumped. */
    public Answer price(Call call, Code code, long price, boolean confirmed) {
        own.security = code;
        own.price = price;
        own.confirmed = confirmed;
        return run(call, Command.Kind.PRICE);
    }

    /** Takes any event off the order path, by the type and fields of its JSON form. */
    public Answer event(Call call, String type, Map<String, String> cells) {
        own.type = type;
        own.fields = cells;
        return run(call, Command.Kind.EVENT);
    }

    /** Takes in packs, tables or a whole book: all of it, or nothing. Working orders stay reserved. */
    public Answer load(Call call, Bundle bundle) {
        own.bundle = bundle;
        try {
            return run(call, Command.Kind.LOAD);
        } finally {
            own.bundle = Bundle.EMPTY;
        }
    }

    /** Lists every limit that an order would push now, with its arithmetic and what stands behind it. */
    public List<Report> explain(Call call, OrderRequest order) {
        return explain(call, visitor -> decisions().orders.forEachPushed(call, order, visitor));
    }

    public List<Report> explain(Call call, AmendRequest amendment) {
        return explain(call, visitor -> decisions().amendments.forEachPushed(call, amendment, visitor));
    }

    private List<Report> explain(Call call, Consumer<OrderDesk.PushVisitor> forEachPushed) {
        LimitReports limits = new LimitReports(exposure(), orders(), call.caller);
        List<Report> pushed = new ArrayList<>();
        forEachPushed.accept(
                (check, fund, security, probe) -> pushed.add(limits.explain(check, fund, security, probe)));
        return pushed;
    }

    /** Whether an event of this type only reads. */
    public static boolean isQuery(String type) {
        return Queries.TYPES.contains(type) || BackOffice.QUERIES.contains(type);
    }

    public Report query(Caller caller, String type, Map<String, String> cells) {
        return BackOffice.QUERIES.contains(type)
                ? state.backOffice().query(caller, type, Fields.of(cells), exposure())
                : new Queries(exposure(), orders(), state.controls(), state.register(), caller)
                        .answer(type, Fields.of(cells));
    }

    /** Begins to count for a load that is to come, and changes no state. A whole book before the day's first order
     * numbers its funds and securities anew, and so gets null.
     */
    public @Nullable Draft draft(Caller caller, Bundle bundle) {
        Loads.requireMayLoad(caller);
        return bundle.has("book") && !orders().dayBegun() ? null : loads.draft(bundle);
    }

    /** Does the same for a security event, and returns null unless that lists a new one. */
    public @Nullable Draft draftSecurity(Caller caller, Map<String, String> cells) {
        return decisions().draftSecurity(caller, cells);
    }

    /** Does the same for an fx event. */
    public Draft draftRate(Caller caller, Map<String, String> cells) {
        return loads.draft(Loads.rateOf(caller, Fields.of(cells)).asLoad());
    }

    /** Spares the next command the work that {@link #applyLazily} has left. It changes no answer. */
    public void workOffBacklog() {
        if (hasBook()) {
            decisions();
        }
    }

    /** Preallocates what a day of so many ids and working orders needs. It changes no answer. */
    public void preallocate(int ids, int workingOrders) {
        orders().preallocate(ids, workingOrders);
        state.totals().preallocate(ids, exposure());
    }

    /** Preallocates the id table, which needs no book. */
    public void preallocateIds(int ids) {
        orders().preallocate(ids, 0);
    }

    /** Returns a new engine with this one's book and packs, and none of its orders, controls or breaches. */
    public Engine copyOfBook() {
        return new Engine(state.copyOfBook());
    }

    /** Writes the whole state. Equal states write equal bytes. */
    public void writeSnapshot(DataOutput out) throws IOException {
        state.write(out);
    }

    public static Engine readSnapshot(DataInput in) throws IOException {
        return new Engine(State.read(in));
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

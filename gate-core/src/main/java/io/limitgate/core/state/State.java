package io.limitgate.core.state;

import io.limitgate.core.access.Call;
import io.limitgate.core.backoffice.BackOffice;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.BookLoader;
import io.limitgate.core.breaches.Register;
import io.limitgate.core.controls.Controls;
import io.limitgate.core.exposure.Bookkeeper;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.SettlementDays;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Stored;
import io.limitgate.core.input.Table;
import io.limitgate.core.loads.OpeningBooks;
import io.limitgate.core.orders.LookAhead;
import io.limitgate.core.orders.OrderApplier;
import io.limitgate.core.orders.OrderBook;
import io.limitgate.core.outcomes.Change;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.packs.Packs;
import io.limitgate.core.prices.PriceHistory;
import io.limitgate.core.requests.Command;
import io.limitgate.core.requests.OrderRequest;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the engine knows. Only applying an outcome changes it, and the parts that it hands out are for reading.
 * One thread at a time may use it.
 */
public final class State {
    /** Format 2 adds the orders' cash prices and details, the history of prices, the day's opening books, the cash ledgers and the return dates. */
    private static final int SNAPSHOT_VERSION = 2;

    private final OrderBook orders = new OrderBook();
    private final Controls controls = new Controls();
    private final Register register = new Register();
    private final BackOffice backOffice = new BackOffice(orders);
    private final PriceHistory prices = new PriceHistory();
    private final OpeningBooks openingBooks = new OpeningBooks();
    private final Totals totals = new Totals(orders);
    private @Nullable Counted counted;

    /** Whether the backlog holds anything, or an order waits for its reservation. */
    private boolean behind;

    /** These are the securities whose forecasts wait for the backlog. */
    private final BitSet forecastsBehind = new BitSet();

    /** One count of the totals, with the parts that are made anew for each. */
    private record Counted(Exposure exposure, OrderApplier applier, LookAhead lookAhead) {}

    public boolean hasBook() {
        return counted != null;
    }

    private Counted counted() {
        if (counted == null) {
            throw new Refusal("the gate has no book yet");
        }
        return counted;
    }

    /** Whatever reads holdings, balances or totals comes through here, and so finds them up to date. */
    public Exposure exposure() {
        if (behind) {
            behind = false;
            counted().exposure().backlog().workOff();
            orders.reserveChanged(counted().exposure());
            forecastsBehind.stream().forEach(backOffice::noteSecurity);
            forecastsBehind.clear();
        }
        return counted().exposure();
    }

    /**
     * Returns the book for its day, funds, securities and prices, at no cost. Of its holdings only derivatives are sure
     * to be up to date, and none of its balances is.
     */
    public Book reference() {
        return counted().exposure().book();
    }

    public Packs packs() {
        return counted().exposure().packs();
    }

    public SettlementDays settlementDays() {
        return counted().exposure().cash().settlement();
    }

    public LookAhead lookAhead() {
        return counted().lookAhead();
    }

    public OrderBook orders() {
        return orders;
    }

    public Controls controls() {
        return controls;
    }

    public Register register() {
        return register;
    }

    public BackOffice backOffice() {
        return backOffice;
    }

    public PriceHistory prices() {
        return prices;
    }

    public OpeningBooks openingBooks() {
        return openingBooks;
    }

    public Totals totals() {
        return totals;
    }

    /** Applies an outcome but for its retries, and leaves the totals ready for the next decision. */
    public void apply(Call call, Command command, Outcome outcome) {
        if (outcome.kind() == Outcome.Kind.NONE) {
            apply(call, command, outcome.changes());
        } else {
            Exposure exposure = exposure();
            applyFlat(call, command, outcome, exposure.ledger());
            orders.reserveChanged(exposure);
            if (movesForecasts(outcome) && outcome.kind() == Outcome.Kind.FILL) {
                backOffice.noteHolding(outcome.fund(0), outcome.security(0));
            } else if (movesForecasts(outcome)) {
                backOffice.noteSecurity(outcome.security(0));
            }
        }
    }

    /** Does the same for a new order, on totals that are up to date. */
    public void applyOrder(Call call, OrderRequest order, Outcome outcome) {
        if (outcome.kind() == Outcome.Kind.ORDER) {
            counted().applier().order(call, order, outcome);
            orders.reserveChanged(counted().exposure());
        }
    }

    /**
     * Does the same, but lets the totals wait until something reads them. That is far quicker for a long run of outcomes,
     * as most orders end before they are ever reserved.
     */
    public void applyLazily(Call call, Command command, Outcome outcome) {
        if (outcome.kind() == Outcome.Kind.NONE) {
            apply(call, command, outcome.changes());
        } else {
            behind = true;
            applyFlat(call, command, outcome, counted().exposure().backlog());
            if (movesForecasts(outcome)) {
                forecastsBehind.set(outcome.security(0));
            }
        }
    }

    private boolean movesForecasts(Outcome outcome) {
        return (outcome.kind() == Outcome.Kind.FILL || outcome.kind() == Outcome.Kind.PRICE)
                && counted().exposure().valuations().isNear(outcome.security(0));
    }

    public void applyRetries(Call call, Command command, Outcome outcome) {
        apply(call, command, outcome.retries());
    }

    private void apply(Call call, Command command, List<Change> changes) {
        for (int i = 0; i < changes.size(); i++) {
            Changes.apply(new ChangeApplier(this, call, command), changes.get(i));
        }
    }

    private void applyFlat(Call call, Command command, Outcome outcome, Bookkeeper books) {
        OrderApplier applier = counted().applier();
        switch (outcome.kind()) {
            case ORDER -> applier.order(call, command.order, outcome);
            case BASKET -> applier.basket(call, command.basket, outcome);
            case AMENDMENT -> applier.amend(call, command.amendment, outcome);
            case AMENDMENT_SETTLED ->
                applier.settleAmendment(call, command.reference, command.kind == Command.Kind.AMEND_CONFIRMED);
            case CANCEL -> applier.cancel(call, command.reference);
            case CANCEL_AHEAD_OF_FILLS -> applier.cancelAheadOfFills(call, command.reference, outcome);
            case FILL -> {
                applier.fill(call, command.fill, outcome);
                books.fill(outcome, command.fill.quantity);
                books.post(outcome.postings());
            }
            case PRICE -> {
                books.reprice(outcome.security(0), outcome.price(0));
                prices.note(counted().exposure(), outcome.security(0), outcome.trustedPrice());
                books.post(outcome.postings());
            }
            case NONE -> {}
        }
    }

    /** Returns the funds whose waiting payments are to be tried again after an outcome, as it may have brought them cash. */
    public IntStream fundsToRetry(Call call, Command command, Outcome outcome) {
        IntStream funds = switch (command.kind) {
            case EVENT, LOAD -> IntStream.range(0, reference().funds().size());
            default -> IntStream.of(orders.fundOf(call.caller, command, outcome));
        };
        return funds.filter(backOffice::hasWaiting);
    }

    /** Whether {@link #fundsToRetry} has any. It allocates nothing. */
    public boolean hasFundsToRetry(Call call, Command command, Outcome outcome) {
        if (!backOffice.hasWaiting()) {
            return false;
        }
        if (isVenueReport(outcome)) {
            return backOffice.hasWaiting(orders.fundOf(call.caller, command, outcome));
        }
        return command.kind == Command.Kind.EVENT || command.kind == Command.Kind.LOAD;
    }

    private static boolean isVenueReport(Outcome outcome) {
        return outcome.kind() == Outcome.Kind.FILL
                || outcome.kind() == Outcome.Kind.CANCEL
                || outcome.kind() == Outcome.Kind.CANCEL_AHEAD_OF_FILLS
                || outcome.kind() == Outcome.Kind.AMENDMENT_SETTLED;
    }

    /** Says the same, but after a fill, a cancel or the venue's word on an amendment only if the running totals show that a payment may go. */
    public boolean isWorthRetrying(Call call, Command command, Outcome outcome) {
        if (!hasFundsToRetry(call, command, outcome)) {
            return false;
        }
        boolean fill = outcome.kind() == Outcome.Kind.FILL;
        return !isVenueReport(outcome)
                || backOffice.mayRelease(
                        orders.fundOf(call.caller, command, outcome),
                        (fill ? command.fill.order : command.reference).id.hash(),
                        fill ? command.fill.security.hash() : 0);
    }

    void open(Exposure exposure) {
        open(exposure, false);
    }

    /** Says too whether the dates, and the numbers of funds and securities, are those of the totals before. */
    void open(Exposure exposure, boolean sameDays) {
        controls.rebind(exposure);
        prices.bind(exposure);
        counted = new Counted(exposure, new OrderApplier(exposure, controls, orders), new LookAhead(exposure, orders));
        backOffice.open(exposure, sameDays);
    }

    /** Returns a state with this one's book and packs, and none of its orders, controls or breaches. */
    public State copyOfBook() {
        Book original = exposure().book();
        Book book =
                Stored.fromBytes(Stored.bytesOf(original, Book::writeHoldings), in -> restore(original.describe(), in));
        Stored.fromBytes(Stored.bytesOf(original, Book::writeReturnDates), in -> {
            book.readReturnDates(in);
            return book;
        });
        State copy = new State();
        copy.prices.assumePriced(book);
        copy.open(Exposure.ofStored(book, packs(), 0));
        return copy;
    }

    private static Book restore(Map<String, Table> tables, DataInput holdings) throws IOException {
        Book book = BookLoader.restore(new Bundle(tables, Map.of()));
        book.readHoldings(holdings);
        return book;
    }

    /** Equal states write equal bytes. */
    public void write(DataOutput out) throws IOException {
        out.writeByte(SNAPSHOT_VERSION);
        out.writeBoolean(hasBook());
        if (hasBook()) {
            Book book = exposure().book();
            new Bundle(book.describe(), packs().sources()).write(out);
            book.writeHoldings(out);
            book.writeReturnDates(out);
            orders.write(out);
            exposure().ledger().pushes().write(out);
            controls.write(out);
            register.write(out);
            backOffice.write(out, book);
            prices.write(out);
            openingBooks.write(out);
        }
    }

    /** Reads a snapshot of this or any earlier release, even if its book or packs would be refused today. */
    public static State read(DataInput in) throws IOException {
        int version = in.readUnsignedByte();
        if (version < 1 || version > SNAPSHOT_VERSION) {
            throw new IOException(
                    "the snapshot is in format " + version + ", and this gate reads 1 to " + SNAPSHOT_VERSION);
        }
        State state = new State();
        if (in.readBoolean()) {
            Bundle bundle = Bundle.read(in);
            Book book = restore(bundle.tables(), in);
            if (version > 1) {
                book.readReturnDates(in);
            }
            Exposure exposure = Exposure.ofStored(book, Packs.NONE.withStored(bundle.packs()), 0);
            state.orders.read(in, version);
            state.orders.reserveChanged(exposure);
            exposure.ledger().pushes().read(in);
            state.controls.read(in);
            state.register.read(in);
            state.backOffice.read(in, exposure, version);
            if (version == 1) {
                state.prices.assumePriced(book);
                if (!state.orders.dayHasFills()) {
                    state.openingBooks.beginDay(book);
                }
            } else {
                state.prices.read(in);
                state.openingBooks.read(in);
            }
            state.open(exposure);
        }
        return state;
    }
}

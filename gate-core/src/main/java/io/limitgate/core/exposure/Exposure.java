package io.limitgate.core.exposure;

import io.limitgate.core.book.Book;
import io.limitgate.core.book.LentLots;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.memory.Prefetch;
import io.limitgate.core.memory.Spare;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Wide;
import io.limitgate.core.packs.Packs;
import io.limitgate.core.rules.Grouping;
import io.limitgate.core.rules.Weight;
import io.limitgate.core.totals.Classes;
import io.limitgate.core.totals.Groups;
import io.limitgate.core.totals.OrderRows;
import io.limitgate.core.totals.Rows;
import io.limitgate.core.totals.TotalsTable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The running totals of one book under one set of packs on one day. It holds nothing that cannot be counted again,
 * apart from today's {@link Pushes}, so a load or a close simply makes a new one.
 */
public final class Exposure {
    private static final int MOST_PREALLOCATED_QUOTES = 1 << 18;

    private final Book book;
    private final Packs packs;
    final Groups groups = new Groups();
    final Classes classes;
    private final List<Profile> profiles;
    private final List<Holder> holders;
    private final FundExposure[] funds;
    private final int weightCount;
    private final Ledger ledger;
    private final Backlog backlog;
    final Poster poster;
    final TotalsTable totals;
    final Rows rows;
    private final OrderRows orderRows;

    private final Valuations valuations;
    private final Suspects suspects;
    private final Maturities maturities;
    private final CashTotals cash;

    /** Null unless a rule asks whether an order crosses one of its own fund. */
    private final @Nullable Quotes quotes;

    private final Prefetch prefetch = new Prefetch();

    /** Counts the book afresh, with no working orders. Refuses, and changes nothing, if packs and book do not fit. */
    public Exposure(Book book, Packs packs) {
        this(book, packs, 0);
    }

    /** Does the same, and preallocates so many cells for the totals to grow into. */
    public Exposure(Book book, Packs packs, int spareCells) {
        this(book, packs, spareCells, ledger -> ledger.requireCapacity(0));
    }

    /** Counts a book that a gate once took in, and does not refuse it for its size. */
    public static Exposure ofStored(Book book, Packs packs, int spareCells) {
        return new Exposure(book, packs, spareCells, ledger -> {});
    }

    private Exposure(Book book, Packs packs, int spareCells, Consumer<Ledger> check) {
        this.book = book;
        this.packs = packs;
        Roster roster = new Roster(book, packs, groups);
        int currencyGrouping = groups.grouping(Grouping.BY_SETTLEMENT_CURRENCY);
        int[] currencyGroups = book.reference().currencies().stream()
                .mapToInt(currency -> groups.number(currencyGrouping, "settlement_currency", currency.code()))
                .toArray();
        profiles = roster.profiles();
        holders = roster.holders();
        funds = roster.funds();
        classes = new Classes(book, groups, roster.vocabulary(), !packs.declares(Security.TERM));
        suspects = new Suspects(this, book);
        quotes = profiles.stream().anyMatch(profile -> profile.watchesOwnOrders)
                ? new Quotes(Math.min(MOST_PREALLOCATED_QUOTES, book.settings().maxWorkingOrders()))
                : null;
        valuations = new Valuations(book.securities().all().size());
        weightCount = classes.weightColumns().size();
        backlog = new Backlog(this, book);
        poster = new Poster(this, book, currencyGroups);
        ledger = new Ledger(this, book);
        maturities = new Maturities(book, !packs.declares(Security.TERM));
        book.securities().all().forEach(this::classify);
        totals = TotalsSizer.settle(this, holders, funds, spareCells);
        rows = TotalsSizer.rows(totals, classes, funds, book.securities().all().size());
        orderRows = new OrderRows(rows, totals, classes);
        profiles.forEach(profile -> orderRows.preallocate(profile.layouts.stream()
                .mapToInt(layout -> layout.widths.length)
                .sum()));
        cash = new CashTotals(this, funds, currencyGroups);
        for (FundExposure fund : funds) {
            ledger.open(fund, () -> check.accept(ledger));
        }
    }

    void classify(Security security) {
        maturities.set(security);
        valuations.set(security, classes.maturity(security), book.day().date());
        valuations.setCashTerms(security, maturities.dayOfReturn(security), maturities.isNear(security.index()));
        if (classes.add(security)) {
            for (Profile profile : profiles) {
                Plan plan = Planner.plan(book, classes, profile, security);
                profile.addPlan(plan);
                backlog.learn(classes.classOf(security.index()), plan);
            }
        }
        backlog.admit(security, classes.classOf(security.index()));
    }

    public Book book() {
        return book;
    }

    public Packs packs() {
        return packs;
    }

    public Ledger ledger() {
        return ledger;
    }

    public Backlog backlog() {
        return backlog;
    }

    public Suspects suspects() {
        return suspects;
    }

    public Maturities maturities() {
        return maturities;
    }

    public CashTotals cash() {
        return cash;
    }

    /** Returns the first fund from an index on that holds a security or has traded it, or a figure below zero. */
    public int nextHolder(int security, int fromFund) {
        return poster.heldBy.next(security, fromFund);
    }

    /** Funds first, then pairs, then managers. */
    public List<Holder> holders() {
        return holders;
    }

    public FundExposure fund(int index) {
        return funds[index];
    }

    /** Funds of one profile meet the same checks. */
    public List<FundExposure> oneFundOfEachProfile() {
        return profiles.stream().map(profile -> funds[profile.example.index()]).toList();
    }

    Plan plan(FundExposure fund, Security security) {
        return plan(fund, security.index());
    }

    Plan plan(FundExposure fund, int security) {
        return fund.profile.plans[classes.classOf(security)];
    }

    public MovePlan plan(FundExposure fund, int security, Move move) {
        return fund.profile.movePlan(classes.classOf(security), move);
    }

    public Valuations valuations() {
        return valuations;
    }

    public Prefetch prefetch() {
        return prefetch;
    }

    /** Loads the classes and groups of the first so many. The caller must use the result. */
    public long touchClasses(int[] securities, int count) {
        return classes.touch(securities, count);
    }

    /** Loads what leads from a fund to its plans and its rows. The caller must use the result. */
    public long touchFund(int fund) {
        return funds[fund].profile.longestRate + rows.touchDirectory(fund) + cash.touch(fund);
    }

    /** Loads all that has been listed. */
    public void loadListed() {
        long loaded = totals.load();
        prefetch.load();
        prefetch.keep(loaded);
    }

    /** Lists the rows in which an order reserves. */
    public void prefetchOrder(int fund, int security, Move move) {
        Screen screen = plan(funds[fund], security, move).screen;
        valuations.prefetch(security, prefetch);
        if (move.from() != null) {
            rows.prefetchAvailable(fund, security);
        }
        if (screen != null) {
            screen.prefetch(rows, fund, security, prefetch);
        }
    }

    /** Loads what an order that is about to be decided reads, so that those waits overlap. The caller must use the result. */
    public long touchOrder(int fund, int security, Move move) {
        long loaded = valuations.touch(security) + (move.from() == null ? 0 : rows.touchAvailable(fund, security));
        Screen screen = plan(funds[fund], security, move).screen;
        return screen == null ? loaded : loaded + screen.touch(rows, orderRows, fund, security);
    }

    /** Lists the rows that a fill changes. */
    public void prefetchFill(int fund, int security, Move move) {
        funds[fund].trades.prefetch(security, move, prefetch);
        funds[fund].portfolio.prefetch(security, prefetch);
        prefetchHolding(fund, security);
    }

    /** Lists the rows that a holding feeds. */
    void prefetchHolding(int fund, int security) {
        valuations.prefetch(security, prefetch);
        rows.prefetchAvailable(fund, security);
        rows.prefetch(fund, security, plan(funds[fund], security).usual().tables);
    }

    /** Allocates now, so that the totals can grow by so many cells. */
    public void preallocate(int spareCells) {
        totals.preallocate(spareCells);
    }

    /** Makes the funds' own tables grow into the spare memory from now on. */
    public void growInto(Spare spare) {
        Arrays.stream(funds).forEach(fund -> fund.growInto(spare));
    }

    /** The units of a lot that a new order may take out: those held, less working orders and unsettled purchases. */
    public long available(FundExposure fund, int security, Lot lot) {
        return rows.available(fund.index(), security, lot);
    }

    /** Sizes some units at a price. Each amount is rounded once, and clipped to {@link Fixed#CEILING}. */
    public void measure(Amounts amounts, Security security, long quantity, long price) {
        amounts.units = quantity;
        amounts.value = security.value(quantity, price);
        amounts.paid = amounts.value;
        amounts.keenness = Fixed.ABSENT;
        amounts.prepaid = 0;
        amounts.held = false;
        boolean derivative = security.accounting().isDerivative();
        amounts.notional =
                valuations.hasNotional(security.index()) ? security.notional(quantity, price) : amounts.value;
        amounts.margin = derivative ? security.margin(quantity, price) : 0;
        amounts.preallocate(amounts.weighs ? weightCount : 0);
        for (int i = 0; i < amounts.weights; i++) {
            amounts.weighted[i] = weigh(amounts, security, classes.weightKind(i), classes.weight(security, i));
        }
    }

    static long weigh(Amounts amounts, Security security, Weight kind, long weight) {
        return kind instanceof Weight.Revaluation && weight != Fixed.ABSENT
                ? security.value(amounts.units, weight) - amounts.value
                : weigh(amounts.value, weight);
    }

    /** Adds the weights of a loan of securities that is worth so much, and comes back on that day. */
    public void weighLoan(Amounts amounts, long value, int returnDate) {
        for (int i = 0; returnDate != Dates.NONE && i < amounts.weights; i++) {
            if (classes.weightKind(i) instanceof Weight.OfLoan loan) {
                amounts.weighted[i] += weigh(value, loan.on(returnDate, book.day()));
            }
        }
    }

    /** Adds the weights of all that a fund has lent of a security, at a price. */
    void weighLoans(Amounts amounts, FundExposure fund, int security, long price) {
        LentLots lent = fund.portfolio.lent();
        for (int part = lent.first(security); part >= 0; part = lent.next(part)) {
            weighLoan(amounts, valuations.value(security, lent.quantity(part), price), lent.date(part));
        }
    }

    /** The same for a security of the book, which it reads only where value and units do not say all. */
    public void measure(Amounts amounts, int security, long quantity, long price) {
        if ((amounts.weighs && weightCount > 0) || valuations.hasNotional(security)) {
            measure(amounts, book.securities().get(security), quantity, price);
            return;
        }
        amounts.units = quantity;
        amounts.value = valuations.value(security, quantity, price);
        amounts.paid = amounts.value;
        amounts.notional = amounts.value;
        amounts.margin = 0;
        amounts.weights = 0;
        amounts.keenness = Fixed.ABSENT;
        amounts.prepaid = 0;
        amounts.held = false;
    }

    /** Does the same for an order whose cash counts at another price than its holding. */
    public void measure(Amounts amounts, int security, long quantity, long price, long cashPrice) {
        measure(amounts, security, quantity, price);
        if (cashPrice != price) {
            amounts.paid = valuations.value(security, quantity, cashPrice);
        }
    }

    /** Adds a fund's working bids for an offering to the size of one more. */
    public void addBids(Amounts amounts, int fund, int security) {
        amounts.units += rows.tally(fund, security, Rows.Tally.BID_UNITS);
        amounts.paid += rows.tally(fund, security, Rows.Tally.BID_AMOUNT);
    }

    /** Whether an order could trade with a working one of its own fund. It is known only where a rule asks. */
    public boolean crossesOwnOrder(int fund, int security, Move move, long limitPrice) {
        return quotes != null
                && move.direction() != 0
                && !move.subscribes()
                && quotes.crosses(rows, fund, security, move.direction(), Quotes.keenness(move, limitPrice));
    }

    private static long weigh(long value, long weight) {
        return weight == Fixed.ABSENT
                ? 0
                : Long.signum(weight) * Wide.scale(value, Math.abs(weight), 1, Fixed.ONE_PRICE);
    }

    /** A bit for each of the plan's checks that an order does not plainly pass; all bits where that is not known. */
    public long doubts(MovePlan plan, FundExposure fund, int security, Amounts amounts) {
        return plan.screen == null || (poster.hasMetGaps() && fund.hasGaps())
                ? -1
                : plan.screen.doubts(orderRows, fund.index(), security, amounts);
    }

    /** Takes the room that a working order needs, or with a sign of −1 gives back what the same amounts took. */
    public void reserve(FundExposure fund, int security, Move move, Amounts amounts, int sign) {
        poster.carry(sign * amounts.magnitude());
        if (move.subscribes()) {
            rows.addToTally(fund.index(), security, Rows.Tally.BID_UNITS, sign * amounts.units);
            rows.addToTally(fund.index(), security, Rows.Tally.BID_AMOUNT, sign * amounts.paid);
            return;
        }
        MovePlan plan = plan(fund, security, move);
        plan.reservation.take(rows, orderRows, fund.index(), security, amounts, sign);
        if (plan.cost(amounts) > 0) {
            cash.reserve(fund.index(), security, plan, amounts, sign);
        }
        Lot from = move.from();
        if (from != null) {
            rows.addAvailable(fund.index(), security, from, -sign * amounts.units);
        }
        fund.noteSide(OppositeSides.WORKING, security, move, sign * amounts.units);
        if (quotes != null
                && fund.profile.watchesOwnOrders
                && amounts.keenness != Fixed.ABSENT
                && move.direction() != 0) {
            quotes.add(rows, fund.index(), security, move.direction(), amounts.keenness, sign);
        }
    }

    /** @deprecated Use {@link #preallocate}. */
    @Deprecated
    public void makeRoomFor(int spareCells) {
        preallocate(spareCells);
    }
}

package io.limitgate.core.exposure;

import io.limitgate.core.book.Book;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Wide;
import io.limitgate.core.packs.Packs;
import io.limitgate.core.rules.Grouping;
import java.util.List;

/**
 * The running totals of one book under one set of packs on one day. It holds nothing that cannot be counted again,
 * apart from today's {@link Pushes}, so a load or a close simply makes a new one.
 */
public final class Exposure {

    private final int[] wanted = new int[Screen.MOST_LINES];
    private final Book book;
    private final Packs packs;
    final Groups groups = new Groups();
    final Classes classes;
    private final List<Profile> profiles;
    private final List<Holder> holders;
    private final FundExposure[] funds;
    private final int weightCount;
    private final Ledger ledger;
    final Slab slab;

    /** Only keeps the loads of {@link #touch} from being compiled away. */
    @SuppressWarnings("UnusedVariable")
    private long touched;

    /** Counts the book afresh, with no working orders. Refuses, and changes nothing, if packs and book do not fit. */
    public Exposure(Book book, Packs packs) {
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
        classes = new Classes(book, groups, roster.vocabulary());
        weightCount = classes.weightColumns().size();
        ledger = new Ledger(this, book, currencyGroups);
        book.securities().all().forEach(this::classify);
        slab = SlabPlanner.settle(this, holders, funds);
        for (FundExposure fund : funds) {
            ledger.open(fund);
        }
    }

    void classify(Security security) {
        if (classes.add(security)) {
            profiles.forEach(profile -> profile.addPlan(Planner.plan(this, profile, security)));
        }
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

    /**
     * Loads the rows that a trade will need. A miss of the cache costs more than a whole check, and loads that are issued
     * together wait together; so the caller may add one of its own.
     */
    public void touch(int fundIndex, int security, Move move, long[] alsoIn, int alsoAt) {
        FundExposure fund = funds[fundIndex];
        Screen screen = plan(fund, security).moves[move.ordinal()].screen;
        int count = screen == null ? 0 : screen.locate(this, fund, security, wanted);
        int available = move.from() == null ? Slab.ABSENT : slab.home(fund.available, security);
        long[] cells = slab.cells();
        long sum = alsoIn[alsoAt]
                + cells[available]
                + book.securities().get(security).touch();
        for (int i = 0; i < count; i++) {
            sum += cells[wanted[i]];
        }
        touched = screen == null ? sum : sum + screen.touchFigures(this, security);
    }

    public void touch(int fundIndex, int security, Move move) {
        touch(fundIndex, security, move, slab.cells(), Slab.ABSENT);
    }

    /** The units of a lot that a new order may take out: those held, less working orders and unsettled purchases. */
    public long available(FundExposure fund, Security security, Lot lot) {
        return slab.cells()[slab.find(fund.available, FundExposure.availableKey(security.index(), lot)) + 1];
    }

    void addAvailable(FundExposure fund, Security security, Lot lot, long units) {
        slab.add(fund.available, FundExposure.availableKey(security.index(), lot), 1, units);
    }

    public MovePlan plan(FundExposure fund, Security security, Move move) {
        return plan(fund, security).moves[move.ordinal()];
    }

    /** Sizes some units at a price. Each amount is rounded once, and clipped to {@link Fixed#CEILING}. */
    public void measure(Amounts amounts, Security security, long quantity, long price) {
        amounts.units = quantity;
        amounts.value = security.value(quantity, price);
        boolean derivative = security.accounting().isDerivative();
        amounts.notional = derivative ? security.notional(quantity, price) : amounts.value;
        amounts.margin = derivative ? security.margin(quantity, price) : 0;
        amounts.makeRoomFor(weightCount);
        for (int i = 0; i < weightCount; i++) {
            amounts.weighted[i] = weigh(amounts.value, classes.weight(security, i));
        }
    }

    static long weigh(long value, long weight) {
        return weight == Fixed.ABSENT
                ? 0
                : Long.signum(weight) * Wide.scale(value, Math.abs(weight), 1, Fixed.ONE_PRICE);
    }

    /** A bit for each of the plan's checks that an order does not plainly pass; all bits where that is not known. */
    public long doubts(MovePlan plan, FundExposure fund, Security security, Amounts amounts) {
        return plan.screen == null ? -1 : plan.screen.doubts(this, fund, security.index(), amounts);
    }

    /** Takes the room that a working order needs, or with a sign of −1 gives back what the same amounts took. */
    public void reserve(FundExposure fund, Security security, Move move, Amounts amounts, int sign) {
        if (move.subscribes()) {
            return;
        }
        MovePlan plan = plan(fund, security, move);
        if (plan.screen != null) {
            plan.screen.reserve(this, fund, security.index(), sign * amounts.value, sign * amounts.units);
        } else {
            for (Check check : plan.reserves) {
                reserve(check, fund.holder(check.limit.scope), security, amounts, sign);
            }
        }
        Lot from = move.from();
        if (from != null) {
            addAvailable(fund, security, from, -sign * amounts.units);
        }
        fund.noteSide(OppositeSides.WORKING, security, move, sign * amounts.units);
        ledger.carry(sign * amounts.magnitude());
    }

    private void reserve(Check check, Holder holder, Security security, Amounts amounts, int sign) {
        Limit limit = check.limit;
        long top = check.top.of(amounts);
        long bottom = check.bottom.of(amounts);
        boolean pushes = limit.pushedBy(top, bottom);
        if (check.otherGroups) {
            slab.cells()[holder.whole + limit.reservedSpread] += pushes ? sign * bottom : 0;
            return;
        }
        int row = holder.findOrAdd(slab, limit.top.table(), classes.group(security, limit.top.grouping()));
        long[] cells = slab.cells();
        cells[row + limit.reservedTop] += pushes ? sign * top : 0;
        if (bottom != 0) {
            long spread = check.alsoSpreads && limit.pushedBy(0, bottom) ? bottom : 0;
            cells[row + limit.reservedBottom] += sign * ((pushes ? bottom : 0) - spread);
        }
        if (limit.shortfall != null) {
            cells[row + limit.reservedShortfall] += sign * Math.max(0, check.shortfall.of(amounts));
        }
        if (limit.gate != null) {
            cells[row + limit.reservedGate] += sign * Math.max(0, check.gate.of(amounts));
        }
    }
}

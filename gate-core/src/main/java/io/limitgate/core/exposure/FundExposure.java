package io.limitgate.core.exposure;

import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.LongRows;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Portfolio;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.Trades;
import io.limitgate.core.rules.Rule;
import io.limitgate.core.rules.Scope;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One fund's way into the totals: its own, its pair's and its manager's. */
public final class FundExposure {
    private static final int LOT_BITS = 3;
    private static final int SPARE_ROWS = 128;

    private final Fund fund;
    final Profile profile;

    /** By {@link Scope}. */
    final Holder[] holders;

    final Portfolio portfolio;
    final Trades trades;

    /** By security and lot, the units that working orders would take out. */
    private final LongRows offered = new LongRows(2);

    /** Both null unless a rule of this manager asks about the opposite side. */
    private final @Nullable OppositeSides ownSides;

    private final @Nullable OppositeSides managerSides;

    FundExposure(Fund fund, Book book, Profile profile, Holder[] holders, @Nullable OppositeSides managerSides) {
        this.fund = fund;
        this.profile = profile;
        this.holders = holders;
        this.managerSides = managerSides;
        portfolio = book.portfolio(fund);
        trades = book.trades(fund);
        int rows = portfolio.securityCount() * 5 / 4 + SPARE_ROWS;
        ownSides = managerSides == null ? null : new OppositeSides(rows);
        offered.makeRoomFor(rows);
        portfolio.makeRoomFor(rows, book.reference().currencies().size());
        trades.makeRoomFor(rows);
    }

    public Fund fund() {
        return fund;
    }

    public Holder holder(Scope scope) {
        return holders[scope.ordinal()];
    }

    public List<Rule> rules() {
        return profile.rules;
    }

    /** The units of a lot that a new order may take out. */
    public long available(Security security, Lot lot) {
        long available = portfolio.quantity(security.index(), lot) - offered.get(key(security, lot), 1);
        if (!security.sellableSameDay() && (lot == Lot.FREE || lot == Lot.FINANCED)) {
            available -= trades.quantity(security.index(), lot == Lot.FREE ? Move.ADD : Move.ADD_FINANCED);
        }
        return available;
    }

    void offer(Security security, Lot lot, long quantity) {
        offered.add(key(security, lot), 1, quantity);
    }

    private static int key(Security security, Lot lot) {
        return security.index() << LOT_BITS | lot.ordinal();
    }

    void noteSide(int kind, Security security, Move move, long quantity) {
        if (ownSides != null && managerSides != null && move.direction() != 0) {
            ownSides.add(kind, security, move.direction(), quantity);
            managerSides.add(kind, security, move.direction(), quantity);
        }
    }

    /** Whether another portfolio of the manager has an order working, or else has traded today, the other way. */
    public boolean isAgainstSibling(boolean working, Security security, Move move) {
        int kind = working ? OppositeSides.WORKING : OppositeSides.TRADED;
        return ownSides != null
                && managerSides != null
                && move.direction() != 0
                && managerSides.against(kind, security, move.direction())
                        > ownSides.against(kind, security, move.direction());
    }
}

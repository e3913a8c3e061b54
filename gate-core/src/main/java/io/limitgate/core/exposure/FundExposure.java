package io.limitgate.core.exposure;

import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Portfolio;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.Trades;
import io.limitgate.core.memory.Spare;
import io.limitgate.core.rules.Rule;
import io.limitgate.core.rules.Scope;
import io.limitgate.core.terms.Terms;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One fund's way into the totals: its own, its pair's and its manager's. */
public final class FundExposure {

    private static final int SPARE_ROWS = 128;

    private final Fund fund;
    private final int index;
    final Profile profile;

    private final Holder own;
    private final Holder pair;
    private final Holder manager;

    final Portfolio portfolio;
    final Trades trades;

    /** Both null unless a rule of this manager asks about the opposite side. */
    private final @Nullable OppositeSides ownSides;

    private final @Nullable OppositeSides managerSides;

    FundExposure(Fund fund, Book book, Profile profile, Holder[] holders, @Nullable OppositeSides managerSides) {
        this.fund = fund;
        index = fund.index();
        this.profile = profile;
        own = holders[Scope.FUND.ordinal()];
        pair = holders[Scope.PAIR.ordinal()];
        manager = holders[Scope.MANAGER.ordinal()];
        this.managerSides = managerSides;
        portfolio = book.portfolio(fund);
        trades = book.trades(fund);
        int rows = portfolio.securityCount() * 5 / 4 + SPARE_ROWS;
        ownSides = managerSides == null ? null : new OppositeSides(rows);

        portfolio.preallocate(rows, book.reference().currencies().size());
        trades.preallocate(rows);
    }

    public Fund fund() {
        return fund;
    }

    public int index() {
        return index;
    }

    public Holder holder(Scope scope) {
        return holder(scope.ordinal());
    }

    Holder holder(int scope) {
        return scope == 0 ? own : scope == 1 ? pair : manager;
    }

    public List<Rule> rules() {
        return profile.rules;
    }

    public Terms terms() {
        return profile.agreement.terms();
    }

    public boolean isInPocket(Security security) {
        return profile.agreement.isInPocket(fund, security);
    }

    /** How many of its orders a rule on their rate looks back over. */
    public int longestRate() {
        return profile.longestRate;
    }

    void growInto(Spare spare) {
        portfolio.growInto(spare);
        trades.growInto(spare);
        if (ownSides != null) {
            ownSides.growInto(spare);
        }
    }

    /** Whether one of its holders has a holding that a total cannot count. */
    boolean hasGaps() {
        return own.hasGaps() || pair.hasGaps() || manager.hasGaps();
    }

    void noteSide(int kind, int security, Move move, long quantity) {
        if (ownSides != null && managerSides != null && move.direction() != 0) {
            ownSides.add(kind, security, move.direction(), quantity);
            managerSides.add(kind, security, move.direction(), quantity);
        }
    }

    /** Whether another portfolio of the manager has an order working, or else has traded today, the other way. */
    public boolean isAgainstSibling(boolean working, int security, Move move) {
        int kind = working ? OppositeSides.WORKING : OppositeSides.TRADED;
        return ownSides != null
                && managerSides != null
                && move.direction() != 0
                && managerSides.against(kind, security, move.direction())
                        > ownSides.against(kind, security, move.direction());
    }

    /** Readies amounts to be measured for this fund, with weights only if its limits read any. */
    public Amounts prepare(Amounts amounts) {
        amounts.weighs = profile.weighs;
        return amounts;
    }
}

package io.limitgate.core.exposure;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.book.Account;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.rules.Basis;
import io.limitgate.core.rules.Term;
import io.limitgate.core.rules.Weight;
import io.limitgate.core.totals.Total;
import org.jspecify.annotations.Nullable;

/** Moves the totals by the changes that the {@link Ledger} makes to the book. It changes nothing in the book itself. */
final class Poster {
    final HeldBy heldBy;

    private final Exposure exposure;
    private final Book book;
    private final int[] currencyGroups;
    private final Amounts before = new Amounts();
    private final Amounts after = new Amounts();
    private final long[] unitsHeld;
    private final long[] navs;
    private @Nullable Changes changes;
    private long carried;
    private boolean metGaps;

    Poster(Exposure exposure, Book book, int[] currencyGroups) {
        this.exposure = exposure;
        this.book = book;
        this.currencyGroups = currencyGroups;
        unitsHeld = new long[book.securities().all().size()];
        navs = new long[book.funds().size()];
        heldBy = new HeldBy(unitsHeld.length, book.funds().size());
    }

    /** With null it stops. */
    void listChangesIn(@Nullable Changes list) {
        changes = list;
    }

    /** False while every total has been able to count every holding, which spares an order the look at its holders. */
    boolean hasMetGaps() {
        return metGaps;
    }

    /** A bound on the sum of everything that the totals hold. */
    long carried() {
        return carried;
    }

    void carry(long magnitude) {
        carried += magnitude;
    }

    /** Returns a fund's NAV in fen, whether or not any of its limits needs it. */
    long nav(int fund) {
        return navs[fund];
    }

    /** In all funds and lots. */
    long unitsHeld(int security) {
        return unitsHeld[security];
    }

    /** At the book's price. */
    void postHolding(FundExposure fund, int security, Lot lot, long oldQuantity, long newQuantity) {
        if (oldQuantity == newQuantity) {
            return;
        }
        noteHolder(fund, security);
        exposure.rows.addAvailable(fund.index(), security, lot, newQuantity - oldQuantity);
        unitsHeld[security] += Math.abs(newQuantity) - Math.abs(oldQuantity);
        exposure.suspects().postHolding(fund.index(), security, lot, oldQuantity, newQuantity);
        long price = exposure.valuations().price(security);
        exposure.measure(fund.prepare(before), security, oldQuantity, price);
        exposure.measure(fund.prepare(after), security, newQuantity, price);
        postChange(fund, security, lot);
    }

    void postPrice(int security, long old, long price) {
        prefetchHoldings(security);
        for (int index = heldBy.next(security, 0); index != HeldBy.NONE; index = heldBy.next(security, index + 1)) {
            FundExposure fund = exposure.fund(index);
            int row = fund.portfolio.row(security);
            for (int i = 0; i < Lot.ALL.size(); i++) {
                long quantity = fund.portfolio.quantityAt(row, Lot.ALL.get(i));
                if (quantity != 0) {
                    exposure.measure(fund.prepare(before), security, quantity, old);
                    exposure.measure(fund.prepare(after), security, quantity, price);
                    if (i == Lot.LENT.ordinal()) {
                        exposure.weighLoans(before, fund, security, old);
                        exposure.weighLoans(after, fund, security, price);
                    }
                    postChange(fund, security, Lot.ALL.get(i));
                }
            }
        }
    }

    /**
     * Counts in, or with a sign of −1 out, what the return dates of a lent lot add to the totals. The lot and its dates
     * change only while they are out.
     */
    void postReturnDates(FundExposure fund, int security, int sign) {
        long lent = fund.portfolio.quantity(security, Lot.LENT);
        if (!fund.profile.weighs || lent <= 0) {
            return;
        }
        exposure.measure(fund.prepare(before), security, 0, 0);
        exposure.measure(fund.prepare(after), security, 0, 0);
        exposure.weighLoans(
                sign > 0 ? after : before, fund, security, exposure.valuations().price(security));
        postChange(fund, security, Lot.LENT);
        if (fund.portfolio.lent().dated(security) < lent) {
            for (Feed feed : exposure.plan(fund, security).feeds.get(Lot.LENT.ordinal())) {
                if (feed.effect().missing() == null && feed.effect().weighsLoans(exposure.classes)) {
                    noteGap(fund, security, Lot.LENT, feed, Weight.RETURN_DATE, sign > 0);
                }
            }
        }
    }

    private void noteGap(FundExposure fund, int security, Lot lot, Feed feed, String column, boolean open) {
        metGaps = true;
        Holder.Gap gap =
                new Holder.Gap(fund.index(), book.securities().get(security).code(), lot, column);
        fund.holder(feed.scope()).noteGap(feed.total(), gap, open);
    }

    private void prefetchHoldings(int security) {
        for (int index = heldBy.next(security, 0); index != HeldBy.NONE; index = heldBy.next(security, index + 1)) {
            FundExposure fund = exposure.fund(index);
            fund.portfolio.prefetch(security, exposure.prefetch());
            exposure.rows.prefetch(
                    index, security, exposure.plan(fund, security).usual().priced);
        }
        exposure.loadListed();
    }

    /** Moves the totals that a lot feeds from {@link #before} to {@link #after}, which it uses up. */
    private void postChange(FundExposure fund, int security, Lot lot) {
        LotFeeds feeds = exposure.plan(fund, security).lots[lot.ordinal()];
        for (Feed feed : feeds.lacking) {
            if ((before.units == 0) != (after.units == 0)) {
                noteGap(fund, security, lot, feed, requireNonNull(feed.effect().missing()), after.units != 0);
            }
        }
        carried += after.magnitude() - before.magnitude();
        after.subtract(before);
        navs[fund.index()] += exposure.valuations().type(security).accounting().sign(lot) * after.value;
        feeds.add(exposure.rows, fund.index(), security, after);
    }

    void postBalance(FundExposure fund, Account account, Currency currency, long oldAmount, long newAmount) {
        long oldValue = currency.inYuan(oldAmount);
        long newValue = currency.inYuan(newAmount);
        for (Feed feed : fund.profile.balanceFeeds[account.ordinal()]) {
            add(fund, feed, currencyGroups[currency.index()], newValue - oldValue);
        }
        navs[fund.index()] += account.sign() * (newValue - oldValue);
        exposure.cash().addCash(fund.index(), currency.index(), account.signInCash() * (newAmount - oldAmount));
        exposure.suspects().postBalance(fund.index(), account, currency, oldAmount, newAmount);
        carried += Math.abs(newValue) - Math.abs(oldValue);
    }

    void postPreviousNav(FundExposure fund, long old, long nav) {
        for (Feed feed : fund.profile.feeds(total -> Effect.of(Basis.VALUE, timesPreviousNav(total), 0))) {
            add(fund, feed, 0, nav - old);
        }
        carried += Math.abs(nav) - Math.abs(old);
    }

    private static int timesPreviousNav(Total total) {
        return total.terms().stream()
                .filter(Term.PreviousNav.class::isInstance)
                .mapToInt(Term::sign)
                .sum();
    }

    void postTrade(FundExposure fund, Security security, Move move, long quantity, long value) {
        noteHolder(fund, security.index());
        if (quantity != 0 && !security.sellableSameDay() && (move == Move.ADD || move == Move.ADD_FINANCED)) {
            exposure.rows.addAvailable(fund.index(), security.index(), move.lot(), -quantity);
        }
        for (Feed feed : exposure.plan(fund, security.index(), move).opened) {
            if (feed.effect().missing() == null) {
                add(fund, feed, exposure.classes.group(security, feed.total().grouping()), value);
            }
        }
        carried += value;
    }

    /** Counts every holding and trade of a security in, or with a sign of −1 out. */
    void postAll(Security security, int sign) {
        int own = security.index();
        for (int index = heldBy.next(own, 0); index != HeldBy.NONE; index = heldBy.next(own, index + 1)) {
            FundExposure fund = exposure.fund(index);
            for (Lot lot : Lot.ALL) {
                long quantity = fund.portfolio.quantity(own, lot);
                postHolding(fund, own, lot, sign < 0 ? quantity : 0, sign < 0 ? 0 : quantity);
            }
            postReturnDates(fund, own, sign);
            Move.ALL.forEach(move -> postTrade(
                    fund, security, move, sign * fund.trades.quantity(own, move), sign * fund.trades.value(own, move)));
        }
    }

    private void add(FundExposure fund, Feed feed, int group, long value) {
        fund.holder(feed.scope())
                .add(exposure.totals, feed.total(), group, feed.effect().value() * value);
    }

    void noteHolder(FundExposure fund, int security) {
        heldBy.add(security, fund.index());
        if (changes != null) {
            changes.noteHolding(fund.index(), security);
        }
    }
}

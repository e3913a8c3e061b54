package io.limitgate.core.exposure;

import io.limitgate.core.book.Account;
import io.limitgate.core.book.Accounting;
import io.limitgate.core.book.Balance;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Position;
import io.limitgate.core.book.Security;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.money.Fixed;
import org.jspecify.annotations.Nullable;

/**
 * Changes the book and, through the {@link Poster}, its totals. It refuses beforehand whatever would take the sum of all
 * that they hold to {@link Fixed#CEILING}, so no total can overflow.
 */
public final class Ledger {
    private final Exposure exposure;
    private final Book book;
    private final Poster poster;
    private final Amounts tried = new Amounts();
    private final Amounts traded = new Amounts();
    private final Pushes pushes;
    private @Nullable Changes changes;

    Ledger(Exposure exposure, Book book) {
        this.exposure = exposure;
        this.book = book;
        poster = exposure.poster;
        pushes = new Pushes(exposure);
    }

    public Pushes pushes() {
        return pushes;
    }

    /** With null it stops. */
    void listChangesIn(@Nullable Changes list) {
        changes = list;
        poster.listChangesIn(list);
        pushes.listChangesIn(list);
    }

    /** Counts a fund's holdings, balances and trades into the totals. */
    void open(FundExposure fund) {
        fund.portfolio.forEachHolding((index, lot, quantity) -> exposure.prefetchHolding(fund.index(), index));
        exposure.loadListed();
        fund.portfolio.forEachHolding((index, lot, quantity) -> {
            poster.postHolding(fund, index, lot, 0, quantity);
            requireCapacity(0);
        });
        fund.portfolio.forEachBalance((account, currency, amount) -> {
            poster.postBalance(fund, account, book.reference().currencies().get(currency), 0, amount);
            requireCapacity(0);
        });
        fund.trades.forEach((index, move, quantity, value) -> {
            countTrade(fund, book.securities().get(index), move, quantity, value);
        });
        if (fund.portfolio.previousNav() == Fixed.ABSENT) {
            fund.portfolio.setPreviousNav(book.nav(fund.fund()));
        }
        poster.postPreviousNav(fund, fund.portfolio.previousNav());
        requireCapacity(0);
    }

    /** Says whether the totals can carry these amounts: on order, then as a holding, a cash leg and turnover. */
    public boolean canCarry(Amounts amounts) {
        return poster.carried() + 4 * amounts.magnitude() < Fixed.CEILING;
    }

    /** Refuses unless the totals can carry so much more. What goes into a backlog fitted when it was answered. */
    public void requireCapacity(long magnitude) {
        if (poster.carried() + magnitude >= Fixed.CEILING && !exposure.backlog().isOpen()) {
            throw new Refusal("too large: all holdings, balances and orders together must stay below "
                    + Fixed.quantity(Fixed.CEILING) + " CNY or units");
        }
    }

    /** The close adds each fund's NAV to the totals, and cannot be undone. */
    public void requireCapacityToClose() {
        requireCapacity(poster.carried());
    }

    private long magnitude(Security security, long quantity, long price) {
        exposure.measure(tried, security, quantity, price);
        return tried.magnitude();
    }

    /** Sets a lot. A future's long and short lots are set together, so a row for one empties the other. */
    public void set(Position position, boolean onlyThatLot) {
        FundExposure fund = exposure.fund(position.fund().index());
        Security security = position.security();
        Lot lot = position.lot();
        requireCapacity(magnitude(security, position.quantity(), security.price()));
        if (lot == Lot.LOCKED) {
            long change = position.quantity() - fund.portfolio.locked(security.index(), position.lockedUntil());
            fund.portfolio.addLock(security.index(), position.lockedUntil(), change);
            add(fund, security, lot, change);
            return;
        }
        add(fund, security, lot, position.quantity() - fund.portfolio.quantity(security.index(), lot));
        if (security.accounting().isDerivative() && !onlyThatLot) {
            Lot other = lot == Lot.SHORT ? Lot.FREE : Lot.SHORT;
            add(fund, security, other, -fund.portfolio.quantity(security.index(), other));
        }
    }

    public void set(Balance balance) {
        FundExposure fund = exposure.fund(balance.fund().index());
        requireCapacity(Math.abs(balance.currency().inYuan(balance.amount())));
        long held = fund.portfolio.balance(balance.account(), balance.currency().index());
        add(fund, balance.account(), balance.currency(), balance.amount() - held);
    }

    public void add(FundExposure fund, Account account, Currency currency, long change) {
        if (change != 0) {
            long held = fund.portfolio.balance(account, currency.index());
            fund.portfolio.addBalance(account, currency.index(), change);
            poster.postBalance(fund, account, currency, held, held + change);
            if (changes != null) {
                changes.balances.set(fund.index());
            }
        }
    }

    /** Refuses a fill that the totals could not carry. */
    public void checkFill(Security security, long quantity, long price) {
        long largest = Math.max(
                magnitude(security, quantity, Math.max(price, security.price())), security.cashLeg(quantity, price));
        requireCapacity(3 * largest);
    }

    /** Books a fill that {@link #checkFill} has passed, and says whether it took out more than was held. */
    public boolean fill(FundExposure fund, Security security, Move move, long quantity, long price, int lockedUntil) {
        exposure.measure(traded, security, quantity, price);
        long cash = security.cashLeg(quantity, price);
        if (move.to() == Lot.LOCKED) {
            fund.portfolio.addLock(security.index(), lockedUntil, quantity);
        }
        boolean oversold = trade(fund, security, move, traded, cash);
        if (security.accounting() == Accounting.FUTURE && security.hasPrice()) {
            long gain = move.direction() * (security.cashLeg(quantity, security.price()) - cash);
            add(fund, Account.FUTURES_ACCOUNT, security.settlement(), gain);
        }
        return oversold;
    }

    /** Moves the lots and the cash of one fill, or of a sum of like ones, and says whether it took out more than was held. */
    boolean trade(FundExposure fund, Security security, Move move, Amounts amounts, long cash) {
        pushes.note(fund, security, move, amounts);
        long quantity = amounts.units;
        Lot from = move.from();
        Lot to = move.to();
        long lacking = from == null ? 0 : Math.max(0, quantity - fund.portfolio.quantity(security.index(), from));
        if (from != null) {
            // A derivative that is closed beyond the position opens the other way.
            long reversed = security.accounting().isDerivative() ? lacking : 0;
            add(fund, security, from, reversed - quantity);
            add(fund, security, from == Lot.SHORT ? Lot.FREE : Lot.SHORT, reversed);
        }
        if (to != null) {
            add(fund, security, to, quantity);
        }
        add(fund, move.account(), security.settlement(), move.accountSign(security.accounting()) * cash);
        addTrade(fund, security, move, quantity, amounts.value);
        return lacking > 0;
    }

    void addTrade(FundExposure fund, Security security, Move move, long quantity, long value) {
        fund.trades.add(security.index(), move, quantity, value);
        countTrade(fund, security, move, quantity, value);
    }

    private void countTrade(FundExposure fund, Security security, Move move, long quantity, long value) {
        poster.postTrade(fund, security, move, quantity, value);
        fund.noteSide(OppositeSides.TRADED, security.index(), move, quantity);
    }

    /** Moves the totals of the funds that hold a security to its new price. It must have had one before. */
    public void reprice(Security security, long price) {
        long old = security.price();
        revalue(security, price);
        settleFutures(security, old, price);
    }

    /** The same, but for the gains and losses of a future. */
    void revalue(Security security, long price) {
        requireCapacity(2 * magnitude(security, poster.unitsHeld(security.index()), price));
        if (!exposure.backlog().takePrice(security)) {
            poster.postPrice(security.index(), security.price(), price);
        }
        security.setPrice(price);
        exposure.valuations().set(security);
        if (changes != null) {
            changes.prices.set(security.index());
        }
    }

    /** Books what futures gained or lost between an earlier book's prices and this one's. */
    public void settleFuturesSince(Book earlier) {
        for (int index = 0; index < earlier.securities().all().size(); index++) {
            if (exposure.valuations().type(index).accounting() == Accounting.FUTURE) {
                settleFutures(earlier.securities().get(index), book.securities().get(index));
            }
        }
    }

    private void settleFutures(Security old, Security changed) {
        if (old.hasPrice() && changed.hasPrice()) {
            settleFutures(changed, old.price(), changed.price());
        }
    }

    /** Books what a future's holders gained or lost between two prices. */
    private void settleFutures(Security security, long oldPrice, long newPrice) {
        if (security.accounting() != Accounting.FUTURE) {
            return;
        }
        int own = security.index();
        HeldBy heldBy = poster.heldBy;
        for (int index = heldBy.next(own, 0); index != HeldBy.NONE; index = heldBy.next(own, index + 1)) {
            FundExposure fund = exposure.fund(index);
            long longs = fund.portfolio.quantity(own, Lot.FREE);
            long shorts = fund.portfolio.quantity(own, Lot.SHORT);
            long gain = security.cashLeg(longs, newPrice)
                    - security.cashLeg(longs, oldPrice)
                    - (security.cashLeg(shorts, newPrice) - security.cashLeg(shorts, oldPrice));
            add(fund, Account.FUTURES_ACCOUNT, security.settlement(), gain);
        }
    }

    /** Refuses a changed security whose holdings, and so many units on order at a price, would be too large. */
    public void checkReplacement(Security changed, long unitsOnOrder, long highestPrice) {
        long units = Math.min(Fixed.CEILING, poster.unitsHeld(changed.index()) + unitsOnOrder);
        requireCapacity(2 * magnitude(changed, units, Math.max(highestPrice, changed.price())));
        for (String column : exposure.classes.weightColumns()) {
            requireCapacity(Math.abs(Exposure.weigh(tried.value, exposure.classes.readWeight(changed, column))));
        }
    }

    /** Puts a changed security in the old one's place. Its working orders must be out of the totals meanwhile. */
    public void replace(Security old, Security changed) {
        poster.postAll(old, -1);
        exposure.classes.remove(old);
        book.securities().replace(changed);
        exposure.classify(changed);
        poster.postAll(changed, 1);
        settleFutures(old, changed);
    }

    void add(FundExposure fund, Security security, Lot lot, long change) {
        if (change != 0) {
            long held = fund.portfolio.quantity(security.index(), lot);
            fund.portfolio.add(security.index(), lot, change);
            poster.postHolding(fund, security.index(), lot, held, held + change);
        }
    }
}

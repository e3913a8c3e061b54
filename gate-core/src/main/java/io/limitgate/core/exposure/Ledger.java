package io.limitgate.core.exposure;

import io.limitgate.core.book.Account;
import io.limitgate.core.book.Accounting;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.CashPostings;
import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.LentLots;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Position;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.Trade;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.rules.Weight;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Changes the book and, through the {@link Poster}, its totals. No change refuses. A decision first calls the checks here,
 * which refuse whatever would take the sum of all that the totals hold to {@link Fixed#CEILING}, so none can overflow.
 */
public final class Ledger implements Bookkeeper {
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

    /** Null stops the listing. */
    void listChangesIn(@Nullable Changes list) {
        changes = list;
        poster.listChangesIn(list);
        pushes.listChangesIn(list);
    }

    /** Counts a fund's holdings, balances and trades into the totals, and runs a check after each step. */
    void open(FundExposure fund, Runnable check) {
        fund.portfolio.forEachHolding((index, lot, quantity) -> exposure.prefetchHolding(fund.index(), index));
        exposure.loadListed();
        fund.portfolio.forEachHolding((index, lot, quantity) -> {
            poster.postHolding(fund, index, lot, 0, quantity);
            if (lot == Lot.LENT) {
                poster.postReturnDates(fund, index, 1);
            }
            check.run();
        });
        fund.portfolio.forEachBalance((account, currency, amount) -> {
            poster.postBalance(fund, account, book.reference().currencies().get(currency), 0, amount);
            check.run();
        });
        fund.trades.forEach((index, move, quantity, value) -> {
            countTrade(fund, book.securities().get(index), move, quantity, value);
        });
        if (fund.portfolio.previousNav() == Fixed.ABSENT) {
            fund.portfolio.setPreviousNav(book.nav(fund.fund()));
        }
        poster.postPreviousNav(fund, 0, fund.portfolio.previousNav());
        check.run();
    }

    /** Says whether the totals can carry these amounts: on order, then as a holding, a cash leg and turnover. */
    public boolean canCarry(Amounts amounts) {
        return poster.carried() + 4 * amounts.magnitude() < Fixed.CEILING;
    }

    /** Refuses unless the totals can carry so much more. */
    public void requireCapacity(long magnitude) {
        if (poster.carried() + magnitude >= Fixed.CEILING) {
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

    public void checkPosition(Position position) {
        requireCapacity(magnitude(
                position.security(), position.quantity(), position.security().price()));
    }

    public long held(int fund, int security, Lot lot) {
        return exposure.fund(fund).portfolio.quantity(security, lot);
    }

    public void setPreviousNav(int index, long nav) {
        FundExposure fund = exposure.fund(index);
        poster.postPreviousNav(fund, fund.portfolio.previousNav(), nav);
        fund.portfolio.setPreviousNav(nav);
    }

    /** Counts what a fund's side pocket is worth, with its cash, in fen. */
    public long sidePocket(int index) {
        FundExposure fund = exposure.fund(index);
        long[] value = {0};
        if (fund.profile.agreement.pocket() != null) {
            fund.portfolio.forEachHolding((held, lot, quantity) -> {
                Security security = book.securities().get(held);
                if (security.hasPrice() && fund.isInPocket(security)) {
                    value[0] += security.accounting().sign(lot) * security.value(quantity, security.price());
                }
            });
        }
        if (fund.terms().sidePocketList().isPresent()) {
            book.reference()
                    .currencies()
                    .forEach(currency -> value[0] +=
                            currency.inYuan(fund.portfolio.balance(Account.SIDE_POCKET_CASH, currency.index())));
        }
        return value[0];
    }

    /** Counts a fund's NAV without its side pocket, in fen. */
    public long mainNav(Fund fund) {
        return book.nav(fund) - sidePocket(fund.index());
    }

    /** Sets a lot, or the part of a locked or lent one that ends on that day. */
    public void set(int index, int security, Lot lot, int lockedUntil, long quantity) {
        FundExposure fund = exposure.fund(index);
        if (lot == Lot.LENT) {
            setLent(fund, security, lockedUntil, quantity);
            return;
        }
        long change = quantity
                - (lot == Lot.LOCKED ? fund.portfolio.locked(security, lockedUntil) : held(index, security, lot));
        if (lot == Lot.LOCKED) {
            fund.portfolio.addLock(security, lockedUntil, change);
        }
        add(fund, book.securities().get(security), lot, change);
    }

    /** Units that had no date are taken to be those that now get one, so that a position event can supply it. */
    private void setLent(FundExposure fund, int security, int returnDate, long quantity) {
        LentLots lent = fund.portfolio.lent();
        long held = held(fund.index(), security, Lot.LENT);
        long undated = Math.max(0, held - lent.dated(security));
        long change = quantity - (returnDate == Dates.NONE ? held : lent.dueOn(security, returnDate));
        beginLoanChange(fund, security);
        lent.add(security, returnDate, change);
        add(
                fund,
                book.securities().get(security),
                Lot.LENT,
                returnDate == Dates.NONE || change < 0 ? change : Math.max(0, change - undated));
        endLoanChange(fund, security);
    }

    void beginLoanChange(FundExposure fund, int security) {
        poster.postReturnDates(fund, security, -1);
        poster.noteHolder(fund, security);
    }

    /** No more can have a return date than is lent. */
    void endLoanChange(FundExposure fund, int security) {
        LentLots lent = fund.portfolio.lent();
        lent.recall(security, lent.dated(security) - Math.max(0, held(fund.index(), security, Lot.LENT)));
        poster.postReturnDates(fund, security, 1);
    }

    @Override
    public void post(int fund, Account account, int currency, long amount) {
        add(exposure.fund(fund), account, book.reference().currencies().get(currency), amount);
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
        long highest = Math.max(Math.abs(price), Math.abs(security.price()));
        long largest = Math.max(magnitude(security, quantity, highest), security.cashLeg(quantity, highest));
        requireCapacity(3 * largest);
    }

    @Override
    public void fill(Outcome fill, long quantity) {
        FundExposure fund = exposure.fund(fill.fund(0));
        Security security = book.securities().get(fill.security(0));
        exposure.measure(fund.prepare(traded), security, quantity, fill.price(0));
        traded.value = fill.fillValue();
        traded.paid = traded.value;
        noteLock(fill, quantity);
        trade(fund, security, fill.move(0), traded, fill.lockedUntil());
    }

    /** Moves the lots of one fill, and if it is a loan or a recall, their return dates. */
    private void trade(FundExposure fund, Security security, Move move, Amounts amounts, int returnDate) {
        if (move.direction() != 0) {
            trade(fund, security, move, amounts);
            return;
        }
        beginLoanChange(fund, security.index());
        if (move == Move.LEND_OUT) {
            exposure.weighLoan(amounts, amounts.value, returnDate);
            fund.portfolio.lent().add(security.index(), returnDate, amounts.units);
        } else {
            fund.portfolio.lent().recall(security.index(), amounts.units);
        }
        trade(fund, security, move, amounts);
        endLoanChange(fund, security.index());
    }

    void noteLock(Outcome fill, long quantity) {
        if (fill.move(0).to() == Lot.LOCKED) {
            exposure.fund(fill.fund(0)).portfolio.addLock(fill.security(0), fill.lockedUntil(), quantity);
        }
    }

    /** Moves the lots of one fill, or of a sum of like ones. */
    void trade(FundExposure fund, Security security, Move move, Amounts amounts) {
        pushes.note(fund, security, move, amounts);
        long quantity = amounts.units;
        Lot from = move.from();
        Lot to = move.to();
        if (from != null) {
            long reversed = reversedBy(fund.index(), security.index(), move, quantity);
            add(fund, security, from, reversed - quantity);
            add(fund, security, otherSide(from), reversed);
        }
        if (to != null) {
            add(fund, security, to, quantity);
        }
        addTrade(fund, security, move, quantity, amounts.value);
    }

    /** Returns how much of a fill would open the other way, as a derivative does that is closed beyond its position. */
    public long reversedBy(int fund, int security, Move move, long quantity) {
        Lot from = move.from();
        return from != null && exposure.valuations().type(security).accounting().isDerivative()
                ? Math.max(0, quantity - held(fund, security, from))
                : 0;
    }

    private static Lot otherSide(Lot lot) {
        return lot == Lot.SHORT ? Lot.FREE : Lot.SHORT;
    }

    /**
     * Takes a fill out of the lots and the day's trades, and books any right one in its place. Its cash is a posting.
     *
     * @param reversed what {@link #reversedBy} gave for the wrong fill
     * @return the same for the right one
     */
    public long correct(Trade wrong, long reversed, @Nullable Trade right) {
        FundExposure fund = exposure.fund(wrong.fund());
        Security security = book.securities().get(wrong.security());
        Lot from = wrong.move().from();
        Lot to = wrong.move().to();
        beginLoanChange(fund, security.index());
        if (to == Lot.LENT) {
            fund.portfolio.lent().add(security.index(), wrong.lockedUntil(), -wrong.quantity());
        } else if (from == Lot.LENT) {
            fund.portfolio.lent().undoRecall(security.index(), wrong.quantity());
        }
        if (from != null) {
            add(fund, security, from, wrong.quantity() - reversed);
            add(fund, security, otherSide(from), -reversed);
        }
        if (to != null) {
            add(fund, security, to, -wrong.quantity());
        }
        if (to == Lot.LOCKED) {
            fund.portfolio.addLock(
                    security.index(), wrong.lockedUntil(), (right == null ? 0 : right.quantity()) - wrong.quantity());
        }
        endLoanChange(fund, security.index());
        addTrade(fund, security, wrong.move(), -wrong.quantity(), -wrong.value());
        long reversedNow = 0;
        if (right != null) {
            reversedNow = reversedBy(right.fund(), right.security(), right.move(), right.quantity());
            exposure.measure(fund.prepare(traded), security, right.quantity(), right.price());
            traded.value = right.value();
            traded.paid = traded.value;
            trade(fund, security, right.move(), traded, right.lockedUntil());
        }
        for (Lot lot : security.accounting().isDerivative() ? List.of(Lot.FREE, Lot.SHORT) : List.<Lot>of()) {
            // Contracts that have been closed since were never held, so that closing opened the other way.
            long lacking = Math.max(0, -held(wrong.fund(), wrong.security(), lot));
            add(fund, security, lot, lacking);
            add(fund, security, otherSide(lot), lacking);
        }
        return reversedNow;
    }

    void addTrade(FundExposure fund, Security security, Move move, long quantity, long value) {
        fund.trades.add(security.index(), move, quantity, value);
        countTrade(fund, security, move, quantity, value);
    }

    private void countTrade(FundExposure fund, Security security, Move move, long quantity, long value) {
        poster.postTrade(fund, security, move, quantity, value);
        fund.noteSide(OppositeSides.TRADED, security.index(), move, quantity);
    }

    /** Refuses a price at which the holdings of a security would be too large. */
    public void checkPrice(Security security, long price) {
        requireCapacity(2 * magnitude(security, poster.unitsHeld(security.index()), price));
    }

    @Override
    public void reprice(int security, long price) {
        poster.postPrice(security, exposure.valuations().price(security), price);
        setPrice(security, price);
    }

    /** The totals are the caller's to move. */
    void setPrice(int index, long price) {
        Security security = book.securities().get(index);
        exposure.suspects().postHolders(index, -1);
        security.setPrice(price);
        exposure.valuations().setPrice(index, price);
        exposure.suspects().postHolders(index, 1);
        if (changes != null) {
            changes.prices.set(security.index());
        }
    }

    /** Adds the postings of what a future's holders gain or lose when it is changed. */
    public void addFuturesGains(Security old, Security changed, CashPostings gains) {
        if (old.hasPrice() && changed.hasPrice()) {
            addFuturesGains(changed, old.price(), changed.price(), gains);
        }
    }

    /** Adds the postings of what a future's holders gain or lose between two prices. */
    public void addFuturesGains(Security security, long oldPrice, long newPrice, CashPostings gains) {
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
            gains.add(index, Account.FUTURES_ACCOUNT, security.settlement().index(), gain);
        }
    }

    /** Refuses a changed security whose holdings, and so many units on order at a price, would be too large. */
    public void checkReplacement(Security changed, long unitsOnOrder, long highestPrice) {
        long units = Math.min(Fixed.CEILING, poster.unitsHeld(changed.index()) + unitsOnOrder);
        requireCapacity(2 * magnitude(changed, units, Math.max(highestPrice, Math.abs(changed.price()))));
        for (int i = 0; i < exposure.classes.weightColumns().size(); i++) {
            Weight kind = exposure.classes.weightKind(i);
            requireCapacity(Math.abs(Exposure.weigh(tried, changed, kind, exposure.classes.readWeight(changed, kind))));
        }
    }

    /** Puts a changed security in the old one's place. Its working orders must be out of the totals meanwhile. */
    public void replace(Security old, Security changed) {
        exposure.cash().clearForecasts(old.index());
        poster.postAll(old, -1);
        exposure.classes.remove(old);
        book.securities().replace(changed);
        exposure.classify(changed);
        poster.postAll(changed, 1);
    }

    void add(FundExposure fund, Security security, Lot lot, long change) {
        if (change != 0) {
            long held = fund.portfolio.quantity(security.index(), lot);
            fund.portfolio.add(security.index(), lot, change);
            poster.postHolding(fund, security.index(), lot, held, held + change);
        }
    }
}

package io.limitgate.core.exposure;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.book.Account;
import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.input.Refusal;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Brings totals that were counted on a copy of the book up to date with the book itself, a little at a time. It begins
 * to list the book's changes when it is made, so make it before the copy.
 */
public final class CatchUp {
    /** A price moves many holdings, and a limit's marks are found by a scan. */
    private static final int COST_OF_A_PRICE = 32;

    private static final int COST_OF_A_SCAN = 8;

    private final Exposure live;
    private final Changes changes = new Changes();

    /** Null unless the copy is a whole new book. That has holdings and balances of its own, so changes to those are only noted here. */
    private final @Nullable Map<Integer, BitSet> replacedHoldings;

    /** The limits whose marks have not been read yet. */
    private int nextHolder;

    private int nextLimit;

    public CatchUp(Exposure live) {
        this(live, false);
    }

    public CatchUp(Exposure live, boolean wholeBook) {
        this.live = live;
        replacedHoldings = wholeBook ? new HashMap<>() : null;
        live.ledger().listChangesIn(changes);
    }

    /**
     * Takes up about so many changes, and says whether any are left.
     *
     * @param ownPrices the securities whose prices in {@code copy} stand, whatever the book's are
     */
    public boolean step(Exposure copy, BitSet ownPrices, int budget) {
        for (int left = budget; left > 0; left--) {
            if (!changes.holdings.isEmpty()) {
                long holding = changes.holdings.removeAt(changes.holdings.size() - 1);
                followHolding(copy, Changes.fundOf(holding), Changes.securityOf(holding));
            } else if (!changes.balances.isEmpty()) {
                int fund = take(changes.balances);
                if (replacedHoldings == null) {
                    followBalances(copy, fund);
                }
            } else if (!changes.prices.isEmpty()) {
                int security = take(changes.prices);
                if (!ownPrices.get(security)) {
                    if (replacedHoldings != null) {
                        // The new book's previous NAVs may rest on that price.
                        throw new Refusal("a price that the book does not state has changed");
                    }
                    long price = live.valuations().price(security);
                    copy.ledger().checkPrice(copy.book().securities().get(security), price);
                    copy.ledger().reprice(security, price);
                }
                left -= COST_OF_A_PRICE;
            } else if (!changes.pushes.isEmpty()) {
                copy.ledger().pushes().restore(live.ledger().pushes().markOf(changes.pushes.remove()));
            } else if (nextHolder < live.holders().size()) {
                readMarks();
                left -= COST_OF_A_SCAN;
            } else {
                return false;
            }
        }
        return true;
    }

    /** For a whole book, returns the securities whose holdings in a fund have changed since the copy began. */
    public BitSet holdingsChanged(int fund) {
        return requireNonNull(replacedHoldings).computeIfAbsent(fund, each -> new BitSet());
    }

    private static int take(BitSet changed) {
        int index = changed.length() - 1;
        changed.clear(index);
        return index;
    }

    private void readMarks() {
        Holder holder = live.holders().get(nextHolder);
        if (nextLimit < holder.limits().size()) {
            live.ledger().pushes().forEach(holder, holder.limits().get(nextLimit++), changes.pushes::add);
        } else {
            nextHolder++;
            nextLimit = 0;
        }
    }

    private void followHolding(Exposure copy, int index, int securityIndex) {
        FundExposure from = live.fund(index);
        FundExposure to = copy.fund(index);
        Security security = copy.book().securities().get(securityIndex);
        if (replacedHoldings != null) {
            holdingsChanged(index).set(securityIndex);
        }
        copy.ledger().beginLoanChange(to, securityIndex);
        if (replacedHoldings == null) {
            to.portfolio.lent().follow(securityIndex, from.portfolio.lent());
        }
        for (Lot lot : replacedHoldings == null ? Lot.ALL : List.<Lot>of()) {
            copy.ledger()
                    .add(
                            to,
                            security,
                            lot,
                            from.portfolio.quantity(securityIndex, lot) - to.portfolio.quantity(securityIndex, lot));
            copy.ledger().requireCapacity(0);
        }
        copy.ledger().endLoanChange(to, securityIndex);
        for (Move move : Move.ALL) {
            long quantity = from.trades.quantity(securityIndex, move) - to.trades.quantity(securityIndex, move);
            long value = from.trades.value(securityIndex, move) - to.trades.value(securityIndex, move);
            if (quantity != 0 || value != 0) {
                copy.ledger().addTrade(to, security, move, quantity, value);
                copy.ledger().requireCapacity(0);
            }
        }
    }

    private void followBalances(Exposure copy, int index) {
        FundExposure to = copy.fund(index);
        for (Currency currency : copy.book().reference().currencies()) {
            for (Account account : Account.ALL) {
                copy.ledger()
                        .add(
                                to,
                                account,
                                currency,
                                live.fund(index).portfolio.balance(account, currency.index())
                                        - to.portfolio.balance(account, currency.index()));
                copy.ledger().requireCapacity(0);
            }
        }
    }

    /** Takes up all that is left. The copy's funds then share their tables with the book's, so only one may go on. */
    public void finish(Exposure copy, BitSet ownPrices) {
        step(copy, ownPrices, Integer.MAX_VALUE);
        for (Fund fund : live.book().funds()) {
            if (replacedHoldings == null) {
                copy.book().portfolio(fund).takeOver(live.book().portfolio(fund));
            }
            copy.book().trades(fund).takeOver(live.book().trades(fund));
        }
    }

    /** Stops the listing of changes. */
    public void close() {
        live.ledger().listChangesIn(null);
    }
}

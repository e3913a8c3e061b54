package io.limitgate.core.exposure;

import io.limitgate.core.book.Account;
import io.limitgate.core.book.CashPostings;
import io.limitgate.core.outcomes.Outcome;

/** Books what an outcome of the order path does to holdings, balances and prices. It checks nothing. */
public interface Bookkeeper {
    /** Moves the lots of the fill that an outcome describes, and adds it to the day's trades. Its cash is a posting. */
    void fill(Outcome fill, long quantity);

    /** The security must have had a price before. */
    void reprice(int security, long price);

    void post(int fund, Account account, int currency, long amount);

    default void post(CashPostings postings) {
        for (int i = 0; i < postings.size(); i++) {
            post(postings.fund(i), postings.account(i), postings.currency(i), postings.amount(i));
        }
    }
}

package io.limitgate.core.totals;

import io.limitgate.core.book.Account;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.rules.Term;
import java.util.List;

/**
 * One running total of a holder, for each group if it has a table.
 *
 * @param table an index into the holder's tables, or {@link #WHOLE}
 * @param grouping an index into {@link Groups}, or {@link #WHOLE}
 */
public record Total(int index, int table, int column, int grouping, List<Term> terms, Condition counts) {
    public static final int WHOLE = -1;

    /** How many times an account's balance is in it. */
    public int times(Account account) {
        int times = 0;
        for (Term term : terms) {
            if (term instanceof Term.Balance balance && balance.account() == account) {
                times += term.sign();
            }
        }
        return times;
    }
}

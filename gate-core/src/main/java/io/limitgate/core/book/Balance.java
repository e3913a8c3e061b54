package io.limitgate.core.book;

import io.limitgate.core.input.Fields;
import org.jspecify.annotations.Nullable;

/** A row of the balances table, or a balance event. */
public record Balance(Fund fund, Account account, Currency currency, long amount) {

    /** Null if the row is at fault. */
    public static @Nullable Balance read(Fields row, Book book) {
        Fund fund = HoldingsReader.fund(row, book);
        Account account = row.choice("account", Account.class);
        if (account.isKeptByGate()) {
            row.badValue("account", "is kept by the gate, and cannot be set");
        }
        Currency currency = book.reference().currency(row);
        long amount = row.hundredths("amount");
        if (amount < 0 && account != Account.CASH && account.signInCash() != 0 && row.sound()) {
            row.badValue(
                    "amount",
                    "is below zero; trades_receivable and trades_payable are both written as positive amounts");
        }
        return fund == null || !row.sound() ? null : new Balance(fund, account, currency, amount);
    }

    /** Returns the posting that takes a book's balance to this one. */
    public CashPostings postingsIn(Book book) {
        CashPostings postings = new CashPostings();
        postings.add(
                fund.index(),
                account,
                currency.index(),
                amount - book.portfolio(fund).balance(account, currency.index()));
        return postings;
    }
}

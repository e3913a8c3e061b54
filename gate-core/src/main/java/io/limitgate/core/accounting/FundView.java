package io.limitgate.core.accounting;

import io.limitgate.core.book.Account;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.FundKind;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.TradingCalendar;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Fields;
import io.limitgate.core.terms.Terms;
import java.util.Map;

/** One fund with its terms, for the length of one command. */
public record FundView(Exposure exposure, Fund fund, Terms terms) {
    public static FundView of(Exposure exposure, Fund fund) {
        return new FundView(exposure, fund, exposure.fund(fund.index()).terms());
    }

    public Book book() {
        return exposure.book();
    }

    public String code() {
        return fund.code().toString();
    }

    public int today() {
        return book().day().date();
    }

    public TradingCalendar calendar() {
        return book().day().calendar();
    }

    public int lastClose() {
        return calendar().plus(today(), -1);
    }

    /** Its row of the funds table. */
    public Fields settings() {
        return Fields.of(fund.columns());
    }

    public boolean isOpenOn(int date) {
        return fund.nextOpening(date) != Dates.NONE && fund.nextOpening(date) <= date;
    }

    public Currency currency(String code) {
        Currency known = book().reference().currency(code);
        if (known != null) {
            return known;
        }
        Fields cell = Fields.of(Map.of("currency", code));
        Currency currency = book().reference().currency(cell);
        cell.refuseIfFaulty();
        return currency;
    }

    public long balance(Account account, Currency currency) {
        return book().portfolio(fund).balance(account, currency.index());
    }

    /** Only a pro forma may call this, as that takes the posting back when its decision is made. */
    public void add(Account account, Currency currency, long change) {
        exposure.ledger().add(exposure.fund(fund.index()), account, currency, change);
    }

    /** Stops at zero, as a new book or a balance event may already have taken it off. */
    public void reduce(Account account, Currency currency, long amount) {
        add(account, currency, -Math.max(0, Math.min(amount, balance(account, currency))));
    }

    /** Free cash after all that working orders need, as the order path counts it. */
    public long cashForOrders(Currency currency) {
        return exposure.cash().free(fund.index(), currency.index());
    }

    /** Returns the bank's money with all unsettled trades. */
    public long cashAsTraded(Currency currency) {
        return Account.ALL.stream()
                .mapToLong(account -> account.signInCash() * balance(account, currency))
                .sum();
    }

    /** Whether it takes no dealings of that date. */
    public boolean isClosedOn(int date) {
        return fund.kind() == FundKind.PERIODIC_OPEN && !isOpenOn(date);
    }
}

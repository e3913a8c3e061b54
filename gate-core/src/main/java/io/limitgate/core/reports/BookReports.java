package io.limitgate.core.reports;

import io.limitgate.core.answers.Report;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Security;
import io.limitgate.core.money.Fixed;
import java.util.ArrayList;
import java.util.List;

/** Describes what a fund holds. */
final class BookReports {
    private BookReports() {}

    static Report holding(Fund fund, Security security, Lot lot, long quantity) {
        return new Report()
                .with("fund", fund.code())
                .with("security", security.code())
                .with("name", security.cell("name").text())
                .with("held", lot)
                .with("quantity", Fixed.quantity(quantity))
                .with("price", security.hasPrice() ? Fixed.price(security.price()) : null)
                .with("value", security.hasPrice() ? Fixed.amount(security.value(quantity, security.price())) : null);
    }

    static List<Report> positions(Book book, Fund fund) {
        List<Report> positions = new ArrayList<>();
        book.portfolio(fund)
                .forEachHoldingInOrder((index, lot, quantity) ->
                        positions.add(holding(fund, book.securities().get(index), lot, quantity)));
        return positions;
    }

    static List<Report> balances(Book book, Fund fund) {
        List<Report> balances = new ArrayList<>();
        book.portfolio(fund)
                .forEachBalance((account, currency, amount) -> balances.add(new Report()
                        .with("fund", fund.code())
                        .with("account", account)
                        .with(
                                "currency",
                                book.reference().currencies().get(currency).code())
                        .with("amount", Fixed.amount(amount))));
        return balances;
    }
}

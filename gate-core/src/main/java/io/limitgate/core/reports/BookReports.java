package io.limitgate.core.reports;

import io.limitgate.core.answers.Report;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Security;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.money.Fixed;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;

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
        book.portfolio(fund).forEachHoldingInOrder((index, lot, quantity) -> {
            Report position = holding(fund, book.securities().get(index), lot, quantity);
            if (lot == Lot.LOCKED) {
                addDates(position, "locked_until", book.portfolio(fund).locksOf(index));
            } else if (lot == Lot.LENT) {
                addDates(position, "return_date", book.portfolio(fund).lent().byDate(index));
            }
            positions.add(position);
        });
        return positions;
    }

    /** A lot whose parts end on different days shows the last, and lists them all. */
    private static void addDates(Report position, String field, NavigableMap<Integer, Long> parts) {
        if (parts.size() > 1) {
            position.with(
                    "parts",
                    parts.entrySet().stream()
                            .map(part -> new Report()
                                    .with("quantity", Fixed.quantity(part.getValue()))
                                    .with("date", Dates.format(part.getKey())))
                            .toList());
        }
        if (!parts.isEmpty()) {
            position.with(field, Dates.format(parts.lastKey()));
        }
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

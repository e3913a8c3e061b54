package io.limitgate.core.book;

import io.limitgate.core.calendar.Day;
import java.util.ArrayList;
import java.util.List;

/**
 * Copies a book a little at a time, while the book goes on changing. Each part is as it stood when its turn came, so
 * the copy is of use only with a list of what has changed since it began.
 */
public final class BookCopy {
    private static final int SECURITIES_PER_STEP = 512;

    private final Book book;
    private final List<Security> securities = new ArrayList<>();
    private final List<Portfolio> portfolios = new ArrayList<>();
    private final List<Trades> trades = new ArrayList<>();

    public BookCopy(Book book) {
        this.book = book;
    }

    /** For the book's own thread. Says whether there is more to copy. */
    public boolean step() {
        List<Security> all = book.securities().all();
        if (securities.size() < all.size()) {
            all.subList(securities.size(), Math.min(all.size(), securities.size() + SECURITIES_PER_STEP))
                    .forEach(security -> securities.add(new Security(security)));
        } else if (portfolios.size() < book.funds().size()) {
            Fund fund = book.funds().get(portfolios.size());
            portfolios.add(book.portfolio(fund).copy());
            trades.add(book.trades(fund).copy());
        }
        return securities.size() < all.size()
                || portfolios.size() < book.funds().size();
    }

    /** For any thread, after the last step. It shares with the book only what never changes. */
    public Book finish() {
        return new Book(
                book.tables(),
                new Day(book.day().date(), book.day().calendar()),
                book.settings(),
                book.reference(),
                book.lists(),
                book.coupons(),
                book.funds(),
                new Securities(securities),
                portfolios,
                trades);
    }
}

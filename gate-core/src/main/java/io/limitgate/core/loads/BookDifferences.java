package io.limitgate.core.loads;

import io.limitgate.core.answers.Report;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Lot;
import io.limitgate.core.input.Names;
import io.limitgate.core.money.Fixed;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists where a whole book differs from the positions and balances that the gate had. */
public final class BookDifferences {
    /** This many keep the answer within what a record holds. */
    private static final int MOST_LISTED = 50_000;

    private static final Comparator<Item> ORDER =
            Comparator.comparing(Item::account).thenComparing(Item::code).thenComparing(Item::isShort);

    /** A position has no account and a security's code; a balance has a currency's. */
    private record Item(String account, String code, boolean isShort) {}

    private BookDifferences() {}

    public static Report of(Book gate, Book loaded) {
        Map<String, Fund> own = byCode(gate);
        Map<String, Fund> stated = byCode(loaded);
        List<Report> differences = new ArrayList<>();
        for (String fund : new TreeSet<>(
                Stream.concat(own.keySet().stream(), stated.keySet().stream()).toList())) {
            Map<Item, Long> was = itemsOf(gate, own.get(fund));
            Map<Item, Long> is = itemsOf(loaded, stated.get(fund));
            Stream.concat(was.keySet().stream(), is.keySet().stream().filter(item -> !was.containsKey(item)))
                    .filter(item -> !was.getOrDefault(item, 0L).equals(is.getOrDefault(item, 0L)))
                    .sorted(ORDER)
                    .forEach(item -> differences.add(
                            describe(fund, item, was.getOrDefault(item, 0L), is.getOrDefault(item, 0L))));
        }
        return new Report()
                .with("differences", differences.subList(0, Math.min(MOST_LISTED, differences.size())))
                .withAny("more", differences.size() > MOST_LISTED ? true : null);
    }

    private static Map<String, Fund> byCode(Book book) {
        return book.funds().stream()
                .collect(Collectors.toMap(fund -> fund.code().toString(), fund -> fund));
    }

    private static Map<Item, Long> itemsOf(Book book, @Nullable Fund fund) {
        Map<Item, Long> items = new HashMap<>();
        if (fund != null) {
            book.portfolio(fund)
                    .forEachHolding((security, lot, quantity) -> items.merge(
                            new Item("", book.securities().get(security).code().toString(), lot == Lot.SHORT),
                            lot == Lot.SHORT ? -quantity : quantity,
                            Long::sum));
            book.portfolio(fund).forEachBalance((account, currency, amount) -> {
                if (!account.isKeptByGate()) {
                    items.put(
                            new Item(
                                    Names.of(account),
                                    book.reference().currencies().get(currency).code(),
                                    false),
                            amount);
                }
            });
        }
        return items;
    }

    private static Report describe(String fund, Item item, long gate, long book) {
        Report report = new Report().with("fund", fund);
        return item.account().isEmpty()
                ? report.with("security", item.code())
                        .with("gate", Fixed.quantity(gate))
                        .with("book", Fixed.quantity(book))
                : report.with("account", item.account())
                        .with("currency", item.code())
                        .with("gate", Fixed.amount(gate))
                        .with("book", Fixed.amount(book));
    }
}

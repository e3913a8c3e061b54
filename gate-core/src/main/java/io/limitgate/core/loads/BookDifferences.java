package io.limitgate.core.loads;

import io.limitgate.core.answers.Report;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Portfolio;
import io.limitgate.core.input.Names;
import io.limitgate.core.money.Fixed;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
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
        return among(gate, loaded, fund -> null);
    }

    /** Returns the securities that a fund holds otherwise in two books which number them alike. */
    public static BitSet securitiesOf(Book gate, Book loaded, int fund) {
        BitSet differing = new BitSet();
        Portfolio was = gate.portfolio(gate.funds().get(fund));
        Portfolio is = loaded.portfolio(loaded.funds().get(fund));
        Portfolio.HoldingVisitor compare = (security, lot, quantity) -> {
            if (was.quantity(security, lot) != is.quantity(security, lot)) {
                differing.set(security);
            }
        };
        was.forEachHolding(compare);
        is.forEachHolding(compare);
        return differing;
    }

    /** Compares only the securities that are given for each of the gate's funds, or all of them where that is null. */
    public static Report among(Book gate, Book loaded, Function<Fund, @Nullable BitSet> securities) {
        Map<String, Fund> own = byCode(gate);
        Map<String, Fund> stated = byCode(loaded);
        List<Report> differences = new ArrayList<>();
        for (String fund : new TreeSet<>(
                Stream.concat(own.keySet().stream(), stated.keySet().stream()).toList())) {
            BitSet only = own.containsKey(fund) ? securities.apply(own.get(fund)) : null;
            Map<Item, Long> was = itemsOf(gate, own.get(fund), only);
            Map<Item, Long> is = itemsOf(loaded, stated.get(fund), only);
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

    private static Map<Item, Long> itemsOf(Book book, @Nullable Fund fund, @Nullable BitSet only) {
        Map<Item, Long> items = new HashMap<>();
        if (fund != null) {
            forEachHolding(
                    book.portfolio(fund),
                    only,
                    (security, lot, quantity) -> items.merge(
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

    private static void forEachHolding(Portfolio portfolio, @Nullable BitSet only, Portfolio.HoldingVisitor visitor) {
        if (only == null) {
            portfolio.forEachHolding(visitor);
            return;
        }
        for (int security = only.nextSetBit(0); security >= 0; security = only.nextSetBit(security + 1)) {
            for (Lot lot : Lot.ALL) {
                long quantity = portfolio.quantity(security, lot);
                if (quantity != 0) {
                    visitor.visit(security, lot, quantity);
                }
            }
        }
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

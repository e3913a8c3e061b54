package io.limitgate.server.traffic;

import io.limitgate.client.Fill;
import io.limitgate.client.Order;
import io.limitgate.client.Request;
import io.limitgate.core.book.Accounting;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Portfolio;
import io.limitgate.core.book.Security;
import io.limitgate.core.input.Refusal;
import io.limitgate.wire.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * An endless, seeded stream of orders with their cancels, fills and prices. Large funds and large holdings are drawn
 * most often. It copies what it needs of the book, and allocates nothing afterwards.
 */
public final class Traffic {
    /** An order is for up to this share of the holding that it is drawn from. */
    private static final double LARGEST_SHARE = 0.002;

    private static final int NEW_NAME_PERCENT = 10;
    private static final double OVERSIZE_SHARE_OF_NAV = 0.125;

    private final Mix mix;
    private final SplittableRandom random;
    private final String idPrefix;
    private final Trader[] traders;
    private final Order order = new Order();
    private final Fill fill = new Fill();
    private final StringBuilder id = new StringBuilder();

    /** The orders that are meant to be working, oldest first from {@link #oldest}. */
    private final long[] workingIds;

    private final long[] workingQuantities;
    private final long[] workingPrices;
    private int oldest;
    private int working;
    private long orders;

    /** What {@link #next} made. */
    public enum Kind {
        ORDER,
        CANCEL,
        FILL,
        PRICE
    }

    /**
     * The make-up of a stream.
     *
     * @param workingOrders once so many work, each new order is followed by the end of the oldest
     * @param oversizePercent the orders that are made too large to pass
     * @param fillPercent the ends that are fills; the rest are cancels
     */
    public record Mix(int workingOrders, int oversizePercent, int fillPercent, int pricesPerThousand) {
        public static final Mix USUAL = new Mix(20_000, 10, 25, 10);

        /** Leaves holdings and prices as they are. */
        public Mix ordersAndCancels() {
            return new Mix(workingOrders, oversizePercent, 0, 0);
        }

        public Mix withWorking(int count) {
            return new Mix(count, oversizePercent, fillPercent, pricesPerThousand);
        }
    }

    private record Name(String code, long price, long lot, long lotValue, long held) {}

    /** Its peers are the funds with its packs, whose holdings it is likely to be allowed too. */
    private record Trader(String code, long nav, List<Name> names, List<Trader> peers) {}

    public Traffic(Book book, Mix mix, long seed, String idPrefix) {
        this.mix = mix;
        this.idPrefix = idPrefix;
        random = new SplittableRandom(seed);
        Map<List<String>, List<Trader>> byPacks = new HashMap<>();
        traders = book.funds().stream()
                .map(fund -> new Trader(
                        fund.code().toString(),
                        book.nav(fund),
                        names(book, fund),
                        byPacks.computeIfAbsent(fund.packs(), packs -> new ArrayList<>())))
                .filter(trader -> !trader.names().isEmpty())
                .sorted(Comparator.comparingLong(trader -> -trader.nav()))
                .toArray(Trader[]::new);
        if (traders.length == 0) {
            throw new Refusal("the book has no priced security to trade");
        }
        Arrays.stream(traders).forEach(trader -> trader.peers().add(trader));
        workingIds = new long[mix.workingOrders() + 1];
        workingQuantities = new long[workingIds.length];
        workingPrices = new long[workingIds.length];
    }

    /** What a fund holds, largest first; for one that holds nothing, some of the book's securities. */
    private static List<Name> names(Book book, Fund fund) {
        List<Name> names = new ArrayList<>();
        Portfolio.HoldingVisitor add = (index, lot, quantity) -> {
            Security security = book.securities().get(index);
            if (lot == Lot.FREE
                    && quantity >= 0
                    && security.hasPrice()
                    && security.accounting() == Accounting.ASSET
                    && !security.type().isPrincipal()) {
                names.add(new Name(
                        security.code().toString(),
                        security.price(),
                        security.lot(),
                        Math.max(1, security.value(security.lot(), security.price())),
                        quantity));
            }
        };
        book.portfolio(fund).forEachHoldingInOrder(add);
        IntStream.range(
                        0,
                        names.isEmpty() ? Math.min(20, book.securities().all().size()) : 0)
                .forEach(index -> add.visit(index, Lot.FREE, 0));
        names.sort(Comparator.comparingDouble(
                name -> -(double) name.held() / (double) name.lot() * (double) name.lotValue()));
        return names;
    }

    /** The first tenth gets about a third of the draws. */
    private int skewed(int count) {
        double uniform = random.nextDouble();
        return (int) (uniform * uniform * count);
    }

    public Kind next(Request into) {
        if (working > mix.workingOrders()) {
            return endOldest(into, random.nextInt(100) < mix.fillPercent());
        }
        Trader trader = traders[skewed(traders.length)];
        if (random.nextInt(500) < mix.pricesPerThousand()) {
            Name name = trader.names().get(skewed(trader.names().size()));
            into.price(name.code(), name.price() + name.price() / 1_000 * random.nextInt(-5, 6));
            return Kind.PRICE;
        }
        boolean newName = random.nextInt(100) < NEW_NAME_PERCENT;
        List<Name> names = newName
                ? trader.peers().get(random.nextInt(trader.peers().size())).names()
                : trader.names();
        Name name = names.get(skewed(names.size()));
        boolean oversize = random.nextInt(100) < mix.oversizePercent();
        double lots = oversize
                ? (double) trader.nav() * OVERSIZE_SHARE_OF_NAV / (double) name.lotValue()
                : (double) name.held() / (double) name.lot() * LARGEST_SHARE * random.nextDouble();
        long quantity = (Math.max(0, (long) lots) + 1) * name.lot();
        Side side = oversize || newName || random.nextInt(9) < 4 ? Side.BUY : Side.SELL;
        into.order(order.id(id(++orders))
                .fund(trader.code())
                .security(name.code())
                .side(side)
                .quantityHundredths(quantity)
                .priceMillionths(name.price()));
        if (!oversize) {
            int slot = (oldest + working++) % workingIds.length;
            workingIds[slot] = orders;
            workingQuantities[slot] = quantity;
            workingPrices[slot] = name.price();
        }
        return Kind.ORDER;
    }

    /** Cancels one of the orders that are still working, and says whether there was one. */
    public boolean cancelNext(Request into) {
        return working > 0 && endOldest(into, false) == Kind.CANCEL;
    }

    private Kind endOldest(Request into, boolean filled) {
        CharSequence orderId = id(workingIds[oldest]);
        if (filled) {
            into.fill(fill.id(orderId)
                    .order(orderId)
                    .quantityHundredths(workingQuantities[oldest])
                    .priceMillionths(workingPrices[oldest]));
        } else {
            into.cancel(orderId);
        }
        oldest = (oldest + 1) % workingIds.length;
        working--;
        return filled ? Kind.FILL : Kind.CANCEL;
    }

    private CharSequence id(long number) {
        id.setLength(0);
        return id.append(idPrefix).append(number);
    }
}

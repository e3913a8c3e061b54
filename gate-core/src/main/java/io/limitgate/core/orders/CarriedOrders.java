package io.limitgate.core.orders;

import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Table;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.requests.OrderTerms;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes the orders that are good until a later day past a close, and into the next morning's book. */
public final class CarriedOrders {
    private final OrderBook orders;
    private final DayRecords records;
    private final OrderTerms terms = new OrderTerms();

    public CarriedOrders(OrderBook orders) {
        this.orders = orders;
        records = orders.records;
    }

    boolean outlives(WorkingOrder order, int nextDate) {
        records.readTerms(order.record, terms);
        return !order.awaitsFills && terms.goodUntil >= nextDate;
    }

    /** Whether an order is working, and will still be so on the next trading day. */
    public boolean outlives(long space, String id, int nextDate) {
        int record = records.find(space, Code.of(id), DayRecords.Kind.ORDER);
        WorkingOrder order = record == DayRecords.ABSENT ? null : orders.workingAt(record);
        return order != null && outlives(order, nextDate);
    }

    /** Forgets the day, but for those orders and the ids of their baskets, amendments and fills. */
    public void close(int nextDate) {
        orders.keepOnly(order -> outlives(order, nextDate));
        Set<Integer> outliving = working().map(order -> order.record).collect(Collectors.toSet());
        List<Integer> kept = new ArrayList<>();
        if (!outliving.isEmpty()) {
            records.forEach(record -> {
                if (ordersOf(record).anyMatch(outliving::contains)) {
                    kept.add(record);
                }
            });
        }
        orders.newFills().clear();
        Map<Integer, Integer> moved = records.keepOnly(kept);
        IntUnaryOperator now = record -> moved.getOrDefault(record, DayRecords.ABSENT);
        moved.values().forEach(record -> relink(record, now));
        working().forEach(order -> {
            order.record = now.applyAsInt(order.record);
            order.basket = now.applyAsInt(order.basket);
            order.amendmentRecord = now.applyAsInt(order.amendmentRecord);
            records.setSlot(order.record, order.slot);
        });
    }

    private Stream<WorkingOrder> working() {
        return IntStream.range(0, orders.workingCount()).mapToObj(orders::working);
    }

    private IntStream ordersOf(int record) {
        return switch (records.kind(record)) {
            case ORDER -> IntStream.of(record);
            case BASKET, AMENDMENT ->
                IntStream.range(0, records.legCount(record)).map(leg -> records.leg(record, leg));
            case FILL ->
                records.has(record, RecordDescriptor.DETAILED)
                        ? IntStream.of(records.fills.order(record))
                        : IntStream.empty();
            case CORRECTION -> IntStream.empty();
        };
    }

    private void relink(int record, IntUnaryOperator now) {
        if (records.kind(record) == DayRecords.Kind.FILL) {
            records.fills.setOrder(
                    record, now.applyAsInt(records.fills.order(record)), records.fills.lockedUntil(record));
        } else if (records.kind(record) != DayRecords.Kind.ORDER) {
            for (int leg = 0; leg < records.legCount(record); leg++) {
                records.setLeg(record, leg, now.applyAsInt(records.leg(record, leg)));
            }
        }
    }

    /** Whether a load numbers funds and securities anew while some orders still go by the old numbers. */
    public boolean areRenumberedBy(Bundle load) {
        return load.has("book") && !orders.dayBegun() && records.size() > 0;
    }

    /** Lists the records that name a fund and a security. */
    private List<Integer> subjects() {
        List<Integer> subjects = new ArrayList<>();
        records.forEach(record -> {
            if (records.kind(record) == DayRecords.Kind.ORDER || records.kind(record) == DayRecords.Kind.FILL) {
                subjects.add(record);
            }
        });
        return subjects;
    }

    /** Returns a morning book with the rows that it lacks for these orders, as what is only on order is on no valuation sheet. */
    public Bundle withTheirSecurities(Bundle load, Book before) {
        List<Security> ordered = subjects().stream()
                .map(records::security)
                .distinct()
                .map(before.securities()::get)
                .toList();
        Map<String, Table> tables = new TreeMap<>(load.tables());
        tables.computeIfPresent(
                "securities",
                (name, table) -> withRows(table, "security", ordered.stream().map(Security::row)));
        tables.put(
                "fx",
                withRows(
                        load.table("fx"),
                        "currency",
                        ordered.stream()
                                .map(Security::currency)
                                .distinct()
                                .filter(currency -> currency.index() != 0)
                                .map(currency -> new TreeMap<>(
                                        Map.of("currency", currency.code(), "rate", Fixed.price(currency.rate()))))));
        return new Bundle(tables, load.packs());
    }

    private static Table withRows(Table table, String key, Stream<? extends Map<String, String>> rows) {
        Set<String> keys = new HashSet<>();
        table.read(Faults.ignoring(), List.of(), row -> keys.add(row.text(key)));
        Table added = Table.ofMaps(
                table.source(),
                table.columns(),
                rows.filter(row -> !keys.contains(row.get(key))).toList());
        return new Table(
                table.source(),
                added.columns(),
                Stream.concat(table.rows().stream(), added.rows().stream()).toList());
    }

    /** Refuses a morning book in which one of these orders would make no sense. */
    public void checkFit(Book before, Book after) {
        for (int record : subjects()) {
            Fund fund = before.funds().get(records.fund(record));
            Security security = before.securities().get(records.security(record));
            SecurityType type = after.securities()
                    .require(Code.of(security.code().toString()))
                    .type();
            if (after.fund(Code.of(fund.code().toString())) == null) {
                throw new Refusal("fund " + Names.quote(fund.code()) + " has order " + Names.quote(records.id(record))
                        + " from an earlier day, so the book must keep the fund");
            }
            if (type.accounting() != security.accounting()
                    || type.isPrincipal() != security.type().isPrincipal()) {
                throw new Refusal(
                        "security " + Names.quote(security.code()) + " has order " + Names.quote(records.id(record))
                                + " from an earlier day, so it cannot become a " + Names.of(type));
            }
        }
    }

    /** Takes their room in the totals of a morning book, and runs a check after each. */
    public void reserveIn(Exposure exposure, Book before, Runnable check) {
        Book after = exposure.book();
        working().forEach(order -> {
            int security = securityIn(after, before, order.security);
            exposure.reserve(
                    exposure.fund(fundIn(after, before, order.fund)),
                    security,
                    order.move,
                    orders.unfilled(exposure, order, security),
                    1);
            check.run();
        });
    }

    /** Has them go by the numbers of a morning book from now on. */
    public void renumber(Book before, Book after) {
        subjects()
                .forEach(record -> records.setSubject(
                        record,
                        fundIn(after, before, records.fund(record)),
                        securityIn(after, before, records.security(record))));
        working().forEach(order -> {
            order.fund = records.fund(order.record);
            order.security = records.security(order.record);
        });
    }

    private static int fundIn(Book after, Book before, int fund) {
        return after.fundIndex(Code.of(before.funds().get(fund).code().toString()));
    }

    private static int securityIn(Book after, Book before, int security) {
        return after.securities()
                .indexOf(Code.of(before.securities().get(security).code().toString()));
    }
}

package io.limitgate.core.orders;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.limitgate.core.access.Caller;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Findings;
import io.limitgate.core.answers.Report;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Security;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.exposure.Contributions;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.FundExposure;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.requests.OrderReference;
import io.limitgate.core.requests.OrderTerms;
import io.limitgate.core.rules.BuiltIn;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes today's orders. */
public final class OrderReports {
    /** The ids of the orders that a close ends may take so many bytes, which leaves the rest of its answer space. */
    private static final int MOST_ENDED_BYTES = 8 << 20;

    private static final int ENDED_ENTRY_BYTES = 24;

    private final Exposure exposure;
    private final OrderBook orders;
    private final DayRecords records;

    public OrderReports(Exposure exposure, OrderBook orders) {
        this.exposure = exposure;
        this.orders = orders;
        records = orders.records;
    }

    /** Where one order stands, which is how a trader learns that a held one was approved. */
    public Report status(Caller caller, OrderReference reference) {
        int record = new OrderFinder(exposure.book(), records).require(caller, reference);
        WorkingOrder order = orders.workingAt(record);
        if (order != null && !order.awaitsFills) {
            return describe(order);
        }
        long filled = order == null ? records.filled(record) : order.filled;
        return new Report()
                .with("order", records.id(record))
                .with("state", records.state(record))
                .withAny("filled", filled == Fixed.ABSENT ? null : Fixed.quantity(filled))
                .withAny("limit_price", price(order == null ? records.limitPrice(record) : order.limitPrice))
                .withAny("unreported", order == null ? null : Fixed.quantity(order.unfilled()));
    }

    private static @Nullable String price(long millionths) {
        return millionths == Fixed.ABSENT ? null : Fixed.price(millionths);
    }

    /** Returns what a close adds to its answer about the orders that it ends. */
    public Report endedBy(int nextDate) {
        CarriedOrders carried = new CarriedOrders(orders);
        List<Report> ended = new ArrayList<>();
        long bytes = 0;
        for (WorkingOrder order : inOrder()
                .filter(each -> !each.awaitsFills && !carried.outlives(each, nextDate))
                .toList()) {
            String id = records.id(order.record);
            bytes += ENDED_ENTRY_BYTES + id.getBytes(UTF_8).length + order.owner.bytes().length;
            if (bytes > MOST_ENDED_BYTES) {
                return new Report().with("ended", ended).with("more_ended", true);
            }
            ended.add(new Report().with("order", id).with("owner", order.owner));
        }
        return new Report().with("ended", ended);
    }

    /** Returns a warning for each order whose cancel told of fills that have not come. */
    public List<Report> unreportedFills() {
        return inOrder()
                .filter(order -> order.awaitsFills)
                .map(order -> {
                    String id = records.id(order.record);
                    String quantity = Fixed.quantity(order.unfilled());
                    return new Report()
                            .with("holder", exposure.fund(order.fund).fund().code())
                            .withWarning(
                                    BuiltIn.alert(
                                            "the venue filled " + quantity + " more of order " + id
                                                    + " than was reported",
                                            "指令 " + id + " 尚有 " + quantity + " 的成交未回报"),
                                    exposure.book()
                                            .securities()
                                            .get(order.security)
                                            .code());
                })
                .toList();
    }

    /** The first so many that are held or working, oldest first. */
    public List<Report> list(Predicate<Fund> funds, boolean onlyHeld, int most) {
        return inOrder()
                .filter(order -> !order.awaitsFills
                        && funds.test(exposure.fund(order.fund).fund())
                        && (!onlyHeld || awaitsApproval(order)))
                .limit(most)
                .map(this::describe)
                .toList();
    }

    /** The working orders that take room under the limit that {@code contributions} is about. */
    public List<Report> behind(Contributions contributions, Predicate<Fund> funds) {
        List<Report> behind = new ArrayList<>();
        inOrder().forEach(order -> {
            FundExposure fund = exposure.fund(order.fund);
            Security security = exposure.book().securities().get(order.security);
            long amount = contributions.reservedBy(fund, security, order.move, orders.unfilled(exposure, order));
            if (amount != Fixed.ABSENT && funds.test(fund.fund())) {
                behind.add(describe(order).with("amount", Fixed.amount(amount)));
            }
        });
        return behind;
    }

    private Stream<WorkingOrder> inOrder() {
        return IntStream.range(0, orders.workingCount())
                .mapToObj(orders::working)
                .sorted(Comparator.comparingInt(order -> order.record));
    }

    private boolean awaitsApproval(WorkingOrder order) {
        return records.state(order.record) == OrderState.HELD || order.amendment == WorkingOrder.Amendment.HELD;
    }

    private Report describe(WorkingOrder order) {
        Security security = exposure.book().securities().get(order.security);
        OrderTerms terms = new OrderTerms();
        records.readTerms(order.record, terms);
        Report report = new Report()
                .with("order", records.id(order.record))
                .with("state", records.state(order.record))
                .with("owner", order.owner)
                .withAny("basket", order.basket == DayRecords.ABSENT ? null : records.id(order.basket))
                .with("fund", exposure.fund(order.fund).fund().code())
                .with("security", security.code())
                .with("side", order.move.side(security.type()))
                .with("quantity", Fixed.quantity(order.quantity))
                .with("filled", Fixed.quantity(order.filled))
                .with("price", Fixed.price(order.price))
                .withAny("limit_price", price(order.limitPrice))
                .withAny("good_until", terms.goodUntil == Dates.NONE ? null : Dates.format(terms.goodUntil));
        if (order.amendment != WorkingOrder.Amendment.NONE) {
            report.with("amendment", order.amendment)
                    .with("amended_quantity", Fixed.quantity(order.amendedQuantity))
                    .with("amended_price", Fixed.price(order.amendedPrice))
                    .withAny("amended_limit_price", price(order.amendedLimitPrice))
                    .with("amendment_id", records.id(order.amendmentRecord));
        }
        return awaitsApproval(order) ? report.with("held_by", heldBy(order)) : report;
    }

    private List<Report> heldBy(WorkingOrder order) {
        Answer first = new Answer();
        records.firstAnswer(
                order.amendment == WorkingOrder.Amendment.HELD ? order.amendmentRecord : order.record, first);
        Findings findings = first.findings();
        return IntStream.range(0, findings.size())
                .filter(i -> findings.severity(i) == Severity.HOLD)
                .mapToObj(i -> new Report().withRule(findings.reason(i)))
                .toList();
    }
}

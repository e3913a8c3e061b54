package io.limitgate.core.orders;

import io.limitgate.core.access.Caller;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Findings;
import io.limitgate.core.answers.Report;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Security;
import io.limitgate.core.exposure.Contributions;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.FundExposure;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.requests.OrderReference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Describes today's orders. */
public final class OrderReports {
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
        return order != null
                ? describe(order)
                : new Report().with("order", records.id(record)).with("state", records.state(record));
    }

    /** The first so many that are held or working, oldest first. */
    public List<Report> list(Predicate<Fund> funds, boolean onlyHeld, int most) {
        return inOrder()
                .filter(order -> funds.test(exposure.fund(order.fund).fund()) && (!onlyHeld || awaitsApproval(order)))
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
                .with("price", Fixed.price(order.price));
        if (order.amendment != WorkingOrder.Amendment.NONE) {
            report.with("amendment", order.amendment)
                    .with("amended_quantity", Fixed.quantity(order.amendedQuantity))
                    .with("amended_price", Fixed.price(order.amendedPrice));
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

package io.limitgate.core.reports;

import io.limitgate.core.access.Caller;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Report;
import io.limitgate.core.answers.Unit;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Security;
import io.limitgate.core.exposure.Check;
import io.limitgate.core.exposure.Contributions;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.FundExposure;
import io.limitgate.core.exposure.Holder;
import io.limitgate.core.exposure.Limit;
import io.limitgate.core.exposure.Probe;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.orders.OrderBook;
import io.limitgate.core.orders.OrderReports;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How much of each limit is used, and by what. */
public final class LimitReports {
    private final Exposure exposure;
    private final OrderReports orders;
    private final Caller caller;
    private final Probe probe;

    /** One limit and group, with a number that sorts the tightest first: 1 is at the limit. */
    public record Use(double tightness, Report report) {}

    private record Candidate(double tightness, String group) {}

    public LimitReports(Exposure exposure, OrderBook orders, Caller caller) {
        this.exposure = exposure;
        this.orders = new OrderReports(exposure, orders);
        this.caller = caller;
        probe = new Probe(exposure);
    }

    private boolean sees(Fund fund) {
        return caller.sees(fund.code().toString());
    }

    /** A holder's figures show only to a caller who sees all of its funds. */
    public boolean seesAllOf(Holder holder) {
        return holder.members().stream().allMatch(this::sees);
    }

    /** Where a limit stands, in one group. */
    enum Status {
        OVER,
        FULL,
        NEAR,
        WITHIN,
        UNCHECKED
    }

    /** The tightest so many groups of each of a holder's limits, tightest first. An empty rule means all. */
    public List<Use> uses(Holder holder, String rule, int groupsPerLimit) {
        return uses(holder, rule, groupsPerLimit, EnumSet.allOf(Status.class));
    }

    /** Does the same among the groups that stand in certain ways. */
    List<Use> uses(Holder holder, String rule, int groupsPerLimit, Set<Status> wanted) {
        List<Use> uses = new ArrayList<>();
        for (Limit limit : holder.limits()) {
            if (limit.rule().measure().perOrder()
                    || !(rule.isEmpty() || rule.equals(limit.rule().id()))) {
                continue;
            }
            if (probe.readGap(holder, limit)) {
                uses.addAll(wanted.contains(Status.UNCHECKED) ? List.of(use()) : List.of());
                continue;
            }
            List<Candidate> candidates = new ArrayList<>();
            probe.forEachGroup(holder, limit, () -> {
                if ((probe.onHoldings() || probe.onWorkingOrders()) && wanted.contains(status())) {
                    candidates.add(new Candidate(tightness(), probe.groupName().toString()));
                }
            });
            Set<String> tightest = candidates.stream()
                    .sorted(Comparator.comparingDouble((Candidate each) -> -each.tightness())
                            .thenComparing(Candidate::group))
                    .limit(groupsPerLimit)
                    .map(Candidate::group)
                    .collect(Collectors.toSet());
            probe.forEachGroup(holder, limit, () -> {
                if (tightest.contains(probe.groupName().toString())) {
                    uses.add(use());
                }
            });
        }
        uses.sort(Comparator.comparingDouble((Use use) -> -use.tightness())
                .thenComparing(use -> use.report().toString()));
        return uses;
    }

    /** With working orders: the share of a cap that is taken, or of what is there that a floor needs. */
    private double tightness() {
        if (probe.missing() != null) {
            return 1;
        }
        probe.onWorkingOrders();
        return tightnessAsRead();
    }

    private static BigDecimal share(double tightness) {
        return BigDecimal.valueOf(tightness).setScale(4, RoundingMode.HALF_UP);
    }

    private double tightnessAsRead() {
        double bound = probe.limit().inForce().level().ratio().approximately() * (double) probe.bottom();
        double figure = (double) probe.top();
        boolean floor = probe.limit().rule().direction().isFloor();
        double share = floor ? (figure > 0 ? bound / figure : 0) : (bound > 0 ? figure / bound : 0);
        return probe.exceeded()
                ? Math.max(Math.nextUp(1.0), share == 0 ? 2 : Math.min(share, 99))
                : Math.max(0, Math.min(1, share));
    }

    private Use use() {
        Limit limit = probe.limit();
        Reason reason = limit.reason(limit.rule());
        Report report = new Report()
                .with("holder", probe.holder().name())
                .with("scope", limit.rule().measure().scope())
                .withRule(reason)
                .with("group", probe.groupName())
                .with("direction", reason.direction())
                .with("limit", reason.limit())
                .with("unit", reason.unit())
                .with("standing", limit.inForce().standing());
        double tightness = tightness();
        if (probe.missing() != null) {
            return new Use(
                    tightness,
                    report.with("status", Status.UNCHECKED)
                            .with("missing", probe.missing())
                            .with("missing_in", probe.missingIn()));
        }
        probe.onHoldings();
        addFigures(report, "held", reason.unit(), probe);
        double heldTightness = probe.onHoldings() ? tightnessAsRead() : 0;
        probe.onWorkingOrders();
        addFigures(report, "with_working", reason.unit(), probe);
        report.with("used", share(tightness)).with("used_held", share(heldTightness));
        return new Use(tightness, report.with("status", status()));
    }

    private Status status() {
        if (probe.missing() != null) {
            return Status.UNCHECKED;
        }
        if (probe.onHoldings() && probe.exceeded()) {
            return Status.OVER;
        }
        probe.onWorkingOrders();
        return probe.exceeded() ? Status.FULL : probe.neared() ? Status.NEAR : Status.WITHIN;
    }

    private static void addFigures(Report report, String name, Unit unit, Probe probe) {
        report.with(name, unit == Unit.NONE ? Fixed.quantity(probe.top()) : unit.show(probe.top(), probe.bottom()))
                .with(name + "_top", Fixed.amount(probe.top()))
                .with(
                        name + "_bottom",
                        unit == Unit.PERCENT || unit == Unit.AVERAGE ? Fixed.amount(probe.bottom()) : null);
    }

    /** One limit and group, down to each fund's share, the holdings and the working orders; null if nothing is in it. */
    public @Nullable Report open(Holder holder, String rule, String group) {
        NavigableMap<Double, Report> opened = new TreeMap<>();
        for (Limit limit : holder.limits()) {
            if (limit.rule().id().equals(rule)) {
                probe.forEachGroup(holder, limit, () -> {
                    if (probe.groupName().toString().equals(group)) {
                        opened.putIfAbsent(-tightness(), open());
                    }
                });
            }
        }
        // Of the two ends of a range, the nearer one is shown.
        return opened.isEmpty() ? null : opened.firstEntry().getValue();
    }

    /** Opens a limit that an order pushes, and adds where the order would take it. */
    public Report explain(Check check, FundExposure fund, Security security, Probe withOrder) {
        probe.read(check, fund, security.index());
        Report report = open();
        if (withOrder.missing(check) != null) {
            return report.with("missing", withOrder.missing(check)).with("verdict", "unchecked");
        }
        addFigures(report, "with_order", check.reason().unit(), withOrder);
        return report.with("verdict", withOrder.exceeded() ? "exceeded" : "within");
    }

    private Report open() {
        Contributions contributions = new Contributions(exposure, probe);
        List<Contributions.Holding> holdings = contributions.holdings();
        Map<String, Long> shares = new LinkedHashMap<>();
        holdings.forEach(holding -> shares.merge(holding.fund().code().toString(), holding.amount(), Long::sum));
        return use().report()
                .with("in_words", probe.limit().rule().inWords())
                .with(
                        "funds",
                        shares.entrySet().stream()
                                .sorted(Map.Entry.<String, Long>comparingByValue()
                                        .reversed())
                                .map(share -> new Report()
                                        .with("fund", share.getKey())
                                        .with("amount", Fixed.amount(share.getValue())))
                                .toList())
                .with(
                        "holdings",
                        holdings.stream()
                                .map(holding -> BookReports.holding(
                                                holding.fund(), holding.security(), holding.lot(), holding.quantity())
                                        .with("amount", Fixed.amount(holding.amount())))
                                .toList())
                .with(
                        "balances",
                        contributions.balances().stream()
                                .map(money -> new Report()
                                        .with("fund", money.fund().code())
                                        .with("account", money.account())
                                        .with("currency", money.currency().code())
                                        .with("amount", Fixed.amount(money.amount())))
                                .toList())
                .with("working", orders.behind(contributions, this::sees));
    }
}

package io.limitgate.core.reports;

import io.limitgate.core.answers.Report;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.Facet;
import io.limitgate.core.conditions.FundTests;
import io.limitgate.core.conditions.Subject;
import io.limitgate.core.conditions.Truth;
import io.limitgate.core.exposure.Check;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.FundExposure;
import io.limitgate.core.exposure.Limit;
import io.limitgate.core.exposure.MovePlan;
import io.limitgate.core.exposure.OrderCheck;
import io.limitgate.core.exposure.Probe;
import io.limitgate.core.input.Repeats;
import io.limitgate.core.input.Text;
import io.limitgate.core.rules.Action;
import io.limitgate.core.rules.LimitRule;
import io.limitgate.core.rules.Rule;
import io.limitgate.core.rules.Scope;
import io.limitgate.core.rules.Weight;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The data that a book's packs need and the book lacks. */
public final class Needs {

    private final Exposure exposure;
    private final Book book;
    private final Map<List<String>, Need> needs = new TreeMap<>(Comparator.comparing(List::toString));

    /**
     * Something that is lacking.
     *
     * @param what a column of the securities table, or a list or table
     * @param where the securities or funds that lack it
     * @param stopsOrders whether orders are rejected for want of it, rather than passed as a pack says
     */
    public record Need(String what, String table, Set<String> rules, Set<String> where, boolean stopsOrders) {
        public String inWords() {

            return (stopsOrders ? "Lacking: " : "Note: ") + what + " (" + table + ") for " + Repeats.of(where)
                    + "; needed by " + String.join(", ", rules);
        }

        public Need plus(Need other) {
            rules.addAll(other.rules);
            where.addAll(other.where);
            return this;
        }

        public Report report() {
            return new Report()
                    .with("what", what)
                    .with("table", table)
                    .with("rules", rules)
                    .with("for", where)
                    .with("stops_orders", stopsOrders);
        }
    }

    private Needs(Exposure exposure) {
        this.exposure = exposure;
        book = exposure.book();
    }

    public static List<Need> of(Exposure exposure) {
        Needs needs = new Needs(exposure);
        for (Fund fund : needs.book.funds()) {
            needs.ofFund(exposure.fund(fund.index()));
        }
        for (FundExposure fund : exposure.oneFundOfEachProfile()) {
            needs.book.securities().all().forEach(security -> needs.ofTrading(fund, security));
        }
        if (!needs.book.day().calendar().covers(needs.book.day().plus(30).date())) {
            needs.add(
                    "next year's closures",
                    "calendar",
                    "the cure periods",
                    "deadlines beyond the calendar's end",
                    false);
        }
        return needs.needs.values().stream()
                .sorted(Comparator.comparing(need -> !need.stopsOrders()))
                .toList();
    }

    private void add(String what, String table, String rule, Object where, boolean stopsOrders) {
        Need need = needs.computeIfAbsent(
                List.of(table, what, String.valueOf(stopsOrders)),
                key -> new Need(what, table, new TreeSet<>(), new TreeSet<>(), stopsOrders));
        need.rules().add(rule);
        need.where().add(where.toString());
    }

    private void ofFund(FundExposure fund) {
        Fund described = fund.fund();
        for (Rule rule : fund.rules()) {
            boolean ownPhases =
                    rule instanceof LimitRule limit && limit.measure().scope() == Scope.FUND;
            rule.conditions().flatMap(Condition::leaves).forEach(leaf -> {
                String list = leaf.list();
                if (list != null && described.list(list).isEmpty()) {
                    add("the list " + list, "lists", rule.id(), described.code(), false);
                } else if (leaf instanceof FundTests.OpenPeriod
                        && ownPhases
                        && described.openPeriods().isEmpty()) {
                    add("open periods", "open_periods", rule.id(), described.code(), false);
                }
            });
        }
        Probe probe = new Probe(exposure);
        for (Scope scope : Scope.ALL) {
            for (Limit limit : fund.holder(scope).limits()) {
                if (probe.readGap(fund.holder(scope), limit)) {
                    add(
                            String.valueOf(probe.missing()),
                            tableOf(String.valueOf(probe.missing())),
                            limit.rule().id(),
                            probe.missingIn(),
                            stopsOrders(limit.rule().enforcement().action()));
                }
            }
        }
    }

    /** What opening a position would need, if the fund may open it at all. */
    private void ofTrading(FundExposure fund, Security security) {
        if (!security.hasPrice()) {
            add("price", "securities", "reference", security.code(), true);
        }
        MovePlan plan = exposure.plan(fund, security.index(), Move.ADD);
        if (Arrays.stream(plan.first).anyMatch(check -> !Probe.lacksOwnColumn(check))) {
            return;
        }
        Probe probe = new Probe(exposure);
        for (Check[] checks : List.of(plan.first, plan.checks)) {
            for (Check check : checks) {
                String missing = probe.read(check, fund, security.index()) ? probe.missing(check) : null;
                if (missing != null) {
                    Text where = Probe.lacksOwnColumn(check) ? security.code() : probe.missingIn();
                    add(
                            missing,
                            tableOf(missing),
                            check.limit().rule().id(),
                            where,
                            stopsOrders(check.limit().rule().enforcement().action()));
                }
            }
        }
        Subject subject = new Subject(book);
        subject.security = security;
        for (OrderCheck check : plan.orderChecks) {
            check.broken()
                    .leaves()
                    .filter(leaf -> leaf.facet() == Facet.SECURITY && leaf.test(subject) == Truth.UNKNOWN)
                    .forEach(leaf -> add(
                            subject.missing,
                            "securities",
                            check.rule().id(),
                            security.code(),
                            stopsOrders(check.action())));
        }
    }

    private String tableOf(String column) {
        if (Security.COLUMNS.contains(column) || exposure.packs().declares(column)) {
            return "securities";
        }
        return column.startsWith("fund_")
                ? "funds"
                : column.startsWith("issuer_") || column.startsWith("originator_")
                        ? "issuers"
                        : column.equals(Weight.RETURN_DATE) ? "positions" : "securities";
    }

    private static boolean stopsOrders(Action action) {
        return action.severity().blocks();
    }
}

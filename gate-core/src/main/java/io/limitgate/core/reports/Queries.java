package io.limitgate.core.reports;

import io.limitgate.core.access.Caller;
import io.limitgate.core.answers.Report;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Identifier;
import io.limitgate.core.book.Security;
import io.limitgate.core.breaches.Breach;
import io.limitgate.core.breaches.Register;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.controls.Controls;
import io.limitgate.core.controls.Exemption;
import io.limitgate.core.controls.Mode;
import io.limitgate.core.exposure.Contributions;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.Holder;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.orders.OrderBook;
import io.limitgate.core.orders.OrderReports;
import io.limitgate.core.rules.Scope;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The questions that a client can ask. Each answer holds only the funds that the caller may see. */
public final class Queries {
    public static final List<String> TYPES =
            List.of("funds", "book", "limits", "limit", "orders", "breaches", "controls", "identify");

    private static final int USUAL_ROWS = 1_000;
    private static final int MOST_ROWS = 100_000;

    private final Exposure exposure;
    private final Book book;
    private final OrderBook orders;
    private final Controls controls;
    private final Register register;
    private final Caller caller;
    private final LimitReports limits;

    public Queries(Exposure exposure, OrderBook orders, Controls controls, Register register, Caller caller) {
        this.exposure = exposure;
        this.orders = orders;
        this.controls = controls;
        this.register = register;
        this.caller = caller;
        book = exposure.book();
        limits = new LimitReports(exposure, orders, caller);
    }

    public Report answer(String type, Fields query) {
        Report report = new Report().with("date", Dates.format(book.day().date()));
        return switch (type) {
            case "funds" ->
                report.with(
                        "funds",
                        funds(query.allowOnly("fund")).stream()
                                .map(this::summary)
                                .toList());
            case "book" -> holdings(report, funds(query.allowOnly("fund")));
            case "limits" -> limits(report, query.allowOnly("fund", "rule", "status", "groups", "rows"));
            case "limit" -> report.with("limit", limit(query.allowOnly("holder", "rule", "group")));
            case "orders" -> orders(report, query.allowOnly("fund", "held", "rows"));
            case "breaches" -> breaches(report, query.allowOnly("fund", "history"));
            case "controls" -> controls(report, funds(query.allowOnly("fund")));
            case "identify" -> identify(report, query.allowOnly("security", "name", "market", "currency", "fund"));
            default -> throw new Refusal(Names.quote(type) + " is not one of " + String.join(", ", TYPES));
        };
    }

    /** The fund that a query names, or all that the caller sees. Read the query's other fields first. */
    private List<Fund> funds(Fields query) {
        query.refuseIfFaulty();
        return caller.fundsToSee(book, query.text("fund"));
    }

    /** A code that names no security comes back as it is, so that its order gets the usual rejection. */
    private Report identify(Report report, Fields query) {
        query.required("security");
        Security security = new Identifier(book).identify(query);
        query.refuseIfFaulty();
        return report.with(
                        "security",
                        security == null
                                ? query.text("security")
                                : security.code().toString())
                .with("known", security != null);
    }

    private static int count(Fields query, String field, int usual) {
        return (int) Math.min(MOST_ROWS, query.positive(field, 0, usual));
    }

    private Report summary(Fund fund) {
        Holder holder = exposure.fund(fund.index()).holder(Scope.FUND);
        long pocket = exposure.ledger().sidePocket(fund.index());
        return new Report()
                .with("fund", fund.code())
                .with("name", fund.column("name"))
                .with("manager", fund.manager())
                .with("custodian", fund.custodian())
                .with("kind", fund.kind())
                .with("rules", fund.packs())
                .with("nav", Fixed.amount(book.nav(fund)))
                .withAny("side_pocket", pocket == 0 ? null : Fixed.amount(pocket))
                .with("previous_nav", Fixed.amount(book.portfolio(fund).previousNav()))
                .with("mode", controls.fundSwitch(fund).mode())
                .with(
                        "tightest",
                        limits.uses(holder, "", 1).stream()
                                .limit(3)
                                .map(LimitReports.Use::report)
                                .toList());
    }

    private Report holdings(Report report, List<Fund> funds) {
        return report.with(
                        "positions",
                        funds.stream()
                                .flatMap(fund -> BookReports.positions(book, fund).stream())
                                .toList())
                .with(
                        "balances",
                        funds.stream()
                                .flatMap(fund -> BookReports.balances(book, fund).stream())
                                .toList());
    }

    private Set<Holder> holdersOf(List<Fund> funds) {
        Set<Holder> holders = new LinkedHashSet<>();
        Scope.ALL.forEach(scope ->
                funds.forEach(fund -> holders.add(exposure.fund(fund.index()).holder(scope))));
        return holders;
    }

    private Report limits(Report report, Fields query) {
        int groups = count(query, "groups", query.has("status") ? MOST_ROWS : query.has("rule") ? USUAL_ROWS : 1);
        Set<LimitReports.Status> wanted = query.has("status")
                ? EnumSet.of(query.choice("status", LimitReports.Status.class))
                : EnumSet.allOf(LimitReports.Status.class);
        int rows = count(query, "rows", MOST_ROWS);
        if (query.has("rule") && !exposure.packs().hasRule(query.text("rule"))) {
            query.badValue("rule", "is not a rule of any pack");
        }
        List<LimitReports.Use> uses = holdersOf(funds(query)).stream()
                .filter(limits::seesAllOf)
                .flatMap(holder -> limits.uses(holder, query.text("rule"), groups, wanted).stream())
                .sorted(Comparator.comparingDouble(use -> -use.tightness()))
                .toList();
        return report.with(
                        "limits",
                        uses.stream().limit(rows).map(LimitReports.Use::report).toList())
                .with("count", uses.size())
                .with("more", uses.size() > rows);
    }

    private Report limit(Fields query) {
        String name = query.required("holder");
        String rule = query.required("rule");
        query.refuseIfFaulty();
        for (Holder holder : exposure.holders()) {
            Report opened = holder.name().equals(name) && limits.seesAllOf(holder)
                    ? limits.open(holder, rule, query.text("group"))
                    : null;
            if (opened != null) {
                return opened;
            }
        }
        throw new Refusal("no holder " + Names.quote(name) + " that this client sees has rule " + Names.quote(rule)
                + " with group " + Names.quote(query.text("group")));
    }

    private Report orders(Report report, Fields query) {
        boolean onlyHeld = query.flag("held");
        int rows = count(query, "rows", USUAL_ROWS);
        Set<Integer> funds = funds(query).stream().map(Fund::index).collect(Collectors.toSet());
        List<Report> listed =
                new OrderReports(exposure, orders).list(fund -> funds.contains(fund.index()), onlyHeld, rows + 1);
        return report.with("orders", listed.subList(0, Math.min(rows, listed.size())))
                .with("more", listed.size() > rows);
    }

    private Report breaches(Report report, Fields query) {
        boolean history = query.flag("history");
        List<Fund> funds = funds(query);
        Map<List<Object>, Holder> holders = new HashMap<>();
        Scope.ALL.forEach(scope -> funds.forEach(fund -> holders.put(
                List.of(scope, scope.holderOf(fund)),
                exposure.fund(fund.index()).holder(scope))));
        Map<Breach.Key, List<Contributions.Trade>> cures = register.cures(exposure);
        List<Report> breaches = new ArrayList<>();
        Stream.concat(register.standing().stream(), history ? register.cured().stream() : Stream.empty())
                .forEach(breach -> {
                    Holder holder = holders.get(
                            List.of(breach.key().scope(), breach.key().holder()));
                    // A fund that has left the book keeps its history.
                    boolean seen = holder == null ? caller.seesAll() && !query.has("fund") : limits.seesAllOf(holder);
                    if (seen) {
                        Report row = breach.report(book.day(), true);
                        boolean stands = breach.curedOn() == Dates.NONE;
                        breaches.add(
                                stands
                                        ? row.with(
                                                "cure", Register.describe(cures.getOrDefault(breach.key(), List.of())))
                                        : row);
                    } else if (holder != null) {
                        breaches.add(breach.report(book.day(), false).with("group", ""));
                    }
                });
        return report.with("breaches", breaches);
    }

    private Report controls(Report report, List<Fund> funds) {
        return report.with("gate", controls.gateSwitch().report())
                .with(
                        "funds",
                        funds.stream()
                                .filter(fund -> controls.fundSwitch(fund).mode() != Mode.OPEN)
                                .map(fund -> controls.fundSwitch(fund).report().with("fund", fund.code()))
                                .toList())
                .with(
                        "exemptions",
                        funds.stream()
                                .flatMap(fund -> controls.exemptions(fund).stream())
                                .map(Exemption::report)
                                .toList());
    }
}

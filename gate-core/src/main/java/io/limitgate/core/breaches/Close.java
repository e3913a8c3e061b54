package io.limitgate.core.breaches;

import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Report;
import io.limitgate.core.answers.Words;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.Day;
import io.limitgate.core.calendar.TradingCalendar;
import io.limitgate.core.exposure.Contributions;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.Holder;
import io.limitgate.core.exposure.InForce;
import io.limitgate.core.exposure.Limit;
import io.limitgate.core.exposure.Probe;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.rules.Enforcement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tests the holdings alone against every limit at a day's end, and finds what the register must gain and lose. */
public final class Close {
    private static final Comparator<Report> BY_NAME =
            Comparator.comparing(report -> report.values().get("holder") + "\n"
                    + report.values().get("rule") + "\n" + report.values().get("group"));

    private final Exposure exposure;
    private final Book book;
    private final Register register;
    private final Probe probe;

    /** This holds the breaches that stand after the close. */
    private final Register after = new Register();

    private final NavigableMap<Breach.Key, Breach> found = new TreeMap<>(Breach.Key.ORDER);
    private final Set<Breach.Key> uncheckedGroups = new HashSet<>();
    private final Set<Breach.Key> uncheckedLimits = new HashSet<>();
    private final List<Report> unchecked = new ArrayList<>();
    private final List<Report> warnings = new ArrayList<>();

    private Close(Exposure exposure, Register register) {
        this.exposure = exposure;
        this.register = register;
        book = exposure.book();
        probe = new Probe(exposure);
    }

    /** Adds the register's change to an outcome, and returns the report, which has these warnings too. */
    public static Report decide(Exposure exposure, Register register, List<Report> warnings, Outcome outcome) {
        Close close = new Close(exposure, register);
        close.warnings.addAll(warnings);
        return close.decide(outcome);
    }

    private Report decide(Outcome outcome) {
        for (Holder holder : exposure.holders()) {
            for (Limit limit : holder.limits()) {
                if (!limit.rule().isTestedAtClose()) {
                    continue;
                }
                if (probe.readGap(holder, limit)) {
                    uncheckedLimits.add(Breach.Key.of(probe));
                    noteUnchecked();
                } else {
                    probe.forEachGroup(holder, limit, this::test);
                }
            }
        }
        List<Breach> cured = findCured();
        after.standing.putAll(found);
        outcome.changes()
                .add(new RegisterChange(
                        Stream.concat(found.values().stream(), cured.stream()).toList()));
        Map<Breach.Key, List<Contributions.Trade>> cures = after.cures(exposure);
        Day day = book.day();
        warnOfCalendar(day.plus(1).date());
        unchecked.sort(BY_NAME);
        warnings.sort(BY_NAME);
        return new Report()
                .with("date", Dates.format(day.date()))
                .with("next_date", Dates.format(day.plus(1).date()))
                .with(
                        "breaches",
                        after.standing().stream()
                                .map(breach -> breach.report(day, true)
                                        .with("cure", Register.describe(cures.getOrDefault(breach.key(), List.of()))))
                                .toList())
                .with(
                        "cured",
                        cured.stream().map(breach -> breach.report(day, true)).toList())
                .with("unchecked", unchecked)
                .with("warnings", warnings);
    }

    private void test() {
        if (!probe.onHoldings()) {
            return;
        }
        Limit limit = probe.limit();
        Enforcement enforcement = limit.rule().enforcement();
        if (probe.missing() != null) {
            uncheckedGroups.add(Breach.Key.of(probe));
            noteUnchecked();
        } else if (probe.exceeded()) {
            miss(enforcement.atClose(), limit.reason(limit.rule()));
        } else {
            if (probe.neared()) {
                warn(limit.earlyWarning(limit.rule()));
            }
            Enforcement.AtClose unsettledSales = enforcement.unsettledSales();
            if (unsettledSales != null && unsettledSales != Enforcement.AtClose.NONE) {
                probe.onHoldingsLess(todaysSales(probe.holder().members().get(0)));
                if (probe.exceeded()) {
                    miss(
                            unsettledSales,
                            limit.reason(limit.rule())
                                    .saying(Words.of(
                                            "met only with today's sale proceeds, which have not settled",
                                            "仅在计入当日未交收的卖出款时达标")));
                }
            }
        }
    }

    private long todaysSales(Fund fund) {
        long[] proceeds = {0};
        book.trades(fund).forEach((index, move, quantity, value) -> {
            Security security = book.securities().get(index);
            if (move == Move.REMOVE
                    && security.accounting().sign(Lot.FREE) > 0
                    && !security.type().isPrincipal()
                    && !exposure.fund(fund.index()).isInPocket(security)) {
                proceeds[0] += value;
            }
        });
        return proceeds[0];
    }

    private void miss(Enforcement.AtClose outcome, Reason reason) {
        InForce inForce = probe.limit().inForce();
        if (outcome == Enforcement.AtClose.WARN || inForce.standing() != InForce.Standing.BINDING) {
            warn(reason);
            return;
        }
        Breach.Key key = Breach.Key.of(probe);
        Breach known = found.containsKey(key) ? found.get(key) : register.standing.get(key);
        Breach breach = known != null ? known : Breach.found(probe, book);
        found.put(key, breach.standing(probe, probe.wasPushed() || inForce.foreseen(), book.day()));
    }

    private Report about(Reason reason) {
        return new Report()
                .with("holder", probe.holder().name())
                .withRule(reason)
                .with("group", probe.groupName());
    }

    private void warn(Reason reason) {
        warnings.add(about(reason)
                .withAny("reaches", reason.unit().show(probe.top(), probe.bottom()))
                .withAny("limit", reason.limit())
                .withAny("detail", reason.detail().en())
                .withAny("detail_zh", reason.detail().zh()));
    }

    private void noteUnchecked() {
        if (probe.limit().inForce().standing() == InForce.Standing.BINDING) {
            unchecked.add(about(probe.limit().rule().reason())
                    .with("missing", probe.missing())
                    .with("missing_in", probe.missingIn()));
        }
    }

    /** A breach whose limit could not be checked is not known to be cured, so it stands. */
    private List<Breach> findCured() {
        List<Breach> cured = new ArrayList<>();
        register.standing.forEach((key, breach) -> {
            if (uncheckedGroups.contains(key)
                    || uncheckedLimits.contains(new Breach.Key(key.holder(), key.rule(), "", key.scope()))) {
                found.putIfAbsent(key, breach.unchecked(book.day()));
            } else if (!found.containsKey(key)) {
                cured.add(breach.cured(book.day().date()));
            }
        });
        return cured;
    }

    private void warnOfCalendar(int nextDate) {
        TradingCalendar calendar = book.day().calendar();
        IntStream deadlines =
                after.standing().stream().filter(Breach::provisional).mapToInt(Breach::deadline);
        IntStream.concat(IntStream.of(nextDate), deadlines)
                .filter(date -> !calendar.covers(date))
                .map(TradingCalendar::year)
                .distinct()
                .forEach(year -> warnings.add(new Report()
                        .with("rule", "calendar")
                        .with("group", String.valueOf(year))
                        .with(
                                "detail",
                                "the calendar has no closures for " + year
                                        + ", so its weekdays all count and deadlines there are provisional")
                        .with("detail_zh", "交易日历缺少 " + year + " 年的休市日，暂按所有工作日计算，相关期限为暂定")));
    }
}

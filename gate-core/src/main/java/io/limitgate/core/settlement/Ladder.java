package io.limitgate.core.settlement;

import io.limitgate.core.accounting.FundView;
import io.limitgate.core.answers.Report;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Currency;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Shares;
import io.limitgate.core.terms.SettlementTerms;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What settles on each coming day in one currency, and what the bank account holds after it. */
public final class Ladder {
    private final FundView fund;
    private final Currency currency;
    private final NavigableMap<Integer, Step> steps = new TreeMap<>();
    private final long opening;
    private final long atBank;

    private static final class Step {
        long in;
        long out;
        long netDealing;
        final NavigableSet<String> hours = new TreeSet<>();
    }

    /** The payments are those accepted or waiting, each below zero. */
    public Ladder(FundView fund, Currency currency, List<Flow> trades, Dealings dealings, List<Flow> payments) {
        this.fund = fund;
        this.currency = currency;
        List<Flow> traded = Flow.in(trades, currency).toList();
        long cash = fund.balance(Account.CASH, currency);
        opening = cash - traded.stream().mapToLong(Flow::amount).sum();
        atBank = cash
                - traded.stream()
                        .filter(flow -> flow.date() > fund.today())
                        .mapToLong(Flow::amount)
                        .sum();
        step(fund.today());
        Stream.concat(traded.stream(), payments.stream()).forEach(flow -> {
            Step step = step(flow.date());
            step.in += Math.max(0, flow.amount());
            step.out += Math.max(0, -flow.amount());
            if (flow.amount() < 0 && !flow.meetBy().isEmpty()) {
                step.hours.add(flow.meetBy());
            }
        });
        dealings.in(currency).forEach(flow -> step(flow.date()).netDealing += flow.amount());
    }

    /** What is overdue stands on today's step. */
    private Step step(int date) {
        return steps.computeIfAbsent(Math.max(date, fund.today()), day -> new Step());
    }

    public boolean isIdle() {
        return opening == 0
                && steps.size() == 1
                && step(fund.today()).in + step(fund.today()).out + Math.abs(step(fund.today()).netDealing) == 0;
    }

    public Report report() {
        return about().with("opening", Fixed.amount(opening))
                .with("cash", Fixed.amount(atBank))
                .with("days", days(Report::new));
    }

    /** The days that end below zero. */
    public List<Report> shortfalls() {
        return days(this::about).stream()
                .filter(day -> day.values().containsKey("shortfall"))
                .toList();
    }

    private Report about() {
        return new Report().with("fund", fund.code()).with("currency", currency.code());
    }

    private List<Report> days(Supplier<Report> heading) {
        SettlementTerms terms = fund.terms().settlement();
        List<Report> days = new ArrayList<>();
        long balance = opening;
        for (Map.Entry<Integer, Step> entry : steps.entrySet()) {
            Step step = entry.getValue();
            balance += step.in - step.out + step.netDealing;
            Report day = heading.get()
                    .with("date", Dates.format(entry.getKey()))
                    .with("in", Fixed.amount(step.in + Math.max(0, step.netDealing)))
                    .with("out", Fixed.amount(step.out + Math.max(0, -step.netDealing)))
                    .with("net_dealing", Fixed.amount(step.netDealing))
                    .with("balance", Fixed.amount(balance));
            long shortfall = -balance;
            if (shortfall > 0) {
                day.with("shortfall", Fixed.amount(shortfall))
                        .withAny(
                                "meet_by",
                                step.hours.isEmpty()
                                        ? terms.meetBy()
                                                .map(LocalTime::toString)
                                                .orElse(null)
                                        : step.hours.first())
                        .withAny(
                                "collateral",
                                terms.collateral()
                                        .map(share -> Fixed.amount(Shares.of(shortfall, share, 1)))
                                        .orElse(null))
                        .withAny("clause", terms.clause());
            }
            days.add(day);
        }
        return days;
    }
}

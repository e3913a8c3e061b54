package io.limitgate.core.settlement;

import io.limitgate.core.accounting.FundView;
import io.limitgate.core.answers.Report;
import io.limitgate.core.book.Currency;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Shares;
import io.limitgate.core.terms.SettlementTerms;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** What settles on each coming day in one currency, and what the bank account holds after it. */
public final class Ladder {
    /** A day with more lines shows its largest, and the rest as one. */
    private static final int MOST_LINES = 200;

    private final FundView fund;
    private final Currency currency;
    private final NavigableMap<Integer, Step> steps = new TreeMap<>();
    private final long opening;
    private long atBank;

    /**
     * One amount of a day.
     *
     * @param minute the minute of the day by which an outflow must be covered, or a figure below zero
     * @param amount above zero if it comes in
     * @param traded the part of it that the book's cash counts already
     * @param dealing whether it settles net with the day's other dealings
     * @param about says what it is, for a reader
     */
    public record Line(int date, int minute, long amount, long traded, boolean dealing, Supplier<Report> about) {}

    private static final class Step {
        long in;
        long out;
        long netDealing;
        int minute = Integer.MAX_VALUE;
        final List<Line> lines = new ArrayList<>();
    }

    public Ladder(FundView fund, Currency currency, List<Line> lines) {
        this.fund = fund;
        this.currency = currency;
        atBank = fund.cashAsTraded(currency);
        opening = atBank - lines.stream().mapToLong(Line::traded).sum();
        step(fund.today());
        lines.forEach(this::add);
    }

    private void add(Line line) {
        Step step = step(line.date());
        step.lines.add(line);
        if (line.dealing()) {
            step.netDealing += line.amount();
        } else {
            step.in += Math.max(0, line.amount());
            step.out += Math.max(0, -line.amount());
        }
        if (line.amount() < 0 && line.minute() >= 0) {
            step.minute = Math.min(step.minute, line.minute());
        }
        atBank -= line.date() > fund.today() ? line.traded() : 0;
    }

    /** What is overdue stands on today's step. */
    private Step step(int date) {
        return steps.computeIfAbsent(Math.max(date, fund.today()), day -> new Step());
    }

    public boolean isIdle() {
        return opening == 0 && steps.size() == 1 && step(fund.today()).lines.isEmpty();
    }

    /** Reports the days up to a date, and with {@code detail} the obligations behind each. */
    public Report report(int until, boolean detail) {
        List<Report> days = new ArrayList<>();
        long balance = opening;
        for (Map.Entry<Integer, Step> entry :
                steps.headMap(Math.max(until, fund.today()), true).entrySet()) {
            Step step = entry.getValue();
            balance += step.in - step.out + step.netDealing;
            days.add(describe(new Report(), entry.getKey(), step, balance)
                    .withAny("obligations", detail ? linesOf(step) : null));
        }
        return about().with("opening", Fixed.amount(opening))
                .with("cash", Fixed.amount(atBank))
                .with("days", days)
                .with("more", days.size() < steps.size());
    }

    /** Lists the days that end below zero. */
    public List<Report> shortfalls() {
        List<Report> days = new ArrayList<>();
        long balance = opening;
        for (Map.Entry<Integer, Step> entry : steps.entrySet()) {
            Step step = entry.getValue();
            balance += step.in - step.out + step.netDealing;
            if (balance < 0) {
                days.add(describe(about(), entry.getKey(), step, balance));
            }
        }
        return days;
    }

    private Report about() {
        return new Report().with("fund", fund.code()).with("currency", currency.code());
    }

    private Report describe(Report day, int date, Step step, long balance) {
        day.with("date", Dates.format(date))
                .with("in", Fixed.amount(step.in + Math.max(0, step.netDealing)))
                .with("out", Fixed.amount(step.out + Math.max(0, -step.netDealing)))
                .with("net_dealing", Fixed.amount(step.netDealing))
                .with("balance", Fixed.amount(balance));
        if (balance >= 0) {
            return day;
        }
        SettlementTerms terms = fund.terms().settlement();
        Optional<LocalTime> hour = step.minute == Integer.MAX_VALUE
                ? terms.meetBy()
                : Optional.of(LocalTime.MIDNIGHT.plusMinutes(step.minute));
        return day.with("shortfall", Fixed.amount(-balance))
                .withAny("meet_by", hour.map(LocalTime::toString).orElse(null))
                .withAny(
                        "collateral",
                        terms.collateral()
                                .map(share -> Fixed.amount(Shares.of(-balance, share, 1)))
                                .orElse(null))
                .withAny("clause", terms.clause());
    }

    private static List<Report> linesOf(Step step) {
        List<Line> lines = new ArrayList<>(step.lines);
        lines.sort(Comparator.comparingLong(line -> -Math.abs(line.amount())));
        List<Report> shown = lines.stream()
                .limit(MOST_LINES)
                .map(line -> line.about().get().with("amount", Fixed.amount(line.amount())))
                .collect(Collectors.toCollection(ArrayList::new));
        if (lines.size() > MOST_LINES) {
            shown.add(new Report()
                    .with("kind", "others")
                    .with("count", lines.size() - MOST_LINES)
                    .with(
                            "amount",
                            Fixed.amount(lines.stream()
                                    .skip(MOST_LINES)
                                    .mapToLong(Line::amount)
                                    .sum())));
        }
        return shown;
    }
}

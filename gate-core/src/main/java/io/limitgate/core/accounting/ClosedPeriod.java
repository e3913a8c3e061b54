package io.limitgate.core.accounting;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.answers.Report;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Fund;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Stored;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.terms.PerformanceTerms;
import io.limitgate.core.terms.Terms;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** Settles the contingent and performance fees when a fund's closed period ends. */
final class ClosedPeriod {
    private static final String NAV = "period_start_nav";
    private static final String UNIT_NAV = "period_start_unit_nav";
    private static final String CUMULATIVE_NAV = "period_start_cumulative_nav";
    private static final String BENCHMARK = "benchmark_return";
    private static final String FIRST_DAY = "effective_date";
    private static final String DAYS = "days";
    private static final String END = "end";

    /** The figures at the close of the last open day, if the gate saw it. */
    private final Map<String, BigDecimal> start = new TreeMap<>();

    /** The figures of a period that has ended, kept until the fund's row gives whatever else its fees need. */
    private final Map<String, BigDecimal> ended = new TreeMap<>();

    /** By fee, what that period withheld. */
    private final Map<String, Long> withheld = new TreeMap<>();

    /** Whether the last period ended at or below its start. */
    private boolean lost;

    /** Whether the gate has seen a period end, and so knows {@link #lost}. */
    private boolean settledBefore;

    /** Reads, and so checks, the figures that a fund's row states. */
    static Map<String, BigDecimal> stated(Fields row) {
        Map<String, BigDecimal> figures = new TreeMap<>();
        for (String column : List.of(NAV, UNIT_NAV, CUMULATIVE_NAV)) {
            int decimals = column.equals(NAV) ? Fixed.AMOUNT_DECIMALS : Fixed.PRICE_DECIMALS;
            long figure = row.positive(column, decimals, 0);
            if (figure > 0) {
                figures.put(column, BigDecimal.valueOf(figure, decimals));
            }
        }
        row.percentage(BENCHMARK).ifPresent(benchmark -> figures.put(BENCHMARK, benchmark));
        return figures;
    }

    static boolean appliesTo(Terms terms) {
        return terms.performanceFee().isPresent()
                || terms.fees().values().stream()
                        .anyMatch(fee -> fee.contingent().signum() > 0);
    }

    /** After the day's accrual and valuation. Says whether it changed NAV. */
    boolean close(FundView fund, FundAccounts accounts, Accrual accrual, Report report) {
        long payable = fund.balance(Account.PAYABLE, Currency.CNY);
        int opening = fund.fund().nextOpening(fund.today());
        boolean open = fund.isOpenOn(fund.today());
        if (!open && opening != Dates.NONE && opening <= fund.calendar().plus(fund.today(), 1) && ended.isEmpty()) {
            end(fund, accounts, opening);
        }
        // Closed days between the period's last close and its opening accrue afterwards, and go the same way.
        if (open) {
            setAside(accounts);
        }
        if (!ended.isEmpty()) {
            settle(fund, accounts, accrual, report);
        } else if (open && settledBefore) {
            release(fund, accounts, report);
        }
        return payable != fund.balance(Account.PAYABLE, Currency.CNY);
    }

    private void end(FundView fund, FundAccounts accounts, int opening) {
        Optional<Integer> lastOpen = fund.fund().openPeriods().stream()
                .map(Fund.OpenPeriod::to)
                .filter(day -> day < fund.today())
                .max(Integer::compare);
        ended.putAll(start);
        ended.put(END, cumulativeNav(fund, accounts));
        if (lastOpen.isPresent() || fund.fund().effectiveDate() != Dates.NONE) {
            ended.put(
                    DAYS,
                    BigDecimal.valueOf(Math.max(
                            1,
                            opening
                                    - lastOpen.map(day -> day + 1)
                                            .orElse(fund.fund().effectiveDate()))));
        }
        start.clear();
        setAside(accounts);
    }

    private void setAside(FundAccounts accounts) {
        accounts.fees.forEach((name, fee) -> withheld.put(name, fee.contingent));
    }

    private static BigDecimal cumulativeNav(FundView fund, FundAccounts accounts) {
        ShareClass first = accounts.classes().all().get(0);
        return Objects.requireNonNullElse(first.unitNav(fund.today()), BigDecimal.ZERO)
                .add(first.distributedPerUnit);
    }

    private void settle(FundView fund, FundAccounts accounts, Accrual accrual, Report report) {
        Map<String, BigDecimal> figures = stated(fund.settings());
        figures.putAll(ended);
        if (fund.fund().openPeriods().stream()
                        .filter(period -> period.from() <= fund.calendar().plus(fund.today(), 1))
                        .count()
                == 1) {
            // The first period starts at par.
            List.of(UNIT_NAV, CUMULATIVE_NAV).forEach(column -> figures.putIfAbsent(column, BigDecimal.ONE));
        }
        List<String> needed = new ArrayList<>(List.of(CUMULATIVE_NAV));
        BigDecimal gain =
                requireNonNull(figures.get(END)).subtract(figures.getOrDefault(CUMULATIVE_NAV, BigDecimal.ZERO));
        Optional<PerformanceTerms> performance = fund.terms().performanceFee().filter(terms -> gain.signum() > 0);
        performance.ifPresent(terms -> needed.addAll(List.of(NAV, UNIT_NAV, BENCHMARK, DAYS)));
        needed.removeAll(figures.keySet());
        if (!needed.isEmpty()) {
            needed.forEach(figure -> accrual.unset.add(figure.equals(DAYS) ? FIRST_DAY : figure));
            return;
        }
        lost = gain.signum() <= 0;
        settledBefore = true;
        release(fund, accounts, report);
        performance.ifPresent(terms -> {
            int days = requireNonNull(figures.get(DAYS)).intValue();
            BigDecimal annualReturn = PerformanceTerms.annualReturn(gain, requireNonNull(figures.get(UNIT_NAV)), days);
            long fee = terms.fee(
                    requireNonNull(figures.get(NAV))
                            .movePointRight(Fixed.AMOUNT_DECIMALS)
                            .longValue(),
                    annualReturn,
                    requireNonNull(figures.get(BENCHMARK)),
                    days);
            accounts.fee(PerformanceTerms.FEE).due += fee;
            accrual.accrued.put(PerformanceTerms.FEE, fee);
            fund.add(Account.PAYABLE, Currency.CNY, fee);
            report.with("annual_return", annualReturn.toPlainString());
        });
        ended.clear();
    }

    private void release(FundView fund, FundAccounts accounts, Report report) {
        long total = withheld.values().stream().mapToLong(Long::longValue).sum();
        withheld.forEach((name, amount) -> {
            accounts.fee(name).contingent -= amount;
            accounts.fee(name).due += lost ? 0 : amount;
        });
        withheld.clear();
        fund.reduce(Account.PAYABLE, Currency.CNY, lost ? total : 0);
        report.withAny(lost ? "contingent_returned" : "contingent_released", total == 0 ? null : Fixed.amount(total));
    }

    /** Each open day's close may be the start of the next closed period. */
    void noteStart(FundView fund, FundAccounts accounts, long nav) {
        BigDecimal unitNav = accounts.classes().all().get(0).unitNav(fund.today());
        if (fund.isOpenOn(fund.today()) && unitNav != null && unitNav.signum() > 0) {
            start.put(NAV, BigDecimal.valueOf(nav, Fixed.AMOUNT_DECIMALS));
            start.put(UNIT_NAV, unitNav);
            start.put(CUMULATIVE_NAV, cumulativeNav(fund, accounts));
        }
    }

    void write(DataOutput out) throws IOException {
        Stored.writeMap(out, start, Stored::writeDecimal);
        Stored.writeMap(out, ended, Stored::writeDecimal);
        Stored.writeMap(out, withheld, (amount, to) -> to.writeLong(amount));
        out.writeBoolean(lost);
        out.writeBoolean(settledBefore);
    }

    void read(DataInput in) throws IOException {
        start.putAll(Stored.readMap(in, Stored::readDecimal));
        ended.putAll(Stored.readMap(in, Stored::readDecimal));
        withheld.putAll(Stored.readMap(in, DataInput::readLong));
        lost = in.readBoolean();
        settledBefore = in.readBoolean();
    }
}

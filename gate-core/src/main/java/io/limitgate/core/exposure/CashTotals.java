package io.limitgate.core.exposure;

import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Move;
import io.limitgate.core.cash.Obligation;
import io.limitgate.core.input.Text;
import io.limitgate.core.rules.BuiltIn;
import io.limitgate.core.rules.Scope;
import io.limitgate.core.totals.Rows;
import java.util.Arrays;

/**
 * Holds the few sums of each fund's cash ledger that orders, fills and cancels read, so that none of them walks it. The
 * balances and working orders are posted here as to any total. The back office keeps the sums of obligations and forecasts.
 */
public final class CashTotals {
    /*
     * Each fund has a row for each currency, in 64-bit words. A day is one of Maturities#DAYS.
     *
     *   0-3    by day, what working buys would take on it    fen
     *   4      the working buys that a payment could settle  fen
     *   5-8    by day, the ladder's balance                  hundredths of the currency, as are all that follow
     *   9-12   by day, the part of that balance which the obligations and payments give
     *   13     sale proceeds that settle after today
     *   14-16  what filled purchases, deposits and allotments still owe, and no payment has settled
     *   17     the working deposits that a payment could settle, in fen
     */
    private static final int DAYS = Maturities.DAYS;
    private static final int WORKING_OFFSET = 0;
    private static final int WORKING_PURCHASES_OFFSET = 4;
    private static final int BALANCE_OFFSET = 5;
    private static final int OBLIGATIONS_OFFSET = 9;
    private static final int PROCEEDS_OFFSET = 13;
    private static final int PURCHASES_OFFSET = 14;
    private static final int DEPOSITS_OFFSET = 15;
    private static final int ALLOTMENTS_OFFSET = 16;
    private static final int WORKING_DEPOSITS_OFFSET = 17;
    private static final int ROW_WORDS = 18;

    private static final Rows.Tally[] DUE = {
        Rows.Tally.DUE_TODAY, Rows.Tally.DUE_IN_ONE_DAY, Rows.Tally.DUE_IN_TWO_DAYS, Rows.Tally.DUE_IN_THREE_DAYS
    };

    private final Exposure exposure;
    private final Valuations valuations;
    private final Rows rows;
    private final SettlementDays settlement;
    private final Currency[] currencies;
    private final int[] currencyGroups;
    private final Limit[] enoughCash;
    private final Probe probe;
    private final Amounts relieved = new Amounts();
    private final long[] cells;

    CashTotals(Exposure exposure, FundExposure[] funds, int[] currencyGroups) {
        this.exposure = exposure;
        this.currencyGroups = currencyGroups;
        valuations = exposure.valuations();
        rows = exposure.rows;
        settlement = new SettlementDays(exposure.book().day(), exposure.maturities(), funds);
        currencies = exposure.book().reference().currencies().toArray(Currency[]::new);
        enoughCash = Arrays.stream(funds)
                .map(fund -> fund.holder(Scope.FUND).limits().stream()
                        .filter(limit -> limit.rule().equals(BuiltIn.ENOUGH_CASH))
                        .findFirst()
                        .orElseThrow())
                .toArray(Limit[]::new);
        probe = new Probe(exposure);
        cells = new long[funds.length * currencies.length * ROW_WORDS];
    }

    public SettlementDays settlement() {
        return settlement;
    }

    public Text currencyName(int currency) {
        return exposure.groups.name(enoughCash[0].top.grouping(), currencyGroups[currency]);
    }

    private int row(int fund, int currency) {
        return (fund * currencies.length + currency) * ROW_WORDS;
    }

    /** Loads what an order in CNY reads. The caller must use the result. */
    long touch(int fund) {
        return cells[row(fund, 0)] + cells[row(fund, 0) + OBLIGATIONS_OFFSET - 1];
    }

    void addCash(int fund, int currency, long amount) {
        for (int day = 0; day < DAYS; day++) {
            cells[row(fund, currency) + BALANCE_OFFSET + day] += amount;
        }
    }

    /** Posts an order that takes cash, or with a sign of −1 takes it off. */
    void reserve(int fund, int security, MovePlan plan, Amounts amounts, int sign) {
        if (valuations.isDebt(security)) {
            // The ladder has the debt already, and all orders that repay it share what was set aside for it.
            long before = rows.tally(fund, security, Rows.Tally.REPAYING);
            long prepaid = rows.tally(fund, security, Rows.Tally.PREPAID);
            long after = before + sign * plan.cost(amounts);
            rows.addToTally(fund, security, Rows.Tally.REPAYING, after - before);
            relieveRepayments(fund, security, Math.min(prepaid, after) - Math.min(prepaid, before));
            return;
        }
        if (amounts.prepaid != 0) {
            relieve(fund, security, plan, amounts, sign);
        }
        int row = row(fund, valuations.currency(security));
        long cost = sign * Math.max(0, plan.cost(amounts) - amounts.prepaid);
        int payDay = payDay(fund, security);
        int dayOfReturn = valuations.dayOfReturn(security);
        if (payDay < dayOfReturn) {
            cells[row + WORKING_OFFSET + payDay] += cost;
            if (dayOfReturn < DAYS) {
                cells[row + WORKING_OFFSET + dayOfReturn] -= cost;
            }
        }
        if (!amounts.held) {
            cells[row + (valuations.isDeposit(security) ? WORKING_DEPOSITS_OFFSET : WORKING_PURCHASES_OFFSET)] += cost;
        }
    }

    private int payDay(int fund, int security) {
        return valuations.isPrincipal(security) ? 0 : settlement.payDay(fund, valuations.market(security));
    }

    /** Gives back the free cash that an order has reserved, as far as a payment holds the same money. */
    private void relieve(int fund, int security, MovePlan plan, Amounts amounts, int sign) {
        for (Check check : plan.reserves) {
            long relief = check.relief(amounts);
            if (relief != 0) {
                int row = rows.findOrAdd(fund, security, check.packedPlace);
                rows.cells()[row + check.limit.reservedTop] += sign * relief;
            }
        }
    }

    private void relieveRepayments(int fund, int security, long change) {
        if (change != 0) {
            relieved.value = Math.abs(change);
            relieved.paid = relieved.value;
            relieved.prepaid = relieved.value;
            relieve(
                    fund,
                    security,
                    exposure.plan(exposure.fund(fund), security, Move.REMOVE),
                    relieved,
                    Long.signum(change));
        }
    }

    /** Notes what payments have set aside to repay a debt, in hundredths of its currency. */
    public void setPrepaid(int fund, int security, long amount) {
        long before = rows.tally(fund, security, Rows.Tally.PREPAID);
        long after = currencies[valuations.currency(security)].inYuan(amount);
        long repaying = rows.tally(fund, security, Rows.Tally.REPAYING);
        rows.addToTally(fund, security, Rows.Tally.PREPAID, after - before);
        relieveRepayments(fund, security, Math.min(after, repaying) - Math.min(before, repaying));
    }

    /** Returns what is set aside for a debt beyond the working orders that repay it, in fen; below zero, what they lack. */
    public long prepaidBeyondOrders(int fund, int security) {
        return rows.tally(fund, security, Rows.Tally.PREPAID) - rows.tally(fund, security, Rows.Tally.REPAYING);
    }

    /**
     * Returns the lowest balance, in fen, of the days that one more order would make shorter, with the working buys; or
     * {@link Long#MAX_VALUE} if it makes none so.
     */
    public long lowestWith(int fund, int security, MovePlan plan, Amounts amounts) {
        long cost = plan.cost(amounts) - amounts.prepaid;
        long lowest = Long.MAX_VALUE;
        if (cost <= 0) {
            return lowest;
        }
        Currency currency = currencies[valuations.currency(security)];
        int row = row(fund, currency.index());
        int payDay = payDay(fund, security);
        int dayOfReturn = valuations.dayOfReturn(security);
        boolean debt = valuations.isDebt(security);
        long working = 0;
        for (int day = 0; day < dayOfReturn; day++) {
            working += cells[row + WORKING_OFFSET + day];
            long more = debt ? cost + currency.inYuan(rows.tally(fund, security, DUE[day])) : cost;
            if (day >= payDay && more > 0) {
                lowest = Math.min(lowest, currency.inYuan(cells[row + BALANCE_OFFSET + day]) - working - more);
            }
        }
        return lowest;
    }

    /** Returns the ladder's balance at the end of one of the {@link Maturities#DAYS}. */
    public long balance(int fund, int currency, int day) {
        return cells[row(fund, currency) + BALANCE_OFFSET + day];
    }

    /** Returns free cash after all that working orders need, as the rule {@code enough-cash} counts it. */
    public long free(int fund, int currency) {
        probe.readGroup(exposure.fund(fund).holder(Scope.FUND), enoughCash[fund], currencyGroups[currency]);
        probe.onWorkingOrders();
        return currencies[currency].fromYuan(probe.top());
    }

    /** Returns the margin that free cash has set aside, as the futures account does not cover it. */
    public long uncoveredMargin(int fund, int currency) {
        probe.readGroup(exposure.fund(fund).holder(Scope.FUND), enoughCash[fund], currencyGroups[currency]);
        return currencies[currency].fromYuan(probe.uncoveredMargin());
    }

    /** Returns what a payment may take: free cash without the sale proceeds that settle after today. */
    public long settled(int fund, int currency) {
        return free(fund, currency) - cells[row(fund, currency) + PROCEEDS_OFFSET];
    }

    /** Returns what the trades and working orders of one kind still owe, and no payment has settled. */
    public long backing(int fund, int currency, Obligation.Kind kind) {
        int row = row(fund, currency);
        long working = kind == Obligation.Kind.ALLOTMENT
                ? 0
                : cells[row + (kind == Obligation.Kind.DEPOSIT ? WORKING_DEPOSITS_OFFSET : WORKING_PURCHASES_OFFSET)];
        return cells[row + offsetOf(kind)] + currencies[currency].fromYuan(working);
    }

    private static int offsetOf(Obligation.Kind kind) {
        return kind == Obligation.Kind.DEPOSIT
                ? DEPOSITS_OFFSET
                : kind == Obligation.Kind.ALLOTMENT ? ALLOTMENTS_OFFSET : PURCHASES_OFFSET;
    }

    /** Adds money that comes in on a date, or below zero goes out, and that the cash does not count yet. */
    public void addFlow(int fund, int currency, int date, long amount) {
        int row = row(fund, currency);
        for (int day = exposure.maturities().dayOf(date); day < DAYS; day++) {
            cells[row + OBLIGATIONS_OFFSET + day] += amount;
            cells[row + BALANCE_OFFSET + day] += amount;
        }
    }

    /**
     * Adds an unsettled trade, which the cash counts already.
     *
     * @param open the part that settles on its date, below zero if the fund pays it
     * @param claimed the part that accepted payments will pay on their own dates
     */
    public void addTrade(int fund, int currency, Obligation.Kind kind, int date, long open, long claimed) {
        int today = exposure.maturities().date(0);
        addFlow(fund, currency, today, claimed - open);
        addFlow(fund, currency, date, open);
        if (open < 0) {
            cells[row(fund, currency) + offsetOf(kind)] -= open;
        } else if (date > today) {
            cells[row(fund, currency) + PROCEEDS_OFFSET] += open;
        }
    }

    /** Takes out all that {@link #addFlow} and {@link #addTrade} have added for a fund. */
    public void clearObligations(int fund) {
        for (int row = row(fund, 0); row < row(fund + 1, 0); row += ROW_WORDS) {
            for (int day = 0; day < DAYS; day++) {
                cells[row + BALANCE_OFFSET + day] -= cells[row + OBLIGATIONS_OFFSET + day];
            }
            Arrays.fill(cells, row + OBLIGATIONS_OFFSET, row + WORKING_DEPOSITS_OFFSET, 0);
        }
    }

    /** Takes over the sums of obligations from earlier totals of the same days, funds and currencies. */
    public void copyObligations(CashTotals earlier) {
        for (int fund = 0; fund < earlier.enoughCash.length; fund++) {
            for (int currency = 0; currency < earlier.currencies.length; currency++) {
                int row = row(fund, currency);
                System.arraycopy(
                        earlier.cells,
                        earlier.row(fund, currency) + OBLIGATIONS_OFFSET,
                        cells,
                        row + OBLIGATIONS_OFFSET,
                        WORKING_DEPOSITS_OFFSET - OBLIGATIONS_OFFSET);
                for (int day = 0; day < DAYS; day++) {
                    cells[row + BALANCE_OFFSET + day] += cells[row + OBLIGATIONS_OFFSET + day];
                }
            }
        }
    }

    /** Sets what a holding brings up to the end of a day, or below zero costs. */
    public void setForecast(int fund, int security, int day, long amount) {
        long change = amount - rows.tally(fund, security, DUE[day]);
        if (change != 0) {
            rows.addToTally(fund, security, DUE[day], change);
            cells[row(fund, valuations.currency(security)) + BALANCE_OFFSET + day] += change;
        }
    }

    void clearForecasts(int security) {
        for (int fund = exposure.nextHolder(security, 0); fund >= 0; fund = exposure.nextHolder(security, fund + 1)) {
            for (int day = 0; day < DAYS; day++) {
                setForecast(fund, security, day, 0);
            }
        }
    }
}

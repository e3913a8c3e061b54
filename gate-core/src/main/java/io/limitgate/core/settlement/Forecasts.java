package io.limitgate.core.settlement;

import io.limitgate.core.book.Accounting;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Coupons;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Portfolio;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.Trades;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.cash.CashLedger;
import io.limitgate.core.cash.Tranche;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.Maturities;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * Says what a fund's holdings will bring or cost as they mature and pay coupons. These move neither cash nor NAV. Amounts
 * are in hundredths of the currency that a security settles in, and below zero for a debt.
 */
public final class Forecasts {
    private final Exposure exposure;
    private final Book book;
    private final Maturities maturities;

    /** This is one maturity, or with {@code coupon} one coupon, on a trading day. */
    public record Forecast(Security security, boolean coupon, int date, long amount) {}

    public Forecasts(Exposure exposure) {
        this.exposure = exposure;
        book = exposure.book();
        maturities = exposure.maturities();
    }

    /** Returns what the main pocket holds of a security in all its lots. */
    public long held(Fund fund, Security security) {
        Portfolio portfolio = book.portfolio(fund);
        int row = portfolio.row(security.index());
        long held = 0;
        for (int i = 0; i < Lot.ALL.size(); i++) {
            held += portfolio.quantityAt(row, Lot.ALL.get(i));
        }
        return held <= 0 || exposure.fund(fund.index()).isInPocket(security) ? 0 : held;
    }

    private long tradedToday(Fund fund, int security) {
        Trades trades = book.trades(fund);
        return trades.quantity(security, Move.ADD)
                + trades.quantity(security, Move.ADD_LOCKED)
                + trades.quantity(security, Move.ADD_FINANCED);
    }

    /** A holding whose trade the gate did not see was traded by the last close, and so is due by a term from then. */
    private int dateOfUnseen(int security) {
        int stated = maturities.stated(security);
        return maturities.term(security) == 0 || stated > maturities.lastClose()
                ? stated
                : maturities.lastClose() + maturities.term(security);
    }

    /** Returns how much of a holding matures by a date. What has ended is taken to be what was due first. */
    private long quantityDue(Fund fund, Security security, CashLedger ledger, int date) {
        int index = security.index();
        long rest = held(fund, security);
        long due = 0;
        if (maturities.term(index) > 0) {
            long today = Math.min(rest, tradedToday(fund, index));
            rest -= today;
            due += maturities.ofTodaysTrade(index) <= date ? today : 0;
            List<Tranche> tranches = tranchesOf(ledger, security);
            for (int i = 0; i < tranches.size(); i++) {
                long quantity = Math.min(rest, tranches.get(i).quantity());
                rest -= quantity;
                due += tranches.get(i).date() <= date ? quantity : 0;
            }
        }
        return dateOfUnseen(index) != Dates.NONE && dateOfUnseen(index) <= date ? due + rest : due;
    }

    private static List<Tranche> tranchesOf(CashLedger ledger, Security security) {
        return ledger.notes().tranches().getOrDefault(security.code().toString(), List.of());
    }

    /**
     * Returns what matures from today up to a trading day. An overdue debt stands on today, and an overdue receipt is not
     * counted on. It allocates nothing.
     *
     * @param advanced what payments have set aside for a debt, which the ladder shows on their own dates
     */
    public long maturingBy(Fund fund, Security security, CashLedger ledger, long advanced, int date) {
        long due = quantityDue(fund, security, ledger, date);
        if (security.accounting() == Accounting.BORROWING) {
            return -Math.max(0, security.payout(due, security.price()) - advanced);
        }
        return security.payout(due - quantityDue(fund, security, ledger, maturities.lastClose()), security.price());
    }

    /** Returns the coupons from today up to a trading day. It allocates nothing. */
    public long couponsBy(Fund fund, Security security, int date) {
        List<Coupons.Coupon> coupons = book.coupons().of(security.index());
        long sum = 0;
        for (int i = 0; i < coupons.size(); i++) {
            sum += coupons.get(i).date() <= date ? amountOf(coupons.get(i), fund, security) : 0;
        }
        return sum;
    }

    private long amountOf(Coupons.Coupon coupon, Fund fund, Security security) {
        return coupon.date() <= maturities.lastClose()
                ? 0
                : security.accounting().sign(Lot.FREE) * security.payout(held(fund, security), coupon.perUnit());
    }

    /** Lists the securities that a fund holds and that mature or pay coupons, in the order of the book. */
    private List<Security> dated(Fund fund) {
        BitSet dated = new BitSet();
        book.portfolio(fund).forEachHolding((index, lot, quantity) -> {
            if (dateOfUnseen(index) != Dates.NONE || !book.coupons().of(index).isEmpty()) {
                dated.set(index);
            }
        });
        return dated.stream().mapToObj(book.securities()::get).toList();
    }

    /** Lists every date on which some of a holding may mature, earliest first. */
    private int[] datesOf(Security security, CashLedger ledger) {
        int index = security.index();
        if (maturities.term(index) == 0) {
            return maturities.stated(index) == Dates.NONE ? new int[0] : new int[] {maturities.stated(index)};
        }
        return IntStream.concat(
                        IntStream.of(dateOfUnseen(index), maturities.ofTodaysTrade(index)),
                        tranchesOf(ledger, security).stream().mapToInt(Tranche::date))
                .distinct()
                .sorted()
                .toArray();
    }

    private int tradingDayOf(int date) {
        return book.day().calendar().following(Math.max(date, book.day().date()));
    }

    /** Lists all that falls due. The function gives what payments have set aside for a debt. */
    public List<Forecast> all(Fund fund, CashLedger ledger, ToLongFunction<Security> advanced) {
        return of(dated(fund), fund, ledger, advanced);
    }

    /** Does the same for repos and loans alone. */
    public List<Forecast> ofDebts(Fund fund, CashLedger ledger, ToLongFunction<Security> advanced) {
        return of(
                dated(fund).stream()
                        .filter(security -> security.accounting() == Accounting.BORROWING)
                        .toList(),
                fund,
                ledger,
                advanced);
    }

    private List<Forecast> of(
            List<Security> securities, Fund fund, CashLedger ledger, ToLongFunction<Security> advanced) {
        List<Forecast> all = new ArrayList<>();
        for (Security security : securities) {
            long before = 0;
            for (int date : datesOf(security, ledger)) {
                int day = tradingDayOf(date);
                long upTo = maturingBy(fund, security, ledger, advanced.applyAsLong(security), day);
                all.add(new Forecast(security, false, day, upTo - before));
                before = upTo;
            }
            for (Coupons.Coupon coupon : book.coupons().of(security.index())) {
                all.add(new Forecast(security, true, tradingDayOf(coupon.date()), amountOf(coupon, fund, security)));
            }
        }
        all.removeIf(forecast -> forecast.amount() == 0);
        return all;
    }

    /** Lists what is still held although an earlier close was at or after its maturity. */
    public List<Security> overdue(Fund fund, CashLedger ledger) {
        return dated(fund).stream()
                .filter(security -> quantityDue(fund, security, ledger, maturities.lastClose()) > 0)
                .toList();
    }

    /** Returns the tranches that the next day begins with, as today's trades are forgotten at the close. */
    public Map<String, List<Tranche>> tranchesAfterClose(Fund fund, CashLedger ledger) {
        Map<String, List<Tranche>> all = new TreeMap<>();
        for (Security security : dated(fund)) {
            long before = 0;
            for (int date : maturities.term(security.index()) > 0 ? datesOf(security, ledger) : new int[0]) {
                long upTo = quantityDue(fund, security, ledger, date);
                if (upTo > before) {
                    all.computeIfAbsent(security.code().toString(), code -> new ArrayList<>())
                            .add(0, new Tranche(date, upTo - before));
                }
                before = upTo;
            }
        }
        return all;
    }
}

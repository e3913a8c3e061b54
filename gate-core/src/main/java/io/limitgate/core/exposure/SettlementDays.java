package io.limitgate.core.exposure;

import io.limitgate.core.book.Market;
import io.limitgate.core.book.Security;
import io.limitgate.core.calendar.Day;
import io.limitgate.core.cash.Obligation;
import io.limitgate.core.terms.SettlementTerms;
import java.time.temporal.ChronoField;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Says when the cash of today's trades changes hands, for each fund and market. Reading it allocates nothing. */
public final class SettlementDays {

    private static final List<Market> MARKETS = List.of(Market.values());
    private static final int DAY_BITS = 4;
    private static final int DAY_MASK = (1 << DAY_BITS) - 1;

    private final int today;
    private final Dated[][] byFund;

    /** Each fund has four bits for each market, which hold the day of {@link Maturities#dayOf} on which a purchase is paid. */
    private final int[] payDays;

    private record Dated(int pays, int receives, int minute) {}

    SettlementDays(Day day, Maturities maturities, FundExposure[] funds) {
        today = day.date();
        byFund = new Dated[funds.length][];
        payDays = new int[funds.length];
        Map<SettlementTerms, Dated[]> known = new HashMap<>();
        for (FundExposure fund : funds) {
            Dated[] dated = known.computeIfAbsent(
                    fund.terms().settlement(),
                    terms -> MARKETS.stream()
                            .map(terms::cycle)
                            .map(cycle -> new Dated(
                                    day.calendar().plus(today, cycle.payDays()),
                                    day.calendar().plus(today, cycle.receiveDays()),
                                    cycle.meetBy()
                                            .map(hour -> hour.get(ChronoField.MINUTE_OF_DAY))
                                            .orElse(Obligation.NO_HOUR)))
                            .toArray(Dated[]::new));
            byFund[fund.index()] = dated;
            for (int market = 0; market < dated.length; market++) {
                payDays[fund.index()] |= maturities.dayOf(dated[market].pays()) << (market * DAY_BITS);
            }
        }
    }

    /** Returns the date on which a trade pays or is paid. Deposits, repo and loans settle as they are traded. */
    public int date(int fund, Security security, boolean pays) {
        Dated dated = byFund[fund][security.market().ordinal()];
        return security.type().isPrincipal() ? today : pays ? dated.pays() : dated.receives();
    }

    /** Returns the minute of that day by which a shortfall must be met, or {@link Obligation#NO_HOUR}. */
    public int minute(int fund, Security security) {
        return byFund[fund][security.market().ordinal()].minute();
    }

    int payDay(int fund, int market) {
        return payDays[fund] >>> (market * DAY_BITS) & DAY_MASK;
    }
}

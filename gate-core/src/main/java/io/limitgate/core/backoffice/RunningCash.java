package io.limitgate.core.backoffice;

import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Reference;
import io.limitgate.core.book.Security;
import io.limitgate.core.cash.CashLedger;
import io.limitgate.core.cash.Claim;
import io.limitgate.core.cash.Obligation;
import io.limitgate.core.exposure.CashTotals;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.Maturities;
import io.limitgate.core.orders.OrderBook;
import io.limitgate.core.payments.Payment;
import io.limitgate.core.payments.Treasury;
import io.limitgate.core.settlement.Forecasts;
import java.util.Map;
import java.util.function.IntFunction;

/** Keeps the sums of obligations and forecasts in one count of the totals true, with the index of advances. */
final class RunningCash {
    private final Exposure exposure;
    private final OrderBook orders;
    private final IntFunction<CashLedger> ledgers;
    private final CashTotals cash;
    private final Maturities maturities;
    private final Forecasts forecasts;

    /** The function gives a fund's ledger by its index, of which only the tranches are read. */
    RunningCash(Exposure exposure, OrderBook orders, IntFunction<CashLedger> ledgers) {
        this.exposure = exposure;
        this.orders = orders;
        this.ledgers = ledgers;
        cash = exposure.cash();
        maturities = exposure.maturities();
        forecasts = new Forecasts(exposure);
    }

    /** Counts a fund's obligations, payments and advances afresh. */
    void count(int fund, Treasury treasury) {
        Reference reference = exposure.book().reference();
        cash.clearObligations(fund);
        orders.advances().clear(exposure, fund);
        Map<Long, Long> claimed = treasury.claimed();
        for (Obligation obligation : treasury.ledger().all()) {
            Currency currency = reference.currency(obligation.currency());
            long taken = claimed.getOrDefault(obligation.number(), 0L);
            if (currency != null && obligation.kind().isTrade()) {
                cash.addTrade(
                        fund,
                        currency.index(),
                        obligation.kind(),
                        obligation.date(),
                        obligation.unsettled() + taken,
                        taken);
            } else if (currency != null) {
                cash.addFlow(fund, currency.index(), obligation.date(), obligation.unsettled() + taken);
            }
        }
        for (Payment payment : treasury.payments()) {
            Currency currency = reference.currency(payment.instruction.currency());
            if (currency != null) {
                count(fund, currency, payment, treasury.ledger());
            }
        }
        orders.reserveChanged(exposure);
    }

    private void count(int fund, Currency currency, Payment payment, CashLedger ledger) {
        long outflow = payment.state == Payment.State.ACCEPTED ? payment.reserved() : payment.waitsFor.extra();
        for (Claim claim : payment.claims) {
            if (claim.kind().isAdvance()) {
                orders.advances().add(exposure, fund, currency, claim, payment.state == Payment.State.PAID);
            } else if (claim.kind() == Claim.Kind.TRADE
                    && payment.state == Payment.State.ACCEPTED
                    && ledger.of(claim) != null) {
                outflow += claim.amount();
            }
        }
        cash.addFlow(fund, currency.index(), payment.instruction.valueDate(), -outflow);
    }

    /** Follows a change of what a fund holds of a security, or of its price. It allocates nothing. */
    void forecast(int index, int security) {
        if (exposure.valuations().isNear(security)) {
            Fund fund = exposure.book().funds().get(index);
            Security held = exposure.book().securities().get(security);
            CashLedger ledger = ledgers.apply(index);
            long advanced = orders.advances().forDebt(index, security);
            for (int day = 0; day < Maturities.DAYS; day++) {
                int date = maturities.date(day);
                cash.setForecast(
                        index,
                        security,
                        day,
                        forecasts.maturingBy(fund, held, ledger, advanced, date)
                                + forecasts.couponsBy(fund, held, date));
            }
        }
    }

    /** Does the same for every fund that holds it. */
    void forecastSecurity(int security) {
        for (int fund = exposure.nextHolder(security, 0); fund >= 0; fund = exposure.nextHolder(security, fund + 1)) {
            forecast(fund, security);
        }
    }

    void forecastFund(int fund) {
        for (int security = maturities.nextNear(0); security >= 0; security = maturities.nextNear(security + 1)) {
            forecast(fund, security);
        }
    }

    void forecastAll() {
        for (int security = maturities.nextNear(0); security >= 0; security = maturities.nextNear(security + 1)) {
            forecastSecurity(security);
        }
    }
}

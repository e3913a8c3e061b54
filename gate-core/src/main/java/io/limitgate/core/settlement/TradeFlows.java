package io.limitgate.core.settlement;

import io.limitgate.core.accounting.FundView;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Security;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.cash.CashLedger;
import io.limitgate.core.terms.SettlementTerms;
import java.time.LocalTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Reads a fund's unsettled trades as sums, which is how the releases of snapshot format 1 knew them.
 *
 * @deprecated Use {@link CashLedger}, which has each fill apart.
 */
@Deprecated
public record TradeFlows(CashLedger ledger) {
    /** Lists those of earlier days that came as sums, and then today's. */
    public List<Flow> all(FundView fund) {
        return Stream.concat(carried().stream(), ofToday(fund).stream()).toList();
    }

    public List<Flow> carried() {
        return ledger.all().stream()
                .filter(obligation -> obligation.kind().isTrade() && obligation.madeOn() == Dates.NONE)
                .map(Flow::of)
                .toList();
    }

    /** Deposits, repo and loans settle as they are traded, and so are not among them. */
    public static List<Flow> ofToday(FundView fund) {
        Map<Flow, Long> sums = new LinkedHashMap<>();
        fund.book().trades(fund.fund()).forEach((index, move, quantity, value) -> {
            Security security = fund.book().securities().get(index);
            int sign = move.account() == Account.CASH && !security.type().isPrincipal()
                    ? move.cashSign(security.accounting())
                    : 0;
            if (sign != 0) {
                SettlementTerms.Cycle cycle = fund.terms().settlement().cycle(security.market());
                int date = fund.calendar().plus(fund.today(), sign > 0 ? cycle.receiveDays() : cycle.payDays());
                Flow kind = new Flow(
                        security.settlement().code(),
                        date,
                        cycle.meetBy().map(LocalTime::toString).orElse(""),
                        sign);
                sums.merge(kind, sign * security.settlement().fromYuan(value), Long::sum);
            }
        });
        return sums.entrySet().stream()
                .map(sum -> sum.getKey().withAmount(sum.getValue()))
                .toList();
    }

    /** Adds up the sale proceeds that settle after today. */
    public long unsettledProceeds(FundView fund, Currency currency) {
        return all(fund).stream()
                .filter(flow -> flow.currency().equals(currency.code()) && flow.date() > fund.today())
                .mapToLong(flow -> Math.max(0, flow.amount()))
                .sum();
    }

    /** Adds up what purchases have taken from the book's cash. */
    public long unpaidPurchases(FundView fund, Currency currency) {
        return all(fund).stream()
                .filter(flow -> flow.currency().equals(currency.code()))
                .mapToLong(flow -> Math.max(0, -flow.amount()))
                .sum();
    }
}

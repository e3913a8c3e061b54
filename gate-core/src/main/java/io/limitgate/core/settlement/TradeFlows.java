package io.limitgate.core.settlement;

import io.limitgate.core.accounting.FundView;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Security;
import io.limitgate.core.input.Stored;
import io.limitgate.core.terms.SettlementTerms;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.LocalTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A fund's trades that have not settled. The book's cash already counts them, as of their trade dates. */
public final class TradeFlows {
    /** Those of earlier days that settle today or later. */
    private List<Flow> carried = List.of();

    /** With those of today. Deposits, repo and loans settle as they are traded, and so are not among them. */
    public List<Flow> all(FundView fund) {
        Map<Flow, Long> sums = new LinkedHashMap<>();
        fund.book().trades(fund.fund()).forEach((index, move, quantity, value) -> {
            Security security = fund.book().securities().get(index);
            int sign = move.account() == Account.CASH && !security.type().isPrincipal()
                    ? move.accountSign(security.accounting())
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
        return Stream.concat(
                        carried.stream(),
                        sums.entrySet().stream().map(sum -> sum.getKey().withAmount(sum.getValue())))
                .toList();
    }

    /** The sale proceeds that are not yet there to be paid out. They are, from the morning of their day. */
    public long unsettledProceeds(FundView fund, Currency currency) {
        return Flow.in(all(fund), currency)
                .filter(flow -> flow.amount() > 0 && flow.date() > fund.today())
                .mapToLong(Flow::amount)
                .sum();
    }

    /** What purchases have taken from the book's cash, and not yet from the bank. */
    public long unpaidPurchases(FundView fund, Currency currency) {
        return Flow.outgoing(all(fund), currency);
    }

    /** Takes {@link #all} from before the day's trades are cleared. */
    public void close(List<Flow> all, int today) {
        carry(all.stream().filter(flow -> flow.date() > today).toList());
    }

    public List<Flow> carried() {
        return carried;
    }

    public void carry(List<Flow> flows) {
        carried = flows;
    }

    public void write(DataOutput out) throws IOException {
        Stored.writeAll(out, carried, Flow::write);
    }

    public void read(DataInput in) throws IOException {
        carry(Stored.readAll(in, Flow::read));
    }
}

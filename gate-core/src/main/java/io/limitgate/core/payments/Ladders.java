package io.limitgate.core.payments;

import io.limitgate.core.accounting.FundView;
import io.limitgate.core.answers.Report;
import io.limitgate.core.book.Currency;
import io.limitgate.core.cash.Claim;
import io.limitgate.core.cash.Obligation;
import io.limitgate.core.settlement.Forecasts;
import io.limitgate.core.settlement.Ladder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a fund's ladders from its ledger, its payments and what its holdings will bring. */
final class Ladders {
    private final FundView fund;
    private final Treasury treasury;
    private final Map<String, List<Ladder.Line>> lines = new HashMap<>();

    Ladders(FundView fund, Treasury treasury) {
        this.fund = fund;
        this.treasury = treasury;
    }

    /** The backing tells what the ladder has already of each waiting payment. */
    List<Ladder> all(Backing backing) {
        addObligations();
        treasury.in(Payment.State.ACCEPTED).forEach(this::addAccepted);
        for (Payment payment : treasury.in(Payment.State.WAITING)) {
            Match match = backing.match(payment.instruction);
            backing.setAside(match);
            addPayment(payment, Obligation.NO_HOUR, payment.instruction.amount() - match.shown(), 0);
        }
        addForecasts();
        List<Ladder> ladders = new ArrayList<>();
        for (Currency currency : fund.book().reference().currencies()) {
            Ladder ladder = new Ladder(fund, currency, lines.getOrDefault(currency.code(), List.of()));
            if (ladders.isEmpty() || !ladder.isIdle()) {
                ladders.add(ladder);
            }
        }
        return ladders;
    }

    private void add(String currency, Ladder.Line line) {
        if (line.amount() != 0) {
            lines.computeIfAbsent(currency, code -> new ArrayList<>()).add(line);
        }
    }

    /** What a payment settles moves to that payment's day. */
    private void addObligations() {
        Map<Long, Long> claimed = treasury.claimed();
        for (Obligation obligation : treasury.ledger().all()) {
            long open = obligation.unsettled() + claimed.getOrDefault(obligation.number(), 0L);
            boolean trade = obligation.kind().isTrade();
            Obligation.Source source = obligation.source();
            add(
                    obligation.currency(),
                    new Ladder.Line(
                            obligation.date(),
                            obligation.minute(),
                            open,
                            trade ? open : 0,
                            !trade,
                            () -> new Report()
                                    .with("kind", obligation.kind())
                                    .withAny("id", source.id())
                                    .withAny("order", source.order())
                                    .withAny("security", source.security())));
        }
    }

    private void addAccepted(Payment payment) {
        long traded = 0;
        int minute = Obligation.NO_HOUR;
        for (Claim claim : payment.claims) {
            Obligation trade =
                    claim.kind() == Claim.Kind.TRADE ? treasury.ledger().of(claim) : null;
            if (trade != null) {
                traded += claim.amount();
                minute = trade.minute() >= 0 && (minute < 0 || trade.minute() < minute) ? trade.minute() : minute;
            }
        }
        addPayment(payment, minute, payment.reserved() + traded, traded);
    }

    private void addPayment(Payment payment, int minute, long amount, long traded) {
        Instruction instruction = payment.instruction;
        add(
                instruction.currency(),
                new Ladder.Line(
                        fund.calendar().following(instruction.valueDate()),
                        minute,
                        -amount,
                        -traded,
                        false,
                        () -> new Report()
                                .with("kind", "payment")
                                .with("id", payment.id)
                                .with("purpose", instruction.purpose())
                                .with("state", payment.state)
                                .with("settles", PaymentReports.claims(payment))));
    }

    private void addForecasts() {
        Map<Claim, Long> advanced = treasury.advanced();
        for (Forecasts.Forecast due : new Forecasts(fund.exposure())
                .all(fund.fund(), treasury.ledger(), security -> advanced.getOrDefault(Backing.debt(security), 0L))) {
            add(
                    due.security().settlement().code(),
                    new Ladder.Line(
                            due.date(),
                            Obligation.NO_HOUR,
                            due.amount(),
                            0,
                            false,
                            () -> new Report()
                                    .with("kind", due.coupon() ? "coupon" : "maturity")
                                    .with("security", due.security().code())));
        }
    }
}

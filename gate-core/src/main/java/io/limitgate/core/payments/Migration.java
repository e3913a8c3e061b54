package io.limitgate.core.payments;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.accounting.FundAccounts;
import io.limitgate.core.accounting.FundView;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.cash.CashLedger;
import io.limitgate.core.cash.Claim;
import io.limitgate.core.cash.Obligation;
import io.limitgate.core.input.Stored;
import io.limitgate.core.settlement.Flow;
import io.limitgate.core.settlement.TradeFlows;
import java.io.DataInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns what the releases of snapshot format 1 knew of a fund's cash into a ledger. They kept trades and dealings as sums
 * with no names, and did not say which of them a payment settled.
 */
@SuppressWarnings("deprecation")
public final class Migration {
    /** Only such a payment was for a trade that was still unsettled after the payment's own day. */
    private static final String SAME_DAY_PURPOSE = "t0_settlement";

    private Migration() {}

    /** Reads a treasury from a snapshot of format 1. */
    public static Treasury read(DataInput in, FundView fund) throws IOException {
        Treasury treasury = new Treasury(FundAccounts.read(in));
        List<Flow> trades = Stored.readAll(in, Flow::read);
        enter(treasury, trades, Stored.readAll(in, Flow::read));
        TradeFlows.ofToday(fund).forEach(flow -> treasury.ledger().add(flow.asTrades(fund.today())));
        treasury.dealings().read(in);
        Stored.readAll(in, Migration::readPayment).forEach(treasury::add);
        link(treasury, fund.today(), fund.lastClose());
        return treasury;
    }

    private static Payment readPayment(DataInput in) throws IOException {
        Payment payment = new Payment(in.readUTF(), in.readUTF(), Instruction.read(in, false));
        Payment.State state = Payment.State.valueOf(in.readUTF());
        payment.received = in.readLong();
        payment.late = in.readBoolean();
        long reserved = in.readLong();
        boolean owed = in.readBoolean();
        enter(payment, state, in.readInt());
        if (payment.settles()) {
            reserve(payment, reserved, owed);
        }
        payment.objection = Stored.readOptional(in, Reason::read);
        return payment;
    }

    /** Puts a payment in a state. The day on which it came is not known, and so is that of its last change. */
    public static void enter(Payment payment, Payment.State state, int day) {
        payment.enter(state, day);
        payment.cameOn = day;
        payment.waitsFor = state == Payment.State.WAITING ? Wait.forCash(payment.instruction.amount()) : Wait.NONE;
    }

    /** Notes the cash that an accepted payment holds, and whether paying that lessens the payable. */
    public static void reserve(Payment payment, long reserved, boolean owed) {
        payment.beforeLedger = true;
        payment.owed = owed ? reserved : 0;
        payment.claim(new Claim(Claim.Kind.TRADE, 0, "", payment.instruction.amount() - reserved));
    }

    /** Replaces all of a ledger by the trades of earlier days, and the dealings. */
    public static void enter(Treasury treasury, List<Flow> trades, List<Flow> dealings) {
        treasury.ledger().clear();
        trades.forEach(flow -> treasury.ledger().add(flow.asTrades(Dates.NONE)));
        dealings.stream()
                .sorted(Comparator.comparingInt(Flow::date))
                .forEach(flow -> treasury.ledger().add(flow.asDealing()));
    }

    /** Gives each payment that took less cash than its amount a claim on the earliest purchases. */
    public static void link(Treasury treasury, int today, int lastClose) {
        List<Payment> settling = treasury.payments().stream()
                .filter(payment -> payment.beforeLedger && payment.claimed(Claim.Kind.TRADE) > 0)
                .toList();
        if (settling.isEmpty()) {
            return;
        }
        CashLedger ledger = treasury.ledger();
        Map<Long, Long> open = new LinkedHashMap<>();
        for (Obligation obligation : ledger.all()) {
            if (obligation.kind().isTrade() && obligation.amount() < 0 && obligation.date() != obligation.madeOn()) {
                open.put(obligation.number(), -obligation.amount());
                if (obligation.paid() != 0) {
                    ledger.replace(obligation.with(obligation.amount(), 0));
                }
            }
        }
        for (Payment payment : settling) {
            boolean paidEarlier = payment.state == Payment.State.PAID && payment.changedOn < today;
            boolean stillOwed = payment.instruction.valueDate() >= lastClose
                    && (!paidEarlier || payment.instruction.purpose().equals(SAME_DAY_PURPOSE));
            link(treasury.edit(payment), ledger, stillOwed ? open : Map.of(), paidEarlier);
        }
    }

    private static void link(Payment payment, CashLedger ledger, Map<Long, Long> open, boolean paidEarlier) {
        long left = payment.claimed(Claim.Kind.TRADE);
        List<Claim> claims = new ArrayList<>();
        for (Map.Entry<Long, Long> entry : open.entrySet()) {
            Obligation purchase = requireNonNull(ledger.get(entry.getKey()));
            long taken = Math.min(left, entry.getValue());
            if (taken > 0
                    && purchase.currency().equals(payment.instruction.currency())
                    && !(paidEarlier && purchase.madeOn() != Dates.NONE)) {
                claims.add(Claim.on(purchase, taken));
                entry.setValue(entry.getValue() - taken);
                left -= taken;
                if (payment.state == Payment.State.PAID) {
                    ledger.replace(purchase.paying(taken));
                }
            }
        }
        payment.claims = claims;
        payment.claim(new Claim(Claim.Kind.TRADE, 0, "", left));
    }
}

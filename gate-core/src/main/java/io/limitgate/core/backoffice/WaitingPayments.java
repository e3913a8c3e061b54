package io.limitgate.core.backoffice;

import io.limitgate.core.accounting.FundView;
import io.limitgate.core.book.Currency;
import io.limitgate.core.cash.Obligation;
import io.limitgate.core.exposure.CashTotals;
import io.limitgate.core.input.Code;
import io.limitgate.core.payments.Backing;
import io.limitgate.core.payments.Payment;
import io.limitgate.core.payments.PaymentKind;
import io.limitgate.core.payments.Treasury;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.LongHashSet;

/** Tells from a few running totals whether a fill or a cancel may have ended a payment's wait. It allocates nothing for that. */
final class WaitingPayments {
    private static final Watched[] NONE = {};

    private final Int2ObjectHashMap<Watched[]> byFund = new Int2ObjectHashMap<>();

    /** The names are the hashes of what a payment's {@code settles} names. */
    private record Watched(Payment payment, PaymentKind kind, int currency, LongHashSet names) {}

    boolean isEmpty() {
        return byFund.isEmpty();
    }

    boolean has(int fund) {
        return byFund.containsKey(fund);
    }

    void clear() {
        byFund.clear();
    }

    void watch(FundView fund, Treasury treasury) {
        Watched[] watched = treasury.in(Payment.State.WAITING).stream()
                .map(payment -> {
                    LongHashSet names = new LongHashSet();
                    payment.instruction
                            .settles()
                            .forEach(name -> names.add(Code.of(name).hash()));
                    Currency currency = fund.book().reference().currency(payment.instruction.currency());
                    return new Watched(
                            payment,
                            PaymentKind.of(fund.terms(), payment.instruction),
                            currency == null ? 0 : currency.index(),
                            names);
                })
                .toArray(Watched[]::new);
        if (watched.length == 0) {
            byFund.remove(fund.fund().index());
        } else {
            byFund.put(fund.fund().index(), watched);
        }
    }

    /** Takes the hashes of the order and of the security that the fill or cancel was about. */
    boolean mayGo(CashTotals cash, int fund, long order, long security) {
        Watched[] watched = byFund.get(fund);
        for (Watched each : watched == null ? NONE : watched) {
            if (each.names().contains(order) || each.names().contains(security) || mayGo(cash, fund, each)) {
                return true;
            }
        }
        return false;
    }

    private static boolean mayGo(CashTotals cash, int fund, Watched watched) {
        Payment payment = watched.payment();
        PaymentKind kind = watched.kind();
        long amount = payment.instruction.amount();
        long settled = cash.settled(fund, watched.currency());
        if (kind == PaymentKind.MARGIN) {
            return Math.max(0, amount - cash.uncoveredMargin(fund, watched.currency())) <= settled;
        }
        if (!kind.settlesTrades() || !watched.names().isEmpty()) {
            return payment.waitsFor.unbacked() == 0 && payment.waitsFor.need() <= settled;
        }
        long covered = cash.backing(
                fund,
                watched.currency(),
                kind == PaymentKind.TRADE
                        ? Obligation.Kind.PURCHASE
                        : kind == PaymentKind.DEPOSIT ? Obligation.Kind.DEPOSIT : Obligation.Kind.ALLOTMENT);
        long backed = covered + payment.waitsFor.allowance();
        boolean enough =
                !kind.needsBacking() || amount - backed <= Math.max(backed / Backing.INTEREST_PARTS, payment.approved);
        return enough && Math.max(0, amount - covered) <= settled;
    }
}

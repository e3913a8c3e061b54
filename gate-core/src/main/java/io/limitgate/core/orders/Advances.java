package io.limitgate.core.orders;

import io.limitgate.core.book.Account;
import io.limitgate.core.book.Currency;
import io.limitgate.core.cash.Claim;
import io.limitgate.core.cash.Obligation;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Code;
import io.limitgate.core.outcomes.Outcome;
import java.util.List;
import org.agrona.collections.Long2ObjectHashMap;

/**
 * Indexes the money that payments have sent ahead of their fills, so that an order and a fill find theirs at once. It
 * follows from the payments' claims, and nothing stores it. Amounts are in hundredths of what is paid.
 */
public final class Advances {
    /* A key: bits 34-63 the fund's index | 32-33 the target | 0-31 an order's record, or a security's or a currency's index. */
    private static final int FUND_SHIFT = 34;
    private static final int TARGET_SHIFT = 32;
    private static final int ORDER = 0;
    private static final int DEBT = 1;
    private static final int OFFERING = 2;
    private static final int ANY_OFFERING = 3;

    private final OrderBook orders;
    private final Long2ObjectHashMap<Advance> advances = new Long2ObjectHashMap<>();

    /** This stands for every advance that there is not, and so stays empty. */
    private final Advance none = new Advance(0, ORDER, 0);

    private static final class Advance {
        final int fund;
        final int target;
        final int subject;
        long accepted;
        long paid;

        Advance(int fund, int target, int subject) {
            this.fund = fund;
            this.target = target;
            this.subject = subject;
        }

        long total() {
            return accepted + paid;
        }
    }

    Advances(OrderBook orders) {
        this.orders = orders;
    }

    private static long key(int fund, int target, int subject) {
        return (long) fund << FUND_SHIFT | (long) target << TARGET_SHIFT | Integer.toUnsignedLong(subject);
    }

    private Advance find(int fund, int target, int subject) {
        Advance advance = advances.get(key(fund, target, subject));
        return advance == null ? none : advance;
    }

    long forOrder(int fund, int record) {
        return find(fund, ORDER, record).total();
    }

    public long forDebt(int fund, int security) {
        return find(fund, DEBT, security).total();
    }

    /** Adds a claim that is an advance. The caller must then have the orders reserve what has changed. */
    public void add(Exposure exposure, int fund, Currency currency, Claim claim, boolean paid) {
        Code id = Code.of(claim.id());
        int target = claim.kind() == Claim.Kind.ORDER
                ? ORDER
                : claim.kind() == Claim.Kind.DEBT ? DEBT : id.isEmpty() ? ANY_OFFERING : OFFERING;
        int subject = switch (target) {
            case ORDER -> orders.records.find(claim.key(), id, DayRecords.Kind.ORDER);
            case ANY_OFFERING -> currency.index();
            default -> exposure.book().securities().indexOf(id);
        };
        if (subject >= 0) {
            Advance advance =
                    advances.computeIfAbsent(key(fund, target, subject), absent -> new Advance(fund, target, subject));
            advance.paid += paid ? claim.amount() : 0;
            advance.accepted += paid ? 0 : claim.amount();
            post(exposure, advance, advance.total());
        }
    }

    /** Tells the totals what an advance's orders need not reserve. */
    private void post(Exposure exposure, Advance advance, long amount) {
        if (advance.target == DEBT) {
            exposure.cash().setPrepaid(advance.fund, advance.subject, amount);
        }
        WorkingOrder order = advance.target == ORDER ? orders.workingAt(advance.subject) : null;
        if (order != null) {
            orders.release(exposure, order);
            order.prepaid = amount;
        }
    }

    /** Forgets a fund's advances. The caller must then have the orders reserve what has changed. */
    public void clear(Exposure exposure, int fund) {
        for (Advance advance : List.copyOf(advances.values())) {
            if (advance.fund == fund) {
                post(exposure, advance, 0);
                advances.remove(key(fund, advance.target, advance.subject));
            }
        }
    }

    /** Does the same for every fund, where the totals are new or about to be replaced. */
    public void clearAll(Exposure exposure) {
        advances.values().stream()
                .filter(advance -> advance.target == ORDER)
                .forEach(advance -> post(exposure, advance, 0));
        advances.clear();
    }

    /** Tells new totals of the same funds and securities what is set aside for debts. Orders bring their own. */
    public void postIn(Exposure exposure) {
        advances.values().stream()
                .filter(advance -> advance.target == DEBT)
                .forEach(advance -> post(exposure, advance, advance.total()));
    }

    /** Returns the advance that is meant for just this fill's order or security. */
    private Advance own(Outcome fill, int order) {
        return switch (fill.cash().kind()) {
            case REPAYMENT -> find(fill.fund(0), DEBT, fill.security(0));
            case ALLOTMENT -> find(fill.fund(0), OFFERING, fill.security(0));
            default -> find(fill.fund(0), ORDER, order);
        };
    }

    private Advance shared(Outcome fill) {
        return fill.cash().kind() == Obligation.Kind.ALLOTMENT
                ? find(fill.fund(0), ANY_OFFERING, fill.fillCurrency())
                : none;
    }

    /** Decides how much of a fill's cost was sent ahead, and adds the postings by which it is not taken again. */
    void setOff(Outcome fill, int order, long cost) {
        if (advances.isEmpty()) {
            return;
        }
        Advance own = own(fill, order);
        Advance shared = shared(fill);
        long paid = Math.min(cost, own.paid + shared.paid);
        long accepted = Math.min(cost - paid, own.accepted + shared.accepted);
        fill.cash().prepay(accepted, paid);
        fill.postings().add(fill.fund(0), Account.ACCEPTED_PAYMENTS, fill.fillCurrency(), -accepted);
        fill.postings().add(fill.fund(0), Account.OTHER_ASSETS, fill.fillCurrency(), -paid);
        fill.postings().add(fill.fund(0), Account.CASH, fill.fillCurrency(), paid);
    }

    /** Uses up what {@link #setOff} decided. */
    void take(Exposure exposure, Outcome fill, int order) {
        Advance own = own(fill, order);
        long paid = Math.min(own.paid, fill.cash().paid());
        long accepted = Math.min(own.accepted, fill.cash().accepted());
        Advance shared = shared(fill);
        shared.paid -= Math.min(shared.paid, fill.cash().paid() - paid);
        shared.accepted -= Math.min(shared.accepted, fill.cash().accepted() - accepted);
        if (paid + accepted > 0) {
            own.paid -= paid;
            own.accepted -= accepted;
            post(exposure, own, own.total());
        }
    }
}

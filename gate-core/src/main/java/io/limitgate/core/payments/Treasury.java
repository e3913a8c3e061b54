package io.limitgate.core.payments;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.accounting.FundAccounts;
import io.limitgate.core.cash.CashLedger;
import io.limitgate.core.cash.Claim;
import io.limitgate.core.cash.Obligation;
import io.limitgate.core.input.Stored;
import io.limitgate.core.settlement.Dealings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that the gate keeps of one fund beside its holdings. A decision works on a copy, and records the difference. */
public final class Treasury {
    private static final int DAYS_KEPT = 31;

    private final Map<String, Payment> payments = new LinkedHashMap<>();
    private final CashLedger ledger;
    private FundAccounts accounts = new FundAccounts();
    private Dealings dealings = new Dealings();

    public Treasury() {
        this(new CashLedger());
    }

    private Treasury(CashLedger ledger) {
        this.ledger = ledger;
    }

    Treasury(FundAccounts accounts) {
        this();
        this.accounts = accounts;
    }

    public FundAccounts accounts() {
        return accounts;
    }

    public CashLedger ledger() {
        return ledger;
    }

    public Dealings dealings() {
        return dealings;
    }

    /** Lists the payments, oldest first. */
    public List<Payment> payments() {
        return List.copyOf(payments.values());
    }

    public @Nullable Payment payment(String owner, String id) {
        return payments.get(Payment.key(owner, id));
    }

    public void add(Payment payment) {
        payments.put(payment.key(), payment);
    }

    /** Puts a copy in a payment's place, and returns that to be changed. */
    public Payment edit(Payment payment) {
        Payment copy = requireNonNull(payments.get(payment.key())).copy();
        add(copy);
        return copy;
    }

    /** Notes that no fill can come for some of a payment's advance. */
    void lapse(Payment payment, Claim part) {
        if (part.amount() > 0) {
            Payment edited = edit(payment);
            edited.claim(part.of(-part.amount()));
            edited.claim(part.lapsed());
        }
    }

    public List<Payment> in(Payment.State state) {
        return payments.values().stream()
                .filter(payment -> payment.state == state)
                .toList();
    }

    /** Forgets the payments and dealings that ended so long ago that they will not be sent again. */
    public void forgetOld(int today) {
        payments.values().removeIf(payment -> !payment.isPending() && payment.changedOn + DAYS_KEPT < today);
        dealings.forgetOld(today);
    }

    /** Adds up the claims of accepted payments on each obligation, by its number. */
    public Map<Long, Long> claimed() {
        Map<Long, Long> claimed = new HashMap<>();
        for (Payment payment : in(Payment.State.ACCEPTED)) {
            payment.claims.stream()
                    .filter(claim -> claim.kind().isOnObligation())
                    .forEach(claim -> claimed.merge(claim.key(), claim.amount(), Long::sum));
        }
        return claimed;
    }

    /** Adds up what has gone ahead of a fill, for each {@link Claim#target}. */
    public Map<Claim, Long> advanced() {
        Map<Claim, Long> advanced = new HashMap<>();
        payments.values().stream()
                .filter(Payment::settles)
                .flatMap(payment -> payment.claims.stream())
                .filter(claim -> claim.kind().isAdvance())
                .forEach(claim -> advanced.merge(claim.target(), claim.amount(), Long::sum));
        return advanced;
    }

    /** The currencies of the payments and dealings that are still to be paid or received. */
    public Set<String> pendingCurrencies() {
        return Stream.concat(
                        ledger.all().stream()
                                .filter(obligation -> !obligation.kind().isTrade() && obligation.unsettled() != 0)
                                .map(Obligation::currency),
                        payments.values().stream()
                                .filter(Payment::isPending)
                                .map(payment -> payment.instruction.currency()))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    public Treasury copy() {
        Treasury copy = new Treasury(ledger.overlay());
        copy.payments.putAll(payments);
        copy.accounts = accounts.copy();
        copy.dealings = dealings.copy();
        return copy;
    }

    /** Returns what would make the original into this copy of it, or null if they are alike. */
    public @Nullable TreasuryChange changeFrom(Treasury original, int fund) {
        List<Payment> moved = new ArrayList<>();
        List<Payment> revised = new ArrayList<>();
        payments.forEach((key, payment) -> {
            Payment was = original.payments.get(key);
            if (was == null || was.state != payment.state) {
                moved.add(payment);
            } else if (!was.equals(payment) && !Arrays.equals(was.bytes(), payment.bytes())) {
                revised.add(payment);
            }
        });
        TreasuryChange change = new TreasuryChange(
                fund,
                moved,
                revised,
                original.payments.keySet().stream()
                        .filter(key -> !payments.containsKey(key))
                        .toList(),
                accounts.sameAs(original.accounts) ? null : accounts,
                ledger.difference(),
                dealings.differenceFrom(original.dealings));
        return change.isEmpty() ? null : change;
    }

    public void apply(TreasuryChange change) {
        change.payments().forEach(this::add);
        change.revisedPayments().forEach(this::add);
        change.forgottenPayments().forEach(payments::remove);
        accounts = Objects.requireNonNullElse(change.accounts(), accounts);
        Optional.ofNullable(change.ledger()).ifPresent(ledger::apply);
        Optional.ofNullable(change.dealings()).ifPresent(dealings::apply);
    }

    public void write(DataOutput out) throws IOException {
        accounts.write(out);
        ledger.write(out);
        dealings.write(out);
        Stored.writeAll(out, payments.values(), Payment::write);
    }

    public static Treasury read(DataInput in) throws IOException {
        Treasury treasury = new Treasury(FundAccounts.read(in));
        treasury.ledger.read(in);
        treasury.dealings.read(in);
        Stored.readAll(in, Payment::read).forEach(treasury::add);
        return treasury;
    }
}

package io.limitgate.core.payments;

import io.limitgate.core.accounting.FundAccounts;
import io.limitgate.core.input.Stored;
import io.limitgate.core.settlement.Dealings;
import io.limitgate.core.settlement.TradeFlows;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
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
    private final Map<String, Payment> payments = new LinkedHashMap<>();
    private FundAccounts accounts = new FundAccounts();
    private final TradeFlows trades = new TradeFlows();
    private Dealings dealings = new Dealings();

    public FundAccounts accounts() {
        return accounts;
    }

    public TradeFlows trades() {
        return trades;
    }

    public Dealings dealings() {
        return dealings;
    }

    /** Returns the payments, oldest first. Removing one from the collection forgets it. */
    public Collection<Payment> payments() {
        return payments.values();
    }

    public @Nullable Payment payment(String owner, String id) {
        return payments.get(Payment.key(owner, id));
    }

    public void add(Payment payment) {
        payments.put(payment.key(), payment);
    }

    public Stream<Payment> in(Payment.State state) {
        return payments.values().stream().filter(payment -> payment.state == state);
    }

    public boolean hasWaiting() {
        return in(Payment.State.WAITING).findAny().isPresent();
    }

    /** The currencies of what is still to be paid or received. */
    public Set<String> pendingCurrencies() {
        return Stream.concat(
                        dealings.currencies(),
                        payments.values().stream()
                                .filter(Payment::isPending)
                                .map(payment -> payment.instruction.currency()))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    public Treasury copy() {
        Treasury copy = new Treasury();
        payments.forEach((key, payment) -> copy.payments.put(key, payment.copy()));
        copy.accounts = accounts.copy();
        copy.trades.carry(trades.carried());
        copy.dealings = dealings.copy();
        return copy;
    }

    /** Returns what would make the original into this copy of it, or null if they are alike. */
    public @Nullable TreasuryChange changeFrom(Treasury original, int fund) {
        TreasuryChange change = new TreasuryChange(
                fund,
                payments.entrySet().stream()
                        .filter(entry -> !original.hasInState(entry.getKey(), entry.getValue().state))
                        .map(Map.Entry::getValue)
                        .toList(),
                original.payments.keySet().stream()
                        .filter(key -> !payments.containsKey(key))
                        .toList(),
                accounts.sameAs(original.accounts) ? null : accounts,
                trades.carried().equals(original.trades.carried()) ? null : trades.carried(),
                dealings.differenceFrom(original.dealings));
        return change.isEmpty() ? null : change;
    }

    private boolean hasInState(String key, Payment.State state) {
        Payment payment = payments.get(key);
        return payment != null && payment.state == state;
    }

    public void apply(TreasuryChange change) {
        change.payments().forEach(this::add);
        change.forgottenPayments().forEach(payments::remove);
        accounts = Objects.requireNonNullElse(change.accounts(), accounts);
        Optional.ofNullable(change.unsettledTrades()).ifPresent(trades::carry);
        Optional.ofNullable(change.dealings()).ifPresent(dealings::apply);
    }

    public void write(DataOutput out) throws IOException {
        accounts.write(out);
        trades.write(out);
        dealings.write(out);
        Stored.writeAll(out, payments.values(), Payment::write);
    }

    public static Treasury read(DataInput in) throws IOException {
        Treasury treasury = new Treasury();
        treasury.accounts = FundAccounts.read(in);
        treasury.trades.read(in);
        treasury.dealings.read(in);
        Stored.readAll(in, Payment::read).forEach(treasury::add);
        return treasury;
    }
}

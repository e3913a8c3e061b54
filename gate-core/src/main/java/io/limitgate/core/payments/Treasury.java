package io.limitgate.core.payments;

import io.limitgate.core.accounting.FundAccounts;
import io.limitgate.core.input.Stored;
import io.limitgate.core.settlement.Dealings;
import io.limitgate.core.settlement.TradeFlows;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that the gate keeps of one fund beside its holdings. */
public final class Treasury {
    final Map<String, Payment> payments = new LinkedHashMap<>();
    private final FundAccounts accounts = new FundAccounts();
    private final TradeFlows trades = new TradeFlows();
    private final Dealings dealings = new Dealings();

    public FundAccounts accounts() {
        return accounts;
    }

    public TradeFlows trades() {
        return trades;
    }

    public Dealings dealings() {
        return dealings;
    }

    Stream<Payment> in(Payment.State state) {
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

    public void write(DataOutput out) throws IOException {
        accounts.write(out);
        trades.write(out);
        dealings.write(out);
        Stored.writeAll(out, payments.values(), Payment::write);
    }

    public static Treasury read(DataInput in) throws IOException {
        Treasury treasury = new Treasury();
        treasury.accounts.read(in);
        treasury.trades.read(in);
        treasury.dealings.read(in);
        Stored.readAll(in, Payment::read)
                .forEach(payment -> treasury.payments.put(Payment.key(payment.owner, payment.id), payment));
        return treasury;
    }
}

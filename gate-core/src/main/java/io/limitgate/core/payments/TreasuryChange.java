package io.limitgate.core.payments;

import io.limitgate.core.accounting.FundAccounts;
import io.limitgate.core.input.Stored;
import io.limitgate.core.outcomes.Change;
import io.limitgate.core.settlement.Dealings;
import io.limitgate.core.settlement.Flow;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives the parts of a fund's treasury that a command changed, as they are afterwards. A part that is null stays as it is.
 *
 * @param payments those that are new or in another state
 * @param forgottenPayments the keys of those that ended too long ago to keep
 * @param accounts the classes, accrued fees and reviews
 */
public record TreasuryChange(
        int fund,
        List<Payment> payments,
        List<String> forgottenPayments,
        @Nullable FundAccounts accounts,
        @Nullable List<Flow> unsettledTrades,
        Dealings.@Nullable Difference dealings)
        implements Change {

    boolean isEmpty() {
        return payments.isEmpty()
                && forgottenPayments.isEmpty()
                && accounts == null
                && unsettledTrades == null
                && dealings == null;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeInt(fund);
        Stored.writeAll(out, payments, Payment::write);
        Stored.writeAll(out, forgottenPayments, (key, to) -> to.writeUTF(key));
        Stored.writeOptional(out, accounts, FundAccounts::write);
        Stored.writeOptional(out, unsettledTrades, (flows, to) -> Stored.writeAll(to, flows, Flow::write));
        Stored.writeOptional(out, dealings, Dealings.Difference::write);
    }

    public static TreasuryChange read(DataInput in) throws IOException {
        return new TreasuryChange(
                in.readInt(),
                Stored.readAll(in, Payment::read),
                Stored.readAll(in, from -> from.readUTF()),
                Stored.readOptional(in, FundAccounts::read),
                Stored.readOptional(in, from -> Stored.readAll(from, Flow::read)),
                Stored.readOptional(in, Dealings.Difference::read));
    }
}

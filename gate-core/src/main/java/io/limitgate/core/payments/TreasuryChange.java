package io.limitgate.core.payments;

import io.limitgate.core.accounting.FundAccounts;
import io.limitgate.core.cash.CashLedger;
import io.limitgate.core.input.Stored;
import io.limitgate.core.outcomes.Change;
import io.limitgate.core.settlement.Dealings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives the parts of a fund's treasury that a command changed, as they are afterwards. A part that is null stays as it is.
 *
 * @param payments those that are new or in another state
 * @param revisedPayments those that are in the same state, and settle or wait for something else
 * @param forgottenPayments the keys of those that ended too long ago to keep
 * @param accounts the classes, accrued fees and reviews
 */
public record TreasuryChange(
        int fund,
        List<Payment> payments,
        List<Payment> revisedPayments,
        List<String> forgottenPayments,
        @Nullable FundAccounts accounts,
        CashLedger.@Nullable Difference ledger,
        Dealings.@Nullable Difference dealings)
        implements Change {
    boolean isEmpty() {
        return payments.isEmpty()
                && revisedPayments.isEmpty()
                && forgottenPayments.isEmpty()
                && accounts == null
                && ledger == null
                && dealings == null;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeInt(fund);
        Stored.writeAll(out, payments, Payment::write);
        Stored.writeAll(out, revisedPayments, Payment::write);
        Stored.writeAll(out, forgottenPayments, (key, to) -> to.writeUTF(key));
        Stored.writeOptional(out, accounts, FundAccounts::write);
        Stored.writeOptional(out, ledger, CashLedger.Difference::write);
        Stored.writeOptional(out, dealings, Dealings.Difference::write);
    }

    public static TreasuryChange read(DataInput in) throws IOException {
        return new TreasuryChange(
                in.readInt(),
                Stored.readAll(in, Payment::read),
                Stored.readAll(in, Payment::read),
                Stored.readAll(in, from -> from.readUTF()),
                Stored.readOptional(in, FundAccounts::read),
                Stored.readOptional(in, CashLedger.Difference::read),
                Stored.readOptional(in, Dealings.Difference::read));
    }
}

package io.limitgate.core.accounting;

import io.limitgate.core.answers.Report;
import io.limitgate.core.money.Fixed;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** What has accrued of one fee and is not yet paid. */
public final class FeeAccount {
    long due;

    /** Waits for the end of the closed period. */
    long contingent;

    /** Goes back to holders with their redemptions. */
    long refundable;

    /** At the last close, the value of the holdings that are not charged. */
    long uncharged;

    public long due() {
        return due;
    }

    public long withheld() {
        return contingent + refundable;
    }

    public void pay(long amount) {
        due -= amount;
    }

    Report report() {
        return new Report()
                .with("due", Fixed.amount(due))
                .with("contingent", Fixed.amount(contingent))
                .with("refundable", Fixed.amount(refundable));
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(due);
        out.writeLong(contingent);
        out.writeLong(refundable);
        out.writeLong(uncharged);
    }

    static FeeAccount read(DataInput in) throws IOException {
        FeeAccount account = new FeeAccount();
        account.due = in.readLong();
        account.contingent = in.readLong();
        account.refundable = in.readLong();
        account.uncharged = in.readLong();
        return account;
    }
}

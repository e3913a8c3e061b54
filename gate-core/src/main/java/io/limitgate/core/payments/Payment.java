package io.limitgate.core.payments;

import io.limitgate.core.accounting.FundView;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Report;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Stored;
import io.limitgate.core.money.Fixed;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** An instruction that passed its checks, and where it stands. Its other fields change only together with its state. */
public final class Payment {
    /** Snapshots store the name. */
    public enum State {
        WAITING,
        ACCEPTED,
        PAID,
        WITHDRAWN,
        /** It no longer passed its checks when the cash came. */
        REJECTED
    }

    public final String owner;
    public final String id;
    public final Instruction instruction;
    public State state = State.WAITING;

    /** When it counts as received, by the journaled clock. */
    public long received;

    public boolean late;

    /** The cash that it holds back from orders. The rest of its amount was taken by the trade that it settles. */
    public long reserved;

    /** Whether paying it lessens the payable, rather than adding to other assets. */
    public boolean owed;

    /** The trading day on which its state last changed. */
    public int changedOn;

    /** Why it was rejected, if it was. */
    public @Nullable Reason objection;

    public Payment(String owner, String id, Instruction instruction) {
        this.owner = owner;
        this.id = id;
        this.instruction = instruction;
    }

    static String key(String owner, String id) {
        return owner + "\n" + id;
    }

    String key() {
        return key(owner, id);
    }

    /** Returns a payment that a decision may change. One that has ended never changes, and so is its own copy. */
    Payment copy() {
        if (!isPending()) {
            return this;
        }
        Payment copy = new Payment(owner, id, instruction);
        copy.state = state;
        copy.received = received;
        copy.late = late;
        copy.reserved = reserved;
        copy.owed = owed;
        copy.changedOn = changedOn;
        return copy;
    }

    public boolean isPending() {
        return state == State.WAITING || state == State.ACCEPTED;
    }

    Report report(FundView fund) {
        return new Report()
                .with("id", id)
                .with("owner", owner)
                .with("fund", fund.code())
                .with("sender", instruction.sender())
                .with("purpose", instruction.purpose())
                .with("amount", Fixed.amount(instruction.amount()))
                .with("currency", instruction.currency())
                .with("value_date", Dates.format(instruction.valueDate()))
                .with("state", state)
                .with("late", late)
                .withAny("received", state == State.ACCEPTED || state == State.PAID ? Dates.formatTime(received) : null)
                .withAny("reason", objection == null ? null : objection.detail().en())
                .withAny(
                        "reason_zh",
                        objection == null ? null : objection.detail().zh());
    }

    void write(DataOutput out) throws IOException {
        out.writeUTF(owner);
        out.writeUTF(id);
        instruction.write(out);
        out.writeUTF(state.name());
        out.writeLong(received);
        out.writeBoolean(late);
        out.writeLong(reserved);
        out.writeBoolean(owed);
        out.writeInt(changedOn);
        Stored.writeOptional(out, objection, Reason::write);
    }

    static Payment read(DataInput in) throws IOException {
        Payment payment = new Payment(in.readUTF(), in.readUTF(), Instruction.read(in));
        payment.state = State.valueOf(in.readUTF());
        payment.received = in.readLong();
        payment.late = in.readBoolean();
        payment.reserved = in.readLong();
        payment.owed = in.readBoolean();
        payment.changedOn = in.readInt();
        payment.objection = Stored.readOptional(in, Reason::read);
        return payment;
    }
}

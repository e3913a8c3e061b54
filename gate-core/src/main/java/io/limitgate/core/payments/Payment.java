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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An instruction that passed its checks, and where it stands. */
final class Payment {
    /** Snapshots store the name. */
    enum State {
        WAITING,
        ACCEPTED,
        PAID,
        WITHDRAWN,
        /** It no longer passed its checks when the cash came. */
        REJECTED
    }

    final String owner;
    final String id;
    final Instruction instruction;
    State state = State.WAITING;

    /** When it counts as received, by the journaled clock. */
    long received;

    boolean late;

    /** The cash that it holds back from orders. The rest of its amount was taken by the trade that it settles. */
    long reserved;

    /** Whether paying it lessens the payable, rather than adding to other assets. */
    boolean owed;

    /** The trading day on which its state last changed. */
    int changedOn;

    /** Why it was rejected, if it was. */
    @Nullable
    Reason objection;

    Payment(String owner, String id, Instruction instruction) {
        this.owner = owner;
        this.id = id;
        this.instruction = instruction;
    }

    static String key(String owner, String id) {
        return owner + "\n" + id;
    }

    boolean isPending() {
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
        Stored.writeAll(out, Stream.ofNullable(objection).toList(), Reason::write);
    }

    static Payment read(DataInput in) throws IOException {
        Payment payment = new Payment(in.readUTF(), in.readUTF(), Instruction.read(in));
        payment.state = State.valueOf(in.readUTF());
        payment.received = in.readLong();
        payment.late = in.readBoolean();
        payment.reserved = in.readLong();
        payment.owed = in.readBoolean();
        payment.changedOn = in.readInt();
        Stored.readAll(in, Reason::read).forEach(reason -> payment.objection = reason);
        return payment;
    }
}

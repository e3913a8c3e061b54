package io.limitgate.core.payments;

import io.limitgate.core.accounting.ClassEntry;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.cash.Claim;
import io.limitgate.core.input.Stored;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An instruction that passed its checks, and where it stands. Amounts are in hundredths of its currency. Only a copy from
 * {@link Treasury#edit} may be changed.
 */
public final class Payment {
    /** Snapshots store the name. */
    public enum State {
        WAITING,
        ACCEPTED,
        PAID,
        WITHDRAWN,
        /** An approver declined it, or it no longer passed its checks when its wait was over. */
        REJECTED
    }

    public final String owner;
    public final String id;
    public final Instruction instruction;
    public State state = State.WAITING;

    /** The trading day on which it came. */
    public int cameOn;

    /** The trading day on which its state last changed. */
    public int changedOn;

    /** When it counts as received, by the journaled clock. */
    public long received;

    public boolean late;
    public Wait waitsFor = Wait.NONE;

    /** An approver has passed so much of it with nothing behind it. */
    public long approved;

    /** What it settles, once it is accepted. */
    public List<Claim> claims = List.of();

    /** The part that lessens the payable when it is paid. */
    public long owed;

    /** Whether it is paid into the futures account. */
    public boolean toMargin;

    /** The part that its acceptance took off NAV, and that no dealing has confirmed since. */
    public long charged;

    /** Whether its acceptance took it off an accrued fee. */
    public boolean ofFee;

    public List<ClassEntry> classEntries = List.of();

    /** Whether a release with no ledger accepted it, and so did not note what that changed. */
    public boolean beforeLedger;

    public List<Reason> warnings = List.of();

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

    /** Copies by way of the stored form, so that no field can be left out. */
    Payment copy() {
        return Stored.fromBytes(bytes(), Payment::read);
    }

    byte[] bytes() {
        return Stored.bytesOf(this, Payment::write);
    }

    public boolean isPending() {
        return state == State.WAITING || state == State.ACCEPTED;
    }

    /** Whether its claims count. */
    public boolean settles() {
        return state == State.ACCEPTED || state == State.PAID;
    }

    public void enter(State newState, int today) {
        state = newState;
        changedOn = today;
    }

    public long claimed(Claim.Kind kind) {
        return claims.stream()
                .filter(claim -> claim.kind() == kind)
                .mapToLong(Claim::amount)
                .sum();
    }

    /** Returns the cash that it holds back from orders. The fills that it settles have taken the rest of its amount. */
    public long reserved() {
        return instruction.amount() - claimed(Claim.Kind.TRADE);
    }

    /** Adds a claim, or with a negative amount takes some of one away. */
    void claim(Claim change) {
        List<Claim> all = new ArrayList<>(claims);
        int at = 0;
        while (at < all.size() && !all.get(at).isOnSameAs(change)) {
            at++;
        }
        long amount = change.amount() + (at < all.size() ? all.remove(at).amount() : 0);
        if (amount > 0) {
            all.add(at, change.of(amount));
        }
        claims = all;
    }

    void write(DataOutput out) throws IOException {
        out.writeUTF(owner);
        out.writeUTF(id);
        instruction.write(out);
        out.writeUTF(state.name());
        for (long figure : new long[] {cameOn, changedOn, received, approved, owed, charged}) {
            out.writeLong(figure);
        }
        for (boolean flag : new boolean[] {late, toMargin, ofFee, beforeLedger}) {
            out.writeBoolean(flag);
        }
        waitsFor.write(out);
        Stored.writeAll(out, claims, Claim::write);
        Stored.writeAll(out, classEntries, ClassEntry::write);
        Stored.writeAll(out, warnings, Reason::write);
        Stored.writeOptional(out, objection, Reason::write);
    }

    static Payment read(DataInput in) throws IOException {
        Payment payment = new Payment(in.readUTF(), in.readUTF(), Instruction.read(in, true));
        payment.state = State.valueOf(in.readUTF());
        payment.cameOn = (int) in.readLong();
        payment.changedOn = (int) in.readLong();
        payment.received = in.readLong();
        payment.approved = in.readLong();
        payment.owed = in.readLong();
        payment.charged = in.readLong();
        payment.late = in.readBoolean();
        payment.toMargin = in.readBoolean();
        payment.ofFee = in.readBoolean();
        payment.beforeLedger = in.readBoolean();
        payment.waitsFor = Wait.read(in);
        payment.claims = Stored.readAll(in, Claim::read);
        payment.classEntries = Stored.readAll(in, ClassEntry::read);
        payment.warnings = Stored.readAll(in, Reason::read);
        payment.objection = Stored.readOptional(in, Reason::read);
        return payment;
    }
}

package io.limitgate.core.state;

import io.limitgate.core.breaches.RegisterChange;
import io.limitgate.core.controls.ClockChange;
import io.limitgate.core.controls.ExemptionChange;
import io.limitgate.core.controls.SwitchChange;
import io.limitgate.core.input.Stored;
import io.limitgate.core.orders.Approval;
import io.limitgate.core.orders.Correction;
import io.limitgate.core.outcomes.CashChange;
import io.limitgate.core.outcomes.Change;
import io.limitgate.core.outcomes.LotChange;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.outcomes.PreviousNavChange;
import io.limitgate.core.outcomes.SecurityChange;
import io.limitgate.core.payments.TreasuryChange;
import io.limitgate.core.prices.TrustChange;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;

/** Knows every kind of {@link Change}: how the journal names it, how it is read back, and what applies it. */
public final class Changes {
    /** The journal stores a kind's place in this list, so a new one goes last. */
    private static final List<Kind<?>> KINDS = List.of(
            new Kind<>(CashChange.class, CashChange::read, ChangeApplier::apply),
            new Kind<>(LotChange.class, LotChange::read, ChangeApplier::apply),
            new Kind<>(SecurityChange.class, SecurityChange::read, ChangeApplier::apply),
            new Kind<>(LoadChange.class, LoadChange::read, ChangeApplier::apply),
            new Kind<>(DayChange.class, DayChange::read, ChangeApplier::apply),
            new Kind<>(Approval.class, Approval::read, ChangeApplier::apply),
            new Kind<>(SwitchChange.class, SwitchChange::read, ChangeApplier::apply),
            new Kind<>(ExemptionChange.class, ExemptionChange::read, ChangeApplier::apply),
            new Kind<>(TreasuryChange.class, TreasuryChange::read, ChangeApplier::apply),
            new Kind<>(RegisterChange.class, RegisterChange::read, ChangeApplier::apply),
            new Kind<>(TrustChange.class, TrustChange::read, ChangeApplier::apply),
            new Kind<>(Correction.class, Correction::read, ChangeApplier::apply),
            new Kind<>(PreviousNavChange.class, PreviousNavChange::read, ChangeApplier::apply),
            new Kind<>(ClockChange.class, ClockChange::read, ChangeApplier::apply));

    private static final List<Class<?>> TYPES =
            KINDS.stream().<Class<?>>map(Kind::type).toList();

    private record Kind<T extends Change>(
            Class<T> type, Stored.ItemReader<T> reader, BiConsumer<ChangeApplier, T> effect) {
        void apply(ChangeApplier applier, Change change) {
            effect.accept(applier, type.cast(change));
        }
    }

    private Changes() {}

    static void apply(ChangeApplier applier, Change change) {
        KINDS.get(TYPES.indexOf(change.getClass())).apply(applier, change);
    }

    /** Writes an outcome's changes, and then its retries. */
    public static void write(Outcome outcome, DataOutput out) throws IOException {
        for (List<Change> changes : List.of(outcome.changes(), outcome.retries())) {
            Stored.writeAll(out, changes, (change, to) -> {
                to.writeByte(TYPES.indexOf(change.getClass()));
                change.write(to);
            });
        }
    }

    public static void read(DataInput in, Outcome outcome) throws IOException {
        outcome.changes().addAll(Stored.readAll(in, Changes::read));
        outcome.retries().addAll(Stored.readAll(in, Changes::read));
    }

    private static Change read(DataInput in) throws IOException {
        int number = in.readUnsignedByte();
        if (number >= KINDS.size()) {
            throw new IOException("it has a change of kind " + number + ", which only a later release knows");
        }
        return KINDS.get(number).reader().read(in);
    }
}

package io.limitgate.core.cash;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.input.Stored;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One fund's obligations, oldest first. The money at the bank is the book's cash less the unsettled trades among them.
 * A decision works on an {@link #overlay}, which costs nothing to make and knows what was changed in it.
 */
public final class CashLedger {
    private final Map<Long, Obligation> obligations = new LinkedHashMap<>();
    private final Set<Long> removed = new LinkedHashSet<>();
    private final @Nullable CashLedger under;

    /** Whether an overlay has been cleared, and so hides all that is under it. */
    private boolean cleared;

    private long last;
    private Notes notes = Notes.NONE;

    /**
     * Holds what the ledger knows beside its obligations. It is replaced whole.
     *
     * @param restatedThrough the last obligation that a book's trades_receivable and trades_payable have restated
     * @param tranches by the code of a security, latest first; they do not include today's trades
     * @param feeMonth the month of the last close, as {@link TradingCalendar#month} gives it
     * @param feesOfMonth by fee, what has become due for days of that month
     */
    public record Notes(
            long restatedThrough, Map<String, List<Tranche>> tranches, int feeMonth, Map<String, Long> feesOfMonth) {
        static final Notes NONE = new Notes(0, Map.of(), 0, Map.of());

        public Notes restating(long number) {
            return new Notes(number, tranches, feeMonth, feesOfMonth);
        }

        void write(DataOutput out) throws IOException {
            out.writeLong(restatedThrough);
            Stored.writeMap(out, new TreeMap<>(tranches), (all, to) -> Stored.writeAll(to, all, Tranche::write));
            out.writeInt(feeMonth);
            Stored.writeMap(out, new TreeMap<>(feesOfMonth), (due, to) -> to.writeLong(due));
        }

        static Notes read(DataInput in) throws IOException {
            return new Notes(
                    in.readLong(),
                    Stored.readMap(in, from -> Stored.readAll(from, Tranche::read)),
                    in.readInt(),
                    Stored.readMap(in, DataInput::readLong));
        }
    }

    /** Says what a command changed: the ledger may be cleared, then obligations go, and others are new or changed. */
    public record Difference(boolean cleared, List<Long> removed, List<Obligation> entered, long last, Notes notes) {
        public void write(DataOutput out) throws IOException {
            out.writeBoolean(cleared);
            Stored.writeAll(out, removed, (number, to) -> to.writeLong(number));
            Stored.writeAll(out, entered, Obligation::write);
            out.writeLong(last);
            notes.write(out);
        }

        public static Difference read(DataInput in) throws IOException {
            return new Difference(
                    in.readBoolean(),
                    Stored.readAll(in, DataInput::readLong),
                    Stored.readAll(in, Obligation::read),
                    in.readLong(),
                    Notes.read(in));
        }
    }

    public CashLedger() {
        under = null;
    }

    private CashLedger(CashLedger under) {
        this.under = under;
        last = under.last;
        notes = under.notes;
    }

    public CashLedger overlay() {
        return new CashLedger(this);
    }

    /** Returns a list of its own, so the caller may change the ledger as it goes. */
    public List<Obligation> all() {
        if (under == null || cleared) {
            return List.copyOf(obligations.values());
        }
        List<Obligation> all = new ArrayList<>(under.obligations.size());
        for (Obligation obligation : under.obligations.values()) {
            if (!removed.contains(obligation.number())) {
                all.add(obligations.getOrDefault(obligation.number(), obligation));
            }
        }
        long lastUnder = under.last;
        obligations.values().stream()
                .filter(obligation -> obligation.number() > lastUnder)
                .forEach(all::add);
        return all;
    }

    public @Nullable Obligation get(long number) {
        Obligation own = obligations.get(number);
        return own != null || under == null || cleared || removed.contains(number) ? own : under.get(number);
    }

    /** Returns the obligation that a claim is on, or null if it is on none or that has left the ledger. */
    public @Nullable Obligation of(Claim claim) {
        return claim.kind().isOnObligation() ? get(claim.key()) : null;
    }

    /** Enters a new obligation, and returns it with its number. */
    public Obligation add(Obligation obligation) {
        Obligation numbered = obligation.numbered(++last);
        obligations.put(last, numbered);
        return numbered;
    }

    public void replace(Obligation changed) {
        obligations.put(changed.number(), changed);
    }

    public void remove(Obligation obligation) {
        obligations.remove(obligation.number());
        if (under != null && !cleared && obligation.number() <= under.last) {
            removed.add(obligation.number());
        }
    }

    /** Forgets every obligation, and numbers the next from one again. */
    public void clear() {
        obligations.clear();
        removed.clear();
        cleared = true;
        last = 0;
    }

    /** Returns the number of the latest obligation. */
    public long last() {
        return last;
    }

    public Notes notes() {
        return notes;
    }

    public void note(Notes newNotes) {
        notes = newNotes;
    }

    /** Returns what was changed in an overlay, or null if nothing was. */
    public @Nullable Difference difference() {
        CashLedger original = requireNonNull(under);
        boolean same = !cleared
                && removed.isEmpty()
                && obligations.isEmpty()
                && last == original.last
                && notes.equals(original.notes);
        return same
                ? null
                : new Difference(cleared, List.copyOf(removed), List.copyOf(obligations.values()), last, notes);
    }

    public void apply(Difference difference) {
        if (difference.cleared()) {
            obligations.clear();
        }
        difference.removed().forEach(obligations::remove);
        difference.entered().forEach(this::replace);
        last = difference.last();
        notes = difference.notes();
    }

    public void write(DataOutput out) throws IOException {
        new Difference(false, List.of(), all(), last, notes).write(out);
    }

    public void read(DataInput in) throws IOException {
        apply(Difference.read(in));
    }
}

package io.limitgate.core.settlement;

import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Stored;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Remembers a fund's recent dealings by id, so that none is booked twice. Their cash is in its ledger. */
public final class Dealings {
    private static final int MAX_KEPT = 10_000;
    private static final int DAYS_KEPT = 31;

    private final Map<String, Booked> booked = new TreeMap<>();

    /** A dealing's fields as text, which tell a repeat from another dealing, and its day of settlement. */
    record Booked(String fields, int settles) {
        void write(DataOutput out) throws IOException {
            out.writeUTF(fields);
            out.writeInt(settles);
        }

        static Booked read(DataInput in) throws IOException {
            return new Booked(in.readUTF(), in.readInt());
        }
    }

    /** Says which ids a command added, and which it forgot. */
    public record Difference(Map<String, Booked> booked, List<String> forgotten) {
        public void write(DataOutput out) throws IOException {
            Stored.writeMap(out, booked, Booked::write);
            Stored.writeAll(out, forgotten, (id, to) -> to.writeUTF(id));
        }

        public static Difference read(DataInput in) throws IOException {
            return new Difference(Stored.readMap(in, Booked::read), Stored.readAll(in, from -> from.readUTF()));
        }
    }

    /** Returns a dealing's day of settlement, or {@link Dates#NONE} if there is none of that id. */
    public int settles(String id) {
        Booked known = booked.get(id);
        return known == null ? Dates.NONE : known.settles();
    }

    /** Says whether a dealing is a repeat, and refuses if its id is that of another or there is no space for it. */
    public boolean repeats(Dealing dealing) {
        Booked known = booked.get(dealing.id());
        if (known != null && !known.fields().equals(dealing.fields())) {
            throw new Refusal("id " + Names.quote(dealing.id()) + " is already that of another dealing");
        }
        if (known == null && booked.size() >= MAX_KEPT) {
            throw new Refusal("the fund already has " + MAX_KEPT
                    + " recent dealings; send one total for each class, kind and day");
        }
        return known != null;
    }

    public void add(Dealing dealing, int settles) {
        booked.put(dealing.id(), new Booked(dealing.fields(), settles));
    }

    /** Forgets those that settled too long before a day. */
    public void forgetOld(int today) {
        booked.values().removeIf(each -> each.settles() + DAYS_KEPT < today);
    }

    public Dealings copy() {
        Dealings copy = new Dealings();
        copy.booked.putAll(booked);
        return copy;
    }

    /** Returns what would make the original into this copy of it, or null if they are alike. */
    public @Nullable Difference differenceFrom(Dealings original) {
        Map<String, Booked> added = new TreeMap<>(booked);
        added.keySet().removeAll(original.booked.keySet());
        List<String> forgotten = original.booked.keySet().stream()
                .filter(id -> !booked.containsKey(id))
                .toList();
        return added.isEmpty() && forgotten.isEmpty() ? null : new Difference(added, forgotten);
    }

    public void apply(Difference difference) {
        booked.putAll(difference.booked());
        difference.forgotten().forEach(booked::remove);
    }

    public void write(DataOutput out) throws IOException {
        Stored.writeMap(out, booked, Booked::write);
    }

    public void read(DataInput in) throws IOException {
        booked.putAll(Stored.readMap(in, Booked::read));
    }
}

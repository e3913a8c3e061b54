package io.limitgate.server.history;

import io.limitgate.server.events.RecordEvents;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.JournalReader;
import io.limitgate.server.journal.Seal;
import io.limitgate.server.journal.Seals;
import io.limitgate.server.journal.Snapshots;
import io.limitgate.server.machine.JournalException;
import io.limitgate.server.machine.JournalRecord;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** Checks every record of a journal against its checksums, its numbering and a chain of seals, and every snapshot too. */
public final class Verification {
    private final List<String> faults = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final NavigableMap<Long, Seal> seals;

    private Verification(DataFolder folder, NavigableMap<Long, Seal> kept) {
        Seals stored = Seals.in(folder.seals());
        faults.addAll(stored.damage());
        seals = stored.sound();
        kept.forEach((last, seal) -> {
            Seal own = seals.put(last, seal);
            if (own != null && !own.equals(seal)) {
                faults.add("the folder's seal of " + seal.date() + " is not the one that was kept");
            }
        });
    }

    /** Seals that were kept elsewhere outrank the folder's own, which whoever altered it could have made again. */
    public static Verification of(DataFolder folder, NavigableMap<Long, Seal> kept, boolean archived) {
        Verification verification = new Verification(folder.requireJournal(), kept);
        try {
            verification.readSnapshots(folder);
            verification.readJournal(folder, archived);
            folder.requireAnswered();
        } catch (JournalException damage) {
            verification.faults.add(String.valueOf(damage.getMessage()));
        }
        return verification;
    }

    public List<String> faults() {
        return faults;
    }

    /** What was found sound. */
    public List<String> notes() {
        return notes;
    }

    private void readSnapshots(DataFolder folder) {
        NavigableMap<Long, Path> snapshots = new Snapshots(folder).list();
        snapshots.values().stream()
                .filter(file -> !Snapshots.isSound(file))
                .forEach(file -> faults.add("the snapshot " + file + " is damaged"));
        long archivedThrough = folder.segments().get(0).firstSequence() - 1;
        if (archivedThrough > 0 && snapshots.ceilingKey(archivedThrough) == null) {
            faults.add("no snapshot stands for the records up to " + archivedThrough
                    + ", so no gate can start from this folder");
        }
    }

    private void readJournal(DataFolder folder, boolean archived) {
        long first = folder.segments().get(0).firstSequence();
        long answered = folder.lastAnswered();
        Seal before = seals.get(first - 1);
        if (first > 1 && (before == null || !archived)) {
            faults.add("records 1 to " + (first - 1) + " are missing"
                    + (before == null ? "" : "; if those days were archived, give --archived"));
        }
        Seal.Chain chain = before == null ? new Seal.Chain(Seal.NO_PREVIOUS, first) : before.next();
        RecordEvents events = new RecordEvents();
        long last = first - 1;
        long unsealedClose = 0;
        try (JournalReader reader = new JournalReader(folder, first)) {
            for (JournalRecord record; (record = reader.next()) != null; ) {
                last = record.sequence();
                chain.add(record);
                Seal stated = seals.get(last);
                if (stated == null && !events.closesDay(record)) {
                    continue;
                }
                if (unsealedClose > 0) {
                    faults.add("the close at record " + unsealedClose + " has no seal");
                }
                unsealedClose = stated == null ? last : 0;
                Seal counted = chain.seal(stated == null ? "" : stated.date(), last);
                compare(stated, counted);
                chain = (stated == null ? counted : stated).next();
            }
            reader.requireThrough(answered);
            noteEnd(chain.first(), last, unsealedClose, reader.tornEnd());
        }
    }

    private void compare(@Nullable Seal stated, Seal counted) {
        if (stated == null) {
            return;
        }
        String day = stated.date() + ", records " + stated.first() + " to " + stated.last();
        if (stated.equals(counted)) {
            notes.add(day + ": sealed " + stated.digest());
        } else if (stated.first() != counted.first() || !stated.previous().equals(counted.previous())) {
            faults.add(day + ": the seal does not follow from the day before");
        } else {
            faults.add(day + ": a record was altered, dropped or reordered; they now come to " + counted.digest());
        }
    }

    private void noteEnd(long firstUnsealed, long last, long unsealedClose, @Nullable String tornEnd) {
        seals.tailMap(last, false)
                .values()
                .forEach(seal -> faults.add(
                        seal.date() + " was sealed at record " + seal.last() + ", but the journal ends at " + last));
        if (unsealedClose > 0) {
            notes.add("the close at record " + unsealedClose
                    + " is not sealed yet; a running gate does that within moments");
        }
        if (firstUnsealed <= last) {
            notes.add("records " + firstUnsealed + " to " + last
                    + ": checksums and numbering are sound; no close has sealed them yet");
        }
        if (tornEnd != null) {
            notes.add("the journal has a torn end, which was never answered: " + tornEnd);
        }
    }
}

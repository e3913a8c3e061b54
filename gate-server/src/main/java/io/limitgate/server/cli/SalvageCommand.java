package io.limitgate.server.cli;

import static java.util.Objects.requireNonNull;

import io.limitgate.server.events.RecordJson;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.JournalReader;
import io.limitgate.server.journal.Salvage;
import io.limitgate.server.journal.Snapshots;
import io.limitgate.server.machine.JournalException;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "salvage",
        header = "Copy every sound batch of a damaged data folder into a new one.",
        description =
                "The damaged folder is only read. A gate can start on the new one, from the last record that has no gap before it. Sound events past a gap are listed in past-the-gap.jsonl there. Exits with 1 if any record was lost or set aside.",
        footer = "%nExample:%n  gate salvage --data data --out salvaged")
final class SalvageCommand extends GateCommand {
    @Mixin
    private DataOption data = new DataOption();

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The new data folder.")
    private Path target = Path.of("");

    @Override
    public Integer call() throws IOException {
        DataFolder damaged = data.folder();
        DataFolder copy = new DataFolder(target);
        OptionalLong answered = answered(damaged);
        List<Salvage.Run> runs = Salvage.copy(damaged, copy);
        long last = new Snapshots(copy)
                .list().descendingMap().entrySet().stream()
                        .filter(snapshot -> Snapshots.isSound(snapshot.getValue()))
                        .mapToLong(Map.Entry::getKey)
                        .findFirst()
                        .orElse(0);
        long expected = damaged.segments().get(0).firstSequence();
        boolean lost = false;
        for (Salvage.Run run : runs) {
            lost |= reportLoss(expected, run.first() - 1);
            say("Records " + run.first() + " to " + run.last() + " are sound.");
            last = run.first() <= last + 1 ? Math.max(last, run.last()) : last;
            expected = run.last() + 1;
        }
        lost |= reportLoss(expected, answered.orElse(0));
        if (answered.isEmpty()) {
            say("Nothing shows how far the gate had answered, so check the last events with its clients.");
        }
        lost |= listPastTheGap(copy, runs, last);
        Salvage.endAt(copy, last);
        say(
                last == 0
                        ? "No gate can start on " + target + ", as its first book is lost."
                        : "A gate on " + target + " goes on after record " + last + ".");
        return lost || last == 0 ? 1 : 0;
    }

    private static OptionalLong answered(DataFolder folder) {
        try {
            folder.requireAnswered();
            return OptionalLong.of(folder.lastAnswered());
        } catch (JournalException unreadable) {
            return OptionalLong.empty();
        }
    }

    private boolean reportLoss(long first, long last) {
        if (first <= last) {
            say("Records " + first + " to " + last + " are LOST.");
        }
        return first <= last;
    }

    /** Says whether there are any. They were decided on a state that cannot be rebuilt, so a person must send them again. */
    private boolean listPastTheGap(DataFolder copy, List<Salvage.Run> runs, long last) throws IOException {
        List<Salvage.Run> later =
                runs.stream().filter(run -> run.first() > last).toList();
        if (later.isEmpty()) {
            return false;
        }
        Path file = target.resolve("past-the-gap.jsonl");
        DataFolder.writeAtomically(file, out -> {
            for (Salvage.Run run : later) {
                try (JournalReader reader = new JournalReader(copy, run.first())) {
                    for (long left = run.last() - run.first(); left >= 0; left--) {
                        JournalRecord record = requireNonNull(reader.next());
                        if (record.isEvent()) {
                            out.write(Json.bytes(RecordJson.of(record)));
                            out.write('\n');
                        }
                    }
                }
            }
        });
        say("What follows record " + last + " is set aside, and its events are listed in " + file + ".");
        return true;
    }
}

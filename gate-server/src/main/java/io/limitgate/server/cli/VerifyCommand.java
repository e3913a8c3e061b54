package io.limitgate.server.cli;

import io.limitgate.core.input.Refusal;
import io.limitgate.server.history.Verification;
import io.limitgate.server.journal.Seal;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "verify",
        header = "Find any record of the journal that was altered, dropped or reordered.",
        description =
                "Whoever can rewrite a journal can rewrite the seals beside it, so have the other party keep each day's seal, and give those with --seals.")
final class VerifyCommand extends GateCommand {
    @Mixin
    private DataOption data = new DataOption();

    @Option(
            names = "--seals",
            paramLabel = "PATH",
            description = "A seal, or a folder of seals, that was kept elsewhere.")
    private @Nullable Path seals;

    @Option(names = "--archived", description = "The journal's first days were moved away on purpose.")
    private boolean archived;

    @Override
    public Integer call() {
        NavigableMap<Long, Seal> kept = seals == null ? new TreeMap<>() : Seal.readAll(seals);
        if (seals != null && kept.isEmpty()) {
            throw new Refusal(seals + " holds no seal");
        }
        Verification verification = Verification.of(data.folder(), kept, archived);
        verification.notes().forEach(this::say);
        verification.faults().forEach(fault -> say("FAULT: " + fault));
        say(verification.faults().isEmpty() ? "The journal is intact." : "The journal is NOT intact.");
        return verification.faults().isEmpty() ? 0 : 1;
    }
}

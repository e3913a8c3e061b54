package io.limitgate.server.cli;

import io.limitgate.core.answers.Report;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.drafting.DocumentText;
import io.limitgate.server.drafting.DraftFile;
import io.limitgate.server.drafting.PackDraft;
import io.limitgate.server.drafting.PackDrafter;
import io.limitgate.server.drafting.Phrases;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.files.TextFile;
import io.limitgate.server.machine.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "draft",
        header = "Draft a pack from the text of an agreement, for a compliance officer to confirm.",
        description = "An item is drafted only if all of it was understood. The others stay in the pack as unchecked.",
        footer = "%nExample:%n  gate rules draft config/example/agreement.txt --out my-packs/growth.yaml")
final class DraftCommand extends GateCommand {
    private static final String SHARED_TERMS = "common";
    private static final int LONGEST_SHOWN = 36;

    @Parameters(
            paramLabel = "TEXT",
            description = "A whole agreement, or its scope and limits, as .txt, .docx, .doc or .pdf.")
    private Path text = Path.of("");

    @Option(
            names = "--out",
            required = true,
            paramLabel = "PACK",
            description = "The .yaml file to write. Its name is the pack's.")
    private Path out = Path.of("");

    @Option(names = "--phrases", paramLabel = "FILE", description = "More phrases, in the form of config/phrases.yaml.")
    private List<Path> phrases = new ArrayList<>();

    @Option(names = "--force", description = "Replace a file that is not a draft as this command left it.")
    private boolean force;

    @Option(names = "--json", description = "Print one line of JSON for each item.")
    private boolean json;

    @Mixin
    private PackOptions packs = new PackOptions();

    @Override
    public Integer call() throws IOException {
        if (!TextFile.extension(out).matches("ya?ml") || TextFile.name(out).matches(SHARED_TERMS + "\\.\\w+")) {
            throw new Refusal("--out must name a .yaml file other than " + SHARED_TERMS + ".yaml");
        }
        BookFiles files = BookFiles.startingFrom(packs.config());
        packs.rules.forEach(files::addPacks);
        Node parent = files.bundle().packs().get(SHARED_TERMS);
        if (parent == null) {
            throw new Refusal("there is no pack " + Names.quote(SHARED_TERMS) + " to extend");
        }
        Phrases known =
                Phrases.with(Stream.concat(Stream.of(packs.config().phrases()).filter(Files::exists), phrases.stream())
                        .toList());
        PackDraft draft = new PackDrafter(known, SHARED_TERMS, parent)
                .draft(TextFile.name(text), DocumentText.lines(text, this::warn));
        DraftFile.write(out, draft.yaml(), force);
        if (json) {
            draft.entries().forEach(entry -> out().println(Json.text(report(entry))));
        } else {
            printTable(draft);
        }
        return 0;
    }

    private static Report report(PackDraft.Entry entry) {
        Report report = new Report()
                .with("clause", entry.clause())
                .with("text", entry.text())
                .with("status", Names.of(entry.status()))
                .with("rules", entry.rules());
        return entry.reason().isEmpty() ? report : report.with("reason", entry.reason());
    }

    private void printTable(PackDraft draft) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("CLAUSE", "STATUS", "TEXT", "RULES OR REASON")));
        for (PackDraft.Entry entry : draft.entries()) {
            String shown = entry.text()
                    .codePoints()
                    .limit(LONGEST_SHOWN)
                    .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                    .toString();
            rows.add(List.of(
                    entry.clause(),
                    Names.of(entry.status()),
                    shown.equals(entry.text()) ? shown : shown + "...",
                    entry.reason().isEmpty()
                            ? String.join(", ", entry.rules())
                            : language().say(entry.reason())));
        }
        Terminal.table(out(), "", rows);
        say("Wrote " + out + ": " + draft.count(PackDraft.Status.DRAFTED) + " drafted, "
                + draft.count(PackDraft.Status.MANUAL) + " manual, " + draft.count(PackDraft.Status.NOTED) + " noted.");
    }
}

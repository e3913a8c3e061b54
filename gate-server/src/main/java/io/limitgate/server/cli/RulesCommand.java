package io.limitgate.server.cli;

import io.limitgate.core.answers.Report;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.packs.Packs;
import io.limitgate.core.reports.Doubts;
import io.limitgate.core.reports.Needs;
import io.limitgate.core.rules.Pack;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.files.TextFile;
import io.limitgate.server.machine.Json;
import io.limitgate.server.machine.LocalGate;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "rules",
        header = "Check rule packs, or read them in plain words.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {RulesCommand.Check.class, RulesCommand.Show.class})
final class RulesCommand {
    private static Packs compile(PackOptions options, @Nullable Path book) {
        BookFiles files = BookFiles.startingFrom(options.config());
        if (book != null) {
            files.addBook(book);
        }
        options.rules.forEach(files::addPacks);
        return Packs.NONE.with(files.bundle().packs());
    }

    @Command(
            name = "check",
            header = "Compile the packs, and name the data that they need and a book lacks.",
            description =
                    "Exits with 1 if a pack has a mistake, or the book lacks something without which orders are rejected.",
            footer = "%nExample:%n  gate rules check --book config/demo/book --rules my-packs/")
    static final class Check extends GateCommand {
        @Option(names = "--book", paramLabel = "DIR", description = "The book to check the packs against.")
        private @Nullable Path book;

        @Parameters(paramLabel = "PATH", description = "The same as --rules.")
        private List<Path> paths = new ArrayList<>();

        @Mixin
        private PackOptions packs = new PackOptions();

        @Option(names = "--json", description = "Print JSON.")
        private boolean json;

        @Override
        public Integer call() {
            packs.rules.addAll(paths);
            Packs compiled = compile(packs, book);
            Exposure exposure = book == null
                    ? null
                    : new LocalGate(packs.withBook(book, this::warn))
                            .machine()
                            .engine()
                            .exposure();
            List<Needs.Need> needs = exposure == null ? List.of() : Needs.of(exposure);
            List<Doubts.EqualFigures> doubts = exposure == null ? List.of() : Doubts.of(exposure);
            if (json) {
                out().println(Json.text(new Report()
                        .with("packs", compiled.compiled().keySet())
                        .with("needs", needs.stream().map(Needs.Need::report).toList())
                        .with(
                                "warnings",
                                doubts.stream().map(Doubts.EqualFigures::report).toList())));
            } else {
                say("These packs compile: "
                        + String.join(", ", compiled.compiled().keySet()) + ".");
                needs.forEach(need -> say(need.inWords()));
                doubts.forEach(doubt -> say(doubt.inWords()));
                if (book != null && needs.stream().noneMatch(Needs.Need::stopsOrders)) {
                    say("The book has all the figures that its funds' packs need.");
                }
            }
            return needs.stream().anyMatch(Needs.Need::stopsOrders) ? 1 : 0;
        }
    }

    @Command(
            name = "show",
            header = "Print packs in plain words.",
            footer = "%nExample:%n  gate rules show flexible-mixed")
    static final class Show extends GateCommand {
        @Parameters(paramLabel = "PACK", description = "A pack's name or file. Default: every pack.")
        private List<String> names = new ArrayList<>();

        @Option(names = "--book", paramLabel = "DIR", description = "A book that has packs of its own under rules/.")
        private @Nullable Path book;

        @Mixin
        private PackOptions packs = new PackOptions();

        @Option(names = "--markdown", description = "Print tables in Markdown.")
        private boolean markdown;

        @Override
        public Integer call() {
            List<String> chosen = new ArrayList<>();
            for (String name : names) {
                boolean isFile = name.matches("(?i).*\\.ya?ml");
                if (isFile) {
                    packs.rules.add(Path.of(name));
                }
                chosen.add(isFile ? TextFile.name(Path.of(name)).replaceAll("\\.[^.]*$", "") : name);
            }
            Map<String, Pack> all = compile(packs, book).compiled();
            for (String name : chosen.isEmpty() ? all.keySet() : chosen) {
                Pack pack = all.get(name);
                if (pack == null) {
                    throw new Refusal(
                            "there is no pack " + Names.quote(name) + "; there are " + String.join(", ", all.keySet()));
                }
                if (!pack.rules().isEmpty() || !chosen.isEmpty()) {
                    (markdown ? PackText.markdown(pack) : PackText.plain(pack))
                            .forEach(line -> out().println(Terminal.plain(line)));
                }
            }
            return 0;
        }
    }
}

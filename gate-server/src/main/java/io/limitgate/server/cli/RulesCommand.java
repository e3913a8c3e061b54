package io.limitgate.server.cli;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.answers.Report;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.packs.Packs;
import io.limitgate.core.reports.Doubts;
import io.limitgate.core.reports.Needs;
import io.limitgate.core.reports.UncheckedClauses;
import io.limitgate.core.review.BookReview;
import io.limitgate.core.review.PackReview;
import io.limitgate.core.review.PackWarning;
import io.limitgate.core.review.RuleMatch;
import io.limitgate.core.rules.Pack;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.files.TextFile;
import io.limitgate.server.files.Vocabulary;
import io.limitgate.server.language.Language;
import io.limitgate.server.machine.Json;
import io.limitgate.server.machine.LocalGate;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "rules",
        header = "Check rule packs, read them in plain words, or draft one from an agreement.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {RulesCommand.Check.class, RulesCommand.Show.class, DraftCommand.class})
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
            header = "Compile the packs, warn of rules that cannot bind, and compare them with a book.",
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

        @Option(names = "--strict", description = "Exit with 1 for a warning too.")
        private boolean strict;

        @Override
        public Integer call() {
            packs.rules.addAll(paths);
            Packs compiled = compile(packs, book);
            Map<String, Node> bundled =
                    BookFiles.startingFrom(packs.config()).bundle().packs();
            Set<String> own = compiled.sources().keySet().stream()
                    .filter(name ->
                            !requireNonNull(compiled.sources().get(name)).equals(bundled.get(name)))
                    .collect(Collectors.toSet());
            PackReview review = new PackReview(compiled);
            List<PackWarning> warnings = new ArrayList<>(review.warnings(own));
            List<Needs.Need> needs = List.of();
            List<Doubts.EqualFigures> doubts = List.of();
            List<RuleMatch> matches = List.of();
            if (book != null) {
                Bundle tables = packs.withBook(book, this::warn);
                Exposure exposure = new LocalGate(tables).machine().engine().exposure();
                warnings.addAll(new BookReview(tables, exposure, review, new FileSpelling()).warnings(own));
                needs = Needs.of(exposure);
                doubts = Doubts.of(exposure);
                matches = RuleMatch.of(exposure);
            }
            Report report = new Report()
                    .with("packs", compiled.compiled().keySet())
                    .with("needs", needs.stream().map(Needs.Need::report).toList())
                    .with(
                            "warnings",
                            Stream.concat(
                                            doubts.stream().map(Doubts.EqualFigures::report),
                                            warnings.stream().map(PackWarning::report))
                                    .toList())
                    .with("matches", matches.stream().map(RuleMatch::report).toList());
            List<Pack> shown = compiled.compiled().values().stream()
                    .filter(pack ->
                            own.contains(pack.name()) && !pack.unchecked().isEmpty())
                    .toList();
            boolean lacksFigures = needs.stream().anyMatch(Needs.Need::stopsOrders);
            if (json) {
                out().println(Json.text(report.with(
                        "unchecked",
                        shown.stream()
                                .flatMap(pack -> UncheckedClauses.of(pack).stream())
                                .toList())));
            } else {
                say("These packs compile: "
                        + String.join(", ", compiled.compiled().keySet()) + ".");
                if (!matches.isEmpty()) {
                    Terminal.list(out(), "  ", Json.tree(report).path("matches"), language() == Language.ZH);
                }
                shown.forEach(pack -> pack.unchecked()
                        .forEach(clause -> say("Not checked by the gate: " + pack.name() + " " + clause.clause() + " "
                                + (language() == Language.ZH
                                        ? clause.title().zh()
                                        : clause.title().en()))));
                needs.forEach(need -> say(need.inWords()));
                doubts.forEach(doubt -> say(doubt.inWords()));
                warnings.forEach(warning -> say("Warning: " + warning.inWords()));
                if (book != null && !lacksFigures) {
                    say("The book has all the figures that its funds' packs need.");
                }
            }
            return lacksFigures || (strict && warnings.size() + doubts.size() > 0) ? 1 : 0;
        }
    }

    private static final class FileSpelling implements BookReview.Spelling {
        @Override
        public String asInABook(String column, String value) {
            return Vocabulary.asInABook(column, value);
        }

        @Override
        public boolean isBuiltIn(String column, String value) {
            return Vocabulary.hasValue(column, value);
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

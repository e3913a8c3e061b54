package io.limitgate.server.cli;

import io.limitgate.client.Answer;
import io.limitgate.core.Engine;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.packs.Packs;
import io.limitgate.server.events.AnswerJson;
import io.limitgate.server.events.Event;
import io.limitgate.server.events.RecordEvents;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.history.Moment;
import io.limitgate.server.history.Outcomes;
import io.limitgate.server.history.RecordFilter;
import io.limitgate.server.history.Replayer;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "replay",
        header = "Decide the journal again and print the answers.",
        description = {
            "Exits with 1 if any answer, or any price or posting behind it, differs from the recorded one. Filters choose what is printed; every event is still decided.",
            "With --rules it lists the decisions that those packs would change. " + ReplayCommand.LATER_FILLS
        },
        footer =
                "%nExamples:%n  gate replay --data data --fund A --from 2026-09-22 --export a.csv%n  gate replay --data data --rules proposed/")
final class ReplayCommand extends GateCommand {
    static final String LATER_FILLS =
            "Each order is judged on the book as it really was: what was accepted then still reserves room and its fills "
                    + "are still booked, and what was rejected then gets no fill.";

    private static final long PROGRESS_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final int MOST_DIFFERENCES_SHOWN = 20;

    @Mixin
    private DataOption data = new DataOption();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Option(
            names = "--fund",
            paramLabel = "FUND",
            description = "Only that fund's events, with its orders' fills and cancels.")
    private List<String> funds = new ArrayList<>();

    @Option(names = "--order", paramLabel = "ID", description = "Only that order's events.")
    private List<String> orders = new ArrayList<>();

    @Option(names = "--rule", paramLabel = "RULE", description = "Only answers that name that rule.")
    private List<String> rules = new ArrayList<>();

    @Option(
            names = "--from",
            paramLabel = "MOMENT",
            description = "A sequence number, a trading day, or a time such as 2026-09-22T14:30.")
    private Moment from = Moment.START;

    @Option(names = "--to", paramLabel = "MOMENT", description = "The last to include.")
    private Moment to = Moment.END;

    @Option(names = "--csv", description = "Print CSV.")
    private boolean csv;

    @Option(
            names = "--export",
            paramLabel = "FILE",
            description = "Write events with their senders, times and answers to a .csv, .json or .jsonl file.")
    private @Nullable Path export;

    @Option(
            names = "--rules",
            paramLabel = "DIR",
            description = "Proposed packs, which replace those of the same name.")
    private @Nullable Path proposed;

    @Option(names = "--quiet", description = "Print no events, only whether any answer differs.")
    private boolean quiet;

    private final RecordEvents decoder = new RecordEvents();
    private long events;
    private long differing;

    @Override
    public Integer call() throws IOException {
        if (csv && output.json) {
            throw misuse("--csv and --json exclude each other");
        }
        RecordFilter filter = new RecordFilter(funds, orders, rules, from, to);
        try (Replayer replayer = from.approach(data.folder())) {
            if (proposed != null) {
                replayer.machine()
                        .propose(new BookFiles().addPacks(proposed).bundle().packs());
            }
            try (ReplayOutput written = openOutput()) {
                run(replayer, filter, written);
            }
            Engine engine = replayer.machine().engine();
            rules.stream()
                    .filter(rule -> engine.hasBook() && !engine.packs().hasRule(rule))
                    .forEach(rule -> tell("Warning: no pack has a rule " + Names.quote(rule) + "."));
        }
        if (proposed != null) {
            tell(differing + " of " + events + " decisions would change. " + LATER_FILLS);
            return 0;
        }
        tell("Replayed " + events + " events: "
                + (differing == 0 ? "every answer is as recorded." : differing + " answers differ."));
        return differing == 0 ? 0 : 1;
    }

    private ReplayOutput openOutput() throws IOException {
        if (export != null) {
            return ReplayOutput.toFile(export);
        }
        PrintWriter out = quiet ? new PrintWriter(Writer.nullWriter()) : out();
        return csv ? ReplayOutput.toCsv(out, false) : ReplayOutput.toTerminal(out, output, proposed != null);
    }

    private void run(Replayer replayer, RecordFilter filter, ReplayOutput written) {
        long shownAt = System.nanoTime();
        for (JournalRecord record; (record = replayer.read()) != null && !filter.isPast(record, replayer.day()); ) {
            int day = replayer.day();
            if (proposed == null) {
                check(replayer, record, day, filter, written);
            } else {
                compare(replayer, record, day, filter, written);
            }
            if (replayer.machine().closedDay() != Dates.NONE) {
                filter.onClose();
            }
            if (record.sequence() % 4_096 == 0 && System.nanoTime() - shownAt > PROGRESS_NANOS) {
                shownAt = System.nanoTime();
                err().printf(
                                Locale.ROOT,
                                "at record %,d of %,d (%s)%n",
                                record.sequence(),
                                Math.max(record.sequence(), replayer.lastAnswered()),
                                Dates.format(replayer.day()));
            }
        }
    }

    private void check(Replayer replayer, JournalRecord record, int day, RecordFilter filter, ReplayOutput written) {
        boolean same = replayer.apply(record, true);
        if (!same && differing++ < MOST_DIFFERENCES_SHOWN) {
            Event event = decoder.decode(record);
            String was = Json.text(AnswerJson.of(event, record.answer()));
            String is = Json.text(AnswerJson.of(event, replayer.answer()));
            String effects = replayer.differenceInEffects();
            tell("record " + record.sequence() + " differs"
                    + Terminal.plain(
                            was.equals(is) && effects != null
                                    ? " in its effects: " + effects
                                    : ": was " + was + ", is " + is));
        }
        events += record.isEvent() ? 1 : 0;
        if (record.isEvent() && (!quiet || export != null)) {
            Event event = decoder.decode(record);
            Answer now = replayer.answer();
            if (filter.matches(record, day, event, List.of(now))) {
                written.write(record, event, same ? now : record.answer(), now);
            }
        }
    }

    private void compare(Replayer replayer, JournalRecord record, int day, RecordFilter filter, ReplayOutput written) {
        boolean same = replayer.apply(record, false);
        Answer now = replayer.answer();
        if (!same
                && now.result() == io.limitgate.wire.Result.ERROR
                && decoder.decode(record).type().equals("load")) {
            requireSound(replayer.machine().engine().packs(), record);
        }
        if (AnswerJson.isDecision(now)) {
            Event event = decoder.decode(record);
            Answer recorded = record.answer();
            if (filter.matches(record, day, event, List.of(recorded, now))) {
                events++;
                if (!Outcomes.sameDecision(recorded, now)) {
                    differing++;
                    written.write(record, event, recorded, now);
                }
            }
        }
    }

    /** A load that an earlier release took may be refused today for its book, which says nothing of the proposed packs. */
    private static void requireSound(Packs packs, JournalRecord load) {
        try {
            Packs.NONE.with(packs.sources());
        } catch (Refusal refusal) {
            throw new Refusal(refusal.getMessage() + "\nso record " + load.sequence()
                    + " cannot be applied under the proposed packs");
        }
    }
}

package io.limitgate.server.machine;

import io.limitgate.client.net.Frames;
import io.limitgate.core.Engine;
import io.limitgate.core.access.Call;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Report;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Node;
import io.limitgate.core.legacy.LegacyOutcomes;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.requests.Command;
import java.util.Map;
import java.util.TreeMap;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Applies a journal's records to a machine. It decides nothing, so history stays what it was even where a later release
 * or another pack would decide otherwise. A record of format 1 or 2 has its outcome derived from its answer.
 */
public final class Follower {
    final Machine machine;
    private final Engine engine;
    private final Call call;
    private final LegacyOutcomes legacy;
    private final CommandReader commands = new CommandReader();
    private final OutcomeReader outcomes = new OutcomeReader();
    private final Command unpacked = new Command();
    private final Outcome recorded = new Outcome();
    private final Outcome derived = new Outcome();
    private final JournalRecord inWindow = new JournalRecord();
    private @Nullable Report derivedReport;

    public Follower(Machine machine) {
        this.machine = machine;
        engine = machine.engine();
        call = machine.call;
        legacy = new LegacyOutcomes(engine.state());
    }

    /** Names some records that come next to the engine's look-ahead. */
    void announce(Window window, int from, int to) {
        for (int index = from; index < to; index++) {
            machine.announce(window.sessionId(index), window.hints, index);
        }
    }

    /** Loads the memory that applying some records will read. */
    public void loadAhead(Window window, int from, int to) {
        if (engine.hasBook()) {
            announce(window, from, to);
            engine.lookAhead().loadForApplying();
        }
    }

    /** Applies the next record, from what its window has decoded where that is all of it. */
    public void apply(Window window, int index) {
        if (!window.isDecoded(index) && !window.isIdle(index)) {
            window.wrap(index, inWindow);
            apply(inWindow);
            return;
        }
        Session session = begin(window.sequence(index), window.time(index), window.sessionId(index));
        if (window.isDecoded(index)) {
            window.unpack(index, unpacked, recorded);
            apply(unpacked, window.hasOutcome(index) ? recorded : derive(unpacked, window.hasWholeAnswer(index)));
        }
        if (!window.acknowledgements.has(index)) {
            window.wrap(index, inWindow);
            keepAnswer(inWindow, session);
        }
    }

    /** Applies the next record. */
    public void apply(JournalRecord record) {
        begin(record);
        if (Frames.isRequest(record.template()) && !record.isIdle()) {
            Command command = commandOf(record);
            apply(command, outcomeOf(record, command));
        }
    }

    /** Returns the report of the last record if deriving its outcome made one, as it does for a close; else null. */
    public @Nullable Report derivedReport() {
        return derivedReport;
    }

    /** Does all that a record does outside the engine: to the sequence, the clock and its session. */
    void begin(JournalRecord record) {
        if (Frames.isRequest(record.template())) {
            keepAnswer(record, begin(record.sequence(), record.time(), record.sessionId()));
        } else {
            requireNext(record.sequence());
            machine.begin(
                    record.time(),
                    machine.sessions.apply(
                            record.sessionId(), record.template(), record.buffer(), record.requestOffset()));
        }
    }

    private Session begin(long sequence, long time, long sessionId) {
        requireNext(sequence);
        Session session = machine.sessions.find(sessionId);
        if (session == null) {
            throw new JournalException("record " + sequence + " belongs to no session that the journal opened");
        }
        machine.begin(time, session);
        return session;
    }

    private void requireNext(long sequence) {
        if (machine.sequence() + 1 != sequence) {
            throw new JournalException(
                    "record " + sequence + " does not follow from the state at " + machine.sequence());
        }
        derivedReport = null;
    }

    private static void keepAnswer(JournalRecord record, Session session) {
        if (record.sessionId() > 0) {
            DirectBuffer bytes = record.buffer();
            session.keep(
                    Frames.requestId(bytes, record.requestOffset()),
                    Frames.unanswered(bytes, record.requestOffset()),
                    bytes,
                    record.answerOffset(),
                    record.answerLength());
        }
    }

    Command commandOf(JournalRecord record) {
        return withProposedPacks(commands.read(record));
    }

    Command withProposedPacks(Command command) {
        if (command.kind == Command.Kind.LOAD && !machine.proposed().isEmpty()) {
            Map<String, Node> packs = new TreeMap<>(command.bundle.packs());
            packs.putAll(machine.proposed());
            command.bundle = new Bundle(command.bundle.tables(), packs);
        }
        return command;
    }

    /** Reads or derives the outcome of a record that has begun and was not refused. */
    Outcome outcomeOf(JournalRecord record, Command command) {
        if (record.hasOutcome()) {
            outcomes.read(record, recorded);
            return recorded;
        }
        Answer answer = recorded.reset().answer().result(record.result());
        answer.quantity(outcomes.readAnswer(record, answer.findings()));
        return derive(command, record.hasWholeAnswer());
    }

    private Outcome derive(Command command, boolean hasWholeAnswer) {
        Answer answer = recorded.answer();
        if (command.kind.packs() || command.kind == Command.Kind.BASKET) {
            answer = legacy.complete(call, command, answer, hasWholeAnswer || call.caller.seesAll());
        }
        legacy.derive(call, command, answer, derived);
        derivedReport = derived.answer().report();
        return derived;
    }

    private void apply(Command command, Outcome outcome) {
        int day = engine.date();
        engine.applyLazily(call, command, outcome);
        finish(command, outcome, day);
    }

    /** Applies the retries of an outcome whose first part was applied on that day. */
    void finish(Command command, Outcome outcome, int day) {
        if (outcome == derived) {
            legacy.deriveRetries(call, command, outcome);
        }
        engine.applyRetries(call, command, outcome);
        machine.noteClose(command, day);
        CommandReader.release(command);
    }
}

package io.limitgate.server.machine;

import io.limitgate.client.net.Frames;
import io.limitgate.core.Engine;
import io.limitgate.core.access.Call;
import io.limitgate.core.answers.Result;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.memory.LongTape;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.requests.Command;
import io.limitgate.core.state.Effects;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;

/** Decides recorded requests again, for comparing. It then applies the recorded outcome, so each is judged on true history. */
public final class Replay {
    private final Follower follower;
    private final Machine machine;
    private final Engine engine;
    private final CommandReader commands = new CommandReader();
    private final AnswerWriter writer = new AnswerWriter();
    private final LongTape recordedWords = new LongTape();
    private final LongTape todaysWords = new LongTape();
    private int answerLength;
    private @Nullable String difference;

    public Replay(Follower follower) {
        this.follower = follower;
        machine = follower.machine;
        engine = machine.engine();
    }

    /** Loads the memory that deciding some records will read. */
    public void loadAhead(Window window, int from, int to) {
        follower.announce(window, from, to);
        machine.loadAhead();
    }

    /**
     * Takes the next record, writes the answer that it gets today, and returns the length of that.
     *
     * @param retryErrors whether a request that was refused is tried again, to see that it still is
     */
    public int decideAgain(JournalRecord record, boolean retryErrors, MutableDirectBuffer answer) {
        difference = null;
        follower.begin(record);
        boolean refused = record.result() == Result.ERROR;
        if (!Frames.isRequest(record.template()) || (refused && !retryErrors)) {
            answer.putBytes(0, record.buffer(), record.answerOffset(), record.answerLength());
            return record.answerLength();
        }
        if (refused) {
            decide(record, null, answer);
            return answerLength;
        }
        Command command = follower.commandOf(record);
        Outcome today = decide(record, command, answer);
        Outcome recorded = follower.outcomeOf(record, command);
        int day = engine.date();
        engine.apply(machine.call, command, recorded);
        if (today != null) {
            engine.decideRetries(machine.call, command, recorded, today.retries());
        }
        follower.finish(command, recorded, day);
        if (today != null) {
            compare(recorded, today);
        }
        return answerLength;
    }

    /** Returns null if the request is refused today. One that was refused then is read here, as that may be why. */
    private @Nullable Outcome decide(JournalRecord record, @Nullable Command taken, MutableDirectBuffer answer) {
        long requestId = Frames.requestId(record.buffer(), record.requestOffset());
        Call call = machine.call;
        try {
            Outcome today = engine.decide(
                    call,
                    taken != null
                            ? taken
                            : follower.withProposedPacks(commands.read(
                                    call.caller, record.buffer(), record.requestOffset(), record.requestLength())));
            answerLength = writer.write(answer, requestId, record.sequence(), today.answer(), call.caller.seesAll());
            return today;
        } catch (Refusal refusal) {
            answerLength = writer.error(answer, requestId, record.sequence(), refusal.getMessage());
            return null;
        }
    }

    private void compare(Outcome recorded, Outcome today) {
        recordedWords.clear();
        todaysWords.clear();
        recorded.pack(recordedWords);
        today.pack(todaysWords);
        if (recorded.hasChanges()
                || today.hasChanges()
                || !Arrays.equals(
                        recordedWords.array(), 0, recordedWords.size(), todaysWords.array(), 0, todaysWords.size())) {
            Effects effects = new Effects(engine.book());
            List<String> was = effects.of(recorded);
            List<String> is = effects.of(today);
            difference = was.equals(is) ? null : "was " + without(was, is) + ", is " + without(is, was);
        }
    }

    private static List<String> without(List<String> lines, List<String> others) {
        Set<String> shared = new HashSet<>(others);
        return lines.stream().filter(line -> !shared.contains(line)).toList();
    }

    /** Says how the last record's prices, postings or payments would differ today, or returns null if they would not. */
    public @Nullable String differenceInEffects() {
        return difference;
    }
}

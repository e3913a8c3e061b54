package io.limitgate.server.machine;

import io.limitgate.client.net.Frames;
import io.limitgate.core.access.Call;
import io.limitgate.core.answers.Result;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/**
 * Applies a journal's records to a machine. The state follows the recorded answers, so history stays what it was even
 * where a later release or another pack would decide otherwise.
 */
public final class Follower {
    private final Machine machine;
    private final Call call;
    private final GivenAnswers given = new GivenAnswers();

    public Follower(Machine machine) {
        this.machine = machine;
        call = machine.call;
    }

    /** Announces the records that are about to be applied, and loads for them. */
    public void loadAhead(Window window, int from, int to) {
        for (int index = from; index < to; index++) {
            machine.announce(window.sessionId(index), window.hints, index);
        }
        machine.loadAhead();
    }

    /**
     * Decides a record again, and writes the answer that it gets today.
     *
     * @param retryErrors whether a request that was refused is tried again, to see that it still is
     */
    public void replay(JournalRecord record, boolean retryErrors, MutableDirectBuffer answer) {
        DirectBuffer bytes = record.buffer();
        if (!Frames.isRequest(record.template())) {
            machine.apply(
                    record.time(), record.sessionId(), bytes, record.requestOffset(), record.requestLength(), answer);
            requireAt(record);
            return;
        }
        Session session = sessionOf(record);
        begin(record, session);
        if (call.recorded == Result.ERROR && !retryErrors) {
            answer.putBytes(0, bytes, record.answerOffset(), record.answerLength());
        } else {
            machine.decide(bytes, record.requestOffset(), record.requestLength(), answer);
        }
        end(record, session);
    }

    /**
     * Reaches the same state as {@link #replay}, and sooner, by taking the recorded answer as given. Returns false, having
     * done nothing, for a record that must be replayed. Throws {@link Refusal} if the request can no longer be applied.
     */
    public boolean takeAsAnswered(JournalRecord record, Window window) {
        if (!Dispatcher.takesGivenAnswer(record.template()) || record.result() == Result.ERROR) {
            return false;
        }
        Session session = sessionOf(record);
        boolean question = Dispatcher.isQuestion(record.buffer(), record.requestOffset());
        call.given = question ? null : given.of(record, window, session.caller, machine.engine());
        if (call.given == null && !question) {
            // A decision reads rows that were not loaded for a given answer.
            machine.forgetLoadedAhead();
            return false;
        }
        begin(record, session);
        if (!question) {
            machine.dispatcher.dispatch(call, record.buffer(), record.requestOffset(), record.requestLength());
        }
        end(record, session);
        return true;
    }

    private Session sessionOf(JournalRecord record) {
        Session session = machine.sessions.find(record.sessionId());
        if (session == null) {
            throw new JournalException(
                    "record " + record.sequence() + " belongs to no session that the journal opened");
        }
        return session;
    }

    private void begin(JournalRecord record, Session session) {
        machine.beginRecorded(record, session);
        call.recorded = record.result();
    }

    private void end(JournalRecord record, Session session) {
        call.recorded = null;
        call.given = null;
        if (record.sessionId() > 0) {
            DirectBuffer bytes = record.buffer();
            session.keep(
                    Frames.requestId(bytes, record.requestOffset()),
                    Frames.unanswered(bytes, record.requestOffset()),
                    bytes,
                    record.answerOffset(),
                    record.answerLength());
        }
        requireAt(record);
    }

    private void requireAt(JournalRecord record) {
        if (machine.sequence() != record.sequence()) {
            throw new JournalException(
                    "record " + record.sequence() + " does not follow from the state at " + machine.sequence());
        }
    }
}

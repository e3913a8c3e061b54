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
    private final JournalRecord unacknowledged = new JournalRecord();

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
            requireAt(record.sequence());
            return;
        }
        Session session = sessionOf(record.sessionId(), record.sequence());
        machine.beginRecorded(record.time(), session, record.result());
        if (record.result() == Result.ERROR && !retryErrors) {
            machine.answerAsRecorded(record, answer);
        } else {
            machine.decide(bytes, record.requestOffset(), record.requestLength(), answer);
        }
        keepAnswer(record, session);
        end(record.sequence());
    }

    /**
     * Reaches the same state as {@link #replay}, and sooner, by taking the recorded answer as given. Returns false, having
     * done nothing, for a record that must be replayed. Throws {@link Refusal} if the request can no longer be applied.
     */
    public boolean takeAsAnswered(Window window, int index) {
        Command command = window.command(index);
        if (command == null) {
            return false;
        }
        Session session = sessionOf(window.sessionId(index), window.sequence(index));
        if (!command.isQuestion()) {
            call.given = given.of(window, index, session.caller, machine.engine());
            if (call.given == null) {
                // A decision reads rows that were not loaded for a given answer.
                machine.forgetLoadedAhead();
                return false;
            }
        }
        machine.beginRecorded(window.time(index), session, window.result(index));
        if (call.given != null) {
            machine.dispatcher.unpack(command, window.request(index));
            machine.dispatcher.run(call, command);
        }
        if (!window.acknowledgements.has(index)) {
            window.wrap(index, unacknowledged);
            keepAnswer(unacknowledged, session);
        }
        end(window.sequence(index));
        return true;
    }

    private Session sessionOf(long id, long sequence) {
        Session session = machine.sessions.find(id);
        if (session == null) {
            throw new JournalException("record " + sequence + " belongs to no session that the journal opened");
        }
        return session;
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

    private void end(long sequence) {
        call.recorded = null;
        call.given = null;
        requireAt(sequence);
    }

    private void requireAt(long sequence) {
        if (machine.sequence() != sequence) {
            throw new JournalException(
                    "record " + sequence + " does not follow from the state at " + machine.sequence());
        }
    }
}

package io.limitgate.server.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.client.AnswerView;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.JournalReader;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.support.RawClient;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** An engine that meets no fault. It gets each of the desk's requests once, and from the journal only times and logons. */
final class Faultless {
    private final Machine machine = new Machine();
    private final ExpandableArrayBuffer answer = new ExpandableArrayBuffer();
    private int requests;

    /** Fails unless the journal holds every answered request once, in order, and the desk heard this engine's answers. */
    void catchUp(DataFolder folder, long last, Desk desk) {
        try (JournalReader journal = new JournalReader(folder, machine.sequence() + 1)) {
            while (machine.sequence() < last) {
                JournalRecord record = journal.next();
                DirectBuffer recorded =
                        new UnsafeBuffer(record.buffer(), record.requestOffset(), record.requestLength());
                if (record.sessionId() == Desk.SESSION && record.isEvent()) {
                    follow(record, recorded, desk);
                } else {
                    apply(record, recorded);
                }
            }
        }
        passUnrecorded(desk);
        assertThat(requests)
                .as("answered requests in the journal")
                .isEqualTo(desk.answers().size());
    }

    private void follow(JournalRecord record, DirectBuffer recorded, Desk desk) {
        passUnrecorded(desk);
        DirectBuffer sent = desk.request(requests);
        assertThat(recorded).as("record %d", record.sequence()).isEqualByComparingTo(sent);
        apply(record, sent);
        assertThat(desk.answers().get(requests++))
                .isEqualTo(RawClient.describe(new AnswerView().wrap(answer, 0).toAnswer()));
    }

    private void passUnrecorded(Desk desk) {
        while (requests < desk.answers().size()
                && desk.answers().get(requests).contains("the journal's disk has less than")) {
            requests++;
        }
    }

    private void apply(JournalRecord record, DirectBuffer request) {
        assertThat(machine.apply(record.time(), record.sessionId(), request, 0, request.capacity(), answer))
                .isTrue();
    }

    String stateHash() {
        return machine.stateHash();
    }
}

package io.limitgate.server.events;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.limitgate.client.Answer;
import io.limitgate.core.calendar.Dates;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Json;

/** A record of the journal in its JSON form. */
public final class RecordJson {
    private RecordJson() {}

    public static ObjectNode of(JournalRecord record) {
        return of(record, new RecordEvents().decode(record), record.answer());
    }

    public static ObjectNode of(JournalRecord record, Event event, Answer answer) {
        ObjectNode json = Json.MAPPER
                .createObjectNode()
                .put("sequence", record.sequence())
                .put("time", Dates.formatTime(record.time()))
                .put("client", record.client());
        json.set("event", Json.MAPPER.valueToTree(event.toJson()));
        return json.set("answer", AnswerJson.of(event, answer));
    }
}

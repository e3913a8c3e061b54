package io.limitgate.server.events;

import io.limitgate.client.Answer;
import io.limitgate.client.Request;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.money.Fixed;
import io.limitgate.server.machine.LocalGate;

/** Answers events with no server. */
public final class LocalEvents {
    private LocalEvents() {}

    /** The clock moves to the event's {@code time}, or else by a second. */
    public static Answer answer(LocalGate gate, EventRequests encoder, Event event) {
        try {
            Request request = encoder.encode(event);
            if (event.get("time").isEmpty()) {
                gate.tick();
            } else if (Dates.parseTime(event.get("time")) != Fixed.ABSENT) {
                gate.setTime(Dates.parseTime(event.get("time")));
            } else {
                throw new Refusal(
                        "time " + Names.quote(event.get("time")) + " is not a time such as 2026-09-22T14:30:00");
            }
            return gate.call(request).toAnswer();
        } catch (Refusal refusal) {
            return AnswerJson.error(refusal.getMessage());
        }
    }
}

package io.limitgate.server.machine;

import io.limitgate.client.AnswerView;
import io.limitgate.client.ClientOptions;
import io.limitgate.client.Request;
import io.limitgate.client.net.Frames;
import io.limitgate.core.access.Call;
import io.limitgate.core.access.Caller;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Refusal;
import java.time.LocalTime;
import java.util.concurrent.TimeUnit;
import org.agrona.ExpandableArrayBuffer;

/** The machine with no server around it, and nothing stored. */
public final class LocalGate {

    private final Machine machine = new Machine();
    private final ExpandableArrayBuffer answer = new ExpandableArrayBuffer();
    private final AnswerView view = new AnswerView();
    private Caller caller = Caller.trusted(ClientOptions.LOCAL_CLIENT);
    private long time;

    /** Refuses a book that does not load. The clock starts at 09:30 of its day. */
    public LocalGate(Bundle book) {
        Call call = new Call();
        call.caller = caller;
        machine.engine().load(call, book);
        time = Dates.nanos(machine.engine().book().day().date(), LocalTime.of(9, 30));
        callAs(caller);
    }

    public Machine machine() {
        return machine;
    }

    /** Who sends from now on. */
    public void callAs(Caller newCaller) {
        caller = newCaller;
        ExpandableArrayBuffer opening = new ExpandableArrayBuffer();
        machine.apply(time, session(), opening, 0, Sessions.opening(opening, caller, 0), answer);
    }

    private long session() {
        return Sessions.ownId(caller);
    }

    /** Moves the clock on; it never goes back. */
    public void setTime(long epochNanos) {
        time = Math.max(time, epochNanos);
    }

    /** Moves the clock a second on, and into the trading day if that has changed. */
    public void tick() {
        setTime(Math.max(
                time + TimeUnit.SECONDS.toNanos(1),
                Dates.nanos(machine.engine().book().day().date(), LocalTime.of(9, 30))));
    }

    /** The view holds until the next call. */
    public AnswerView call(Request request) {
        if (!Frames.isQuery(request.buffer(), 0, request.length())) {
            machine.apply(time, session(), request.buffer(), 0, request.length(), answer);
            return view.wrap(answer, 0);
        }
        try {
            RequestReader.Event query = RequestReader.event(request.buffer(), 0, request.length());
            new AnswerWriter()
                    .report(
                            answer,
                            0,
                            machine.sequence(),
                            machine.engine().query(caller, query.type(), query.fields()));
        } catch (Refusal refusal) {
            new AnswerWriter().error(answer, 0, machine.sequence(), refusal.getMessage());
        }
        return view.wrap(answer, 0);
    }
}

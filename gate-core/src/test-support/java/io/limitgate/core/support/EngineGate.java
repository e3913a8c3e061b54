package io.limitgate.core.support;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.Engine;
import io.limitgate.core.access.Call;
import io.limitgate.core.access.Caller;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Refusal;
import java.time.LocalTime;
import java.util.concurrent.TimeUnit;

/** Gives each event straight to a command of an engine. Its client and its clock are those of {@code gate check}. */
public final class EngineGate extends TestGate {
    private final Engine engine = new Engine();
    private final Call call = new Call();

    /** Refuses a book that does not load. */
    public EngineGate(Bundle book) {
        callAs(Caller.trusted("local"));
        engine.load(call, book);
        call.time = opening();
    }

    @Override
    public Engine engine() {
        return engine;
    }

    /** Returns the call that every command comes with. */
    public Call call() {
        return call;
    }

    @Override
    public void callAs(Caller caller) {
        call.caller = caller;
    }

    @Override
    public JsonNode send(TestEvent event) {
        try {
            return EngineAnswers.json(event, event.bundle() != null ? engine.load(call, event.bundle()) : run(event));
        } catch (Refusal refusal) {
            return EngineAnswers.error(event, refusal);
        }
    }

    private long opening() {
        return Dates.nanos(engine.date(), LocalTime.of(9, 30));
    }

    private Answer run(TestEvent event) {
        call.time = event.get("time").isEmpty()
                ? Math.max(call.time + TimeUnit.SECONDS.toNanos(1), opening())
                : Math.max(call.time, Dates.parseTime(event.get("time")));
        EngineRequests request = new EngineRequests(event.fields());
        return switch (event.type()) {
            case "order" -> engine.order(call, request.order());
            case "what_if" -> engine.whatIf(call, request.order());
            case "max_quantity" -> engine.maxQuantity(call, request.order());
            case "basket" -> engine.basket(call, request.basket(event.legs()));
            case "amend" -> engine.amend(call, request.amendment());
            case "amend_confirmed" -> engine.settleAmendment(call, request.reference(), true);
            case "amend_refused" -> engine.settleAmendment(call, request.reference(), false);
            case "fill" -> engine.fill(call, request.fill());
            case "cancel" -> {
                long filled = request.filled();
                yield engine.cancel(call, request.reference(), filled);
            }
            case "status" -> engine.status(call, request.reference());
            case "price" -> engine.price(call, request.security(), request.price(), request.confirmed());
            default ->
                Engine.isQuery(event.type())
                        ? new Answer().report(engine.query(call.caller, event.type(), request.cells()))
                        : engine.event(call, event.type(), request.cells());
        };
    }
}

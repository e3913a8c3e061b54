package io.limitgate.benchmarks;

import io.limitgate.client.AnswerView;
import io.limitgate.client.net.Frames;
import io.limitgate.core.Engine;
import io.limitgate.core.access.Call;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Result;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.requests.OrderRequest;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.LocalGate;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.machine.RequestReader;
import io.limitgate.server.machine.Sessions;
import io.limitgate.server.traffic.Traffic;
import io.limitgate.wire.OrderDecoder;
import java.util.Map;
import org.agrona.ExpandableArrayBuffer;

/** An engine in the middle of a day. Orders come in batches, and all other events are applied between them. */
final class TradingDay {
    static final int BATCH = 1_000;

    final Engine engine;
    final Tape orders = new Tape(BATCH);

    private final Machine machine;
    private final Tape day;
    private final Tape others = new Tape(BATCH * 2);

    private final RequestReader reader = new RequestReader();
    private final ExpandableArrayBuffer answer = new ExpandableArrayBuffer(1 << 16);
    private final Call call = new Call();
    private int next;
    private long decided;
    private long rejected;

    /** All events are drawn beforehand, so that drawing them does not push the engine out of the cache. */
    TradingDay(Bundle book, Traffic.Mix mix, int events) {
        machine = new Machine(new LocalGate(book).machine().engine());
        engine = machine.engine();
        engine.preallocate(events * 2 / 3, mix.workingOrders() * 2);
        day = Tape.of(new Traffic(engine.book(), mix, 1, "ORD-"), events);
        call.caller = Sessions.ITSELF;
    }

    /** Applies the cancels, fills and prices that came among the last batch, and draws the next. */
    void drawBatch() {
        for (int i = 0; i < others.size(); i++) {
            machine.apply(0, Sessions.GATE, others.bytes(), others.offset(i), others.length(i), answer);
            if (JournalRecord.resultOf(answer, 0) == Result.ERROR) {
                throw new IllegalStateException(
                        new AnswerView().wrap(answer, 0).toAnswer().message());
            }
        }
        orders.clear();
        others.clear();
        if (next > day.size() - BATCH * 3) {
            engine.event(call, "close_day", Map.of());
            next = 0;
        }
        for (; orders.size() < BATCH; next++) {
            (Frames.templateId(day.bytes(), day.offset(next)) == OrderDecoder.TEMPLATE_ID ? orders : others)
                    .add(day.bytes(), day.offset(next), day.length(next));
        }
    }

    /** What {@link #drawBatch} applies next. */
    Tape others() {
        return others;
    }

    OrderRequest read(int index) {
        reader.wrap(orders.bytes(), orders.offset(index), orders.length(index));
        reader.readOrder();
        return reader.order;
    }

    /** From an order's bytes on the wire to its decision, with its id recorded and its room reserved. */
    Answer decide(int index) {
        return engine.order(call, read(index));
    }

    int decideBatch() {
        int stopped = 0;
        for (int i = 0; i < BATCH; i++) {
            stopped += decide(i).result() == Result.ACCEPT ? 0 : 1;
        }
        decided += BATCH;
        rejected += stopped;
        return stopped;
    }

    void run(int batches) {
        for (int i = 0; i < batches; i++) {
            drawBatch();
            decideBatch();
        }
    }

    /** A figure means nothing if the workload has drifted from what it is said to be. */
    void checkWorkload() {
        double share = (double) rejected / (double) decided;
        int working = engine.orders().workingCount();
        if (share < 0.08 || share > 0.13 || working > 22_000 || (working < 18_000 && next > 100_000)) {
            throw new IllegalStateException("the workload drifted: " + share + " rejected, " + working + " working");
        }
    }
}

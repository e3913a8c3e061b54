package io.limitgate.benchmarks;

import io.limitgate.client.AnswerHandler;
import io.limitgate.client.AnswerView;
import io.limitgate.client.AsyncGateClient;
import io.limitgate.client.GateException;
import io.limitgate.client.Request;
import io.limitgate.client.net.Frames;
import io.limitgate.server.traffic.Traffic;
import io.limitgate.wire.Result;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/** Drives a gate through the asynchronous client, from one thread. */
final class Load {
    private static final long LONGEST_NANOS = TimeUnit.SECONDS.toNanos(100);

    private final AsyncGateClient client;
    private final Traffic traffic;
    private final Request request = new Request();

    /** By request, when an order was due; 0 for any other event. */
    private final long[] due = new long[Frames.MAX_UNANSWERED];

    private final AnswerHandler onAnswer = this::onAnswer;

    private Histogram latencies = histogram();
    private long orders;
    private long rejected;

    Load(AsyncGateClient client, Traffic traffic) {
        this.client = client;
        this.traffic = traffic;
    }

    static Histogram histogram() {
        return new Histogram(LONGEST_NANOS, 3);
    }

    long orders() {
        return orders;
    }

    long rejected() {
        return rejected;
    }

    /**
     * Sends at a fixed rate whatever the gate does, and times each order from when it was due; so a stall counts
     * against every order that it delays.
     */
    Histogram openLoop(int eventsPerSecond, double seconds) {
        latencies = histogram();
        long events = (long) (eventsPerSecond * seconds);
        double nanosApart = 1e9 / eventsPerSecond;
        long start = System.nanoTime();
        boolean isOrder = traffic.next(request) == Traffic.Kind.ORDER;
        for (long sent = 0; sent < events || client.unanswered() > 0; client.poll(onAnswer)) {
            for (long at;
                    sent < events
                            && (at = start + (long) ((double) sent * nanosApart)) - System.nanoTime() <= 0
                            && send(isOrder ? at : 0); ) {
                isOrder = ++sent < events && traffic.next(request) == Traffic.Kind.ORDER;
            }
        }
        return latencies;
    }

    /** Sends as fast as answers allow, and returns the events a second. */
    double flatOut(long events) {
        long start = System.nanoTime();
        for (long sent = 0; sent < events || client.unanswered() > 0; client.poll(onAnswer)) {
            for (int burst = 0;
                    burst < 512 && sent < events && client.unanswered() < Frames.MAX_UNANSWERED / 2;
                    burst++, sent++) {
                orders += traffic.next(request) == Traffic.Kind.ORDER ? 1 : 0;
                send(0);
            }
        }
        return (double) events / Results.secondsSince(start);
    }

    /** Ends the orders that are still working. */
    void cancelAll() {
        while (traffic.cancelNext(request)) {
            while (!send(0)) {
                client.poll(onAnswer);
            }
        }
        while (client.unanswered() > 0) {
            client.poll(onAnswer);
        }
    }

    private boolean send(long dueAt) {
        long id = client.send(request);
        if (id != AsyncGateClient.BACK_PRESSURED) {
            due[(int) (id % due.length)] = dueAt;
            orders += dueAt == 0 ? 0 : 1;
        }
        return id != AsyncGateClient.BACK_PRESSURED;
    }

    private void onAnswer(AnswerView answer) {
        long dueAt = due[(int) (answer.requestId() % due.length)];
        if (dueAt != 0) {
            latencies.recordValue(Math.min(LONGEST_NANOS, System.nanoTime() - dueAt));
        }
        Result result = answer.result();
        if (result == Result.ERROR) {
            throw new GateException(
                    "the gate answered with an error: " + answer.toAnswer().message());
        }
        rejected += result == Result.REJECT ? 1 : 0;
    }
}

package io.limitgate.benchmarks;

import io.limitgate.client.AnswerView;
import io.limitgate.client.Request;
import io.limitgate.client.net.Frames;
import io.limitgate.core.Engine;
import io.limitgate.core.access.Caller;
import io.limitgate.core.answers.Result;
import io.limitgate.core.input.Bundle;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.Durability;
import io.limitgate.server.journal.JournalWriter;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.LocalGate;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.machine.Sessions;
import io.limitgate.server.pipeline.Origin;
import io.limitgate.server.pipeline.Pipeline;
import io.limitgate.server.pipeline.Threading;
import io.limitgate.server.pipeline.Threads;
import io.limitgate.server.traffic.Traffic;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.IoUtil;

/** The engine and the pipeline, with no socket. */
final class EngineScenarios {

    private static final int EVENTS_PER_ROUND = 1_000_000;
    private static final int EVENTS_BEFORE_CLOSE = 200_000;
    private static final int ROUNDS = 4;
    private static final int SESSION = 1;

    private EngineScenarios() {}

    static long heapInUse() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    /** Orders and cancels through ring, engine and journal. */
    static void pipeline(Results results, String name, Threading threading, Durability durability) throws IOException {
        Engine engine = new LocalGate(SampleBook.usual()).machine().engine();
        Traffic traffic = new Traffic(engine.book(), Traffic.Mix.USUAL.ordersAndCancels(), 1, "ORD-");
        results.put(name, rate(engine, threading, durability, () -> Tape.of(traffic, EVENTS_PER_ROUND)));
    }

    /** What ring, session and journal cost with no limit to test: one order, cancelled again and again. */
    static void pipelineFloor(Results results) throws IOException {
        Engine engine = new LocalGate(SampleBook.usual()).machine().engine();
        Tape tape = new Tape(EVENTS_PER_ROUND);
        Request request = new Request();
        new Traffic(engine.book(), Traffic.Mix.USUAL.ordersAndCancels(), 1, "ORD-").next(request);
        for (; tape.size() < EVENTS_PER_ROUND; request.cancel("ORD-1")) {
            tape.add(request.buffer(), 0, request.length());
        }
        results.put("pipeline_floor_per_second", rate(engine, Threading.SHARED, Durability.PROCESS, () -> tape));
    }

    /** The first of the rounds only warms up. */
    private static double rate(Engine engine, Threading threading, Durability durability, Supplier<Tape> tapes)
            throws IOException {
        Path data = Files.createTempDirectory("limit-gate-benchmark");
        engine.preallocate(EVENTS_PER_ROUND * ROUNDS * 3 / 5, 40_000);
        try (Pipeline pipeline = open(new Machine(engine), new DataFolder(data), threading, durability)) {
            double[] rates = new double[ROUNDS];
            Arrays.setAll(rates, round -> push(pipeline, tapes.get(), (long) round * EVENTS_PER_ROUND));
            return Results.median(Arrays.copyOfRange(rates, 1, ROUNDS));
        } finally {
            IoUtil.delete(data.toFile(), true);
        }
    }

    private static Pipeline open(Machine machine, DataFolder folder, Threading threading, Durability durability) {
        Pipeline pipeline = new Pipeline(
                machine,
                new JournalWriter(folder, 0, durability, JournalWriter.Disk.of(folder, 256 << 20)),
                threading,
                durability,
                sequence -> {});
        ExpandableArrayBuffer opening = new ExpandableArrayBuffer();
        pipeline.submit(
                EngineScenarios::requireApplied,
                SESSION,
                opening,
                0,
                Sessions.opening(opening, Caller.trusted("oms"), 0),
                0);
        return pipeline;
    }

    static void requireApplied(DirectBuffer answer, int offset, int length, long receivedNanos) {
        if (JournalRecord.resultOf(answer, offset) == Result.ERROR) {
            throw new IllegalStateException(
                    new AnswerView().wrap(answer, offset).toAnswer().message());
        }
    }

    private static double push(Pipeline pipeline, Tape tape, long sentBefore) {
        Origin origin = EngineScenarios::requireApplied;
        IntStream.range(0, tape.size())
                .forEach(i -> Frames.stamp(tape.bytes(), tape.offset(i), sentBefore + i + 1, 256));
        System.gc();
        long start = System.nanoTime();
        for (int next = 0; next < tape.size() || !pipeline.isDrained(); ) {
            for (; next < tape.size() && pipeline.hasRoom(); next++) {
                pipeline.submit(origin, SESSION, tape.bytes(), tape.offset(next), tape.length(next), 0);
            }
            if (pipeline.poll() == 0) {
                Threads.yieldCore();
            }
        }
        return tape.size() / Results.secondsSince(start);
    }

    /** Sends a book and then some events through a new pipeline, and leaves its journal. */
    static void journal(Path data, Bundle book, Tape events) {
        Request load = BookFiles.request(book);
        try (Pipeline pipeline = open(new Machine(), new DataFolder(data), Threading.SHARED, Durability.PROCESS)) {
            pipeline.submit(EngineScenarios::requireApplied, Sessions.GATE, load.buffer(), 0, load.length(), 0);
            push(pipeline, events, 0);
        }
    }

    static void closeAndMemory(Results results) {
        results.put(
                "bytes_per_position",
                (double) (heapOf(2) - heapOf(1)) / (SampleBook.FUNDS * SampleBook.POSITIONS_PER_FUND));
        double[] usual = closeMillis(EVENTS_BEFORE_CLOSE);
        results.put("close_first_ms", usual[0]);
        results.put("close_ms", Results.median(usual));
        results.put(
                "close_at_10x_obligations",
                Results.median(closeMillis(10 * EVENTS_BEFORE_CLOSE)) / Results.median(usual));
    }

    /** Times five closes. An eighth of the events before each are fills, and each fill is an obligation. */
    private static double[] closeMillis(int eventsPerDay) {
        LocalGate gate = new LocalGate(SampleBook.usual());
        Request request = new Request();
        double[] millis = new double[5];
        for (int day = 0; day < millis.length; day++) {
            Traffic traffic = new Traffic(gate.machine().engine().book(), Traffic.Mix.USUAL, day, "ORD-" + day + "-");
            for (int i = 0; i < eventsPerDay; i++) {
                traffic.next(request);
                gate.call(request);
            }
            long start = System.nanoTime();
            gate.call(request.event("close_day", Map.of()));
            millis[day] = Results.secondsSince(start) * 1e3;
        }
        return millis;
    }

    private static long heapOf(int scale) {
        LocalGate gate = new LocalGate(SampleBook.of(scale, SampleBook.ALL_PACKS));
        try {
            return heapInUse();
        } finally {
            Reference.reachabilityFence(gate);
        }
    }
}

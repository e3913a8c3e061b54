package io.limitgate.benchmarks;

import io.limitgate.client.Request;
import io.limitgate.core.book.LoadOptions;
import io.limitgate.core.input.Bundle;
import io.limitgate.server.GateServer;
import io.limitgate.server.ServerOptions;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.history.Mirror;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.Durability;
import io.limitgate.server.journal.JournalWriter;
import io.limitgate.server.machine.LocalGate;
import io.limitgate.server.machine.Sessions;
import io.limitgate.server.pipeline.Pipeline;
import io.limitgate.server.pipeline.Threading;
import io.limitgate.server.tcp.Listening;
import io.limitgate.server.traffic.Traffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.agrona.IoUtil;

/**
 * Times the writer's turns through each thing that a trading day brings beside orders. The requests go through a real pipeline,
 * with its drafter, journal and mirror, and a turn is one poll of it.
 */
final class LongestStop {
    private static final int EVENTS_BEFORE = 200_000;
    private static final int REPEATS = 3;
    private static final long PAUSE_NANOS = TimeUnit.MICROSECONDS.toNanos(100);

    private final Pipeline pipeline;
    private final Traffic traffic;
    private final Request request = new Request();
    private long longestNanos;

    private LongestStop(Pipeline pipeline, Traffic traffic) {
        this.pipeline = pipeline;
        this.traffic = traffic;
    }

    static void measure(Results results) throws IOException {
        Path data = Files.createTempDirectory("limit-gate-benchmark");
        Bundle book = SampleBook.usual();
        ServerOptions options = new ServerOptions(
                new DataFolder(data),
                () -> book,
                Listening.local(0),
                Threading.SHARED,
                Durability.PROCESS,
                JournalWriter.Disk.of(new DataFolder(data), 256 << 20),
                ServerOptions.usualIdsForHeap(),
                true,
                false);
        Traffic traffic = new Traffic(new LocalGate(book).machine().engine().book(), Traffic.Mix.USUAL, 1, "ORD-");
        try (Mirror mirror = new Mirror(options.data());
                Pipeline pipeline = (Pipeline) GateServer.pipeline(options, mirror)) {
            new LongestStop(pipeline, traffic).run(results, book, mirror);
        } finally {
            IoUtil.delete(data.toFile(), true);
        }
    }

    private void run(Results results, Bundle book, Mirror mirror) {
        IntStream.range(0, EVENTS_BEFORE).forEach(event -> trade());
        Reloads packs = new Reloads();
        Map<String, IntConsumer> events = new LinkedHashMap<>();
        events.put(
                "query",
                repeat -> tradeUntil(mirror.read(
                        pipeline.committed(),
                        (machine, recent) -> machine.engine().query(Sessions.ITSELF, "limits", Map.of()))));
        events.put(
                "snapshot",
                repeat -> tradeUntil(mirror.read(pipeline.committed(), (machine, recent) -> machine.stateHash())));
        events.put("pack", repeat -> load(packs.next()));
        events.put(
                "changed_security",
                repeat -> send(new Request()
                        .event(
                                "security",
                                Map.of(
                                        "security",
                                        SampleBook.COMMON_STOCK,
                                        "tags",
                                        repeat % 2 == 0 ? "suspended" : ""))));
        events.put("whole_book", repeat -> load(new LoadOptions(true, false).addTo(book)));
        double longest = 0;
        for (Map.Entry<String, IntConsumer> event : events.entrySet()) {
            longestNanos = 0;
            IntStream.range(0, REPEATS).forEach(event.getValue());
            results.put("stop_for_" + event.getKey() + "_ms", (double) longestNanos / 1e6);
            longest = Math.max(longest, (double) longestNanos / 1e6);
        }
        results.put("longest_stop_ms", longest);
    }

    private void load(Bundle bundle) {
        Request load = BookFiles.request(bundle);
        byte[] bytes = new byte[load.length()];
        load.buffer().getBytes(0, bytes);
        tradeUntil(pipeline.prepare(Sessions.GATE, bytes));
        send(load);
    }

    private void tradeUntil(CompletableFuture<?> done) {
        for (long next = System.nanoTime(); !done.isDone(); turn()) {
            if (System.nanoTime() - next > 0) {
                next = System.nanoTime() + PAUSE_NANOS;
                trade();
            }
        }
        done.join();
    }

    private void trade() {
        traffic.next(request);
        send(request);
    }

    private void send(Request next) {
        pipeline.submit(EngineScenarios::requireApplied, Sessions.GATE, next.buffer(), 0, next.length(), 0);
        turn();
    }

    private void turn() {
        long start = System.nanoTime();
        pipeline.poll();
        longestNanos = Math.max(longestNanos, System.nanoTime() - start);
    }
}

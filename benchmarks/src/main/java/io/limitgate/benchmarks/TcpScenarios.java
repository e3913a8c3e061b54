package io.limitgate.benchmarks;

import com.sun.management.ThreadMXBean;
import io.limitgate.client.AsyncGateClient;
import io.limitgate.client.GateClient;
import io.limitgate.client.Request;
import io.limitgate.core.input.Bundle;
import io.limitgate.server.ServerOptions;
import io.limitgate.server.cli.Launcher;
import io.limitgate.server.cli.LocalCluster;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.journal.Durability;
import io.limitgate.server.machine.LocalGate;
import io.limitgate.server.pipeline.Threading;
import io.limitgate.server.traffic.Traffic;
import java.io.IOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.agrona.IoUtil;

/** The gate over loopback, with the journal on. The client is a thread of the same JVM. */
final class TcpScenarios {
    static final int RATE = 20_000;

    private static final int USUAL_IDS = 2_000_000;
    private static final int ALLOCATION_IDS = 6_000_000;
    private static final String WRITER = "gate-network";

    private static final double ROUND_SECONDS = 4;
    private static final int THROUGHPUT_EVENTS = 1_000_000;

    private TcpScenarios() {}

    private static void settle() throws InterruptedException {
        System.gc();
        // Until the gateway stops spinning and the compiler has caught up.
        Thread.sleep(500);
    }

    static void throughput(Results results) throws IOException, InterruptedException {
        try (Rig rig = new Rig(Threading.SHARED, Durability.PROCESS, USUAL_IDS);
                AsyncGateClient client = Rig.connect(rig.server.port())) {
            Load load = new Load(client, new Traffic(rig.book, Traffic.Mix.USUAL.ordersAndCancels(), 1, "ORD-"));
            load.flatOut(THROUGHPUT_EVENTS);
            settle();
            results.put(
                    "tcp_events_per_second",
                    Results.median(
                            load.flatOut(THROUGHPUT_EVENTS),
                            load.flatOut(THROUGHPUT_EVENTS),
                            load.flatOut(THROUGHPUT_EVENTS)));
        }
    }

    /** Every thread of the JVM but the client's counts. */
    static void allocation(Results results) throws IOException {
        try (Rig rig = new Rig(Threading.SHARED, Durability.PROCESS, ALLOCATION_IDS);
                AsyncGateClient client = Rig.connect(rig.server.port())) {
            Load load = new Load(client, new Traffic(rig.book, Traffic.Mix.USUAL, 1, "ORD-"));
            Map<Thread, Long> cold = allocated();
            load.flatOut(THROUGHPUT_EVENTS * 6L);
            results.put(
                    "bytes_per_order_from_start_of_day", (double) allocatedSince(cold, "") / (double) load.orders());
            Map<Thread, Long> warm = allocated();
            long warmOrders = load.orders();
            double rate = load.flatOut(THROUGHPUT_EVENTS * 2L);
            long bytes = allocatedSince(warm, "");
            results.put("writer_bytes_once_warm", (double) allocatedSince(warm, WRITER));
            results.put("server_bytes_once_warm", (double) bytes);
            results.put("orders_once_warm", (double) (load.orders() - warmOrders));
            results.put("bytes_per_order", (double) bytes / (double) (load.orders() - warmOrders));
            results.put("rejected_percent", 100.0 * (double) load.rejected() / (double) load.orders());
            results.put("tcp_mixed_events_per_second", rate);
        }
    }

    private static Map<Thread, Long> allocated() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !thread.equals(Thread.currentThread()))
                .collect(Collectors.toMap(thread -> thread, thread -> threads.getThreadAllocatedBytes(thread.getId())));
    }

    /** By the threads whose names start so. */
    private static long allocatedSince(Map<Thread, Long> before, String name) {
        return allocated().entrySet().stream()
                .filter(now -> now.getKey().getName().startsWith(name))
                .mapToLong(now -> now.getValue() - before.getOrDefault(now.getKey(), 0L))
                .sum();
    }

    static void otherMode(Results results, String name, Threading threading, Durability durability)
            throws IOException, InterruptedException {
        try (Rig rig = new Rig(threading, durability, USUAL_IDS)) {
            Traffic traffic = new Traffic(rig.book, Traffic.Mix.USUAL.ordersAndCancels(), 1, "ORD-");
            measure(results, name, () -> Rig.connect(rig.server.port()), traffic, RATE);
        }
    }

    /** Three nodes and the client share this machine's cores, and talk over loopback. */
    static void cluster(Results results) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("limit-gate-benchmark");
        Bundle book = SampleBook.usual();
        SampleBook.write(book, folder.resolve("book"));
        try (LocalCluster cluster = new LocalCluster(
                folder,
                Launcher.ownFlags(),
                List.of("--book", folder.resolve("book").toString(), "--no-warm-up", "--spin-millis", "0"))) {
            cluster.startAll();
            Traffic traffic = new Traffic(
                    new LocalGate(book).machine().engine().book(), Traffic.Mix.USUAL.ordersAndCancels(), 1, "ORD-");
            measure(
                    results,
                    "cluster",
                    () -> AsyncGateClient.connect(cluster.clientOptions().connectTimeout(Duration.ofMinutes(2))),
                    traffic,
                    RATE);
        } finally {
            IoUtil.delete(folder.toFile(), true);
        }
    }

    /** Throughput, then latency. */
    static void measure(Results results, String name, Supplier<AsyncGateClient> connector, Traffic traffic, int rate)
            throws InterruptedException {
        try (AsyncGateClient client = connector.get()) {
            Load load = new Load(client, traffic);
            double events = load.flatOut(250_000);
            results.put(name + "_events_per_second", load.flatOut((long) (events * 3)));
            settle();
            load.openLoop(rate, 1);
            results.putLatencies(name, load.openLoop(rate, ROUND_SECONDS));
        }
    }

    /** Order latency over four seconds in which something else is done once a second. */
    static void disturbed(Results results) throws IOException, InterruptedException {
        Reloads reloads = new Reloads();
        try (Rig rig = new Rig(Threading.SHARED, Durability.PROCESS, USUAL_IDS);
                GateClient other = GateClient.connect("127.0.0.1", rig.server.port());
                AsyncGateClient client = Rig.connect(rig.server.port())) {
            Load load = new Load(client, new Traffic(rig.book, Traffic.Mix.USUAL, 1, "ORD-"));
            load.flatOut(200_000);
            Map<String, Runnable> disturbances = new LinkedHashMap<>();
            disturbances.put("during_query", () -> other.call(new Request().query("limits", Map.of())));
            disturbances.put(
                    "during_snapshot",
                    () -> rig.server
                            .mirror()
                            .read(rig.server.sequencer().committed(), (machine, recent) -> machine.stateHash())
                            .join());
            disturbances.put("during_reload", () -> other.call(BookFiles.request(reloads.next())));
            for (Map.Entry<String, Runnable> disturbance : disturbances.entrySet()) {
                IntStream.range(0, 3).forEach(warmUp -> disturbance.getValue().run());
                load.openLoop(RATE, 1);
                settle();
                ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
                Future<?> repeated =
                        timer.scheduleAtFixedRate(disturbance.getValue(), 500, 1_000, TimeUnit.MILLISECONDS);
                results.putLatencies(disturbance.getKey(), load.openLoop(RATE, ROUND_SECONDS));
                if (repeated.isDone()) {
                    throw new IllegalStateException(disturbance.getKey() + " failed");
                }
                timer.shutdown();
                timer.awaitTermination(30, TimeUnit.SECONDS);
            }
        }
    }

    private static long directBytes() {
        return ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                .mapToLong(BufferPoolMXBean::getMemoryUsed)
                .sum();
    }

    /** Ten times a usual day, three days running. The heap holds the mirror too. */
    static void longDays(Results results) throws IOException {
        try (Rig rig = new Rig(Threading.SHARED, Durability.PROCESS, ServerOptions.usualIdsForHeap())) {
            for (int day = 1; day <= 3; day++) {
                try (AsyncGateClient client = Rig.connect(rig.server.port())) {
                    Load load = new Load(client, new Traffic(rig.book, new Traffic.Mix(20_000, 10, 2, 1), day, "ORD-"));
                    while (load.orders() < 10_000_000) {
                        load.flatOut(500_000);
                    }
                }
                rig.closeDay();
                results.put("heap_mib_after_10m_order_day_" + day, (double) EngineScenarios.heapInUse() / (1 << 20));
                results.put("direct_kib_after_10m_order_day_" + day, (double) directBytes() / (1 << 10));
            }
        }
    }
}

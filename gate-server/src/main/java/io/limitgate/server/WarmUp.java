package io.limitgate.server;

import io.limitgate.client.AnswerHandler;
import io.limitgate.client.AnswerView;
import io.limitgate.client.AsyncGateClient;
import io.limitgate.client.ClientOptions;
import io.limitgate.client.GateException;
import io.limitgate.client.Request;
import io.limitgate.client.net.Frames;
import io.limitgate.core.Engine;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.access.Credentials;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.Durability;
import io.limitgate.server.journal.JournalWriter;
import io.limitgate.server.machine.JournalException;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.pipeline.Pipeline;
import io.limitgate.server.pipeline.Threads;
import io.limitgate.server.tcp.Gateway;
import io.limitgate.server.tcp.Listening;
import io.limitgate.server.traffic.Traffic;
import io.limitgate.wire.OrderEncoder;
import io.limitgate.wire.Side;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.agrona.IoUtil;
import org.agrona.MutableDirectBuffer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Trades on a copy of the book through a gate of its own, socket and journal included, so that the order path is
 * compiled before the real port opens. Nothing of it is kept.
 */
public final class WarmUp {
    private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);
    private static final long LONGEST_NANOS = TimeUnit.SECONDS.toNanos(4);
    private static final int ROUNDS = 12;
    private static final int ONE_BY_ONE = 1_500;
    private static final int PIPELINED = 3_000;
    private static final int DURING_A_LOAD = 20;
    private static final int IN_FLIGHT = 200;
    private static final int EVENTS_PER_OVERSALE = 37;
    private static final List<String> ID_PREFIXES = List.of("w", "warm-up-", "an-id-as-long-as-a-random-one-");

    /** The gateway soon sleeps between rounds, and leaves its core to the compiler. */
    private static final Duration SPIN = Duration.ofMillis(5);

    private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(40);

    private final Request request = new Request();
    private final AnswerHandler ignore = AnswerView::result;
    private final long deadline = System.nanoTime() + LONGEST_NANOS;

    private WarmUp() {}

    public static void run(Engine engine, ServerOptions options) {
        DataFolder scratch = new DataFolder(options.data().root().resolve("warm-up"));
        IoUtil.delete(scratch.root().toFile(), true);
        try {
            // The time limit is for trading, so it starts after the copy.
            Engine copy = engine.copyOfBook();
            new WarmUp().trade(copy, scratch, options);
        } catch (IOException | Refusal | GateException | JournalException failure) {
            LOG.warn("starting cold, as the warm-up failed: {}", failure.getMessage());
        } finally {
            IoUtil.delete(scratch.root().toFile(), true);
        }
    }

    /** A branch that is first taken in earnest undoes the compiling. So each round has a new gate, and ids of every length. */
    private void trade(Engine copy, DataFolder scratch, ServerOptions options) throws IOException {
        List<Traffic> streams = ID_PREFIXES.stream()
                .map(prefix -> new Traffic(copy.book(), Traffic.Mix.USUAL.withWorking(300), prefix.length(), prefix))
                .toList();
        for (int round = 0; round < ROUNDS && !isLate(); round++) {
            // The copy holds real positions, so even on loopback only this process may log on.
            String secret = Credentials.newSecret();
            Listening listening = new Listening(
                    Listening.local(0).address(),
                    Credentials.only("warm-up", secret),
                    null,
                    3,
                    SPIN,
                    Listening.USUAL_SILENCE);
            JournalWriter journal = new JournalWriter(scratch, 0, Durability.PROCESS, options.disk());
            Pipeline pipeline =
                    new Pipeline(new Machine(copy), journal, options.threading(), Durability.PROCESS, sequence -> {});
            try (pipeline;
                    Gateway gateway =
                            new Gateway(listening, pipeline, (caller, query, sequence) -> new CompletableFuture<>())) {
                gateway.start();
                trade(
                        streams,
                        ClientOptions.to(List.of(
                                        new InetSocketAddress(InetAddress.getLoopbackAddress(), gateway.port())))
                                .credentials("warm-up", secret),
                        round == 0);
            }
            IoUtil.delete(scratch.root().toFile(), true);
            awaitCompiler();
        }
    }

    private void trade(List<Traffic> streams, ClientOptions access, boolean withALoad) {
        try (AsyncGateClient client = AsyncGateClient.connect(access)) {
            for (Traffic traffic : streams) {
                send(client, traffic, ONE_BY_ONE, 1);
                send(client, traffic, PIPELINED, IN_FLIGHT);
            }
            if (withALoad) {
                tradeThroughALoad(client, streams.get(0), access);
            }
        }
    }

    private void tradeThroughALoad(AsyncGateClient client, Traffic traffic, ClientOptions access) {
        try (AsyncGateClient loader = AsyncGateClient.connect(access)) {
            loader.send(BookFiles.request(new Bundle(Map.of(), Map.of())));
            while (loader.poll(ignore) == 0 && !isLate()) {
                send(client, traffic, DURING_A_LOAD, DURING_A_LOAD);
                loader.await(1);
            }
        }
    }

    /** Trading takes two cores, so on a small machine the compiler works only between rounds. It is done once the process is idle. */
    private void awaitCompiler() {
        for (long used = LOOK_NANOS; used > LOOK_NANOS / 2 && !isLate(); ) {
            long before = processorNanos();
            LockSupport.parkNanos(LOOK_NANOS);
            used = processorNanos() - before;
        }
    }

    private static long processorNanos() {
        return ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .orElse(Duration.ZERO)
                .toNanos();
    }

    private boolean isLate() {
        return System.nanoTime() - deadline >= 0;
    }

    private void send(AsyncGateClient client, Traffic traffic, int events, int inFlight) {
        for (int sent = 0; sent < events || client.unanswered() > 0; ) {
            for (; sent < events && client.unanswered() < inFlight; sent++) {
                if (traffic.next(request) == Traffic.Kind.ORDER && sent % EVENTS_PER_OVERSALE == 0) {
                    // The stream itself never sells more than is held. Its later cancel or fill of this order gets an
                    // error.
                    new OrderEncoder()
                            .wrap((MutableDirectBuffer) request.buffer(), Frames.HEADER_BYTES)
                            .side(Side.SELL)
                            .quantity(1L << 40);
                }
                client.send(request);
            }
            if (client.poll(ignore) == 0) {
                Threads.yieldCore();
            }
            sent = isLate() ? events : sent;
        }
    }
}

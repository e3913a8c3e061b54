package io.limitgate.server;

import io.limitgate.client.AnswerHandler;
import io.limitgate.client.AnswerView;
import io.limitgate.client.AsyncGateClient;
import io.limitgate.client.ClientOptions;
import io.limitgate.client.GateException;
import io.limitgate.client.Request;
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
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.agrona.IoUtil;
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
    private static final int ONE_BY_ONE = 2_000;
    private static final int PIPELINED = 10_000;
    private static final int DURING_A_LOAD = 20;
    private static final int IN_FLIGHT = 200;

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

    private void trade(Engine copy, DataFolder scratch, ServerOptions options) throws IOException {
        Traffic traffic = new Traffic(copy.book(), Traffic.Mix.USUAL.withWorking(500), 1, "warm-up-");
        // The copy holds real positions, so even on loopback only this process may log on.
        String secret = Credentials.newSecret();
        Listening listening = new Listening(
                Listening.local(0).address(),
                Credentials.only("warm-up", secret),
                null,
                3,
                options.listening().spin(),
                Listening.USUAL_SILENCE);
        JournalWriter journal = new JournalWriter(scratch, 0, Durability.PROCESS, options.disk());
        Pipeline pipeline =
                new Pipeline(new Machine(copy), journal, options.threading(), Durability.PROCESS, sequence -> {});
        try (pipeline;
                Gateway gateway =
                        new Gateway(listening, pipeline, (caller, query, sequence) -> new CompletableFuture<>())) {
            gateway.start();
            ClientOptions access = ClientOptions.to(
                            List.of(new InetSocketAddress(InetAddress.getLoopbackAddress(), gateway.port())))
                    .credentials("warm-up", secret);
            for (int round = 0; round < ROUNDS && !isLate(); round++) {
                // Logging on and off is part of it, and so is a load: a branch first taken in earnest would undo the
                // compiling.
                try (AsyncGateClient client = AsyncGateClient.connect(access)) {
                    send(client, traffic, ONE_BY_ONE, 1);
                    send(client, traffic, PIPELINED, IN_FLIGHT);
                    if (round == 0) {
                        tradeThroughALoad(client, traffic, access);
                    }
                }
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

    private boolean isLate() {
        return System.nanoTime() - deadline >= 0;
    }

    private void send(AsyncGateClient client, Traffic traffic, int events, int inFlight) {
        for (int sent = 0; sent < events || client.unanswered() > 0; ) {
            for (; sent < events && client.unanswered() < inFlight; sent++) {
                traffic.next(request);
                client.send(request);
            }
            if (client.poll(ignore) == 0) {
                Threads.yieldCore();
            }
            sent = isLate() ? events : sent;
        }
    }
}

package io.limitgate.benchmarks;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.limitgate.client.ClientOptions;
import io.limitgate.client.GateClient;
import io.limitgate.client.Request;
import io.limitgate.client.net.Frames;
import io.limitgate.core.input.Bundle;
import io.limitgate.server.cli.Launcher;
import io.limitgate.server.machine.LocalGate;
import io.limitgate.server.tcp.Listening;
import io.limitgate.server.traffic.Traffic;
import io.limitgate.wire.LogonEncoder;
import io.limitgate.wire.MessageHeaderEncoder;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.IoUtil;

/** Times {@code gate serve}, as a user starts it, from a C client in another process, in turns with a bare echo. */
final class RoundTrip {
    static final int RATE = 10_000;

    private static final int QUIET_RATE = 1_000;
    private static final int ROUNDS = 15;
    private static final int QUIET_ROUNDS = 5;

    /** An echo that takes longer has been stalled by the machine, and a ratio to it says nothing. */
    private static final long STALL_NANOS = TimeUnit.MICROSECONDS.toNanos(500);

    private final Path client;
    private final Path tape;
    private final int port = Launcher.freePorts(2);
    private final Traffic traffic;
    private long session;

    private record Round(Histogram gate, Histogram echo) {}

    private RoundTrip(Path folder, Path source, Bundle book) throws IOException, InterruptedException {
        client = folder.resolve("outside-client");
        tape = folder.resolve("tape");
        traffic = new Traffic(
                new LocalGate(book).machine().engine().book(), Traffic.Mix.USUAL.withWorking(1_000), 1, "ORD-");
        Jvm.run(new ProcessBuilder("cc", "-O2", "-Wall", "-o", client.toString(), source.toString()).inheritIO());
    }

    /** Takes this module's build folder. */
    static void measure(Results results, Path target) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("limit-gate-benchmark");
        try {
            Bundle book = SampleBook.usual();
            SampleBook.write(book, folder.resolve("book"));
            new RoundTrip(folder, target.resolve("../src/main/c/outside-client.c"), book).run(results, folder, target);
        } finally {
            IoUtil.delete(folder.toFile(), true);
        }
    }

    private void run(Results results, Path folder, Path target) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process gate = new ProcessBuilder(
                        target.resolve("../../gate-server/target/limit-gate/limit-gate/bin/gate")
                                .toString(),
                        "serve",
                        "--book",
                        folder.resolve("book").toString(),
                        "--data",
                        folder.resolve("data").toString(),
                        "--port",
                        String.valueOf(port))
                .inheritIO()
                .start();
        try {
            GateClient.connect(ClientOptions.to("127.0.0.1", port).connectTimeout(Duration.ofMinutes(1)))
                    .close();
            results.put("start_up_seconds", Results.secondsSince(start));
            putRatio(results, "first_round_p99_vs_echo", rounds(1, RATE), 99);
            List<Round> usual = rounds(ROUNDS, RATE);
            List<Round> quiet = rounds(QUIET_ROUNDS, QUIET_RATE);
            putRatio(results, "round_trip_p50_vs_echo", usual, 50);
            putRatio(results, "round_trip_p99_vs_echo", usual, 99);
            putRatio(results, "quiet_p50_vs_echo", quiet, 50);
            results.putLatencies("round_trip", pooled(usual, Round::gate));
            results.putLatencies("echo", pooled(usual, Round::echo));
            Files.writeString(
                    target.resolve("latency.svg"),
                    LatencyPlot.svg(pooled(usual, Round::gate), pooled(usual, Round::echo)));
        } finally {
            gate.destroy();
            gate.waitFor();
        }
    }

    private static Histogram pooled(List<Round> rounds, Function<Round, Histogram> side) {
        Histogram all = Load.histogram();
        rounds.stream().map(side).forEach(all::add);
        return all;
    }

    /** Puts the median of the rounds' ratios, unless the echo has stalled in half of them. */
    private static void putRatio(Results results, String name, List<Round> rounds, double percentile) {
        double[] ratios = rounds.stream()
                .filter(round -> round.echo.getValueAtPercentile(percentile) < STALL_NANOS)
                .mapToDouble(round -> (double) round.gate.getValueAtPercentile(percentile)
                        / (double) round.echo.getValueAtPercentile(percentile))
                .toArray();
        if (ratios.length * 2 > rounds.size()) {
            results.put(name, Results.median(ratios));
        }
    }

    /** Each lasts a second on the gate, and then on the echo. */
    private List<Round> rounds(int count, int rate) throws IOException, InterruptedException {
        List<Round> rounds = new ArrayList<>();
        while (rounds.size() < count) {
            writeTape(rate);
            Histogram gate = send(port, rate);
            // The gate stops spinning meanwhile, and leaves the echo its core.
            Thread.sleep(Listening.USUAL_SPIN.toMillis() * 2);
            Process echo = client("echo", port + 1).start();
            try (BufferedReader ready = echo.inputReader(UTF_8)) {
                requireNonNull(ready.readLine());
                rounds.add(new Round(gate, send(port + 1, rate)));
            } finally {
                echo.destroyForcibly().waitFor();
            }
        }
        return rounds;
    }

    private void writeTape(int events) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(tape))) {
            ExpandableArrayBuffer message = new ExpandableArrayBuffer();
            writeFrame(
                    out,
                    message,
                    new LogonEncoder()
                            .wrapAndApplyHeader(message, 0, new MessageHeaderEncoder())
                            .sessionId(++session)
                            .lastAnswered(0)
                            .client("")
                            .secret("")
                            .limit());
            Request request = new Request();
            for (int id = 1; id <= events; id++) {
                traffic.next(request);
                message.putBytes(0, request.buffer(), 0, request.length());
                Frames.stamp(message, 0, id, 0);
                writeFrame(out, message, request.length());
            }
        }
    }

    private static void writeFrame(OutputStream out, ExpandableArrayBuffer message, int length) throws IOException {
        out.write(ByteBuffer.allocate(Frames.PREFIX_BYTES)
                .order(LITTLE_ENDIAN)
                .putInt(length)
                .array());
        out.write(message.byteArray(), 0, length);
    }

    private ProcessBuilder client(Object... arguments) {
        return new ProcessBuilder(Stream.concat(Stream.of(client), Stream.of(arguments))
                        .map(String::valueOf)
                        .toList())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
    }

    private Histogram send(int to, int rate) throws IOException, InterruptedException {
        Path times = tape.resolveSibling("times");
        Jvm.run(client("send", to, tape, rate).redirectOutput(times.toFile()));
        Histogram nanos = Load.histogram();
        Files.readAllLines(times).forEach(line -> nanos.recordValue(Long.parseLong(line)));
        return nanos;
    }
}

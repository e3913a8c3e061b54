package io.limitgate.benchmarks;

import static java.util.Objects.requireNonNull;

import io.limitgate.server.cli.Launcher;
import io.limitgate.server.journal.Durability;
import io.limitgate.server.pipeline.Threading;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.agrona.IoUtil;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** One measurement, run in a JVM of its own so that it inherits no compiled code and no garbage. */
public enum Scenario {
    MEMORY_LATENCY,
    ENGINE,
    ESPER,
    EXCHANGE_CORE,
    PIPELINE_SHARED,
    PIPELINE_DEDICATED,
    PIPELINE_POWER,
    PIPELINE_FLOOR,
    ROUND_TRIP,
    TCP_THROUGHPUT,
    TCP_ALLOCATION,
    TCP_DEDICATED,
    TCP_POWER,
    CLUSTER,
    DISTURBED,
    LONGEST_STOP,
    RECOVERY,
    CLOSE,

    LONG_DAYS;

    /** Takes the scenario, the file for its figures, and for a scenario's second half what the first made. */
    public static void main(String[] args) throws Exception {
        Results results = new Results();
        Path file = Path.of(args[1]);
        if (args.length > 2) {
            RecoveryScenario.measure(results, Path.of(args[2]));
        } else {
            valueOf(args[0]).run(results, file);
        }
        results.write(file);
        System.exit(0);
    }

    boolean isPeer() {
        return this == ESPER || this == EXCHANGE_CORE;
    }

    private void run(Results results, Path file) throws Exception {
        switch (this) {
            case MEMORY_LATENCY -> MachineScenario.run(results);
            case ENGINE -> jmh(EngineBenchmark.class, "", results);
            case ESPER -> jmh(EsperBenchmark.class, "esper_", results);
            case EXCHANGE_CORE -> exchangeCore(results, file);
            case PIPELINE_SHARED ->
                EngineScenarios.pipeline(results, "pipeline_shared_per_second", Threading.SHARED, Durability.PROCESS);
            case PIPELINE_DEDICATED ->
                EngineScenarios.pipeline(
                        results, "pipeline_dedicated_per_second", Threading.DEDICATED, Durability.PROCESS);
            case PIPELINE_POWER ->
                EngineScenarios.pipeline(results, "pipeline_power_per_second", Threading.SHARED, Durability.POWER);
            case PIPELINE_FLOOR -> EngineScenarios.pipelineFloor(results);
            case LONGEST_STOP -> LongestStop.measure(results);
            case ROUND_TRIP -> RoundTrip.measure(results, requireNonNull(file.getParent()));
            case TCP_THROUGHPUT -> TcpScenarios.throughput(results);
            case TCP_ALLOCATION -> TcpScenarios.allocation(results);
            case TCP_DEDICATED ->
                TcpScenarios.otherMode(results, "tcp_dedicated", Threading.DEDICATED, Durability.PROCESS);
            case TCP_POWER -> TcpScenarios.otherMode(results, "tcp_power", Threading.SHARED, Durability.POWER);
            case CLUSTER -> TcpScenarios.cluster(results);
            case DISTURBED -> TcpScenarios.disturbed(results);
            case RECOVERY -> recovery(results, file);
            case CLOSE -> EngineScenarios.closeAndMemory(results);

            case LONG_DAYS -> TcpScenarios.longDays(results);
        }
    }

    private static void jmh(Class<?> benchmarks, String prefix, Results results) throws RunnerException {
        for (RunResult run : new Runner(new OptionsBuilder()
                        .include(benchmarks.getName())
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .build())
                .run()) {
            String scale = run.getParams().getParam("scale");
            String name = prefix
                    + run.getPrimaryResult()
                            .getLabel()
                            .replaceAll("(\\p{Upper})", "_$1")
                            .toLowerCase(Locale.ROOT)
                    + ("10".equals(scale) ? "_10x" : "");
            results.put(name + "_ns", run.getPrimaryResult().getScore());
            results.put(name + "_error_ns", run.getPrimaryResult().getScoreError());
            if (name.equals("decision") || name.equals("order")) {
                results.put(
                        name + "_bytes",
                        requireNonNull(run.getSecondaryResults().get("gc.alloc.rate.norm"))
                                .getScore());
            }
        }
    }

    /** Tries each of its settings in a JVM of its own, and keeps the best. */
    private static void exchangeCore(Results results, Path file) throws IOException, InterruptedException {
        Path peer = file.resolveSibling("../exchange-core/target").normalize();
        String classPath = peer.resolve("classes") + File.pathSeparator + Files.readString(peer.resolve("classpath"));
        for (String setting :
                List.of("YIELDING 4096 256", "YIELDING 32768 4096", "YIELDING 65536 1024", "BLOCKING 32768 4096")) {
            Jvm.run(Launcher.java(Launcher.ownFlags(), classPath, "io.limitgate.peers.ExchangeCorePeer", setting, file)
                    .inheritIO());
            double rate = Double.parseDouble(Files.readString(file));
            if (!results.has("exchange_core_per_second") || rate > results.get("exchange_core_per_second")) {
                results.put("exchange_core_per_second", rate);
                results.putText("exchange_core_setting", setting);
            }
        }
    }

    private static void recovery(Results results, Path file) throws IOException, InterruptedException {
        Path data = Files.createTempDirectory("limit-gate-benchmark");
        try {
            RecoveryScenario.journal(data);
            Jvm.run(Jvm.scenario(RECOVERY, file, data));
            results.putAll(Results.read(file));
        } finally {
            IoUtil.delete(data.toFile(), true);
        }
    }
}

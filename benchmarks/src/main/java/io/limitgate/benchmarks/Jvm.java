package io.limitgate.benchmarks;

import io.limitgate.server.cli.Launcher;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Starts the benchmarks' other processes. They have this JVM's flags, which are those of {@code gate serve}. */
final class Jvm {
    private Jvm() {}

    static ProcessBuilder gate(Object... args) {
        return Launcher.gate(Launcher.ownFlags(), args).inheritIO();
    }

    static ProcessBuilder scenario(Scenario scenario, Object... args) {
        return Launcher.java(
                        scenario.isPeer() ? peerFlags() : Launcher.ownFlags(),
                        System.getProperty("java.class.path"),
                        Scenario.class.getName(),
                        Stream.concat(Stream.of(scenario), Arrays.stream(args)).toArray())
                .inheritIO();
    }

    /** Peers are timed on throughput, and so get the collector that is best at that. */
    private static List<String> peerFlags() {
        return Launcher.ownFlags().stream()
                .map(flag -> flag.matches("-XX:\\+Use\\w+GC") ? "-XX:+UseParallelGC" : flag)
                .toList();
    }

    static void run(ProcessBuilder process) throws IOException, InterruptedException {
        int status = process.start().waitFor();
        if (status != 0) {
            throw new IOException("a benchmark process ended with status " + status);
        }
    }
}

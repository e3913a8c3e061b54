package io.limitgate.benchmarks;

import io.limitgate.core.input.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Runs the scenarios, prints their figures with the targets, and writes {@code results.json}. */
public final class Suite {
    private record Target(String key, boolean atLeast, double bound) {}

    private static final List<Target> TARGETS = List.of(
            new Target("round_trip_p50_vs_echo", false, 1.15),
            new Target("round_trip_p99_vs_echo", false, 1.3),
            new Target("first_round_p99_vs_echo", false, 3),
            new Target("quiet_p50_vs_echo", false, 1.2),
            new Target("engine_vs_esper", true, 10),
            new Target("pipeline_vs_exchange_core", true, 0.8),
            new Target("longest_stop_ms", false, 10),
            new Target("cost_at_10x_portfolio", false, 1.5),
            new Target("writer_bytes_once_warm", false, 0));

    /** The long days alone take minutes, so they run only when named. */
    private static final Set<Scenario> USUAL = EnumSet.complementOf(EnumSet.of(Scenario.LONG_DAYS));

    private Suite() {}

    /** Takes the folder for results, then the scenarios to run; with none, the usual ones. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Path target = Path.of(args[0]);
        List<Scenario> chosen = new ArrayList<>();
        for (String name : List.of(args).subList(1, args.length)) {
            Scenario scenario = Names.find(Scenario.class, name);
            if (scenario == null) {
                System.err.println(
                        "Usage: benchmarks/run [SCENARIO...], out of " + String.join(", ", Names.all(Scenario.class)));
                System.exit(2);
            }
            chosen.add(scenario);
        }
        long start = System.nanoTime();
        Results results = new Results();
        results.putText(
                "machine",
                Runtime.getRuntime().availableProcessors() + " cores, " + System.getProperty("os.name") + ", Java "
                        + Runtime.version());
        for (Scenario scenario : chosen.isEmpty() ? USUAL : chosen) {
            System.out.println("== " + Names.of(scenario));
            Path file = target.resolve("scenario.json");
            Jvm.run(Jvm.scenario(scenario, file));
            results.putAll(Results.read(file));
            // A later failure then loses nothing that was measured.
            results.write(target.resolve("results.json"));
        }
        addRatios(results);
        results.put("suite_seconds", Results.secondsSince(start));
        results.write(target.resolve("results.json"));
        print(results);
    }

    private static void addRatios(Results results) {
        Stream.of("pipeline_shared_per_second", "pipeline_dedicated_per_second")
                .filter(results::has)
                .mapToDouble(results::get)
                .max()
                .ifPresent(best -> results.put("pipeline_per_second", best));
        ratio(results, "engine_vs_esper", "esper_order_ns", "order_on_one_pack_ns");
        ratio(results, "pipeline_vs_exchange_core", "pipeline_per_second", "exchange_core_per_second");
        ratio(results, "tcp_throughput_vs_pipeline", "tcp_events_per_second", "pipeline_per_second");
        ratio(results, "cost_at_10x_book", "order_10x_ns", "order_ns");
        ratio(results, "cost_at_10x_portfolio", "order_in_wide_market_10x_ns", "order_in_wide_market_ns");
    }

    private static void ratio(Results results, String name, String top, String bottom) {
        if (results.has(top) && results.has(bottom)) {
            results.put(name, results.get(top) / results.get(bottom));
        }
    }

    private static void print(Results results) {
        System.out.println();
        results.forEach((name, figure) -> System.out.printf("%-38s %12s%n", name, figure));
        System.out.printf("%n%-38s %12s  %s%n", "TARGET", "MEASURED", "WANTED");
        for (Target target : TARGETS) {
            if (results.has(target.key())) {
                double figure = results.get(target.key());
                boolean met = target.atLeast() ? figure >= target.bound() : figure <= target.bound();
                System.out.printf(
                        Locale.ROOT,
                        "%-38s %12.2f  %s %-10s %s%n",
                        target.key(),
                        figure,
                        target.atLeast() ? ">=" : "<=",
                        target.bound(),
                        met ? "met" : "MISSED");
            } else {
                System.out.printf("%-38s %12s%n", target.key(), "not measured");
            }
        }
    }
}

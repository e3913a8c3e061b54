package io.limitgate.benchmarks;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.limitgate.server.machine.Json;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.HdrHistogram.Histogram;

/** Figures by name. Each scenario runs in a JVM of its own, and hands its figures back in a file. */
final class Results {
    private final ObjectNode figures = Json.MAPPER.createObjectNode();

    static Results read(Path file) throws IOException {
        Results results = new Results();
        results.figures.setAll(Json.object(Files.readString(file)));
        return results;
    }

    void write(Path file) throws IOException {
        Json.MAPPER.writerWithDefaultPrettyPrinter().writeValue(file.toFile(), figures);
    }

    void put(String name, double figure) {
        figures.put(
                name,
                BigDecimal.valueOf(figure)
                        .setScale(
                                Math.abs(figure) >= 1_000 ? 0 : Math.abs(figure) >= 10 ? 1 : 2, RoundingMode.HALF_UP));
    }

    void putText(String name, String text) {
        figures.put(name, text);
    }

    /** In microseconds. */
    void putLatencies(String prefix, Histogram nanos) {
        Map<String, Double> percentiles =
                new TreeMap<>(Map.of("p50", 50.0, "p99", 99.0, "p99_9", 99.9, "p99_99", 99.99));
        percentiles.forEach((name, percentile) ->
                put(prefix + "_" + name + "_us", (double) nanos.getValueAtPercentile(percentile) / 1e3));
        put(prefix + "_max_us", (double) nanos.getMaxValue() / 1e3);
    }

    void putAll(Results other) {
        figures.setAll(other.figures);
    }

    boolean has(String name) {
        return figures.has(name);
    }

    double get(String name) {
        return figures.required(name).asDouble();
    }

    void forEach(BiConsumer<String, String> visitor) {
        figures.properties()
                .forEach(figure ->
                        visitor.accept(figure.getKey(), figure.getValue().asText()));
    }

    static double median(double... figures) {
        double[] sorted = figures.clone();
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }

    static double secondsSince(long startNanos) {
        return (double) (System.nanoTime() - startNanos) / 1e9;
    }
}

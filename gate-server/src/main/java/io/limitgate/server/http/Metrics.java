package io.limitgate.server.http;

import io.limitgate.core.answers.Result;
import io.limitgate.core.input.Names;
import io.limitgate.server.GateServer;
import io.limitgate.server.health.Warning;
import io.limitgate.server.pipeline.Statistics;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.ClassicHistogramBuckets;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;
import org.HdrHistogram.Histogram;

/** The gate's counters for Prometheus. They need nothing from the writer or the mirror. */
final class Metrics {
    private static final int LATENCY_BUCKETS = 21;

    private Metrics() {}

    static Response of(GateServer server) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            PrometheusTextFormatWriter.create().write(out, snapshots(server));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return new Response(200, PrometheusTextFormatWriter.CONTENT_TYPE, out.toByteArray());
    }

    private static MetricSnapshots snapshots(GateServer server) {
        Statistics statistics = server.gateway().statistics();
        CounterSnapshot.Builder answers =
                CounterSnapshot.builder().name("gate_answers").help("Answers since the start, by result.");
        for (Result result : Result.ALL) {
            answers.dataPoint(CounterSnapshot.CounterDataPointSnapshot.builder()
                    .labels(Labels.of("result", Names.of(result)))
                    .value((double) statistics.count(result))
                    .build());
        }
        return MetricSnapshots.of(
                warnings(server.health().warnings().keySet()),
                answers.build(),
                latency(statistics.latencies()),
                gauge("gate_deciding", "1 while the gate takes orders.", server.whyNotDeciding() == null ? 1 : 0),
                gauge(
                        "gate_archive_failing",
                        "1 while a seal or snapshot cannot be written.",
                        server.mirror().trouble() == null ? 0 : 1),
                gauge(
                        "gate_journal_sequence",
                        "The last record in the journal.",
                        server.sequencer().committed()),
                gauge(
                        "gate_connections",
                        "Clients connected over TCP.",
                        server.gateway().connectionCount()));
    }

    private static GaugeSnapshot warnings(Set<Warning> raised) {
        GaugeSnapshot.Builder gauge =
                GaugeSnapshot.builder().name("gate_warning").help("1 while health gives a warning of this kind.");
        for (Warning warning : Warning.values()) {
            gauge.dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder()
                    .labels(Labels.of("kind", Names.of(warning)))
                    .value(raised.contains(warning) ? 1 : 0)
                    .build());
        }
        return gauge.build();
    }

    private static GaugeSnapshot gauge(String name, String help, long value) {
        return GaugeSnapshot.builder()
                .name(name)
                .help(help)
                .dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder()
                        .value((double) value)
                        .build())
                .build();
    }

    /** Buckets double from a microsecond to about a second. */
    private static HistogramSnapshot latency(Histogram nanos) {
        ClassicHistogramBuckets.Builder buckets = ClassicHistogramBuckets.builder();
        long counted = 0;
        for (int i = 0; i < LATENCY_BUCKETS; i++) {
            long upTo = nanos.getCountBetweenValues(0, 1_000L << i);
            buckets.bucket((1L << i) / 1e6, upTo - counted);
            counted = upTo;
        }
        buckets.bucket(Double.POSITIVE_INFINITY, nanos.getTotalCount() - counted);
        return HistogramSnapshot.builder()
                .name("gate_latency_seconds")
                .help("From a request's arrival to its answer's being ready.")
                .dataPoint(HistogramSnapshot.HistogramDataPointSnapshot.builder()
                        .classicHistogramBuckets(buckets.build())
                        .sum(nanos.getMean() * (double) nanos.getTotalCount() / 1e9)
                        .build())
                .build();
    }
}

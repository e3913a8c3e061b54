package io.limitgate.server.pipeline;

import io.limitgate.core.answers.Report;
import io.limitgate.core.answers.Result;
import io.limitgate.core.input.Names;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLongArray;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SingleWriterRecorder;
import org.jspecify.annotations.Nullable;

/** Counts answers, and times each from its request's arrival to its being ready for the socket. */
public final class Statistics {
    private static final long LONGEST_NANOS = TimeUnit.SECONDS.toNanos(100);

    private final SingleWriterRecorder recorder = new SingleWriterRecorder(100, LONGEST_NANOS, 2);
    private final AtomicLongArray counts = new AtomicLongArray(Result.ALL.size());
    private final Histogram total = new Histogram(100, LONGEST_NANOS, 2);
    private final long[] pendingCounts = new long[Result.ALL.size()];
    private @Nullable Histogram interval;
    private long pendingReceivedNanos;
    private long pending;

    /** For the one thread that hands out answers, which calls {@link #flush} after each run of them. */
    public void onAnswer(Result result, long receivedNanos) {
        if (receivedNanos != pendingReceivedNanos) {
            flush();
            pendingReceivedNanos = receivedNanos;
        }
        pendingCounts[result.ordinal()]++;
        pending++;
    }

    /** Requests that arrived in one read share one reading of the clock. */
    public void flush() {
        if (pending > 0) {
            recorder.recordValueWithCount(Math.min(LONGEST_NANOS, System.nanoTime() - pendingReceivedNanos), pending);
            pending = 0;
            for (int i = 0; i < pendingCounts.length; i++) {
                counts.lazySet(i, pendingCounts[i]);
            }
        }
    }

    public long count(Result result) {
        return counts.get(result.ordinal());
    }

    /** All latencies since the start, in nanoseconds. */
    public synchronized Histogram latencies() {
        interval = recorder.getIntervalHistogram(interval);
        total.add(interval);
        return total.copy();
    }

    public Report report() {
        Histogram latencies = latencies();
        Report answers = new Report();
        Result.ALL.forEach(result -> answers.with(Names.of(result), count(result)));
        Report micros = new Report();
        for (String percentile : List.of("50", "90", "99", "99.9", "99.99")) {
            micros.with("p" + percentile, micros(latencies.getValueAtPercentile(Double.parseDouble(percentile))));
        }
        List<Report> buckets = new ArrayList<>();
        latencies
                .logarithmicBucketValues(1_000, 2)
                .forEach(bucket -> buckets.add(new Report()
                        .with("up_to_us", 1L << buckets.size())
                        .with("count", bucket.getCountAddedInThisIterationStep())));
        return new Report()
                .with("answers", answers)
                .with("latency_us", micros.with("max", micros(latencies.getMaxValue())))
                .with("histogram", buckets);
    }

    private static BigDecimal micros(long nanos) {
        return BigDecimal.valueOf(nanos, 3).setScale(1, RoundingMode.HALF_UP);
    }
}

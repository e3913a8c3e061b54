package io.limitgate.benchmarks;

import io.limitgate.benchmarks.esper.EsperGate;
import io.limitgate.core.answers.Findings;
import io.limitgate.server.machine.RequestReader;
import io.limitgate.server.traffic.Traffic;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Esper on the orders that {@link EngineBenchmark#orderOnOnePack} gets, once it has answered 30,000 alike. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(2)
@State(Scope.Thread)
public class EsperBenchmark {
    private static final int COMPARED_BATCHES = 30;

    private final TradingDay day = day(6_000_000);
    private final EsperGate esper = new EsperGate(day.engine.book());
    private final List<Object[]> batch = new ArrayList<>();
    private final List<Set<String>> expected = new ArrayList<>();
    private final int[] broken = new int[TradingDay.BATCH];
    private final RequestReader reader = new RequestReader();

    static TradingDay day(int events) {
        return new TradingDay(
                SampleBook.of(1, List.of("flexible-mixed")), Traffic.Mix.USUAL.ordersAndCancels(), events);
    }

    @Setup(Level.Trial)
    public void compare() {
        Set<String> seen = new TreeSet<>();
        for (int i = 0; i < COMPARED_BATCHES; i++) {
            draw();
            order();
            check();
            expected.forEach(seen::addAll);
        }
        System.out.println("Esper and the gate agree on " + COMPARED_BATCHES * TradingDay.BATCH
                + " orders, with rejections by " + seen);
    }

    /** Esper gets its orders as objects, and its cancels untimed. */
    @Setup(Level.Invocation)
    public void draw() {
        Tape cancels = day.others();
        for (int i = 0; i < cancels.size(); i++) {
            reader.wrap(cancels.bytes(), cancels.offset(i), cancels.length(i));
            reader.readUpdate();
            esper.cancel(reader.reference.id.toString());
        }

        day.drawBatch();
        batch.clear();
        expected.clear();
        for (int i = 0; i < TradingDay.BATCH; i++) {
            batch.add(EsperGate.eventOf(day.read(i)));
            Findings findings = day.decide(i).findings();
            expected.add(IntStream.range(0, findings.size())
                    .filter(index -> findings.severity(index).blocks())
                    .mapToObj(index -> findings.reason(index).rule().toString())
                    .collect(Collectors.toSet()));
        }
    }

    @Benchmark
    @OperationsPerInvocation(TradingDay.BATCH)
    public void order() {
        for (int i = 0; i < broken.length; i++) {
            broken[i] = esper.decide(batch.get(i));
        }
    }

    @TearDown(Level.Invocation)
    public void check() {
        for (int i = 0; i < batch.size(); i++) {
            if (!EsperGate.rulesOf(broken[i]).equals(expected.get(i))) {
                throw new IllegalStateException("order " + batch.get(i)[0] + ": the gate says " + expected.get(i)
                        + ", Esper " + EsperGate.rulesOf(broken[i]));
            }
        }
    }
}

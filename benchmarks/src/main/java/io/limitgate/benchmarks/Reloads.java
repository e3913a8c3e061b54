package io.limitgate.benchmarks;

import static java.util.Objects.requireNonNull;

import io.limitgate.client.Request;
import io.limitgate.core.Draft;
import io.limitgate.core.Engine;
import io.limitgate.core.access.Call;
import io.limitgate.core.input.Bundle;
import io.limitgate.server.ServerOptions;
import io.limitgate.server.files.Config;
import io.limitgate.server.files.TextFile;
import io.limitgate.server.files.YamlFile;
import io.limitgate.server.machine.LocalGate;
import io.limitgate.server.machine.Sessions;
import io.limitgate.server.traffic.Traffic;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;

/** Loads of a pack that a fifth of the funds are on, each of which moves a limit. */
final class Reloads {
    private static final String PACK = "flexible-mixed";
    private static final int ROUNDS = 7;
    private static final int EVENTS_PER_STEP = 5;

    private final String text = TextFile.read(Config.installed().rules().resolve(PACK + ".yaml"), 1 << 20);
    private int count;

    Bundle next() {
        String changed = text.replace("max: 140%", "max: " + (139 - count++ % 2) + "%");
        if (changed.equals(text)) {
            throw new IllegalStateException(PACK + " no longer has the limit that the benchmark moves");
        }
        return new Bundle(Map.of(), Map.of(PACK, YamlFile.parse(PACK + ".yaml", changed)));
    }

    /** How long a load keeps the writer, on one thread so that no wait for a core is in it. Trading goes on between steps. */
    static void onTheWriter(Results results) {
        LocalGate gate = new LocalGate(SampleBook.usual());
        Engine engine = gate.machine().engine();
        engine.preallocate(ServerOptions.usualIdsForHeap(), 40_000);
        Traffic traffic = new Traffic(engine.book(), Traffic.Mix.USUAL, 1, "ORD-");
        Request request = new Request();
        IntConsumer trade = events -> IntStream.range(0, events).forEach(event -> {
            traffic.next(request);
            gate.call(request);
        });
        trade.accept(300_000);
        Call call = new Call();
        call.caller = Sessions.ITSELF;
        Reloads reloads = new Reloads();
        Histogram steps = Load.histogram();
        double[][] millis = new double[2][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            Bundle bundle = reloads.next();
            Draft draft = requireNonNull(engine.draft(call.caller, bundle));
            steps.reset();
            time(draft::copySome, trade, steps);
            draft.count();
            trade.accept(10_000);
            time(draft::catchUpSome, trade, steps);
            millis[0][round] = millis(() -> engine.load(call, bundle));
            if (!draft.wasUsed()) {
                throw new IllegalStateException("the load did not use its draft");
            }
            Bundle undrafted = reloads.next();
            millis[1][round] = millis(() -> engine.load(call, undrafted));
        }
        results.putLatencies("reload_step", steps);
        results.put("reload_turn_ms", Results.median(millis[0]));
        results.put("reload_undrafted_ms", Results.median(millis[1]));
    }

    private static void time(BooleanSupplier step, IntConsumer trade, Histogram nanos) {
        for (boolean more = true; more; trade.accept(EVENTS_PER_STEP)) {
            long start = System.nanoTime();
            more = step.getAsBoolean();
            nanos.recordValue(System.nanoTime() - start);
        }
    }

    private static double millis(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return Results.secondsSince(start) * 1e3;
    }
}

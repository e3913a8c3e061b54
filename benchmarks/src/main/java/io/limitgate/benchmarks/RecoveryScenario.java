package io.limitgate.benchmarks;

import io.limitgate.core.input.Bundle;
import io.limitgate.server.history.Recovery;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.machine.LocalGate;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.traffic.Traffic;
import java.nio.file.Path;

/** A restart after a usual day of a million orders with their cancels, fills and prices. */
final class RecoveryScenario {
    private static final int EVENTS = 2_000_000;
    private static final int WARM_UP_ROUNDS = 4;
    private static final int ROUNDS = 7;
    private static final String DAY = "day";

    /** A journal that ends where the day's first event would come. */
    private static final String BOOK = "book";

    private RecoveryScenario() {}

    /** Writes the journals that {@link #measure} reads in another JVM. */
    static void journal(Path folder) {
        Bundle book = SampleBook.usual();
        Traffic traffic = new Traffic(new LocalGate(book).machine().engine().book(), Traffic.Mix.USUAL, 1, "ORD-");
        EngineScenarios.journal(folder.resolve(BOOK), book, new Tape(0));
        EngineScenarios.journal(folder.resolve(DAY), book, Tape.of(traffic, EVENTS));
    }

    /** First as a restart has it, in a cold JVM; then with the code compiled. */
    static void measure(Results results, Path folder) {
        results.put("recovery_cold_seconds", seconds(folder.resolve(DAY), EVENTS));
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
            seconds(folder.resolve(DAY), EVENTS);
        }
        double[] day = new double[ROUNDS];
        double[] book = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            day[round] = seconds(folder.resolve(DAY), EVENTS);
            book[round] = seconds(folder.resolve(BOOK), 0);
        }
        results.put("recovery_events_per_second", EVENTS / Results.median(day));
        results.put("recovery_book_seconds", Results.median(book));
        results.put("replay_events_per_second", EVENTS / (Results.median(day) - Results.median(book)));
    }

    private static double seconds(Path data, int events) {
        System.gc();
        long start = System.nanoTime();
        Machine machine = Recovery.recover(new DataFolder(data), false);
        double seconds = Results.secondsSince(start);
        // The logon and the book come before the events.
        if (machine.sequence() != events + 2L) {
            throw new IllegalStateException("recovery stopped at record " + machine.sequence());
        }
        return seconds;
    }
}

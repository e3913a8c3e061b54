package io.limitgate.benchmarks;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** What the machine itself gives, which bounds every other figure. */
final class MachineScenario {
    private MachineScenario() {}

    static void run(Results results) {
        for (int kibibytes : new int[] {256, 4 << 10, 64 << 10}) {
            results.put("load_ns_in_" + kibibytes + "_kib", dependentLoadNanos(kibibytes));
        }
        double[] millis = IntStream.range(0, 600)
                .mapToDouble(round -> fixedWorkMillis())
                .skip(100)
                .sorted()
                .toArray();
        results.put("fixed_work_p5_ms", millis[millis.length / 20]);
        results.put("fixed_work_p95_ms", millis[millis.length * 19 / 20]);
    }

    private static double dependentLoadNanos(int kibibytes) {
        SplittableRandom random = new SplittableRandom(1);
        int intsPerLine = 16;
        int loads = 5_000_000;
        int[] next = new int[kibibytes << 8];
        Arrays.setAll(next, index -> index);
        // Sattolo's shuffle makes one cycle through all the lines.
        for (int line = next.length / intsPerLine - 1; line > 0; line--) {
            int other = random.nextInt(line) * intsPerLine;
            int kept = next[other];
            next[other] = next[line * intsPerLine];
            next[line * intsPerLine] = kept;
        }
        int at = 0;
        long start = System.nanoTime();
        for (int i = 0; i < loads; i++) {
            at = next[at];
        }
        return Results.secondsSince(start) * 1e9 / loads + at % intsPerLine;
    }

    /** Arithmetic that never leaves the nearest cache, so its time changes only with the share of the core that it gets. */
    private static double fixedWorkMillis() {
        long[] cells = new long[512];
        long first = 1;
        long second = 2;
        long third = 3;
        long start = System.nanoTime();
        for (int i = 0; i < 3_000_000; i++) {
            first += cells[i & 511] ^ second;
            second ^= cells[(i + 7) & 511] + i;
            third += cells[(i + 9) & 511] | i;
        }
        // Using the result keeps the loop from being compiled away.
        return Results.secondsSince(start) * 1e3 + (first + second + third == 0 ? Double.MIN_VALUE : 0);
    }
}

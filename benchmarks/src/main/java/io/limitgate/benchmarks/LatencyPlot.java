package io.limitgate.benchmarks;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;

/** Latency by percentile, as SVG. Both axes are logarithmic. */
final class LatencyPlot {
    private static final int LEFT = 70;
    private static final int TOP = 40;
    private static final int WIDTH = 620;
    private static final int HEIGHT = 280;
    private static final int NINES = 4;
    private static final List<String> DECADES = List.of("1 µs", "10 µs", "100 µs", "1 ms", "10 ms", "100 ms");

    private LatencyPlot() {}

    static String svg(Histogram gate, Histogram echo) {
        StringBuilder svg = new StringBuilder(
                        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 720 360' font-family='sans-serif' font-size='13'>\n")
                .append("<rect width='720' height='360' fill='white'/>\n")
                .append(text(
                        LEFT,
                        24,
                        "start",
                        "#222",
                        "Order round trip over loopback, " + RoundTrip.RATE + " events a second"));
        for (int decade = 0; decade < DECADES.size(); decade++) {
            long y = y(Math.pow(10, decade + 3));
            svg.append("<path d='M" + LEFT + " " + y + "h" + WIDTH + "' stroke='#ddd'/>\n")
                    .append(text(LEFT - 8, y + 4, "end", "#555", DECADES.get(decade)));
        }
        for (String percentile : List.of("50", "90", "99", "99.9", "99.99")) {
            long x = x(-Math.log10(1 - Double.parseDouble(percentile) / 100));
            svg.append("<path d='M" + x + " " + TOP + "v" + HEIGHT + "' stroke='#ddd'/>\n")
                    .append(text(x, TOP + HEIGHT + 20, "middle", "#555", "p" + percentile));
        }
        return svg + curve(echo, "#888") + curve(gate, "#0b62c4")
                + text(LEFT + 12, TOP + 22, "start", "#0b62c4", "Limit Gate, journal on")
                + text(LEFT + 12, TOP + 42, "start", "#666", "Bare echo") + "</svg>\n";
    }

    private static String curve(Histogram nanos, String colour) {
        return IntStream.rangeClosed(1, NINES * 20)
                .mapToDouble(step -> step / 20.0)
                .mapToObj(nines ->
                        x(nines) + "," + y((double) nanos.getValueAtPercentile(100 * (1 - Math.pow(10, -nines)))))
                .collect(Collectors.joining(
                        " ", "<polyline fill='none' stroke-width='2.5' stroke='" + colour + "' points='", "'/>\n"));
    }

    private static long x(double nines) {
        return Math.round(LEFT + WIDTH * nines / NINES);
    }

    private static long y(double nanos) {
        return Math.round(TOP + HEIGHT * (1 - Math.min(1, Math.log10(nanos / 1e3) / (DECADES.size() - 1))));
    }

    private static String text(long x, long y, String anchor, String colour, String words) {
        return "<text x='" + x + "' y='" + y + "' text-anchor='" + anchor + "' fill='" + colour + "'>" + words
                + "</text>\n";
    }
}

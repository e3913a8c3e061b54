package io.limitgate.server.valuation;

import io.limitgate.core.input.Refusal;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Finds the reading of a sheet's rows that gives the NAV it states. */
final class Balancing {
    private Balancing() {}

    /**
     * A gain's row is usually inside its holding's value already, but some custodians show cost and gain apart, and
     * some do so for derivatives alone. Refuses, and shows the gap, if no reading fits.
     */
    static List<Line> linesOfNav(String source, SheetRows rows) {
        boolean negativeLiabilities =
                sum(rows.leaves().stream().filter(Line::isLiability).toList()).signum() > 0;
        List<Line> leaves = signed(rows.leaves(), negativeLiabilities);
        List<Line> usual = leaves.stream()
                .filter(line -> !line.isGain() || !line.code().startsWith("1"))
                .toList();
        List<Line> withoutAnyGain =
                leaves.stream().filter(line -> !line.isGain()).toList();
        for (List<Line> reading : List.of(usual, withoutAnyGain, leaves)) {
            if (sum(reading).compareTo(rows.nav()) == 0) {
                return withGainsAdded(reading);
            }
        }
        StringBuilder message = new StringBuilder(source + ": its rows come to a NAV of " + sum(usual)
                + ", but it states " + rows.nav() + ": a gap of " + sum(usual).subtract(rows.nav()));
        for (Line top : signed(rows.all(), negativeLiabilities)) {
            if (top.code().length() == 4) {
                BigDecimal below = sum(usual.stream()
                        .filter(line -> line.account().equals(top.code()))
                        .toList());
                if (below.compareTo(top.signedValue()) != 0) {
                    message.append("\n" + source + ":" + top.row() + ": " + top.code() + " " + top.name() + " is "
                            + top.value() + ", but the rows under it come to "
                            + (top.isLiability() ? below.negate() : below));
                }
            }
        }
        throw new Refusal(message.toString());
    }

    private static List<Line> signed(List<Line> lines, boolean negativeLiabilities) {
        return lines.stream()
                .map(line -> negativeLiabilities && line.isLiability()
                        ? line.withValue(line.value().negate())
                        : line)
                .toList();
    }

    /** Each gain that counts goes into the holding of the same code under the same sub-account. */
    private static List<Line> withGainsAdded(List<Line> reading) {
        List<Line> lines = new ArrayList<>(reading);
        for (Line gain : reading.stream().filter(Line::isGain).toList()) {
            lines.stream()
                    .filter(line -> line.quantity() != null
                            && !line.isGain()
                            && !line.isOffset()
                            && (line.own().equals(gain.own()) || tail(line).equals(tail(gain)))
                            && line.code().regionMatches(0, gain.code(), 0, 6))
                    .findFirst()
                    .ifPresent(held -> {
                        lines.set(
                                lines.indexOf(held), held.withValue(held.value().add(gain.value())));
                        lines.remove(gain);
                    });
        }
        return lines;
    }

    /** What follows the eight characters of account and sub-accounts, or the whole of a shorter code. */
    private static String tail(Line line) {
        return line.code().substring(line.code().length() > 8 ? 8 : 0);
    }

    private static BigDecimal sum(List<Line> lines) {
        return lines.stream().map(Line::signedValue).reduce(new BigDecimal("0.00"), BigDecimal::add);
    }
}

package io.limitgate.core.orders;

import io.limitgate.core.exposure.Check;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.Probe;
import java.util.Arrays;

/** Finds the most whole lots that pass the limits which a larger order breaks. Those fail from some size on. */
final class Room {
    private final Exposure exposure;
    private Probe[] probes = new Probe[0];
    private Check[] checks = new Check[0];
    private int count;

    Room(Exposure exposure) {
        this.exposure = exposure;
        grow();
    }

    void clear() {
        count = 0;
    }

    /** A probe to read the next check with. */
    Probe probe() {
        return probes[count];
    }

    /** Keeps the last probe, whose limit the order breaks. */
    void keep(Check check) {
        checks[count++] = check;
        if (count == probes.length) {
            grow();
        }
    }

    private void grow() {
        int kept = probes.length;
        probes = Arrays.copyOf(probes, Math.max(16, kept * 2));
        checks = Arrays.copyOf(checks, probes.length);
        for (int i = kept; i < probes.length; i++) {
            probes[i] = new Probe(exposure);
        }
    }

    /** The probes must still stand on the order at this quantity. Leaves the ticket at some other size. */
    long largest(Ticket ticket, long quantity) {
        long lot = ticket.lot();
        long fitting = 0;
        long breaking = quantity / lot + 1;
        if (count == 0) {
            return quantity / lot * lot;
        }
        // Limits are linear but for rounding and margin cover, so the first guess is nearly always within a lot.
        long trial = Math.max(1, Math.min(breaking - 1, (long) (share() * (double) quantity / (double) lot)));
        for (long step = 1; breaking - fitting > 1; step *= 2) {
            boolean fits = fits(ticket, trial * lot);
            fitting = fits ? trial : fitting;
            breaking = fits ? breaking : trial;
            long next = fits ? trial + step : trial - step;
            trial = next > fitting && next < breaking ? next : (fitting + breaking) >>> 1;
        }
        return fitting * lot;
    }

    /** Roughly how much of the order fits. */
    private double share() {
        double share = 1;
        for (int i = 0; i < count; i++) {
            double with = probes[i].roughExcess();
            probes[i].onWorkingOrders();
            double without = probes[i].roughExcess();
            share = Math.min(share, without < 0 ? without / (without - with) : 0);
        }
        return share;
    }

    private boolean fits(Ticket ticket, long quantity) {
        ticket.size(quantity);
        for (int i = 0; i < count; i++) {
            if (ticket.pushes(probes[i], checks[i]) && probes[i].exceeded()) {
                return false;
            }
        }
        return true;
    }
}

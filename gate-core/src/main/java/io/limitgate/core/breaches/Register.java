package io.limitgate.core.breaches;

import io.limitgate.core.answers.Report;
import io.limitgate.core.book.Lot;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.TradingCalendar;
import io.limitgate.core.exposure.Contributions;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.Holder;
import io.limitgate.core.exposure.InForce;
import io.limitgate.core.exposure.Limit;
import io.limitgate.core.exposure.Probe;
import io.limitgate.core.input.Stored;
import io.limitgate.core.money.Fixed;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Every breach there has been: those that stand, and those that were cured. */
public final class Register {
    final NavigableMap<Breach.Key, Breach> standing = new TreeMap<>(Breach.Key.ORDER);
    final List<Breach> cured = new ArrayList<>();

    public Collection<Breach> standing() {
        return standing.values();
    }

    /** In the order of their cure. */
    public List<Breach> cured() {
        return cured;
    }

    /** Returns the change that makes provisional deadlines follow a calendar which may have gained a year. */
    public RegisterChange recountDeadlines(TradingCalendar calendar) {
        return new RegisterChange(standing.values().stream()
                .filter(breach -> !breach.recounted(calendar).equals(breach))
                .map(breach -> breach.recounted(calendar))
                .toList());
    }

    public void apply(RegisterChange change) {
        for (Breach breach : change.breaches()) {
            if (breach.curedOn() == Dates.NONE) {
                standing.put(breach.key(), breach);
            } else {
                standing.remove(breach.key());
                cured.add(breach);
            }
        }
    }

    /** For each standing breach that the holdings still exceed, the trades that would cure it now. */
    public Map<Breach.Key, List<Contributions.Trade>> cures(Exposure exposure) {
        Map<Breach.Key, List<Contributions.Trade>> cures = new HashMap<>();
        Set<List<String>> inBreach = standing.keySet().stream()
                .map(key -> List.of(key.holder(), key.rule()))
                .collect(Collectors.toSet());
        Probe probe = new Probe(exposure);
        for (Holder holder : exposure.holders()) {
            for (Limit limit : holder.limits()) {
                if (limit.inForce().standing() == InForce.Standing.BINDING
                        && inBreach.contains(List.of(holder.name(), limit.rule().id()))) {
                    probe.forEachGroup(holder, limit, () -> {
                        if (probe.onHoldings() && probe.missing() == null && probe.exceeded()) {
                            cures.putIfAbsent(Breach.Key.of(probe), new Contributions(exposure, probe).cure());
                        }
                    });
                }
            }
        }
        return cures;
    }

    public static List<Report> describe(List<Contributions.Trade> trades) {
        return trades.stream()
                .map(trade -> new Report()
                        .with("fund", trade.fund().code())
                        .with("security", trade.security().code())
                        .with("side", trade.move().side(trade.security().type()))
                        .with("quantity", Fixed.quantity(trade.quantity()))
                        .with("price", Fixed.price(trade.security().price()))
                        .withAny("financed", trade.move().lot() == Lot.FINANCED ? true : null))
                .toList();
    }

    public void write(DataOutput out) throws IOException {
        Stored.writeAll(out, standing.values(), Breach::write);
        Stored.writeAll(out, cured, Breach::write);
    }

    public void read(DataInput in) throws IOException {
        Stored.readAll(in, Breach::read).forEach(breach -> standing.put(breach.key(), breach));
        cured.addAll(Stored.readAll(in, Breach::read));
    }
}

package io.limitgate.core.support;

import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.Holder;
import io.limitgate.core.exposure.Limit;
import io.limitgate.core.exposure.Probe;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** Reads an engine's running totals as a {@link Recount} gives its figures, so that a test can compare them. */
public final class RunningTotals {
    private RunningTotals() {}

    public static void forEachLimit(Exposure exposure, BiConsumer<Holder, Limit> visitor) {
        exposure.holders()
                .forEach(holder -> holder.limits().stream()
                        .filter(limit -> !limit.rule().measure().perOrder())
                        .forEach(limit -> visitor.accept(holder, limit)));
    }

    public static Map<String, Recount.Figures> running(
            Exposure exposure, Holder holder, Limit limit, boolean withWorking) {
        Map<String, Recount.Figures> figures = new TreeMap<>();
        Probe probe = new Probe(exposure);
        probe.forEachGroup(holder, limit, () -> {
            if (withWorking ? probe.onWorkingOrders() : probe.onHoldings()) {
                figures.put(
                        probe.groupName().toString(),
                        new Recount.Figures(BigDecimal.valueOf(probe.top(), 2), BigDecimal.valueOf(probe.bottom(), 2)));
            }
        });
        return figures;
    }

    public static List<Map<String, Recount.Figures>> all(Exposure exposure, boolean withWorking) {
        List<Map<String, Recount.Figures>> all = new ArrayList<>();
        forEachLimit(exposure, (holder, limit) -> all.add(running(exposure, holder, limit, withWorking)));
        return all;
    }
}

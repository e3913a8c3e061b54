package io.limitgate.core.exposure;

import static io.limitgate.core.support.RunningTotals.all;
import static io.limitgate.core.support.RunningTotals.forEachLimit;
import static io.limitgate.core.support.RunningTotals.running;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.Engine;
import io.limitgate.core.book.Fund;
import io.limitgate.core.money.Ratio;
import io.limitgate.core.support.RandomDay;
import io.limitgate.core.support.Recount;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestEvent;
import io.limitgate.core.support.TestGate;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded properties over all five packs, and over a sixth that uses what those do not. */
class PromiseTest {
    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void runningTotalsEqualARecountAfterEveryEvent(long seed) throws IOException {
        TestGate gate = TestBook.withUnusualRules().open();
        RandomDay day = new RandomDay(seed, gate);
        Set<String> results = new HashSet<>();
        for (int i = 0; i < 600; i++) {
            TestEvent event = day.next();
            results.add(event.type() + " " + gate.send(event).path("result").asText());
            Exposure exposure = gate.engine().exposure();
            Recount recount = new Recount(gate.book());
            forEachLimit(exposure, (holder, limit) -> {
                if (!new Probe(exposure).readGap(holder, limit)) {
                    assertThat(running(exposure, holder, limit, false))
                            .as("%s of %s after %s", limit.rule().id(), holder.name(), event)
                            .isEqualTo(recount.count(holder, limit.rule()));
                }
            });
            if (i % 30 == 0) {
                Engine restored = Engine.readSnapshot(new DataInputStream(new ByteArrayInputStream(gate.state())));
                assertThat(all(exposure, true))
                        .as("reservations after %s", event)
                        .isEqualTo(all(restored.exposure(), true));
            }
        }
        assertThat(results)
                .contains("order accept", "order reject", "fill ok", "amend accept", "close_day ok", "security ok");
        gate.send("orders")
                .path("orders")
                .forEach(
                        order -> gate.does("cancel order=" + order.path("order").asText()));
        Exposure ended = gate.engine().exposure();
        assertThat(all(ended, true))
                .as("every reservation is zero once every order has ended")
                .isEqualTo(all(ended, false));
    }

    /** The rules that some subset of the orders, filled, leaves exceeded and further out than the holdings alone. */
    private static Set<String> crossedBySomeSubset(TestGate gate, List<Map<String, String>> orders, int alwaysFilled) {
        Exposure exposure = gate.engine().exposure();
        Recount before = new Recount(gate.book());
        List<Recount> subsets = new ArrayList<>();
        for (int subset = 1; subset < 1 << orders.size(); subset++) {
            if ((subset & alwaysFilled) == alwaysFilled) {
                Recount after = new Recount(gate.book());
                BitSet.valueOf(new long[] {subset}).stream().forEach(index -> after.fill(orders.get(index)));
                subsets.add(after);
            }
        }
        Set<String> crossed = new TreeSet<>();
        forEachLimit(exposure, (holder, limit) -> {
            Map<String, Recount.Figures> held = before.count(holder, limit.rule());
            for (Recount after : limit.severity().blocks() ? subsets : List.<Recount>of()) {
                after.count(holder, limit.rule()).forEach((group, figures) -> {
                    BigDecimal excess = excess(limit, figures);
                    boolean exceeded =
                            excess.signum() >= (limit.rule().direction().isStrict() ? 0 : 1);
                    if (exceeded
                            && (!held.containsKey(group) || excess.compareTo(excess(limit, held.get(group))) > 0)) {
                        crossed.add(limit.rule().id());
                    }
                });
            }
        });
        return crossed;
    }

    private static BigDecimal excess(Limit limit, Recount.Figures figures) {
        Ratio ratio = limit.inForce().level().ratio();
        BigDecimal excess = figures.top()
                .multiply(BigDecimal.valueOf(ratio.denominator()))
                .subtract(figures.bottom().multiply(BigDecimal.valueOf(ratio.numerator())));
        return limit.rule().direction().isFloor() ? excess.negate() : excess;
    }

    @ParameterizedTest
    @ValueSource(strings = {"MIXED", "PERIODIC", "FOF", "QDII", "BOND", "SIXTH"})
    void noSubsetOfAcceptedOrdersCrossesALimitAndNoOrderIsRejectedThatCouldNot(String code) {
        TestGate gate = TestBook.withUnusualRules().open();
        RandomDay day = new RandomDay(code.hashCode(), gate);
        int rejectionsChecked = 0;
        for (int round = 0; round < 12; round++) {
            List<Map<String, String>> accepted = new ArrayList<>();
            for (int i = 0; i < 40 && accepted.size() < 5; i++) {
                Fund fund = gate.book().requireFund(day.pick(List.of(code, code, code, code, "SISTER")));
                TestEvent order =
                        TestGate.event("order id=" + round + "-" + i + " " + gate.fields(day.sized(day.trade(fund))));
                JsonNode answer = gate.send(order);
                List<Map<String, String>> with = Stream.concat(accepted.stream(), Stream.of(order.fields()))
                        .toList();
                List<String> ratios = new ArrayList<>();
                answer.path("rules")
                        .forEach(rule -> ratios.addAll(
                                rule.has("reaches")
                                                && !rule.path("rule").asText().equals("enough-securities")
                                        ? List.of(rule.path("rule").asText())
                                        : List.of()));
                if (answer.path("result").asText().equals("accept")) {
                    accepted.add(order.fields());
                } else if (!ratios.isEmpty()) {
                    assertThat(crossedBySomeSubset(gate, with, 1 << accepted.size()))
                            .as("%s after %s", order, accepted)
                            .containsAll(ratios);
                    gate.does("cancel order=" + order.get("id"));
                    rejectionsChecked++;
                }
            }
            assertThat(crossedBySomeSubset(gate, accepted, 0))
                    .as("%s", accepted)
                    .isEmpty();
            Map<String, String> filled = day.pick(accepted);
            gate.does("fill id=" + round + " order=" + filled.get("id") + " quantity=" + filled.get("quantity")
                    + " price=" + filled.get("price"));
            accepted.forEach(order -> gate.does("cancel order=" + order.get("id")));
        }
        assertThat(rejectionsChecked).isGreaterThan(5);
    }
}

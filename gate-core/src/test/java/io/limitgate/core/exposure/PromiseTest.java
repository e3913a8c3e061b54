package io.limitgate.core.exposure;

import static io.limitgate.core.support.RunningTotals.all;
import static io.limitgate.core.support.RunningTotals.forEachLimit;
import static io.limitgate.core.support.RunningTotals.running;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.Engine;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.Side;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Names;
import io.limitgate.core.money.Fixed;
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
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded properties over every bundled pack of a fund, and over one more that uses what those do not. */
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
                assertThat(heldForSuspects(exposure))
                        .as("after %s", event)
                        .isEqualTo(heldForSuspects(restored.exposure()));
            }
        }
        assertThat(results)
                .contains(
                        "order accept",
                        "order reject",
                        "fill ok",
                        "amend accept",
                        "close_day ok",
                        "security ok",
                        "bust ok",
                        "correct ok",
                        "fx ok");
        gate.does("close_day");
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
    private static Set<String> crossedBySomeSubset(
            TestGate gate,
            List<Map<String, String>> orders,
            int alwaysFilled,
            ToLongFunction<Map<String, String>> fillPrice) {
        Exposure exposure = gate.engine().exposure();
        Recount before = new Recount(gate.book());
        List<Recount> subsets = new ArrayList<>();
        for (int subset = 1; subset < 1 << orders.size(); subset++) {
            if ((subset & alwaysFilled) == alwaysFilled) {
                Recount after = new Recount(gate.book());
                BitSet.valueOf(new long[] {subset}).stream()
                        .forEach(index -> after.fill(orders.get(index), fillPrice.applyAsLong(orders.get(index))));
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
    @ValueSource(strings = {"MIXED", "PERIODIC", "FOF", "QDII", "BOND", "MONEY", "ETF", "SIXTH"})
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
                    assertThat(crossedBySomeSubset(gate, with, 1 << accepted.size(), PromiseTest::limit))
                            .as("%s after %s", order, accepted)
                            .containsAll(ratios);
                    gate.does("cancel order=" + order.get("id"));
                    rejectionsChecked++;
                }
            }
            assertThat(crossedBySomeSubset(gate, accepted, 0, PromiseTest::limit))
                    .as("%s", accepted)
                    .isEmpty();
            Map<String, String> filled = day.pick(accepted);
            gate.does("fill id=" + round + " order=" + filled.get("id") + " quantity=" + filled.get("quantity")
                    + " price=" + filled.get("price"));
            accepted.forEach(order -> gate.does("cancel order=" + order.get("id")));
        }
        assertThat(rejectionsChecked).isGreaterThan(5);
    }

    private static List<Boolean> heldForSuspects(Exposure exposure) {
        return exposure.book().funds().stream()
                .map(fund -> exposure.suspects().haveRaisedNav(fund.index()))
                .toList();
    }

    private static long limit(Map<String, String> order) {
        return Fixed.parse(order.get("price"), Fixed.PRICE_DECIMALS);
    }

    /** Returns a price that is so many percent better for the fund than an order's limit. */
    private static long within(TestGate gate, Map<String, String> order, int percent) {
        Security security = gate.book().securities().require(Code.of(order.get("security")));
        int direction = Move.of(Names.find(Side.class, order.get("side")), security.type(), false, false)
                .direction();
        long price = limit(order) - direction * limit(order) / 100 * percent;
        // The cash floor counts this bond beside cash. Like NAV, it is promised no cover for a loss against the last
        // price.
        boolean losesUnderTheFloor =
                order.get("security").equals("GOV-1Y") && direction * (price - security.price()) > 0;
        return losesUnderTheFloor ? security.price() : price;
    }

    @ParameterizedTest
    @ValueSource(strings = {"MIXED", "PERIODIC", "FOF", "QDII", "BOND", "MONEY", "ETF", "SIXTH"})
    void noSubsetOfAcceptedOrdersCrossesALimitAtAnyPriceWithinTheirLimits(String code) {
        TestGate gate = TestBook.withUnusualRules().open();
        RandomDay day = new RandomDay(~code.hashCode(), gate);
        SplittableRandom random = new SplittableRandom(1);
        int belowTheLastPrice = 0;
        for (int round = 0; round < 12; round++) {
            List<Map<String, String>> accepted = new ArrayList<>();
            for (int i = 0; i < 40 && accepted.size() < 4; i++) {
                Fund fund = gate.book().requireFund(day.pick(List.of(code, code, code, code, "SISTER")));
                TestEvent order = TestGate.event(
                        "order id=" + round + "-" + i + " " + gate.fields(day.sized(day.priced(day.trade(fund)))));
                String result = gate.send(order).path("result").asText();
                if (result.equals("accept")) {
                    accepted.add(order.fields());
                    belowTheLastPrice += limit(order.fields())
                                    < gate.book()
                                            .securities()
                                            .require(Code.of(order.get("security")))
                                            .price()
                            ? 1
                            : 0;
                } else {
                    gate.does("cancel order=" + order.get("id"));
                }
            }
            assertThat(crossedBySomeSubset(gate, accepted, 0, order -> within(gate, order, 0)))
                    .as("%s", accepted)
                    .isEmpty();
            assertThat(crossedBySomeSubset(gate, accepted, 0, order -> within(gate, order, random.nextInt(30))))
                    .as("%s", accepted)
                    .isEmpty();
            accepted.forEach(order -> gate.does("cancel order=" + order.get("id")));
        }
        assertThat(belowTheLastPrice).isGreaterThan(5);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void aFillWithItsBustLeavesHoldingsAndTotalsAsTheyWere(long seed) {
        TestGate gate = TestBook.withUnusualRules().open();
        RandomDay day = new RandomDay(seed, gate);
        for (int i = 0; i < 150; i++) {
            gate.send(day.next());
            Fund fund = day.pick(gate.book().funds());
            String trade = day.sized(day.priced(day.trade(fund)))
                    .replaceAll(" (purpose|return_date|collateral_value)=\\S+", "");
            String sale = fund.code() + " sell ? " + trade.split(" ", -1)[3];
            List<Object> before = holdingsAndTotals(gate, sale);

            gate.does("fill id=fill-" + i + " fee=3.21 " + gate.fields(trade));
            assertThat(holdingsAndTotals(gate, sale)).isNotEqualTo(before);
            if (i % 3 == 0) {
                gate.does("correct id=correct-" + i + " fill=fill-" + i + " quantity=7 price=12.5");
            }
            gate.does("bust id=bust-" + i + " fill=fill-" + i);

            assertThat(holdingsAndTotals(gate, sale)).as(trade).isEqualTo(before);
        }
    }

    private static List<Object> holdingsAndTotals(TestGate gate, String sale) {
        Exposure exposure = gate.engine().exposure();
        return List.of(
                gate.send("book"),
                gate.send("ladder"),
                all(exposure, false),
                all(exposure, true),
                gate.send("max_quantity " + gate.fields(sale.replace("?", ""))));
    }
}

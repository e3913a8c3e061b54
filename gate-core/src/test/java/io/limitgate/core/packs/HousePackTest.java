package io.limitgate.core.packs;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HousePackTest {
    private final TestGate gate = new TestBook()
            .fund("A", "flexible-mixed;house")
            .cash(5_000_000_000L)
            .holds("S1", 1_000)
            .fund("B", "")
            .cash(5_000_000_000L)
            .holds("S1", 1_000)
            .rows("lists", ",restricted,C3", "A,restricted,S4")
            .open();

    @Test
    void anOrderHasALargestSize() {
        gate.assertBoundary("A buy ? S2", 10_000_000, "largest-order");
        assertThat(gate.tries("B buy 10000001 S2")).isEqualTo("accept");
    }

    @Test
    void theOrderRateSlidesWithTheJournaledClock() {
        IntStream.range(0, 300)
                .forEach(id -> assertThat(gate.order("o" + id, "A buy 100 S2 time=2026-09-22T10:00:00.5"))
                        .isEqualTo("accept"));
        assertThat(gate.order("late", "A buy 100 S2 time=2026-09-22T10:00:01.499"))
                .isEqualTo("reject order-rate");
        assertThat(gate.order("later", "A buy 100 S2 time=2026-09-22T10:00:01.5"))
                .isEqualTo("accept");
    }

    @Test
    void theRestrictedListNamesIssuersOrSecurities() {
        assertThat(List.of(gate.tries("A buy 100 S3"), gate.tries("A buy 100 S4")))
                .containsOnly("reject restricted-list");
    }

    @Test
    void aPortfolioMayNotTradeAgainstAnothersWorkingOrderAndNeedsApprovalAfterItsFill() {
        gate.order("own", "A sell 100 S1 price=11");
        assertThat(gate.tries("A buy 100 S1")).isEqualTo("accept");
        gate.order("1", "B sell 100 S1");
        assertThat(List.of(gate.tries("A buy 100 S1"), gate.tries("A sell 100 S1")))
                .containsExactly("reject cross-trade", "accept");
        assertThat(gate.does("fill id=f order=1 quantity=100 price=10").tries("A buy 100 S1"))
                .isEqualTo("hold same-day-reverse");
        assertThat(gate.does("close_day").tries("A buy 100 S1")).isEqualTo("accept");
    }

    @Test
    void nearingFivePercentAcrossTheManagerWarnsAndIsNoBreach() {
        gate.does("security security=THIN float=100000000", "position fund=B security=THIN quantity=4000000");
        assertThat(TestGate.warnings(gate.whatIf("A buy 499999 THIN"))).isEmpty();
        assertThat(TestGate.warnings(gate.whatIf("A buy 500000 THIN"))).containsExactly("disclosure-threshold");
        assertThat(gate.traded("A buy 2000000 THIN").close()).isEmpty();
    }

    @Test
    void anOrderIsRejectedJustIfItCouldTradeWithAWorkingOneOfItsOwnPortfolio() {
        TestGate own = TestBook.of("house").holds("S1", 1_000_000).open();
        SplittableRandom random = new SplittableRandom(5);
        Map<String, Integer> bids = new TreeMap<>();
        for (int i = 0; i < 600; i++) {
            int cents = random.nextInt(900, 1_100);
            if (random.nextInt(5) < 3 || bids.isEmpty()) {
                assertThat(own.order("o" + i, "A buy 100 S1 price=" + cents / 100.0))
                        .isEqualTo("accept");
                bids.put("o" + i, cents);
            } else {
                String best = Collections.max(bids.keySet(), Comparator.comparing(bids::get));
                String ended =
                        random.nextBoolean() ? best : List.copyOf(bids.keySet()).get(random.nextInt(bids.size()));
                own.does("cancel order=" + ended);
                bids.remove(ended);
            }
            int asked = random.nextInt(950, 1_100);
            assertThat(own.tries("A sell 100 S1 price=" + asked / 100.0))
                    .isEqualTo(bids.values().stream().anyMatch(bid -> bid >= asked) ? "reject self-cross" : "accept");
        }
    }

    @Test
    void aCrossIsFoundThroughABasketAnAmendmentAndAMarketOrder() {
        TestGate own = TestBook.of("house").holds("S1", 1_000).open();
        assertThat(TestGate.outcome(own.basket("k", "b A buy 100 S1", "s A sell 100 S1")))
                .isEqualTo("reject self-cross");
        own.order("buy", "A buy 100 S1 price=9");
        own.order("sell", "A sell 100 S1 price=11");
        assertThat(own.outcome("amend id=a order=buy price=11")).isEqualTo("reject self-cross");
        assertThat(own.tries("A sell 100 S1 price=")).isEqualTo("reject self-cross");
        own.does("amend id=c order=buy price=10.5");
        assertThat(own.tries("A sell 100 S1 price=10.4")).isEqualTo("reject self-cross");
        assertThat(own.does("amend_refused order=c").tries("A sell 100 S1 price=10.4"))
                .isEqualTo("accept");
    }
}

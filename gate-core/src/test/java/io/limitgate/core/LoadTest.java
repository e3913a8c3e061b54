package io.limitgate.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Table;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import io.limitgate.core.support.TestYaml;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LoadTest {
    private static final String TIGHT = "extends: flexible-mixed\nrules: [{ id: single-issuer, max: 5%, warn_at: 5% }]";

    private final TestGate gate =
            TestBook.of("mine").pack("mine", "extends: flexible-mixed").open();

    @Test
    void aNewPackBindsAtOnceWithWorkingOrdersStillReserved() {
        gate.order("1", "A buy 300000 S1");
        assertThat(gate.loadPack("mine", TIGHT)).isEqualTo("ok");
        assertThat(gate.most("A buy ? S1")).isEqualTo(200_000);
        assertThat(gate.does("cancel order=1").most("A buy ? S1")).isEqualTo(500_000);
    }

    @Test
    void aLoadWithAnyFaultChangesNothingAndListsEveryFault() {
        gate.order("1", "A buy 300000 S1");
        byte[] before = gate.state();
        Table securities =
                TestBook.table("securities", List.of("security,price,float", "S1,11,5", "S2,cheap,5", "S3,10,-1"));
        assertThat(gate.load(
                        new Bundle(Map.of("securities", securities), Map.of("mine", TestYaml.parse("mine", TIGHT)))))
                .isEqualTo(
                        "error: securities.csv:3: price 'cheap' is not a number\nsecurities.csv:4: float '-1' must not be negative");
        assertThat(gate.loadTable("funds", "fund,manager,custodian,kind,rules", "A,M,K,open_end,nothing"))
                .contains("names the pack 'nothing'");
        assertThat(gate.state()).isEqualTo(before);
    }

    @Test
    void aNewRateRevaluesHoldingsAndWorkingOrders() {
        TestGate hongKong = new TestBook().fund("A", "").cash(1_000_000).open();
        hongKong.order("1", "A buy 50000 S1.HK");
        hongKong.loadTable("fx", "currency,rate", "HKD,1");
        assertThat(hongKong.most("A buy ? S2")).isEqualTo(50_000);
    }

    @Test
    void listsAndSecuritiesLoadWhileTheGateRuns() {
        gate.loadTable("lists", "list,member", "counterparties,BANK-CN");
        assertThat(gate.tries("A buy 10 MTN counterparty=PRIVATE")).isEqualTo("reject counterparty");
        gate.does("security security=NEW security_type=stock market=SSE issuer=CN price=5 outstanding=1000 float=1000");
        gate.assertBoundary("A buy ? NEW", 100, "pair-issue-share");
    }

    @Test
    void aMorningBookForAnotherDayWaitsForTheClose() {
        gate.order("1", "A buy 100 S1");
        Bundle tomorrow = TestBook.of("").date("2026-09-23").bundle();
        assertThat(gate.load(tomorrow)).contains("close that first");
        assertThat(gate.does("close_day").load(tomorrow)).isEqualTo("ok");
        assertThat(gate.load(TestBook.of("").bundle())).contains("is before the gate's trading day");
        assertThat(gate.load(TestBook.of("").date("2026-09-25").bundle()))
                .contains("is not a trading day; the next is 2026-09-28");
    }

    @Test
    void todaysFillsStillMakeABreachActiveAndCountAsTurnoverAfterALoad() {
        gate.traded("A buy 600000 S1")
                .traded("A open_long 8 IF")
                .traded("A close_long 8 IF")
                .traded("A open_long 8 IF")
                .traded("A close_long 8 IF");
        gate.loadPack("mine", TIGHT);
        gate.assertBoundary("A open_long ? IF", 4, "index-future-turnover");
        assertThat(gate.close()).containsExactly("A single-issuer C1 active 2026-09-22 2026-09-22 overdue");
    }
}

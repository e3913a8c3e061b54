package io.limitgate.core.accounting;

import static io.limitgate.core.support.PayingBook.close;
import static io.limitgate.core.support.PayingBook.pay;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.support.PayingBook;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeeTest {
    private static String fee(JsonNode fund, String name) {
        return fund.path("fees").path(name).asText();
    }

    @ParameterizedTest
    @CsvSource({
        "2026-09-22, 16438.36, 4109.59",
        "2024-09-24, 16393.44, 4098.36",
        "2026-09-21, 49315.08, 12328.77",
        "2024-01-02, 65663.60, 16415.90"
    })
    void eachCalendarDayIsChargedOnThePreviousNav(String date, String management, String custody) {
        TestGate gate = PayingBook.of("flexible-mixed").date(date).open();
        JsonNode fund = close(gate);
        assertThat(List.of(fee(fund, "management"), fee(fund, "custody"))).containsExactly(management, custody);
        assertThat(new BigDecimal(fund.path("nav").asText())
                        .add(new BigDecimal(management))
                        .add(new BigDecimal(custody)))
                .isEqualByComparingTo("1000000000");
    }

    @Test
    void aFundWithNoClassesAccruesNothing() {
        TestGate gate = TestBook.of("flexible-mixed").open();
        assertThat(gate.send("close_day").path("funds")).isEmpty();
        assertThat(gate.send("funds").at("/funds/0/nav").asText()).isEqualTo("100000000.00");
    }

    @Test
    void onlyClassCBearsTheServiceFeeAndItsRefundablePartIsNotPaid() {
        TestGate gate = PayingBook.withClasses(
                        "bond", List.of("A,A,800000000,800000000", "A,C,200000000,200000000,40%"))
                .open();
        JsonNode fund = close(gate);
        assertThat(List.of(fee(fund, "management"), fee(fund, "custody"), fee(fund, "service")))
                .containsExactly("19178.08", "2739.73", "1095.89");
        assertThat(fund.path("classes").findValuesAsText("net_assets")).containsExactly("799982465.75", "199994520.55");
        assertThat(pay(gate, "1", "purpose=service_fee amount=657.54")).isEqualTo("reject fee-due");
        assertThat(pay(gate, "2", "purpose=service_fee amount=657.53")).isEqualTo("accept");
        gate.does(
                "dealing id=d fund=A class=C kind=redemption date=2026-09-22 amount=1438.36 units=1000 refund=438.36");
        assertThat(gate.send("accounts")
                        .at("/accounts/0/unpaid/service/refundable")
                        .asText())
                .isEqualTo("0.00");
    }

    @ParameterizedTest
    @CsvSource({"300000000, 3835.62", "1100000000, 0.00"})
    void fundsAtTheSameCustodianAreNotChargedAgain(long held, String custody) {
        TestGate gate = PayingBook.of("pension-fof")
                .holds("BF1", held)
                .holds("BF2", 5)
                .balance("payable", held + 5)
                .open();
        assertThat(gate.loadTable("securities", "security,custodian", "BF1,K", "BF2,ELSEWHERE"))
                .isEqualTo("ok");
        assertThat(gate.loadTable("classes", "fund,class,units,net_assets", "A,A,1000000000,1000000000"))
                .isEqualTo("ok");
        JsonNode fund = close(gate);
        assertThat(fee(fund, "custody")).isEqualTo(custody);
        assertThat(fund.path("unset").toString()).isEqualTo("[\"management_fee_rate\"]");
    }

    @Test
    void aRateLeftToTheContractIsASetting() {
        JsonNode fund =
                close(PayingBook.of("qdii-bond", "management_fee_rate=0.365%").open());
        assertThat(fund.path("fees").toString()).isEqualTo("{\"management\":\"10000.00\"}");
        assertThatThrownBy(() ->
                        PayingBook.of("qdii-bond", "management_fee_rate=0.8").open())
                .hasMessageContaining("management_fee_rate")
                .hasMessageContaining("percentage");
    }

    /** On the last of 1,095 closed days, with 6m withheld. That day's fees leave unit NAV at the figure given. */
    private static TestGate lastClosedDay(long navInMillions, String... settings) {
        List<String> row = new ArrayList<>(List.of(
                "kind=periodic_open",
                "effective_date=2023-09-24",
                "period_start_nav=1000000000",
                "management_fee_contingent=6000000"));
        row.addAll(List.of(settings));
        long nav = navInMillions * 1_000_000;
        return PayingBook.withClasses("periodic-open", List.of("A,A,1000000000," + nav), row.toArray(String[]::new))
                .balance("other_assets", nav - 1_000_000_000 + 10_000_000)
                .balance("payable", 10_000_000)
                .rows("open_periods", "A,2026-09-23,2026-09-24")
                .open();
    }

    @ParameterizedTest
    @CsvSource({"1330, 5%, 18000000.00", "1600, 5%, 30000000.00", "1330, 12%, 0.00"})
    void thePerformanceFeeIsOnTheReturnAboveHurdleAndBenchmark(long nav, String benchmark, String fee) {
        TestGate gate =
                lastClosedDay(nav, "benchmark_return=" + benchmark, "management_fee_rate=0%", "custody_fee_rate=0%");
        assertThat(pay(gate, "early", "purpose=management_fee amount=1")).isEqualTo("reject fee-due");
        assertThat(fee(close(gate), "performance")).isEqualTo(fee);
        assertThat(pay(gate, "1", "purpose=management_fee amount=6000000")).isEqualTo("accept");
        assertThat(pay(gate, "2", "purpose=performance_fee amount=" + new BigDecimal(fee).add(BigDecimal.ONE)))
                .isEqualTo("reject fee-due");
    }

    @Test
    void aPeriodThatEndsAtItsStartReturnsTheContingentHalfAndOpenDaysAreFree() {
        TestGate gate = lastClosedDay(1000);
        JsonNode last = close(gate);
        assertThat(fee(last, "management")).isEqualTo("27397.26");
        assertThat(last.path("contingent_returned").asText()).isEqualTo("6013698.63");
        assertThat(last.at("/unpaid/management/due").asText()).isEqualTo("13698.63");
        assertThat(last.at("/classes/0/unit_nav").asText()).isEqualTo("1.0060");
        assertThat(fee(close(gate), "management")).isEqualTo("0.00");
    }

    @Test
    void aPeriodsFeesWaitForTheBenchmark() {
        TestGate gate = lastClosedDay(1330, "management_fee_rate=0%", "custody_fee_rate=0%");
        assertThat(close(gate).path("unset").toString()).isEqualTo("[\"benchmark_return\"]");
        assertThat(pay(gate, "1", "purpose=management_fee amount=1")).isEqualTo("reject fee-due");
        assertThat(gate.loadTable(
                        "funds",
                        "fund,manager,custodian,kind,rules,period_start_nav,benchmark_return",
                        "A,M,K,periodic_open,periodic-open,1000000000,5%"))
                .isEqualTo("ok");
        assertThat(fee(close(gate), "performance")).isEqualTo("18000000.00");
    }
}

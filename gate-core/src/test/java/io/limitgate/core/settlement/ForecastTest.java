package io.limitgate.core.settlement;

import static io.limitgate.core.support.CashViews.ladder;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForecastTest {
    private static final String COUPONS = "security,date,per_unit";

    private static TestBook book() {
        return new TestBook().fund("A", "").cash(1_000_000);
    }

    /** A repo of 600,000 is due on the second trading day from now. */
    private static TestGate owing(String action) {
        return book().holds("REPO", 600_000)
                .holds("S1", 100)
                .rows("settings", "cash_on_the_day", action)
                .open()
                .does("security security=REPO maturity=2026-09-24");
    }

    @Test
    void eachTradeForATermFallsDueOnItsOwnDayAndAHoldingFromABookATermAfterTheLastClose() {
        TestGate gate = book().holds("GC028", 10).open().traded("A lend 20 GC028");
        gate.close();
        gate.traded("A lend 30 GC028");
        assertThat(ladder(gate, "2026-12-31"))
                .containsExactly("09-23 995000", "10-19 996000", "10-20 998000", "10-21 1001000");
        gate.traded("A sell 10 GC028");
        assertThat(ladder(gate, "2026-12-31")).containsExactly("09-23 996000", "10-20 998000", "10-21 1001000");
    }

    @Test
    void aCouponOnAHolidayComesOnTheNextTradingDayAndLeavesAtItsClose() {
        TestGate gate = book().date("2026-09-30")
                .holds("GOV-10Y", 1_000)
                .rows("cash_flows", COUPONS, "GOV-10Y,2026-10-03,2.5")
                .open();
        assertThat(ladder(gate, "2026-12-31")).containsExactly("09-30 1000000", "10-08 1002500");
        gate.does("close_day", "close_day");
        assertThat(ladder(gate, "2026-12-31")).containsExactly("10-09 1000000");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "NONE,2026-10-09,1 | not in the securities table",
                "CORP,2026-10-08,1 | listed twice",
                "CORP,2026-10-09,-1 | per_unit",
                "CORP,,1 | date is missing",
                "IF,2026-10-09,1 | derivative"
            })
    void aFaultyCouponRefusesItsTable(String row, String cause) {
        assertThat(book().open().loadTable("cash_flows", COUPONS, "CORP,2026-10-08,1", row))
                .startsWith("error")
                .contains(cause);
    }

    @Test
    void theDaysCashBindsAmendmentsAndBasketsAndBoundsWhatFits() {
        TestGate gate = owing("reject");
        gate.assertBoundary("A buy ? S1", 40_000, "cash-on-the-day");
        JsonNode tooMuch = gate.whatIf("A buy 200000 S1");
        assertThat(TestGate.outcome(tooMuch) + " " + tooMuch.path("fits").asText())
                .isEqualTo("reject enough-cash 40000");
        assertThat(TestGate.outcome(gate.basket("b", "1 A buy 30000 S1", "2 A buy 10100 S2")))
                .isEqualTo("reject cash-on-the-day");
        assertThat(gate.order("o", "A buy 30000 S1")).isEqualTo("accept");
        assertThat(gate.outcome("amend id=a order=o quantity=40100")).isEqualTo("reject cash-on-the-day");
        gate.does("balance fund=A account=cash amount=700000", "amend id=a2 order=o price=9.9");
        assertThat(gate.tries("A sell 100 S1")).isEqualTo("accept");
        assertThat(gate.tries("A sell 400000 REPO")).isEqualTo("accept");
    }

    @Test
    void moneyThatIsLentUntilTheDayOnWhichItIsNeededLeavesNoDayShort() {
        TestGate gate = owing("reject");
        gate.assertBoundary("A lend ? RREPO", 400_000, "cash-on-the-day");
        gate.does("security security=RREPO maturity=2026-09-24");
        gate.assertBoundary("A lend ? RREPO", 1_000_000, "enough-cash");
    }

    @Test
    void theSettingIsWarnOrReject() {
        assertThat(TestGate.warnings(owing("warn").whatIf("A buy 40100 S1"))).containsExactly("cash-on-the-day");
        assertThatThrownBy(() -> owing("hold")).hasMessageContaining("is not warn or reject");
    }
}

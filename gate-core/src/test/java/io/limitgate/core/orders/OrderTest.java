package io.limitgate.core.orders;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderTest {
    private final TestGate gate = new TestBook()
            .fund("A", "flexible-mixed")
            .cash(92_000_000)
            .holds("S1", 800_000)
            .fund("B", "")
            .cash(100_000_000)
            .open();

    @Test
    void aRejectionGivesTheClauseTheFigureTheLimitAndWhatWouldFit() {
        JsonNode answer = gate.whatIf("A buy 220000 S1");
        JsonNode rule = answer.path("rules").path(0);
        assertThat(Stream.of("rule", "clause", "group", "reaches", "limit", "title_zh")
                        .map(field -> rule.path(field).asText()))
                .containsExactly("single-issuer", "三(二)3", "C1", "10.20%", "10%", "单一公司证券");
        assertThat(answer.path("fits").asLong()).isEqualTo(200_000);
    }

    @Test
    void reachingALimitPassesWithAnEarlyWarning() {
        gate.assertBoundary("A buy ? S1", 200_000, "single-issuer");
        assertThat(TestGate.warnings(gate.whatIf("A buy 150000 S1"))).containsExactly("single-issuer");
        assertThat(TestGate.warnings(gate.whatIf("A buy 149999 S1"))).isEmpty();
    }

    @Test
    void aSiblingWithNoPackTakesRoomAndIsBound() {
        assertThat(gate.order("1", "B buy 2500000 THIN")).isEqualTo("accept");
        gate.assertBoundary("A buy ? THIN", 500_000, "pair-float-open-end");
        gate.assertBoundary("B buy ? THIN", 500_000, "pair-float-open-end");
    }

    @Test
    void aFundInBreachMayReduceItOrTradeElsewhere() {
        gate.does("price security=S1 price=13");
        assertThat(List.of(gate.tries("A buy 1 S1"), gate.tries("A sell 1 S1"), gate.tries("A buy 1 S2")))
                .containsExactly("reject single-issuer", "accept", "accept");
    }

    @Test
    void aMarketBuyIsValuedAtTheTopOfTheBandAndATokenSellAtTheLastPrice() {
        assertThat(gate.most("A buy ? S1 price=")).isEqualTo(153_800);
        assertThat(gate.tries("A buy 100 S1 price=6.999999")).isEqualTo("reject price-band");
        assertThat(gate.tries("A buy 100 S1 price=7")).isEqualTo("accept");
        gate.order("1", "A sell 100 S1 price=7");
        assertThat(gate.send("status order=1").path("price").asText()).isEqualTo("10");
    }

    @ParameterizedTest
    @CsvSource({"float=,C2,float", "issuer=,S2,issuer", "price=,S2,no last price"})
    void aMissingFigureRejectsAndIsNamed(String change, String where, String named) {
        gate.does("security security=S2 " + change);
        JsonNode answer = gate.whatIf("A buy 100 S2");
        assertThat(TestGate.outcome(answer)).isEqualTo("reject reference");
        assertThat(answer.findValue("reason").asText()).contains(where, named);
    }

    @Test
    void anUnknownFundOrSecurityIsRejected() {
        assertThat(List.of(gate.tries("Z buy 100 S1"), gate.tries("A buy 100 Z")))
                .containsOnly("reject reference");
    }

    @Test
    void aHoldingThatCannotBeCountedStopsOrdersUntilItsFigureArrives() {
        gate.does("security security=S1 price=");
        assertThat(gate.whatIf("A buy 100 S2").findValue("reason").asText()).contains("S1", "needs price");
        gate.does("price security=S1 price=10");
        assertThat(gate.tries("A buy 100 S2")).isEqualTo("accept");
    }

    @Test
    void anOrderThatOverflowsIsRejectedWithAReason() {
        gate.does("price security=S2 price=500000000000");
        assertThat(gate.whatIf("B buy 5000000000000000 S2").findValue("reason").asText())
                .contains("too large");
        assertThat(gate.outcome("position fund=B security=S2 quantity=5000000000000000"))
                .startsWith("error: too large");
        assertThat(gate.outcome("price security=S1 price=500000000000")).startsWith("error: too large");
    }

    @Test
    void aFundOfTenTrillionIsExactToTheFen() {
        TestGate huge = new TestBook()
                .fund("A", "")
                .cash(10_000_000_000_000L)
                .open()
                .does("price security=S1.HK price=123.456789");
        huge.traded("A buy 77777777777 S1.HK");
        BigDecimal cost = new BigDecimal("77777777777")
                .multiply(new BigDecimal("123.456789"))
                .multiply(new BigDecimal("0.9"))
                .setScale(2, RoundingMode.HALF_UP);
        assertThat(huge.send("book").path("balances").findValue("amount").asText())
                .isEqualTo(BigDecimal.TEN.pow(13).subtract(cost).toPlainString());
        assertThat(huge.send("funds").findValue("nav").asText()).isEqualTo("10000000000000.00");
    }

    @Test
    void twoFuturesOrdersThatEachFitTheMarginOnDepositDoNotFitTogether() {
        TestGate margined = new TestBook()
                .fund("A", "")
                .balance("futures_account", 1_000_000)
                .open();
        assertThat(margined.order("1", "A open_long 6 IF")).isEqualTo("accept");
        assertThat(margined.order("2", "A open_short 6 IF")).isEqualTo("reject enough-cash");
        assertThat(margined.most("A open_short ? IF")).isEqualTo(4);
    }

    @Test
    void futuresGainsGoToTheFuturesAccount() {
        gate.traded("B open_short 2 IF price=4010").does("price security=IF price=3900");
        assertThat(gate.send("book fund=B").path("balances").findValuesAsText("amount"))
                .containsExactly("100000000.00", "55000.00");
    }

    @Test
    void aBasketLegSeesTheEarlierOnesAndOneRejectionRejectsAll() {
        JsonNode answer = gate.basket("K", "1 A buy 600000 S2", "2 A buy 400100 S2");
        assertThat(TestGate.outcome(answer)).isEqualTo("reject single-issuer");
        assertThat(answer.path("rules").path(0).path("order").asText()).isEqualTo("2");
        assertThat(gate.most("A buy ? S2")).isEqualTo(1_000_000);
        assertThat(TestGate.outcome(gate.basket("L", "3 A buy 600000 S2", "4 A buy 400000 S2")))
                .isEqualTo("accept");
        assertThat(gate.does("cancel order=3").most("A buy ? S2")).isEqualTo(600_000);
    }

    @Test
    void aBasketWithAFaultyLegChangesNothing() {
        byte[] before = gate.state();
        assertThat(TestGate.outcome(gate.basket("K", "1 A buy 100 S2", "1 A buy 100 S3")))
                .isEqualTo("error: leg 2: id '1' was already used today");
        assertThat(TestGate.outcome(gate.basket("K", "1 A buy 100 S2", "2 A buy 100 IF")))
                .isEqualTo("error: leg 2: side buy does not apply to type index_future");
        assertThat(gate.state()).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "order id=1 fund=A security=S1 side=buy quantity=0 | quantity must be above zero",
                "order id=1 fund=A security=S1 side=buy quantity=1 price=-1 | price must be above zero",
                "order fund=A security=S1 side=buy quantity=1 | id is missing",
                "position fund=A security=S1 quantity=-5 | cannot be held short",
                "balance fund=A account=cash currency=EUR amount=1 | has no rate in the fx table",
                "security security=S1 security_type=repo | cannot replace stock",
                "security security=S1 maturity=soon float=1 | is not a date",
                "close_day date=2026-09-21 | is not the day being traded",
                "dance | is not a type of event",
            })
    void aBadEventGetsAnErrorAndChangesNothing(String event, String cause) {
        gate.assertRefuses(event, cause);
    }

    @Test
    void pastAStatedLimitTheGateRefusesButStillBooksFills() {
        gate.loadTable("settings", "max_basket_legs,max_working_orders,max_ids_per_day", "1,2,3");
        assertThat(TestGate.outcome(gate.basket("K", "8 A buy 100 S2", "9 A buy 100 S2")))
                .contains("max_basket_legs");
        gate.order("1", "A buy 100 S2");
        gate.order("2", "A buy 100 S2");
        assertThat(gate.order("3", "A buy 100 S2")).contains("max_working_orders");
        assertThat(gate.does("cancel order=1").order("3", "A buy 100 S2")).isEqualTo("accept");
        assertThat(gate.does("cancel order=3").order("4", "A buy 100 S2")).contains("max_ids_per_day");
        assertThat(gate.outcome("fill id=f order=2 quantity=100 price=10")).isEqualTo("ok");
    }
}

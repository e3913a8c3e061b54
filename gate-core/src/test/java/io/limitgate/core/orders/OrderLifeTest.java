package io.limitgate.core.orders;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.limitgate.core.access.Caller;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderLifeTest {
    private final TestGate gate = open();

    private static TestGate open() {
        return new TestBook()
                .fund("A", "flexible-mixed")
                .cash(95_000_000)
                .holds("S1", 500_000)
                .open();
    }

    private String alerts(String fill) {
        JsonNode answer = gate.send(fill);
        assertThat(answer.path("result").asText()).isEqualTo("ok");
        return String.join(" ", answer.findValuesAsText("reason"));
    }

    @Test
    void anOverfillAndAFillAfterTheCancelAreBookedWithAnAlertAndAFillOfZeroIsAnError() {
        gate.order("1", "A buy 1000 S2");
        gate.order("2", "A buy 1000 S2");
        assertThat(alerts("fill id=a order=1 quantity=600 price=10")).isEmpty();
        assertThat(alerts("fill id=b order=1 quantity=600 price=10")).contains("more has filled");
        gate.does("cancel order=2");
        assertThat(alerts("fill id=c order=2 quantity=300 price=10")).contains("after the order was cancelled");
        assertThat(gate.outcome("fill id=d order=2 quantity=0 price=10"))
                .isEqualTo("error: quantity must be above zero");
        assertThat(gate.most("A buy ? S2")).isEqualTo(1_000_000 - 1_500);
    }

    @Test
    void aTradeThatTheGateNeverSawNeedsItsDetails() {
        assertThat(gate.outcome("fill id=a order=x quantity=100 price=10")).contains("give fund, security and side");
        assertThat(alerts("fill id=a order=x " + gate.fields("A buy 100 S2"))).contains("never saw");
        assertThat(gate.most("A buy ? S2")).isEqualTo(999_900);
    }

    @Test
    void aResendGetsItsFirstAnswerEvenWhenTheBookHasMoved() {
        String order = "order id=1 " + gate.fields("A buy 600000 S1");
        JsonNode first = gate.send(order);
        gate.does("position fund=A security=S1 quantity=0");
        assertThat(gate.send(order))
                .isEqualTo(first.<ObjectNode>deepCopy().put("repeat", true).put("state", "rejected"));
        assertThat(TestGate.outcome(first)).isEqualTo("reject single-issuer");
        assertThat(gate.order("1", "A buy 100 S1"))
                .isEqualTo("error: id '1' was already used today with other content");
    }

    @Test
    void idsBelongToTheirClientAndLastForTheDay() {
        gate.order("1", "A buy 100 S2");
        gate.callAs(Caller.trusted("other"));
        assertThat(gate.outcome("cancel order=1")).contains("has sent no order");
        assertThat(gate.order("1", "A buy 200 S2")).isEqualTo("accept");
        gate.does("cancel order=1 owner=local", "close_day");
        assertThat(gate.order("1", "A buy 300 S2")).isEqualTo("accept");
    }

    @Test
    void reloadedSharesCannotBeSoldTwice() {
        gate.order("1", "A sell 400000 S1");
        assertThat(gate.does("position fund=A security=S1 quantity=500000").most("A sell ? S1"))
                .isEqualTo(100_000);
        assertThat(gate.load(new TestBook()
                        .fund("NEW", "")
                        .fund("A", "flexible-mixed")
                        .cash(1)
                        .holds("S1", 450_000)
                        .bundle()))
                .isEqualTo("ok");
        assertThat(gate.most("A sell ? S1")).isEqualTo(50_000);
    }

    @Test
    void lockedLotsAndTodaysPurchasesComeFreeInTime() {
        gate.traded("A buy 1000 S1").traded("A buy 2000 S1 locked_until=2026-09-24");
        assertThat(gate.most("A sell ? S1")).isEqualTo(500_000);
        assertThat(gate.does("close_day").most("A sell ? S1")).isEqualTo(501_000);
        assertThat(gate.does("close_day").most("A sell ? S1")).isEqualTo(503_000);
    }

    @Test
    void aSubscriptionReservesNothingAndItsAllotmentIsAFill() {
        assertThat(gate.order("1", "A subscribe 5000000 IPO")).isEqualTo("accept");
        assertThat(gate.most("A buy ? IPO")).isEqualTo(500_000);
        gate.does("fill id=a order=1 quantity=1000 price=20 locked_until=2027-03-22");
        assertThat(gate.send("book").path("positions").findValuesAsText("held")).containsExactly("free", "locked");
    }

    @Test
    void anAmendmentIsDecidedLikeAnOrder() {
        gate.order("1", "A buy 300000 S1");
        JsonNode tooMuch = gate.send("amend id=2 order=1 quantity=500100");
        assertThat(TestGate.outcome(tooMuch)).isEqualTo("reject single-issuer");
        assertThat(tooMuch.path("fits").asLong()).isEqualTo(500_000);
        assertThat(gate.outcome("amend id=3 order=1 price=14")).isEqualTo("reject price-band");
        gate.order("4", "A sell 400000 S1");
        assertThat(gate.outcome("amend id=5 order=4 quantity=500001")).isEqualTo("reject enough-securities");
        assertThat(gate.outcome("amend id=6 order=4 quantity=500000")).isEqualTo("accept");
    }

    @Test
    void aFundOverItsLimitMayStillAmendAnOrderDown() {
        gate.order("1", "A buy 400000 S1");
        assertThat(gate.does("price security=S1 price=13").outcome("amend id=2 order=1 quantity=390000"))
                .isEqualTo("accept");
    }

    @ParameterizedTest
    @CsvSource({"500000,amend_confirmed", "500000,amend_refused", "100000,amend_confirmed", "100000,amend_refused"})
    void theReservationCoversWhatCanStillTradeHoweverReportsCross(long amended, String verdict) {
        for (int fillAt = 0; fillAt < 3; fillAt++) {
            TestGate each = open();
            each.order("1", "A buy 300000 S2");
            List<String> events =
                    new ArrayList<>(List.of("amend id=2 order=1 quantity=" + amended, verdict + " order=1"));
            events.add(fillAt, "fill id=a order=1 quantity=200000 price=10");
            long filled = 0;
            long canReach = 300_000;
            for (String event : events) {
                each.does(event);
                filled = event.startsWith("fill") ? 200_000 : filled;
                canReach = event.startsWith("amend ")
                        ? Math.max(300_000, amended)
                        : event.startsWith("amend_c") ? amended : event.startsWith("amend_r") ? 300_000 : canReach;
                assertThat(each.most("A buy ? S2"))
                        .as("%s in %s", event, events)
                        .isEqualTo(1_000_000 - Math.max(filled, canReach));
            }
        }
    }

    @Test
    void aWorkingOrderFollowsItsSecurityToANewIssuer() {
        gate.order("1", "A buy 300000 S2");
        assertThat(gate.does("security security=S2 issuer=C1").most("A buy ? S1"))
                .isEqualTo(200_000);
    }
}

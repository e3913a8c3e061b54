package io.limitgate.core.controls;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlTest {
    private static final String APPROVE = "approve by=risk reason=fine order=";

    private final TestGate gate = new TestBook()
            .fund("A", "bond")
            .cash(15_000_000)
            .holds("GOV-10Y", 850_000)
            .fund("B", "")
            .cash(1_000_000)
            .rows("lists", "A,related_parties,C1")
            .open();

    @Test
    void aHeldOrderReservesRoomUntilItIsDeclined() {
        assertThat(gate.order("1", "A buy 600000 S1")).isEqualTo("hold related-party");
        assertThat(gate.most("A buy ? S2")).isEqualTo(400_000);
        assertThat(gate.send("orders held=true").path("orders").findValuesAsText("rule"))
                .containsExactly("related-party");
        assertThat(gate.does("decline order=1 by=risk reason=no").most("A buy ? S2"))
                .isEqualTo(1_000_000);
        assertThat(gate.send("status order=1").path("state").asText()).isEqualTo("declined");
    }

    @Test
    void anApprovalNeedsAReasonAndSomeoneOtherThanTheSender() {
        gate.order("1", "A buy 100 S1");
        assertThat(gate.outcome("approve order=1 reason=mine")).contains("someone else must decide it");
        assertThat(gate.outcome("approve order=1 by=risk")).isEqualTo("error: reason is missing");
        assertThat(gate.outcome(APPROVE + 1)).isEqualTo("accept");
        assertThat(gate.send("status order=1").path("state").asText()).isEqualTo("working");
        assertThat(gate.outcome(APPROVE + 1)).contains("is not waiting for approval");
    }

    @Test
    void hardLimitsAreCheckedAgainOnApproval() {
        gate.order("1", "A buy 900000 S1");
        assertThat(gate.does("balance fund=A account=payable amount=11000000").outcome(APPROVE + 1))
                .isEqualTo("reject single-issuer");
        assertThat(gate.send("orders").path("orders")).isEmpty();
    }

    @Test
    void aRejectionOutranksAHold() {
        assertThat(gate.tries("A buy 1000100 S1")).isEqualTo("reject cash-floor related-party single-issuer");
    }

    @Test
    void aHeldBasketIsDecidedWhole() {
        assertThat(TestGate.outcome(gate.basket("K", "1 A buy 100 S1", "2 A buy 100 S2")))
                .isEqualTo("hold related-party");
        assertThat(gate.outcome(APPROVE + 2)).contains("is part of basket 'K'");
        assertThat(gate.does(APPROVE + "K").send("orders").path("orders").findValuesAsText("state"))
                .containsExactly("working", "working");
    }

    @Test
    void anAmendmentOfAnApprovedOrderNeedsApprovalAgain() {
        gate.order("1", "A buy 100000 S1");
        assertThat(gate.does(APPROVE + 1).outcome("amend id=2 order=1 quantity=600000"))
                .isEqualTo("hold related-party");
        assertThat(gate.most("A buy ? S2")).isEqualTo(400_000);
        assertThat(gate.outcome("amend_confirmed order=1")).contains("has no accepted amendment");
        assertThat(gate.does(APPROVE + 2, "amend_confirmed order=1")
                        .send("status order=1")
                        .path("quantity")
                        .asText())
                .isEqualTo("600000");
    }

    @Test
    void anExemptionWaivesOneRuleAndGroupUntilItEndsAndHidesNoBreach() {
        gate.does("exempt id=x fund=A rule=scope group=EF1 until=2026-09-23 reason=merger");
        assertThat(gate.whatIf("A buy 100 EF1").path("warnings").findValuesAsText("action"))
                .containsExactly("waived");
        assertThat(gate.tries("A buy 100 EF2")).isEqualTo("reject scope");
        assertThat(gate.traded("A buy 100 EF1").close())
                .containsExactly("A scope EF1 active 2026-09-22 2026-09-22 overdue");
        assertThat(gate.tries("A buy 100 EF1")).isEqualTo("accept");
        assertThat(gate.does("close_day").tries("A buy 100 EF1")).isEqualTo("reject scope");
    }

    @Test
    void anExemptionCanEndAtATimeOrBeRevoked() {
        gate.does(
                "exempt id=x fund=A rule=scope until=2026-09-22T14:00 reason=r",
                "exempt id=y fund=A rule=price-band until=2026-09-22 reason=r");
        assertThat(gate.tries("A buy 100 EF1 price=2 time=2026-09-22T13:59:59")).isEqualTo("accept");
        assertThat(gate.tries("A buy 100 EF1 time=2026-09-22T14:00:00")).isEqualTo("reject scope");
        assertThat(gate.does("revoke_exemption id=y fund=A reason=r").tries("A buy 100 S2 price=20"))
                .isEqualTo("reject price-band");
    }

    @ParameterizedTest
    @CsvSource({
        "rule=enough-cash until=2026-09-22,allows no exemption",
        "rule=nothing until=2026-09-22,no rule 'nothing'",
        "rule=scope until=2026-09-21,is past",
        "rule=scope,until is missing"
    })
    void anExemptionMustNameAWaivableRuleAndItsEnd(String fields, String cause) {
        assertThat(gate.outcome("exempt id=x fund=A reason=r " + fields)).contains(cause);
    }

    @Test
    void theKillSwitchStopsAFundOrTheGateButNotFillsAndCancels() {
        gate.order("1", "A buy 200 S2");
        gate.does("kill_switch fund=A mode=reduce_only reason=review");
        assertThat(List.of(gate.tries("A buy 100 S2"), gate.tries("A sell 10 GOV-10Y"), gate.tries("B buy 100 S2")))
                .containsExactly("reject kill-switch", "accept", "accept");
        gate.does(
                "kill_switch mode=halted reason=outage",
                "fill id=f order=1 quantity=100 price=10",
                "cancel order=1",
                "close_day");
        assertThat(List.of(gate.tries("A sell 10 GOV-10Y"), gate.tries("B buy 100 S2")))
                .containsOnly("reject kill-switch");
        gate.does("kill_switch mode=open reason=over");
        assertThat(List.of(gate.tries("A buy 100 S2"), gate.tries("B buy 100 S2")))
                .containsExactly("reject kill-switch", "accept");
    }
}

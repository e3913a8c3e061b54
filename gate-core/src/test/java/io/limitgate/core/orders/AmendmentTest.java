package io.limitgate.core.orders;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import java.util.List;
import org.junit.jupiter.api.Test;

class AmendmentTest {
    private final TestGate gate = TestBook.of("flexible-mixed;house;desk")
            .pack("desk", "extends: common\nrules: [{ id: related-party }]")
            .holds("GOV-1Y", 9_000_000)
            .rows("lists", ",related_parties,C1")
            .open();

    private String approve(String fields) {
        return gate.outcome("approve by=risk reason=test " + fields);
    }

    @Test
    void anApprovalByAnAmendmentsIdIsOfThatAmendmentAlone() {
        gate.order("1", "A buy 100 S1");
        approve("order=1");
        gate.send("amend id=a order=1 quantity=200");
        gate.does("decline order=a by=risk reason=test");
        gate.send("amend id=b order=a quantity=900000");
        gate.assertRefuses("approve by=risk reason=test order=a", "not waiting for approval");
        gate.assertRefuses(
                "approve by=risk reason=test order=1 amendment=false", "what waits now is its amendment 'b'");
        assertThat(gate.status("a").path("amendment_id").asText()).isEqualTo("b");
        assertThat(approve("order=b")).isEqualTo("accept");
    }

    @Test
    void theVenuesWordOnASettledAmendmentChangesNothing() {
        gate.order("1", "A buy 100 S2");
        gate.does("amend id=a order=1 quantity=200", "amend_refused order=a", "amend id=b order=1 quantity=300");
        byte[] before = gate.state();
        assertThat(gate.alerts("amend_refused order=a")).isEmpty();
        assertThat(gate.alerts("amend_confirmed order=a"))
                .singleElement()
                .asString()
                .contains("holds no room");
        assertThat(gate.state()).isEqualTo(before);
        assertThat(gate.does("amend_confirmed order=b").alerts("amend_confirmed order=b"))
                .isEmpty();
    }

    @Test
    void anApprovalPricesEachLegOfABasketAndAnAmendmentAfresh() {
        gate.basket("k", "1 A buy 100 S1 price=", "2 A buy 100 S2 price=");
        gate.does("price security=S1 price=11", "price security=S2 price=12");
        assertThat(approve("order=k")).isEqualTo("accept");
        assertThat(List.of(
                        gate.status("1").path("price").asText(),
                        gate.status("2").path("price").asText()))
                .containsExactly("14.3", "15.6");

        assertThat(gate.outcome("amend id=a order=1 quantity=6500000")).isEqualTo("hold related-party");
        gate.does("price security=S1 price=13");
        assertThat(approve("order=a")).contains("reject", "single-issuer");
    }

    @Test
    void aRuleOnTheOrderItselfSeesItsFills() {
        gate.order("1", "A sell 900000 GOV-1Y");
        gate.does("fill id=f order=1 quantity=800000 price=100");
        JsonNode answer = gate.send("amend id=a order=1 quantity=1000010");
        assertThat(TestGate.outcome(answer)).isEqualTo("reject largest-order");
        assertThat(answer.path("fits").asLong()).isEqualTo(1_000_000);
    }
}

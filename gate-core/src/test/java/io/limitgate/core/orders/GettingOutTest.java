package io.limitgate.core.orders;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import org.junit.jupiter.api.Test;

class GettingOutTest {
    @Test
    void loweringPassesTheKillSwitchAndEveryRule() {
        TestGate gate = TestBook.of("flexible-mixed").open();
        gate.order("1", "A buy 900000 S1");
        gate.does("price security=S1 price=19", "kill_switch mode=halted reason=drill");
        assertThat(gate.outcome("amend id=a order=1 quantity=800000 price=10.01"))
                .isEqualTo("reject kill-switch");
        assertThat(gate.outcome("amend id=b order=1 quantity=800000 price=10")).isEqualTo("accept");
        assertThat(gate.does("amend_confirmed order=b")
                        .status("1")
                        .path("price")
                        .asText())
                .isEqualTo("19");
    }

    @Test
    void aRepoThatIsDueIsRepaidWithAnyCashAndToAnyCounterparty() {
        TestGate gate = new TestBook()
                .fund("A", "bond")
                .cash(10_000_000)
                .holds("GOV-10Y", 1_100_000)
                .holds("REPO", 20_000_000)
                .rows("lists", ",counterparties,BANK-GOOD", ",related_parties,PARENT")
                .open();
        String repayment = "A sell ? REPO counterparty=PARENT";
        gate.assertBoundary(repayment, 5_000_000, "cash-floor");
        gate.does("security security=REPO maturity=2026-09-22").assertBoundary(repayment, 10_000_000, "enough-cash");
        assertThat(TestGate.warnings(gate.whatIf(repayment.replace("?", "6000000"))))
                .contains("cash-floor", "counterparty", "related-party");
        assertThat(gate.tries("A borrow 1000 REPO counterparty=PARENT")).isEqualTo("reject counterparty related-party");
    }
}

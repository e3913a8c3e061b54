package io.limitgate.core.payments;

import static io.limitgate.core.support.PayingBook.balance;
import static io.limitgate.core.support.PayingBook.pay;
import static io.limitgate.core.support.PayingBook.payment;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.support.PayingBook;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import java.time.LocalTime;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PaymentTest {
    private static String state(TestGate gate, String id) {
        return gate.send("payments history=true")
                .path("payments")
                .valueStream()
                .filter(each -> each.path("id").asText().equals(id))
                .findFirst()
                .orElseThrow()
                .path("state")
                .asText();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sender=clerk | accept",
                "sender=stranger | reject payment-sender",
                "sender= | reject payment-sender",
                "sender=junior amount=100 | accept",
                "sender=junior amount=100.01 | reject payment-sender",
                "sender=junior purpose=audit_fee | reject payment-sender",
                "sender=unconfirmed | reject payment-sender",
                "sender=gone | reject payment-sender",
                "sender=leaving | accept",
                "purpose= | reject payment-elements",
                "amount= | reject payment-elements",
                "value_date= | reject payment-elements",
                "payee_account= | reject payment-elements",
                "payer_account=OTHER | reject payment-elements",
                "currency=XXX | reject payment-elements",
                "value_date=2026-09-21 | reject payment-elements",
                "fund=NONE | reject reference",
                "purpose=audit_fee | accept",
                "purpose=marketing_fee | reject payment-purpose",
                "purpose=service_fee | reject payment-purpose",
                "purpose=custody_fee | reject fee-due",
                "amount=1000000000 | accept",
                "amount=1000000000.01 | hold payment-cash",
                "currency=USD | hold payment-cash"
            })
    void eachCheckHasItsOutcome(String change, String outcome) {
        TestGate gate = PayingBook.of("flexible-mixed")
                .rows(
                        "senders",
                        "A,junior,redemption,100",
                        "A,unconfirmed,,,2026-09-01,,2026-09-22T11:00",
                        "A,gone,,,,2026-09-21",
                        "A,leaving,,,,2026-09-22")
                .open();
        assertThat(pay(gate, "1", "purpose=redemption amount=5 " + change)).isEqualTo(outcome);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "amount=-1",
                "amount=1.001",
                "value_date=soon",
                "pay_by=25:00",
                "payee=X",
                "id=",
                "amount=9999999999999999"
            })
    void whatCannotBeReadIsAnErrorAndChangesNothing(String change) {
        TestGate gate = PayingBook.of("bond").open();
        assertThat(pay(gate, "1", "purpose=redemption amount=5 " + change)).startsWith("error");
        assertThat(gate.send("payments").path("payments")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "flexible-mixed, audit_fee, , 15:00",
        "flexible-mixed, audit_fee, 14:00, 10:30",
        "periodic-open, audit_fee, , 15:00",
        "periodic-open, audit_fee, 13:30, 10:00",
        "periodic-open, ipo_payment, , 10:00",
        "periodic-open, t0_settlement, , 14:00",
        "periodic-open, connect_risk_funds, , 09:30",
        "pension-fof, audit_fee, , 15:00",
        "pension-fof, audit_fee, 13:30, 11:30",
        "pension-fof, ipo_payment, , 10:00",
        "bond, audit_fee, , 15:00",
        "bond, audit_fee, 14:00, 10:30",
        "bond, ipo_payment, , 10:00",
        "bond, t0_settlement, , 14:00",
        "bond, redemption, , 09:30"
    })
    void anInstructionIsLateOnlyAfterItsCutOff(String pack, String purpose, String payBy, LocalTime cutOff) {
        TestGate gate = PayingBook.of(pack).open();
        if (purpose.equals("t0_settlement")) {
            gate.traded("A buy 10 GOV-1Y");
        }
        for (int seconds = 0; seconds <= 1; seconds++) {
            String time = " time=2026-09-22T" + cutOff.plusSeconds(seconds);
            JsonNode answer = gate.send(payment(
                    gate,
                    "p" + seconds,
                    "amount=1 purpose=" + purpose + " pay_by=" + Objects.toString(payBy, "") + time));
            assertThat(answer.path("result").asText() + " " + answer.path("late"))
                    .isEqualTo("accept " + (seconds == 1));
        }
    }

    @Test
    void noticeReachesBackOverAWeekendAndOnePackHasNoCutOff() {
        TestGate gate = PayingBook.of("bond").date("2026-09-18").open();
        String monday = "amount=1 purpose=audit_fee value_date=2026-09-21 pay_by=10:00 time=2026-09-18T";
        assertThat(gate.send(payment(gate, "1", monday + "16:00")).path("late").asBoolean())
                .isFalse();
        assertThat(TestGate.warnings(gate.send(payment(gate, "2", monday + "16:01 amount=2"))))
                .containsExactly("payment-cut-off");
        TestGate qdii = PayingBook.of("qdii-bond").open();
        assertThat(qdii.send(payment(qdii, "1", "amount=1 purpose=audit_fee time=2026-09-22T23:00"))
                        .path("late")
                        .toString())
                .isEqualTo("false");
    }

    @Test
    void anAcceptedPaymentHoldsCashFromOrdersEvenAcrossANewBook() {
        TestBook book = PayingBook.of("");
        TestGate gate = book.open();
        assertThat(pay(gate, "1", "purpose=redemption amount=999999000 value_date=2026-09-23"))
                .isEqualTo("accept");
        assertThat(pay(gate, "1", "purpose=redemption amount=999999000 value_date=2026-09-23"))
                .isEqualTo("accept");
        assertThat(pay(gate, "1", "purpose=redemption amount=1")).contains("another payment");
        gate.assertBoundary("A buy ? S1", 100, "enough-cash");
        assertThat(gate.load(book.bundle())).isEqualTo("ok");
        gate.assertBoundary("A buy ? S1", 100, "enough-cash");
        gate.close();
        assertThat(balance(gate, "cash")).isEqualTo("1000000000.00");
        gate.close();
        assertThat(List.of(balance(gate, "cash"), balance(gate, "accepted_payments"), state(gate, "1")))
                .containsExactly("1000.00", "0.00", "paid");
    }

    @Test
    void aPaymentWaitsForWorkingOrdersAndForSalesToSettle() {
        TestGate gate = PayingBook.of("").holds("S1", 1_000).open();
        gate.does("order id=o fund=A security=S2 side=buy quantity=100 price=10");
        assertThat(pay(gate, "1", "purpose=redemption amount=1000000000")).isEqualTo("hold payment-cash");
        gate.does("cancel order=o");
        assertThat(state(gate, "1")).isEqualTo("accepted");
        gate.does(
                "order id=s fund=A security=S1 side=sell quantity=1000 price=10",
                "fill id=f order=s quantity=1000 price=10");
        assertThat(pay(gate, "2", "purpose=redemption amount=10000")).isEqualTo("hold payment-cash");
        assertThat(pay(gate, "3", "purpose=redemption amount=5")).isEqualTo("hold payment-cash");
        gate.does("withdraw_payment payment=3");
        assertThat(gate.outcome("confirm_payment payment=2")).contains("only one that is accepted");
        gate.close();
        assertThat(List.of(state(gate, "2"), state(gate, "3"))).containsExactly("accepted", "withdrawn");
        assertThat(gate.outcome("confirm_payment payment=2")).isEqualTo("ok");
        assertThat(balance(gate, "cash")).isEqualTo("0.00");
    }

    @Test
    void aWaitingPaymentIsCheckedAgainWhenTheCashComes() {
        TestGate gate = PayingBook.of("")
                .rows("senders", "A,leaving,,,,2026-09-22T10:00")
                .open();
        assertThat(pay(gate, "1", "purpose=redemption amount=2000000000 sender=leaving"))
                .isEqualTo("hold payment-cash");
        gate.does("balance fund=A account=cash amount=2000000000 time=2026-09-22T10:01");
        assertThat(pay(gate, "1", "purpose=redemption amount=2000000000 sender=leaving"))
                .isEqualTo("reject payment-sender");
    }

    @Test
    void payingForATradeDoesNotTakeItsCashTwice() {
        TestGate gate = PayingBook.of("common").open();
        gate.does(
                "order id=o fund=A security=MTN side=buy quantity=9000000 price=100",
                "fill id=f order=o quantity=9000000 price=100");
        assertThat(pay(gate, "1", "purpose=trade_settlement amount=900000000")).isEqualTo("accept");
        assertThat(pay(gate, "2", "purpose=trade_settlement amount=900000000"))
                .isEqualTo("hold payment-backing payment-cash");
        gate.close();
        assertThat(balance(gate, "cash")).isEqualTo("100000000.00");
    }

    @Test
    void aRedemptionIsPaidThoughItCausesAPassiveBreach() {
        TestGate gate = PayingBook.of("flexible-mixed").holds("S1", 9_000_000).open();
        assertThat(pay(gate, "1", "purpose=redemption amount=300000000")).isEqualTo("accept");
        JsonNode breach = gate.send("close_day").at("/breaches/0");
        assertThat(breach.path("rule").asText() + " " + breach.path("kind").asText())
                .isEqualTo("single-issuer passive");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "bond | amount=20000000 | accept",
                "bond | amount=19999999.99 | reject distribution-share",
                "bond | amount=10000000 reinvested=10000000 | accept",
                "bond | amount=50000000 | accept",
                "bond | amount=50000000.01 | reject distribution-par",
                "bond | distributable_profit= | reject payment-elements",
                "bond | value_date=2026-10-20 | accept",
                "bond | value_date=2026-10-21 | reject distribution-deadline",
                "bond | base_date=2026-09-22 | reject distribution-par",
                "pension-fof | amount=1 | accept"
            })
    void aDistributionMeetsItsTerms(String pack, String change, String outcome) {
        TestGate gate = PayingBook.withClasses(pack, List.of("A,A,1000000000,1050000000"))
                .balance("other_assets", 50_000_000)
                .open();
        assertThat(pay(gate, "1", "purpose=distribution amount=20000000 distributable_profit=100000000 " + change))
                .isEqualTo(outcome);
    }

    @ParameterizedTest
    @CsvSource({"flexible-mixed, 4", "qdii-bond, 12", "bond, 6"})
    void distributionsAreCountedByTheYear(String pack, int most) {
        TestGate gate = PayingBook.withClasses(pack, List.of("A,A,500000000,1000000000"))
                .open();
        for (int i = 0; i <= most; i++) {
            assertThat(pay(gate, "p" + i, "purpose=distribution amount=1000 distributable_profit=1000"))
                    .isEqualTo(i < most ? "accept" : "reject distribution-count");
        }
    }

    @Test
    void twoDistributionsCannotBreakParBetweenThem() {
        TestGate gate = PayingBook.withClasses("bond", List.of("A,A,1000000000,1050000000"))
                .open();
        assertThat(pay(gate, "1", "purpose=distribution amount=30000000 distributable_profit=50000000"))
                .isEqualTo("accept");
        assertThat(pay(gate, "2", "purpose=distribution amount=30000000 distributable_profit=50000000"))
                .isEqualTo("reject distribution-par");
    }
}

package io.limitgate.core.orders;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DoubtfulReportsTest {
    private final TestGate gate = TestBook.of("flexible-mixed").open();

    @Test
    void aCancelThatOvertakesFillsKeepsThemReservedHoweverItIsRepeated() {
        gate.order("1", "A buy 900000 S1");
        gate.does(
                "fill id=a order=1 quantity=200000 price=10",
                "cancel order=1 filled=700000",
                "cancel order=1",
                "cancel order=1 filled=300000");
        assertThat(gate.most("A buy ? S1")).isEqualTo(300_000);
        assertThat(gate.status("1").toString()).contains("\"state\":\"cancelled\"", "\"unreported\":\"500000\"");
        assertThat(gate.alerts("fill id=b order=1 quantity=400000 price=10")).isEmpty();
        assertThat(gate.most("A buy ? S1")).isEqualTo(300_000);
        assertThat(gate.alerts("close_day"))
                .containsExactly("the venue filled 100000 more of order 1 than was reported");
        assertThat(gate.most("A buy ? S1")).isEqualTo(400_000);
    }

    @Test
    void aLaterCancelThatTellsOfFillsTakesTheirRoomAgain() {
        gate.order("1", "A buy 900000 S1 price=8");
        gate.does("cancel order=1", "cancel order=1 filled=700000");
        assertThat(gate.most("A buy ? S1")).isEqualTo(300_000);
        gate.does("fill id=a order=1 quantity=700000 price=8");
        assertThat(gate.engine().orders().workingCount()).isZero();
        assertThat(gate.status("1").path("state").asText()).isEqualTo("cancelled");
        assertThat(gate.alerts("cancel order=1 filled=100"))
                .singleElement()
                .asString()
                .contains("more fills than the venue");
        gate.assertRefuses("cancel order=1 filled=-1", "filled is negative");
    }

    @Test
    void aFillIsHeldToTheLooserOfAnOrdersLimitAndItsAmendments() {
        gate.order("1", "A buy 1000 S1");
        assertThat(gate.alerts("fill id=a order=1 quantity=100 price=10.5"))
                .singleElement()
                .asString()
                .contains("worse price");
        gate.does("amend id=m order=1 price=11");
        assertThat(gate.alerts("fill id=b order=m quantity=100 price=10.5")).isEmpty();
        assertThat(gate.alerts("fill id=c order=1 quantity=100 price=1"))
                .singleElement()
                .asString()
                .contains("outside the price band");
        assertThat(gate.alerts("fill id=d order=1 quantity=100 price=10 fee=1001"))
                .singleElement()
                .asString()
                .contains("fee");
        assertThat(gate.alerts("fill id=e order=1 quantity=100 price=10 counterparty=X"))
                .singleElement()
                .asString()
                .contains("counterparty");
    }

    @Test
    void aFillWithNoAcceptedOrderNamesTheRulesThatItWouldHaveBroken() {
        gate.order("1", "A buy 1100000 S1");
        assertThat(TestGate.warnings(gate.send("fill id=a order=1 quantity=100 price=10")))
                .containsExactly("alert", "single-issuer");
        assertThat(TestGate.warnings(gate.send("fill id=b " + gate.fields("A buy 1000000 S2"))))
                .containsExactly("alert");
        assertThat(TestGate.warnings(gate.send("fill id=c " + gate.fields("A buy 100 S2"))))
                .containsExactly("alert", "single-issuer");
    }

    @Test
    void aDropCopyOfTheOwnersFillIsARepeat() {
        gate.order("1", "A buy 1000 S1");
        gate.does("fill id=f order=1 quantity=100 price=10");
        gate.callAs(Caller.trusted("drop-copy"));
        assertThat(gate.send("fill id=f order=1 owner=local quantity=100 price=10")
                        .path("repeat")
                        .asBoolean())
                .isTrue();
        gate.does("bust id=b fill=f owner=local");
        assertThat(gate.send("status order=1 owner=local").path("filled").asText())
                .isEqualTo("0");
    }

    @Test
    void aBustOfAnOpeningThatWasClosedSinceLeavesTheOtherSide() {
        gate.does(
                "fill id=open " + gate.fields("A open_long 5 IF"), "fill id=close " + gate.fields("A close_long 5 IF"));
        assertThat(gate.alerts("bust id=b fill=open")).hasSize(1);
        assertThat(List.of(gate.most("A close_long ? IF"), gate.most("A close_short ? IF")))
                .containsExactly(0L, 5L);
    }

    @Test
    void aBustOfAFutureTakesBackItsGainsSince() {
        gate.does(
                "fill id=f fee=20 " + gate.fields("A open_long 5 IF price=3990"),
                "price security=IF price=4100",
                "bust id=b fill=f");
        assertThat(gate.nav("A")).isEqualTo("100000000");
    }

    @Test
    void aCorrectionKeepsTheFeeUnlessItGivesOne() {
        gate.does("fill id=f fee=7 " + gate.fields("A buy 100 S1"), "correct id=a fill=f quantity=200 price=10");
        assertThat(gate.nav("A")).isEqualTo("99999993");
        gate.does("correct id=b fill=a quantity=200 price=9 fee=0");
        assertThat(gate.nav("A")).isEqualTo("100000200");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            bust id=x fill=none                        | has no fill 'none' of today
            bust id=x fill=busted                      | busted already
            bust fill=f                                | id is missing
            bust id=b fill=f                           | already used today with other content
            bust id=x fill=f quantity=1                | is not a field
            correct id=x fill=f quantity=1             | price is missing
            correct id=x fill=f quantity=0 price=10    | quantity must be above zero
            correct id=x fill=f quantity=1 price=0     | price must be above zero
            correct id=x fill=f quantity=1 price=1 fee=-1 | must not be negative
            fill id=x order=1 quantity=1 price=10 fee=-1  | fee is negative
            fill id=x order=1 quantity=1 price=10 date=2026-09-21 | is not the day being traded
            fill id=x order=1 quantity=1 price=10 date=2026-09-23 | is not the day being traded
            fx currency=USD rate=0                     | must be above zero
            fx currency=CNY rate=2                     | must be 1 for CNY
            fx rate=7                                  | currency is missing
            """)
    void whatIsMalformedOrUnknownChangesNothing(String event, String cause) {
        gate.order("1", "A buy 1000 S1");
        gate.does(
                "fill id=f order=1 quantity=100 price=10",
                "fill id=busted order=1 quantity=100 price=10",
                "bust id=b fill=busted");
        gate.assertRefuses(event, cause);
    }

    @Test
    void eachNewEventHasItsRole() {
        gate.does("fill id=f " + gate.fields("A buy 100 S1"));
        gate.callAs(new Caller("local", true, List.of(Role.OPERATOR), List.of("*"), List.of()));
        gate.assertRefuses("bust id=b fill=f", "trader");
        gate.assertRefuses("correct id=b fill=f quantity=1 price=1", "trader");
        gate.assertRefuses("fx currency=USD rate=7", "market_data");
        gate.callAs(new Caller("other", true, List.of(Role.TRADER), List.of("B"), List.of()));
        assertThat(gate.outcome("bust id=b fill=f owner=local")).startsWith("error");
    }
}

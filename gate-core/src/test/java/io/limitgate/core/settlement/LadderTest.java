package io.limitgate.core.settlement;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.core.support.PayingBook;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LadderTest {
    private static List<String> ladder(TestGate gate, String... fields) {
        return gate.send("ladder")
                .at("/ladders/0/days")
                .valueStream()
                .map(day -> Arrays.stream(fields)
                        .map(field -> day.path(field).asText())
                        .collect(Collectors.joining(" "))
                        .strip())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "flexible-mixed, S1, 1000.00 12:00",
        "pension-fof, S1, 1000.00 12:00 1200.00",
        "periodic-open, S1, 1000.00 10:00",
        "bond, S1, 1000.00 10:00",
        "periodic-open, S1.HK, 900.00 14:00"
    })
    void aShortfallComesWithItsHour(String pack, String security, String expected) {
        TestGate gate = TestBook.of(pack).open();
        gate.does(
                "balance fund=A account=cash amount=0",
                "fill id=f fund=A security=" + security + " side=buy quantity=100 price=10");
        assertThat(ladder(gate, "date", "shortfall", "meet_by", "collateral"))
                .containsExactly("2026-09-22", "2026-09-23 " + expected);
        assertThat(gate.send("close_day").path("shortfalls").findValuesAsText("date"))
                .containsExactly("2026-09-23");
        assertThat(ladder(gate, "date", "shortfall", "meet_by", "collateral"))
                .containsExactly("2026-09-23 " + expected);
    }

    @Test
    void connectSalesBringCashOnTheThirdDay() {
        TestGate gate = PayingBook.of("periodic-open", "management_fee_rate=0%", "custody_fee_rate=0%")
                .holds("S1.HK", 100)
                .open();
        gate.does("fill id=f fund=A security=S1.HK side=sell quantity=100 price=10", "close_day");
        assertThat(ladder(gate, "date", "in")).containsExactly("2026-09-23 0.00", "2026-09-28 900.00");
        assertThat(PayingBook.pay(gate, "1", "purpose=redemption amount=1000000001"))
                .isEqualTo("hold payment-cash");
    }

    @Test
    void subscriptionsAndRedemptionsSettleNet() {
        TestGate gate = PayingBook.of("bond").open();
        String dealing = "dealing fund=A units=1 id=";
        gate.does(
                dealing + "1 kind=direct_subscription date=2026-09-22 amount=10",
                dealing + "2 kind=agency_subscription date=2026-09-21 amount=30",
                dealing + "3 kind=redemption date=2026-09-18 amount=100",
                dealing + "3 kind=redemption date=2026-09-18 amount=100",
                dealing + "4 kind=switch_in date=2026-09-21 amount=7");
        assertThat(gate.outcome(dealing + "3 kind=redemption date=2026-09-18 amount=5"))
                .contains("another dealing");
        assertThat(ladder(gate, "date", "net_dealing"))
                .containsExactly("2026-09-22 0.00", "2026-09-23 -60.00", "2026-09-24 7.00");
        String nav = gate.send("funds").at("/funds/0/nav").asText();
        assertThat(PayingBook.pay(gate, "1", "purpose=redemption amount=60 value_date=2026-09-23"))
                .isEqualTo("accept");
        assertThat(gate.send("funds").at("/funds/0/nav").asText()).isEqualTo(nav);
        assertThat(ladder(gate, "balance")).containsExactly("1000000000.00", "999999940.00", "999999947.00");
        gate.does("close_day", "close_day", "close_day");
        assertThat(List.of(PayingBook.balance(gate, "cash"), PayingBook.balance(gate, "subscription_receivable")))
                .containsExactly("999999947.00", "0.00");
    }

    @Test
    void aDealingNeedsADateWhereThePackGivesNone() {
        assertThat(PayingBook.of("flexible-mixed")
                        .open()
                        .outcome("dealing id=1 fund=A kind=redemption date=2026-09-21 amount=1 units=1"))
                .contains("settles is missing");
    }
}

package io.limitgate.core.prices;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestEvent;
import io.limitgate.core.support.TestGate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fund has a NAV of 100m, of which 100,000 shares of S1 are 1m, and 100,000 dollars are 0.8m. */
class SuspectPriceTest {
    private static final String OPENING = "A buy 100 S2";
    private static final String HELD = "hold suspect-price";

    private final TestGate gate = new TestBook()
            .fund("A", "flexible-mixed")
            .cash(98_200_000)
            .holds("S1", 100_000)
            .rows("balances", "A,cash,100000,USD")
            .open();

    @ParameterizedTest
    @ValueSource(
            strings = {"price security=S1 price=20.01", "security security=S1 price=100", "fx currency=USD rate=80"})
    void aJumpHoldsOpeningOrdersUntilItIsConfirmed(String jump) {
        assertThat(gate.alerts(jump)).singleElement().asString().contains("has jumped");
        assertThat(List.of(gate.tries(OPENING), gate.tries("A sell 100 S1"))).containsExactly(HELD, "accept");
        assertThat(gate.alerts("close_day")).singleElement().asString().contains("still suspect");
        gate.loadPack("other", "extends: common");
        assertThat(gate.tries(OPENING)).isEqualTo(HELD);
        assertThat(gate.alerts(jump + " confirmed=true")).isEmpty();
        assertThat(gate.tries(OPENING)).isEqualTo("accept");
    }

    @Test
    void theGainFollowsTheHolding() {
        gate.does("price security=S1 price=30", "position fund=A security=S1 quantity=40000");
        assertThat(List.of(gate.tries(OPENING), gate.tries("A sell 100 S1 price=")))
                .containsExactly("accept", HELD);
        assertThat(gate.does("position fund=A security=S1 quantity=60000").tries(OPENING))
                .isEqualTo(HELD);
        assertThat(gate.does("price security=S1 price=19").tries(OPENING)).isEqualTo("accept");
    }

    @Test
    void aSuspectFallDoesNotHideASuspectRise() {
        gate.does(
                "position fund=A security=S3 quantity=900000",
                "price security=S3 price=1",
                "price security=S1 price=30");
        assertThat(gate.tries(OPENING)).isEqualTo(HELD);
    }

    @Test
    void aTableThatIsLoadedAloneIsATickUnlessItAgreesWithASuspectPrice() {
        gate.loadTable("securities", "security,price", "S1,30");
        assertThat(gate.tries(OPENING)).isEqualTo(HELD);
        gate.loadTable("securities", "security,price", "S1,31");
        assertThat(gate.tries(OPENING)).isEqualTo("accept");
        gate.loadTable("fx", "currency,rate", "USD,80");
        assertThat(gate.tries(OPENING)).isEqualTo(HELD);
    }

    @Test
    void aWholeBookSetsItsPricesAndWarnsOfThoseThatAreFarFromTheGates() {
        gate.does("price security=S1 price=30", "price security=S2 price=30 confirmed=true");
        JsonNode answer = gate.send(TestEvent.load(
                TestBook.of("flexible-mixed").holds("S1", 100_000).bundle()));
        assertThat(answer.path("warnings").findValuesAsText("group")).containsExactly("S2");
        assertThat(gate.tries("A buy 100 S1 price=")).isEqualTo("accept");
    }

    @Test
    void theFactorIsASetting() {
        assertThat(gate.loadTable("settings", "price_jump", "1")).contains("not a factor above 1");
        gate.loadTable("settings", "price_jump", "1.2");
        assertThat(gate.alerts("price security=S1 price=12")).isEmpty();
        assertThat(gate.alerts("price security=S1 price=9.99")).hasSize(1);
    }

    @Test
    void theCloseWarnsOfAHoldingWithNoPriceForFiveTradingDays() {
        gate.does(
                "position fund=A security=S2 quantity=100",
                "position fund=A security=DEPOSIT quantity=1000",
                "price security=S2 price=10");
        List<List<String>> stale = Stream.generate(
                        () -> gate.send("close_day").path("warnings").findValuesAsText("group"))
                .limit(6)
                .toList();
        assertThat(stale.subList(3, 6)).containsExactly(List.of(), List.of("S1"), List.of("S1", "S2"));
    }

    @Test
    void aPriceThatIsTakenAwayStillShowsTheNextToBeAJump() {
        assertThat(gate.alerts("security security=S1 price="))
                .singleElement()
                .asString()
                .contains("no longer has a price");
        assertThat(gate.alerts("price security=S1 price=100")).hasSize(1);
        assertThat(gate.tries(OPENING)).isEqualTo(HELD);
    }
}

package io.limitgate.core.breaches;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.input.Code;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BreachTest {
    private static TestBook overOnOneIssuer() {
        return new TestBook().fund("A", "flexible-mixed").cash(89_000_000).holds("S1", 1_100_000);
    }

    @Test
    void aPassiveBreachRunsToItsDeadlineThenIsOverdueThenCuredAndKept() {
        TestGate gate = overOnOneIssuer().open();
        for (int day = 0; day < 10; day++) {
            assertThat(gate.close()).containsExactly("A single-issuer C1 passive 2026-09-22 2026-10-14 open");
        }
        assertThat(gate.close()).containsExactly("A single-issuer C1 passive 2026-09-22 2026-10-14 overdue");
        assertThat(gate.traded("A sell 100000 S1").close()).isEmpty();
        JsonNode history = gate.send("breaches history=true");
        assertThat(TestGate.breaches(history))
                .containsExactly("A single-issuer C1 passive 2026-09-22 2026-10-14 cured");
        assertThat(history.findValue("cured_on").asText()).isEqualTo("2026-10-15");
    }

    @Test
    void aFillThatPushesABreachMakesItActiveForGood() {
        TestGate gate = overOnOneIssuer()
                .open()
                .does("close_day")
                .traded("A buy 100 S1")
                .does("close_day");
        assertThat(gate.close()).containsExactly("A single-issuer C1 active 2026-09-22 2026-09-23 overdue");
    }

    @Test
    void aPurchaseBeforeTheSuspensionDidNotPushTheIlliquidLimit() {
        TestGate gate =
                TestBook.of("flexible-mixed").open().traded("A buy 900000 S1").traded("A buy 900000 S2");
        gate.does("security security=S1 tags=suspended", "security security=S2 tags=suspended");
        assertThat(gate.close()).containsExactly("A illiquid passive 2026-09-22 null open");
    }

    @Test
    void aDeadlinePastTheCalendarIsProvisionalUntilTheYearIsAdded() {
        TestGate gate = overOnOneIssuer().date("2026-12-21").open();
        JsonNode close = gate.send("close_day");
        assertThat(TestGate.breaches(close)).containsExactly("A single-issuer C1 passive 2026-12-21 2027-01-04 open");
        assertThat(close.findValue("provisional").asBoolean()).isTrue();
        assertThat(TestGate.warnings(close)).containsExactly("calendar");
        gate.loadTable("calendar", "date", "2027-01-01");
        assertThat(TestGate.breaches(gate.send("breaches")))
                .containsExactly("A single-issuer C1 passive 2026-12-21 2027-01-05 open");
        assertThat(gate.send("close_day").findValue("provisional").asBoolean()).isFalse();
    }

    @Test
    void aLimitThatLacksAFigureIsUncheckedAndItsBreachIsNotCured() {
        TestGate gate = overOnOneIssuer().open().does("close_day", "security security=S1 issuer=");
        JsonNode close = gate.send("close_day");
        assertThat(close.path("unchecked").findValuesAsText("rule")).contains("single-issuer", "pair-float-all");
        assertThat(TestGate.breaches(close)).containsExactly("A single-issuer C1 passive 2026-09-22 2026-10-14 open");
    }

    @Test
    void aLimitThatTheCalendarBringsIsAnnouncedTenDaysAheadAndEarnsNoCurePeriod() {
        TestGate gate = new TestBook()
                .fund("A,M,K,periodic_open,periodic-open,2020-01-02")
                .cash(110_000_000)
                .stocks(10, 400_000)
                .holds("REPO", 50_000_000)
                .rows("open_periods", "A,2026-10-15,2026-10-30")
                .open();
        assertThat(TestGate.warnings(gate.send("close_day"))).isEmpty();
        assertThat(gate.whatIf("A borrow 1000 REPO")
                        .path("warnings")
                        .findValue("reason")
                        .asText())
                .contains("140%", "applies from 2026-10-15");
        for (int day = 0; day < 10; day++) {
            assertThat(TestGate.warnings(gate.send("close_day")))
                    .filteredOn(rule -> !rule.equals("alert"))
                    .containsExactly("leverage");
        }
        assertThat(gate.close()).containsExactly("A leverage active 2026-10-15 2026-10-15 overdue");
    }

    @Test
    void aFloorMetOnlyByUnsettledProceedsWarnsOrBreachesAsThePackSays() {
        UnaryOperator<String> pack =
                outcome -> "extends: common\nrules: [{ id: cash-floor, unsettled_sales: " + outcome + " }]";
        Function<String, JsonNode> close = outcome -> new TestBook()
                .pack("p", pack.apply(outcome))
                .fund("A", "p")
                .cash(4_000_000)
                .holds("S1", 9_600_000)
                .open()
                .traded("A sell 200000 S1")
                .send("close_day");
        assertThat(TestGate.warnings(close.apply("warn"))).containsExactly("cash-floor");
        assertThat(TestGate.breaches(close.apply("warn"))).isEmpty();
        assertThat(TestGate.breaches(close.apply("breach")))
                .containsExactly("A cash-floor passive 2026-09-22 2026-09-22 overdue");
    }

    static Stream<TestBook> booksInBreach() {
        return Stream.of(
                overOnOneIssuer(),
                new TestBook()
                        .fund("A", "flexible-mixed")
                        .cash(3_000_000)
                        .stocks(12, 780_000)
                        .balance("other_assets", 3_400_000),
                new TestBook().fund("A", "bond").cash(25_000_000).holds("GOV-10Y", 750_000),
                new TestBook().fund("A", "flexible-mixed").cash(100_000_000).holds("IF", 13),
                new TestBook()
                        .fund("A", "flexible-mixed")
                        .cash(900_000_000)
                        .holds("THIN", 1_000_000)
                        .fund("B", "")
                        .holds("THIN", 2_500_050));
    }

    @ParameterizedTest
    @MethodSource("booksInBreach")
    void theTradeThatIsNamedCuresTheBreachAndOneLotLessDoesNot(TestBook book) {
        for (int lotsShort = 0; lotsShort < 2; lotsShort++) {
            TestGate gate = book.open();
            JsonNode trade = gate.send("close_day")
                    .path("breaches")
                    .required(0)
                    .path("cure")
                    .required(0);
            long lot = gate.book()
                            .securities()
                            .require(Code.of(trade.path("security").asText()))
                            .lot()
                    / Fixed.ONE_UNIT;
            gate.traded(String.join(
                    " ",
                    trade.path("fund").asText(),
                    trade.path("side").asText(),
                    String.valueOf(trade.path("quantity").asLong() - lotsShort * lot),
                    trade.path("security").asText()));
            assertThat(gate.close()).hasSize(lotsShort);
        }
    }
}

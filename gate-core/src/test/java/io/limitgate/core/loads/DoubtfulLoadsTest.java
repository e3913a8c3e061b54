package io.limitgate.core.loads;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.book.LoadOptions;
import io.limitgate.core.book.Security;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Code;
import io.limitgate.core.reports.Doubts;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestEvent;
import io.limitgate.core.support.TestGate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DoubtfulLoadsTest {
    private final TestGate gate = morning().open();

    private static TestBook morning() {
        return TestBook.of("bond")
                .holds("GOV-10Y", 9_000_000)
                .rows("lists", ",related_parties,C1", "A,counterparties,OWN", ",counterparties,ALL");
    }

    private List<String> endedBy(Bundle load) {
        return gate.send(TestEvent.load(load)).path("warnings").findValuesAsText("group");
    }

    private List<String> acceptedCounterparties() {
        return Stream.of("OWN", "ALL", "NEW")
                .filter(name ->
                        gate.tries("A buy 10 GOV-10Y counterparty=" + name).equals("accept"))
                .toList();
    }

    @Test
    void theBookThatTheDayBeganWithIsRefusedAfterAFillWhateverItsPrices() {
        gate.traded("A sell 10 GOV-10Y");
        Bundle again = morning().column("securities", "note", "new").bundle();
        assertThat(gate.load(again)).contains("would undo today's fills");
        JsonNode forced = gate.send(TestEvent.load(new LoadOptions(true, false).addTo(again)));
        assertThat(forced.path("differences").toString().replace("\"", ""))
                .isEqualTo(
                        "[{fund:A,security:GOV-10Y,gate:8999990,book:9000000},{fund:A,account:cash,currency:CNY,gate:100001000.00,book:100000000.00}]");
    }

    @Test
    void aDayThatBeganWithNoBookKnowsOneThatComesLate() {
        gate.does("close_day").traded("A sell 10 GOV-10Y");
        assertThat(gate.load(morning().date("2026-09-23").bundle())).contains("would undo today's fills");
    }

    @Test
    void aMergeReplacesEachFundsListApart() {
        assertThat(endedBy(new LoadOptions(false, true)
                        .addTo(TestBook.onlyTable("lists", "fund,list,member", "A,counterparties,NEW"))))
                .isEmpty();
        assertThat(acceptedCounterparties()).containsExactly("ALL", "NEW");
        assertThat(endedBy(TestBook.onlyTable("lists", "list,member", "counterparties,ALL", "mou_countries,US")))
                .containsExactly("counterparties", "related_parties");
    }

    @Test
    void aWholeBookThatEndsAListSaysSoToo() {
        assertThat(endedBy(TestBook.of("bond").bundle())).containsExactly("counterparties", "related_parties");
    }

    @Test
    void aListWhoseRowsHaveAllRunOutStillBinds() {
        gate.loadTable(
                "lists", "list,member,from,to", "counterparties,ALL,,2026-09-22", "counterparties,NEW,2026-09-24,");
        assertThat(acceptedCounterparties()).containsExactly("ALL");
        gate.does("close_day");
        assertThat(acceptedCounterparties()).isEmpty();
        gate.does("close_day");
        assertThat(acceptedCounterparties()).containsExactly("NEW");
        assertThat(gate.loadTable("lists", "list,member,from,to", "restricted,C1,2026-09-24,2026-09-23"))
                .contains("is before its from");
    }

    @Test
    void aPositionThatWipesOutTheOtherSideSaysSo() {
        assertThat(gate.alerts("position fund=A security=IF quantity=3")).isEmpty();
        assertThat(gate.alerts("position fund=A security=IF quantity=-1")).hasSize(1);
    }

    @Test
    void aGroupOrARuleThatNothingHasIsAnError() {
        String exempt = "exempt id=e fund=A until=2026-09-23 reason=test rule=";
        gate.assertRefuses(exempt + "single-issuer group=S1", "to nothing in the book");
        gate.assertRefuses(exempt + "single-issuer group=MOF", "to nothing in the book");
        gate.assertRefuses(exempt + "related-party group=C1", "to nothing in the book");
        gate.assertRefuses("limits rule=single-isuer", "not a rule of any pack");
        gate.does(exempt + "single-issuer group=C1", exempt + "related-party group=S1", exempt + "price-band group=S1");
    }

    @Test
    void rowsOfOneIssuerWithEqualFiguresAreNamed() {
        assertThat(Doubts.of(TestBook.of("flexible-mixed").open().engine().exposure()))
                .extracting(doubt -> doubt.group() + " " + doubt.column() + " " + doubt.securities())
                .containsExactly("C1 float [S1, S1.HK]", "C1 outstanding [S1, S1.HK]");
    }

    @ParameterizedTest
    @CsvSource({
        "600001.SS,600001.SH",
        "600001.xshg,600001.SH",
        "600001 SSE,600001.SH",
        "700.XSHE,000700.SZ",
        "000700.SZSE,000700.SZ",
        "000700,000700.SZ",
        "700.HK,00700.HK",
        "09703,09703.HK",
        "009703,",
        "600001.SZSE,",
        "700,"
    })
    void aCodeIsReadWithAnySuffixAndSixDigitsAreNeverOfHongKong(String spelling, String code) {
        gate.loadTable(
                "securities",
                "security,type,market",
                "600001.SH,stock,SSE",
                "000700.SZ,stock,SZSE",
                "00700.HK,stock,HK_CONNECT",
                "09703.HK,stock,HK_CONNECT");
        Security found = gate.book().securities().find(Code.of(spelling));
        assertThat(found == null ? null : found.code().toString()).isEqualTo(code);
    }
}

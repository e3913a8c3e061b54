package io.limitgate.core.packs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each clause on financing, lending, derivatives, collateral, borrowing and side pockets, at its boundary. */
class ClauseBoundaryTest {
    private static final String LENDER = " counterparty=BANK-GOOD";

    /** NAV 100m: 80m in ten stocks, closed until 2028. */
    private static TestBook periodic() {
        return new TestBook()
                .fund("A,M,K,periodic_open,periodic-open,2020-01-02")
                .cash(20_000_000)
                .stocks(10, 800_000)
                .rows("open_periods", "A,2028-01-10,2028-01-21");
    }

    /** NAV 800m, or 100m dollars: 90m in treasuries. The ratios on bonds are dropped, as they would bind first. */
    private static TestBook qdii(String alsoDropped) {
        return new TestBook()
                .pack("q", "extends: qdii-bond\ndrop: [bond-min, usd-bond-min, cash-floor" + alsoDropped + "]")
                .fund("A", "q")
                .holds("UST", 700_000)
                .rows("balances", "A,cash,30000000,USD");
    }

    @Test
    void financedPurchasesAndOtherSecuritiesStayWithin95PercentOnlyWhileAnyAreFinanced() {
        TestGate gate = periodic().open().traded("A buy 800000 S11");
        gate.assertBoundary("A buy ? S12 financed=true", 700_000, "margin-financing");
        assertThat(gate.most("A buy ? S12")).isEqualTo(1_000_000);
        gate.order("1", "A buy 100 S1 financed=true");
        gate.assertBoundary("A buy ? S12", 699_900, "margin-financing");
        gate.does("fill id=f order=1 quantity=100 price=10", "close_day");
        assertThat(gate.send("book").path("balances").findValuesAsText("account"))
                .containsExactly("cash", "margin_loan");
        assertThat(gate.traded("A sell 100 S1 financed=true").most("A buy ? S12"))
                .isEqualTo(1_000_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"flexible-mixed", "pension-fof", "qdii-bond", "bond"})
    void theOtherAgreementsAllowNoFinancedPurchase(String pack) {
        assertThat(TestBook.of(pack).open().tries("A buy 10 CORP financed=true"))
                .isEqualTo("reject scope");
    }

    @Test
    void lendingStopsAtHalfOfNavAndEndsWithinTheClosedPeriod() {
        TestGate gate = periodic().open();
        IntStream.rangeClosed(1, 6).forEach(stock -> gate.traded("A lend 800000 S" + stock));
        gate.assertBoundary("A lend ? S7 return_date=2028-01-09", 200_000, "securities-lending");
        assertThat(List.of(gate.tries("A lend 100 S7 return_date=2028-01-10"), gate.tries("A lend 100 S7")))
                .containsOnly("reject securities-lending-term");
        assertThat(gate.tries("A sell 100 S1")).isEqualTo("reject enough-securities");
        assertThat(gate.does("close_day", "balance fund=A account=payable amount=5000000")
                        .close())
                .containsExactly("A securities-lending passive 2026-09-23 null open");
        assertThat(gate.traded("A recall 100 S1").most("A sell ? S1")).isEqualTo(100);
    }

    @Test
    void marginOnWrittenOptionsMustBeCoveredByFreeCash() {
        // Each brings 5,000 of premium, takes 10,000 of margin out of free cash, and needs as much again.
        periodic().open().assertBoundary("A open_short ? CALL", 1_333, "margin-cover");
    }

    @Test
    void temporaryBorrowingNeedsItsPurposeAndStopsAtATenthOfNav() {
        TestGate gate = qdii("").open();
        gate.assertBoundary("A borrow ? USD-LOAN purpose=redemption", 10_000_000, "borrowing");
        assertThat(gate.tries("A borrow 1 USD-LOAN purpose=investment")).isEqualTo("reject borrowing-purpose");
    }

    @Test
    void aDepositBankIsChineseOrRated() {
        TestGate gate = qdii("").open();
        assertThat(Stream.of("CN", "GOOD", "JUNK").map(bank -> gate.tries("A buy 1 USD-DEP-" + bank)))
                .containsExactly("accept", "accept", "reject deposit-bank-standing");
        assertThat(TestGate.warnings(gate.whatIf("A buy 1 USD-DEP-UNKNOWN"))).contains("deposit-bank-unknown");
    }

    @Test
    void derivativeExposureStopsAtNavAndTheirOutlayAtATenth() {
        TestGate gate = qdii("").open();
        gate.assertBoundary("A open_short ? USD-FUT", 1_000, "derivative-exposure");
        gate.assertBoundary("A open_long ? USD-VOL", 400, "derivative-outlay");
        gate.assertBoundary("A open_long ? USD-PUT", 500, "derivative-outlay");
        gate.assertBoundary("A open_short ? USD-PUT", 500, "derivative-outlay");
        assertThat(gate.tries("A open_long 1 USD-OIL")).isEqualTo("reject scope");
    }

    @Test
    void oneOtcCounterpartyStopsAtAFifthOfNavAndMustBeRated() {
        TestGate gate = qdii(", derivative-outlay").open();
        gate.assertBoundary("A open_long ? USD-SWAP", 400_000, "otc-counterparty");
        assertThat(gate.tries("A open_long 1 USD-SWAP-JUNK")).isEqualTo("reject otc-counterparty-standing");
    }

    @Test
    void aLoanOfSecuritiesNeeds102PercentOfPermittedCollateralFromASoundBorrower() {
        TestGate gate = qdii("").open();
        String loan = "A lend 1000 UST collateral_value=816000";
        assertThat(gate.tries(loan + LENDER)).isEqualTo("accept");
        assertThat(gate.tries("A lend 1000 UST collateral_value=815999.99" + LENDER))
                .isEqualTo("reject lending-collateral");
        assertThat(gate.tries(loan + LENDER + " collateral=GOV-1Y;NCD")).isEqualTo("accept");
        assertThat(gate.tries(loan + LENDER + " collateral=GOV-1Y;CORP")).isEqualTo("reject lending-collateral-kind");
        assertThat(gate.tries(loan + " counterparty=BANK-JUNK")).isEqualTo("reject counterparty-standing");
    }

    @Test
    void collateralHeldIsMarkedAtTheCloseAndLeftOutOfTotalAssets() {
        TestGate gate = qdii("").open()
                .traded("A lend 400000 UST")
                .does("balance fund=A account=collateral_held amount=326400000");
        gate.assertBoundary("A lend ? UST collateral_value=90000000" + LENDER, 100_000, "securities-lending");
        assertThat(gate.close()).isEmpty();
        assertThat(gate.does("price security=UST price=100.01").close())
                .containsExactly("A lending-collateral-held passive 2026-09-23 2026-11-12 open");
    }

    @Test
    void reposAreCovered102PercentEitherWayAndStopAtHalfOfAssets() {
        TestGate gate = qdii("").open();
        assertThat(gate.tries("A borrow 102000 USD-REPO collateral_value=800000" + LENDER))
                .isEqualTo("accept");
        assertThat(gate.tries("A borrow 102000 USD-REPO collateral_value=800000.01" + LENDER))
                .isEqualTo("reject repo-collateral");
        gate.assertBoundary("A lend ? USD-RREPO collateral_value=816000", 100_000, "reverse-repo-cover");
        gate.assertBoundary("A borrow ? USD-REPO collateral_value=1" + LENDER, 50_000_000, "sold-under-repo");
    }

    @Test
    void whileASidePocketRunsLimitsSeeTheMainPocketOnly() {
        TestGate gate = qdii("").holds("USD-FAR", 250_000)
                .rows("lists", "A,side_pocket,USD-FAR")
                .open();
        gate.assertBoundary("A buy ? USD-CORP", 100_000, "single-issuer");
        assertThat(List.of(gate.tries("A buy 10 USD-FAR"), gate.tries("A sell 10 USD-FAR")))
                .containsExactly("reject side-pocket", "accept");
        assertThat(gate.close()).isEmpty();
        gate.loadTable("lists", "list,member", "mou_countries,US");
        assertThat(gate.close()).hasSize(3);
    }

    @Test
    void thePensionFundsSidePocketIsLeftOutOfItsNav() {
        TestBook book = new TestBook()
                .fund("A", "pension-fof")
                .cash(40_000_000)
                .holds("EF1", 20_000_000)
                .holds("EF2", 20_000_000)
                .holds("BF1", 20_000_000)
                .holds("BF2", 25_000_000);
        book.open().assertBoundary("A buy ? BF3", 25_000_000, "single-fund");
        book.rows("lists", "A,side_pocket,BF2").open().assertBoundary("A buy ? BF3", 20_000_000, "single-fund");
    }

    @Test
    void whatARelatedPartyUnderwritesIsHeldAndAFundThatItRunsOnlyWarns() {
        TestGate gate = TestBook.ofAllPacks()
                .rows("lists", ",related_parties,BROKER-2", ",related_parties,HOUSE-BF3")
                .open();
        assertThat(gate.tries("BOND subscribe 100 IPO")).isEqualTo("hold related-party");
        assertThat(TestGate.warnings(gate.whatIf("MIXED subscribe 100 IPO"))).containsExactly("related-party");
        assertThat(TestGate.warnings(gate.whatIf("FOF buy 100 BF3"))).containsExactly("related-party");
        assertThat(gate.does("security security=IPO underwriters=BROKER-1").tries("BOND subscribe 100 IPO"))
                .isEqualTo("accept");
    }

    @ParameterizedTest
    @CsvSource({
        "MIXED,2026-09-21,false",
        "MIXED,2026-09-22,true",
        "MIXED,'',true",
        "BOND,2026-09-18,false",
        "BOND,2026-09-21,true",
        "FOF,2026-09-18,false",
        "FOF,2026-09-21,true"
    })
    void aLockedPurchaseWarnsUnlessTheCustodianHadNotice(String fund, String notice, boolean warns) {
        JsonNode answer = TestBook.ofAllPacks()
                .open()
                .whatIf(fund + " buy 100 S12 locked_until=2027-03-22 notice_date=" + notice);
        assertThat(TestGate.warnings(answer)).isEqualTo(warns ? List.of("placement-notice") : List.of());
    }

    @Test
    void thePensionFundRefusesAnUnapprovedPlacement() {
        assertThat(TestBook.ofAllPacks().open().tries("FOF buy 100 PLACED locked_until=2027-03-22"))
                .isEqualTo("reject placement-eligibility");
    }

    @Test
    void withNoCounterpartyListAnyonePassesWithAWarningExceptInThePensionFund() {
        TestGate gate = TestBook.ofAllPacks().open();
        assertThat(TestGate.warnings(gate.whatIf("BOND buy 10 MTN"))).containsExactly("counterparty");
        assertThat(TestGate.warnings(gate.whatIf("FOF buy 10 MTN"))).isEmpty();
    }
}

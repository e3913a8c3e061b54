package io.limitgate.core.orders;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each fund has a NAV of 100m, so 10% is a million shares at 10. */
class ValuationTest {
    private final TestGate gate = TestBook.of("flexible-mixed").open();

    @Test
    void aBuyBelowTheLastPriceCountsAtTheLastAndPaysItsLimit() {
        gate.assertBoundary("A buy ? S1 price=8", 1_000_000, "single-issuer");
        TestBook.of("").open().assertBoundary("A buy ? S1 price=8", 12_500_000, "enough-cash");
    }

    @Test
    void aDiscountIsSeenThroughABasketAndAnAmendment() {
        assertThat(TestGate.outcome(gate.basket("k", "1 A buy 600000 S1 price=8", "2 A buy 400100 S1 price=8")))
                .isEqualTo("reject single-issuer");
        gate.order("3", "A buy 600000 S1 price=8");
        assertThat(gate.outcome("amend id=a order=3 quantity=1000100")).isEqualTo("reject single-issuer");
        assertThat(gate.outcome("amend id=b order=3 quantity=1000000 price=7.5"))
                .isEqualTo("accept");
    }

    @Test
    void aWrittenOptionIsCreditedAtItsLimitAndIsAmendedAsIfItWereNew() {
        // A contract takes 10,000 of margin, and at 0.4 brings 4,000.
        TestGate writer = new TestBook().fund("A", "").cash(600_000).open();
        writer.assertBoundary("A open_short ? CALL price=0.4", 100, "enough-cash");
        assertThat(writer.most("A open_short ? CALL price=")).isEqualTo(92);
        writer.order("1", "A open_short 90 CALL price=0.4");
        assertThat(writer.outcome("amend id=a order=1 quantity=101")).isEqualTo("reject enough-cash");
        assertThat(writer.outcome("amend id=b order=1 price=0.35 quantity=93")).isEqualTo("reject enough-cash");
        assertThat(writer.outcome("amend id=c order=1 quantity=100")).isEqualTo("accept");
    }

    @Test
    void aYieldChangesNoValue() {
        gate.assertBoundary("A borrow ? REPO price=0.75", 40_000_000, "interbank-repo leverage");
        gate.order("1", "A lend 1000 RREPO price=1.85");
        assertThat(gate.alerts("fill id=f order=1 quantity=1000 price=2.5")).isEmpty();
        assertThat(gate.alerts("price security=RREPO price=30")).isEmpty();
        gate.does("correct id=c fill=f quantity=2000 price=-0.1");
        assertThat(gate.nav("A")).isEqualTo("100000000");
        gate.assertRefuses("security security=RREPO price=1.85", "not a face value");
        assertThat(gate.loadTable("securities", "security,price", "RREPO,1.85")).contains("not a face value");
        assertThat(gate.alerts("security security=RREPO price=100"))
                .singleElement()
                .asString()
                .contains("face value");
    }

    @Test
    void closingASwapBelowZeroNeedsTheCashThatItCosts() {
        TestGate holder = new TestBook()
                .fund("A", "")
                .rows("balances", "A,cash,1000,USD")
                .holds("USD-SWAP", 5_000)
                .open();
        holder.does("price security=USD-SWAP price=-0.1");
        assertThat(holder.nav("A")).isEqualTo("4000");
        holder.assertBoundary("A close_long ? USD-SWAP price=-0.5", 2_000, "enough-cash");
        holder.order("1", "A close_long 1500 USD-SWAP price=-0.5");
        assertThat(holder.most("A close_long ? USD-SWAP price=-0.5")).isEqualTo(500);
    }

    @Test
    void aTermStandsForAMaturityUnlessAPackOwnsTheColumn() {
        gate.assertBoundary("A lend ? GC028", 150_000, "illiquid");
        gate.loadPack("own", "columns: { term: optional }\nrules: [{ id: long-term, when: { term: long } }]");
        assertThat(gate.tries("A lend 10 GC028")).isEqualTo("reject reference");
    }

    @Test
    void whatHasMaturedCannotBeOpenedAndAnExchangeRepoOnlyWarns() {
        gate.traded("A buy 100 CORP")
                .does("security security=CORP maturity=2026-09-21", "security security=RREPO maturity=2026-09-21");
        assertThat(List.of(gate.tries("A buy 10 CORP"), gate.tries("A sell 10 CORP")))
                .containsExactly("reject reference", "accept");
        assertThat(gate.alerts("what_if " + gate.fields("A lend 1000 RREPO"))).hasSize(1);
    }

    @Test
    void bidsForOneOfferingAddUpThroughAmendmentsAndBaskets() {
        gate.order("1", "A subscribe 3000000 IPO");
        gate.assertBoundary("A subscribe ? IPO", 2_000_000, "ipo-amount");
        assertThat(gate.outcome("amend id=a order=1 quantity=5000001")).isEqualTo("reject ipo-amount");
        assertThat(TestGate.outcome(gate.basket("k", "2 A subscribe 1000000 IPO", "3 A subscribe 1000001 IPO")))
                .isEqualTo("reject ipo-amount");
        assertThat(gate.outcome("amend id=b order=1 quantity=5000000")).isEqualTo("accept");
    }

    @Test
    void aLockedBidIsStoppedOnlyByALimitOnLockedHoldingsThatIsExceeded() {
        String locked = "A subscribe 4000000 IPO locked_until=2027-03-22";
        assertThat(gate.tries(locked)).isEqualTo("accept");
        gate.does("position fund=A security=S1 quantity=2000000 locked_until=2027-03-22");
        assertThat(List.of(gate.tries(locked), gate.tries("A subscribe 100 IPO")))
                .containsExactly("reject illiquid", "accept");
    }

    @Test
    void collateralIsInYuanUnlessItsCurrencyIsGiven() {
        TestGate abroad = TestBook.ofAllPacks().open();
        String repo = "QDII borrow 102000 USD-REPO counterparty=BANK-GOOD collateral_value=100001";
        assertThat(abroad.tries(repo + " collateral_currency=USD")).isEqualTo("reject repo-collateral");
        assertThat(abroad.alerts("what_if " + abroad.fields(repo)))
                .singleElement()
                .asString()
                .contains("read as CNY");
        assertThat(abroad.tries(repo + " collateral_currency=XXX")).contains("has no rate");
    }
}

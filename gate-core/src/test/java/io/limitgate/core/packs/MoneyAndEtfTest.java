package io.limitgate.core.packs;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.core.Engine;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class MoneyAndEtfTest {
    private final TestGate money = new TestBook().withMoneyFund().open();
    private final TestGate etf = new TestBook().withEtf().open();

    private static String held(TestGate gate, String fund, String rule) {
        return gate.send("limits fund=" + fund + " rule=" + rule)
                .at("/limits/0/held")
                .asText();
    }

    private static String lend(String id, int quantity, String until) {
        return "order id=" + id + " fund=ETF security=S2 side=lend price=10 quantity=" + quantity + " return_date="
                + until;
    }

    @Test
    void anAverageCountsCashAtNoDaysAndAFloaterToItsReset() {
        // (40 × 30 + 15 × 90 + 15 × 365) / 100, and the same with 300 days for the floater.
        assertThat(held(money, "MONEY", "average-maturity")).isEqualTo("80.25");
        assertThat(held(money, "MONEY", "average-life")).isEqualTo("188.25");
        // The 39.75 days that are left take 10.89m of a bond of 365 days.
        money.assertBoundary("MONEY buy ? GOV-1Y", 108_904, "average-maturity");
    }

    @Test
    void concentratedHoldersTightenTheAverages() {
        money.loadTable(
                "funds",
                "fund,manager,custodian,kind,rules,effective_date,top10_share",
                "MONEY,M,K3,open_end,money-market,2020-01-02,51%");
        assertThat(money.tries("MONEY buy 10 GOV-1Y")).isEqualTo("reject holder-life holder-maturity");
    }

    @Test
    void aBanksClaimsAreMeasuredAgainstItsOwnNetAssets() {
        money.loadTable("issuers", "issuer,rating,tags,net_assets", "BANK-TOP,AAA,bank;custody_qualified,150000000");
        money.assertBoundary("MONEY buy ? NCD-TOP", 50_000, "manager-bank-share");
    }

    @Test
    void shadowPricesWarnAtTheCloseAndStopNoOrder() {
        money.loadTable("securities", "security,shadow_price", "PAPER,95");
        assertThat(money.tries("MONEY buy 10 PAPER")).isEqualTo("accept");
        assertThat(TestGate.warnings(money.send("close_day")))
                .contains("shadow-loss")
                .doesNotContain("shadow-deep-loss");
    }

    @Test
    void aRecallTakesTheEarliestLoanAndItsBustPutsItBack() throws IOException {
        etf.does(
                lend("a", 100_000, "2026-10-12"), "fill id=a order=a quantity=100000 price=10",
                lend("b", 100_000, "2026-11-01"), "fill id=b order=b quantity=100000 price=10");
        // Three equal lots, of 10, 20 and 40 days.
        assertThat(held(etf, "ETF", "lent-term")).isEqualTo("23.33");
        etf.does("fill id=c fund=ETF security=S2 side=recall quantity=100000 price=10");
        assertThat(held(etf, "ETF", "lent-term")).isEqualTo("25.00");
        Engine restored = Engine.readSnapshot(new DataInputStream(new ByteArrayInputStream(etf.state())));
        assertThat(TestGate.state(restored)).isEqualTo(etf.state());
        etf.does("bust id=d fill=c");
        assertThat(held(etf, "ETF", "lent-term")).isEqualTo("23.33");
    }

    @Test
    void aLoanNeedsAReturnDateThatIsYetToCome() {
        assertThat(etf.tries("ETF lend 100 S2")).isEqualTo("reject reference");
        assertThat(etf.outcome(lend("late", 100, "2026-09-21"))).isEqualTo("reject reference");
    }

    @Test
    void noNewLoanIsTakenWhileOneSecurityIsLentBeyondItsShare() {
        etf.does("position fund=ETF security=S1 quantity=100000", "position fund=ETF security=S3 quantity=1780000");
        assertThat(etf.outcome(lend("a", 100, "2026-09-23"))).isEqualTo("reject lent-share");
        assertThat(etf.tries("ETF recall 100 S1")).isEqualTo("accept");
    }

    @Test
    void anEtfIsNeitherCountedNorBoundByASiblingsLimitOnTheFloat() {
        TestGate gate = TestBook.of("flexible-mixed")
                .withEtf()
                .rows("positions", "ETF,THIN,2900000")
                .row(
                        "funds",
                        "fund=B manager=M custodian=K3 kind=open_end rules=flexible-mixed effective_date=2020-01-02")
                .rows("balances", "B,cash,900000000")
                .open();
        gate.assertBoundary("B buy ? THIN", 3_000_000, "pair-float-open-end");
    }
}

package io.limitgate.core.packs;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import org.junit.jupiter.api.Test;

/** The readings of the bundled packs that reach past one clause's own figure. */
class PackReadingsTest {
    private final TestGate gate =
            TestBook.ofAllPacks().rows("lists", ",related_parties,PARENT").open();

    @Test
    void thePeriodicFundsFuturesLimitsComeIntoForceWithAnyPartOfAnOrder() {
        // Shares are 55% of total assets, and five contracts would bring the net figure to its floor of 60%.
        TestGate periodic = new TestBook()
                .fund("A,M,K,periodic_open,periodic-open,2020-01-02")
                .cash(45_000_000)
                .stocks(10, 550_000)
                .rows("open_periods", "A,2027-09-20,2027-09-24")
                .open();
        assertThat(periodic.tries("A open_long 5 IF")).isEqualTo("reject net-stock-min");
        assertThat(periodic.close()).noneMatch(breach -> breach.contains("net-stock-min"));
        assertThat(periodic.does("position fund=A security=TF quantity=1").close())
                .anyMatch(breach -> breach.contains("net-stock-min"));
    }

    @Test
    void theQdiiFundMayNotBuyWithALoanAndMayPayOtherThingsWithIt() {
        gate.traded("QDII borrow 500000 USD-LOAN").traded("QDII borrow 200000 USD-REPO");
        gate.assertBoundary("QDII buy ? UST", 12_000, "purchase-with-a-loan");
        assertThat(gate.does("balance fund=QDII account=cash currency=USD amount=300000")
                        .tries("QDII sell 200000 USD-REPO"))
                .isEqualTo("accept");
        assertThat(gate.send("close_day").toString()).doesNotContain("purchase-with-a-loan");
    }

    @Test
    void theQdiiFundLeavesCollateralAndRepoCashOutOfItsTotalAssets() {
        long before = gate.most("QDII sell ? UST");
        gate.traded("QDII borrow 2000000 USD-REPO").does("balance fund=QDII account=collateral_held amount=30000000");
        assertThat(gate.most("QDII sell ? UST")).isEqualTo(before).isEqualTo(10_000);
    }

    @Test
    void classesOfOneFundCountAsOneUnlessAPackOwnsTheColumn() {
        gate.assertBoundary("FOF buy ? EF1-C", 2_000_000, "single-fund");
        assertThat(gate.loadPack(
                        "own",
                        "columns: { parent: optional }\nrules: [{ id: group, value_of: stock, per: parent, max: 1 }]"))
                .isEqualTo("ok");
        assertThat(gate.tries("FOF buy 2000100 EF1-C")).isEqualTo("accept");
    }

    @Test
    void lockedUnitsOfAFundCannotBeRedeemed() {
        gate.does(
                "balance fund=FOF account=cash amount=42000000",
                "balance fund=FOF account=payable amount=30000000",
                "position fund=FOF security=BF3 quantity=0");
        gate.assertBoundary("FOF buy ? BF3 locked_until=2027-01-04", 8_400_000, "closed-fund");
    }

    @Test
    void aRelatedCounterpartyHasTheActionOfARelatedIssuer() {
        assertThat(gate.tries("BOND buy 10 GOV-1Y counterparty=PARENT")).isEqualTo("hold related-party");
        assertThat(TestGate.warnings(gate.whatIf("MIXED buy 10 GOV-1Y counterparty=PARENT")))
                .containsExactly("related-party");
    }
}

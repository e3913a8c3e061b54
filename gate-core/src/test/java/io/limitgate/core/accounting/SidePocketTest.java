package io.limitgate.core.accounting;

import static io.limitgate.core.support.CashViews.balances;
import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.core.support.PayingBook;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import org.junit.jupiter.api.Test;

class SidePocketTest {
    private static final String OWN =
            "rules: [{ id: bills, value_of: { type: government_bond }, over: nav, max: 10% }]";

    /** The fund has 1bn in cash, and 200m more in one bond. */
    private static TestGate gate(String packs) {
        return PayingBook.of(packs).pack("own", OWN).holds("CORP", 2_000_000).open();
    }

    private static void pocket(TestGate gate) {
        assertThat(gate.loadTable("lists", "fund,list,member", "A,side_pocket,CORP"))
                .isEqualTo("ok");
    }

    @Test
    void aPocketThatBeginsDuringTheDayLeavesTheLimitsOfEveryPackAndThatDaysFees() {
        TestGate gate = gate("bond;own");
        gate.assertBoundary("A buy ? GOV-1Y", 1_200_000, "bills");
        pocket(gate);
        gate.assertBoundary("A buy ? GOV-1Y", 1_000_000, "bills");
        gate.traded("A sell 1000000 CORP");
        gate.assertBoundary("A buy ? GOV-1Y", 1_000_000, "bills");
        assertThat(PayingBook.close(gate).at("/fees/management").asText()).isEqualTo("19178.08");
        assertThat(gate.send("funds").at("/funds/0/side_pocket").asText()).isEqualTo("200000000.00");
    }

    @Test
    void aBustTakesTheCashBackFromWhereItWentWhateverTheListSaysNow() {
        TestGate gate = gate("bond");
        pocket(gate);
        gate.does("fill id=f fund=A security=CORP side=sell quantity=100 price=100 fee=5");
        assertThat(balances(gate)).isEqualTo("cash 1000000000, side_pocket_cash 9995");
        gate.loadTable("lists", "fund,list,member");
        gate.does("bust id=b fill=f");
        assertThat(balances(gate)).isEqualTo("cash 1000000000");
    }

    @Test
    void aPackThatHadASetNamedAsANewAccountKeepsItsMeaning() {
        TestGate gate = TestBook.of("own")
                .pack(
                        "own",
                        "{ sets: { trades_payable: { type: stock } }, rules: [{ id: few, value_of: trades_payable, over: nav, max: 1% }] }")
                .open();
        gate.assertBoundary("A buy ? S1", 100_000, "few");
    }
}

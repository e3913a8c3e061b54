package io.limitgate.core.payments;

import static io.limitgate.core.support.CashViews.balances;
import static io.limitgate.core.support.CashViews.ladder;
import static io.limitgate.core.support.PayingBook.pay;
import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.support.CashViews;
import io.limitgate.core.support.PayingBook;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackingTest {
    /** Fund A has 1m in cash, and no limits but that. */
    private static TestBook book() {
        return new TestBook()
                .fund("A", "common")
                .cash(1_000_000)
                .column("funds", "bank_account", "OWN")
                .rows("senders", "fund,sender", "A,clerk");
    }

    private static String buy(String id, long quantity) {
        return "order id=" + id + " fund=A security=GOV-1Y side=buy price=100 quantity=" + quantity;
    }

    private static String fill(String id, String order, long quantity) {
        return "fill id=" + id + " order=" + order + " price=100 quantity=" + quantity;
    }

    private static long freeCash(TestGate gate) {
        return gate.most("A buy ? GOV-1Y") * 100;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "purpose=trade_settlement settles=nothing | 'nothing', which is no unsettled fill",
                "purpose=trade_settlement settles=f1;sale | 'sale', which is no unsettled fill",
                "purpose=trade_settlement settles=paid | 'paid', which is settled already",
                "purpose=trade_settlement settles=cancelled | 'cancelled', which is no unsettled fill",
                "purpose=redemption settles=f1 | 'f1', which is no unsettled fill",
                "purpose=ipo_payment settles=f1 | 'f1', which is no unsettled fill",
                "purpose=audit_fee settles=f1 | does not go with the purpose",
                "purpose=trade_settlement settles=; | is not a list"
            })
    void aPaymentThatNamesWhatIsNotOwedIsAnErrorAndChangesNothing(String fields, String cause) {
        TestGate gate = book().holds("S1", 100)
                .open()
                .does(
                        buy("o", 100),
                        fill("f1", "o", 40),
                        fill("paid", "o", 60),
                        buy("cancelled", 10),
                        "cancel order=cancelled",
                        "fill id=sale fund=A security=S1 side=sell quantity=100 price=10");
        assertThat(pay(gate, "p", "purpose=trade_settlement amount=6000 settles=paid"))
                .isEqualTo("accept");
        gate.does("confirm_payment payment=p");
        gate.assertRefuses(PayingBook.payment(gate, "q", "amount=1000 " + fields), cause);
    }

    @ParameterizedTest
    @CsvSource({"10500, accept, 'cash 989500, other_assets 500'", "10500.01, hold payment-backing, cash 990000"})
    void upToFivePercentMoreIsInterest(String amount, String outcome, String after) {
        TestGate gate = book().open().does(buy("o", 100), fill("f", "o", 100));
        assertThat(pay(gate, "p", "purpose=trade_settlement amount=" + amount)).isEqualTo(outcome);
        gate.close();
        assertThat(balances(gate)).isEqualTo(after);
    }

    @Test
    void aBookedPaymentIsBackedOnlyAsFarAsThePayableGoes() {
        TestGate gate = book().balance("payable", 5_000).open();
        assertThat(pay(gate, "p", "purpose=trade_settlement amount=5000 booked=true"))
                .isEqualTo("accept");
        assertThat(pay(gate, "q", "purpose=trade_settlement amount=4000 booked=true"))
                .isEqualTo("hold payment-backing");
        gate.close();
        assertThat(balances(gate)).isEqualTo("cash 995000");
    }

    @Test
    void aFillsFeeIsPartOfWhatItOwes() {
        TestGate gate = book().open().does(buy("o", 100), fill("f", "o", 100) + " fee=3");
        assertThat(TestGate.warnings(gate.send(PayingBook.payment(gate, "p", "purpose=trade_settlement amount=10003"))))
                .isEmpty();
        gate.close();
        assertThat(balances(gate)).isEqualTo("cash 989997");
    }

    @Test
    void moneyPaidForAnOrderThatFellThroughServesNoOther() {
        TestGate gate = book().open().does(buy("o", 6_000));
        assertThat(pay(gate, "p", "purpose=t0_settlement amount=600000")).isEqualTo("accept");
        assertThat(freeCash(gate)).isEqualTo(400_000);
        gate.does("amend id=a order=o quantity=9000", "amend_confirmed order=o");
        assertThat(freeCash(gate)).isEqualTo(100_000);
        gate.does("cancel order=o");
        assertThat(freeCash(gate)).isEqualTo(400_000);
        gate.does("close_day", buy("o", 1_000), fill("f", "o", 1_000));
        assertThat(balances(gate)).isEqualTo("cash 300000, other_assets 600000");
        assertThat(CashViews.payment(gate, "p")).isEqualTo("paid lapsed o 600000");
    }

    @Test
    void anAdvanceFollowsAnOrderThatOutlivesTheClose() {
        TestGate gate = book().open().does(buy("first", 10), buy("o", 6_000) + " good_until=2026-09-24");
        assertThat(pay(gate, "p", "purpose=t0_settlement amount=600000")).isEqualTo("accept");
        gate.close();
        assertThat(freeCash(gate)).isEqualTo(400_000);
        gate.does(fill("f", "o", 6_000));
        assertThat(balances(gate)).isEqualTo("cash 400000");
    }

    @Test
    void anAdvanceThatABalanceHasTakenOutOfOtherAssetsSparesNothing() {
        TestGate gate = book().open().does(buy("o", 6_000));
        pay(gate, "p", "purpose=t0_settlement amount=600000");
        gate.does(
                "confirm_payment payment=p",
                "balance fund=A account=other_assets amount=0",
                "balance fund=A account=cash amount=1000000");
        assertThat(freeCash(gate)).isEqualTo(400_000);
        gate.does(fill("f", "o", 6_000));
        assertThat(balances(gate)).isEqualTo("cash 400000");
    }

    @ParameterizedTest
    @CsvSource({"false, 'cash 1000000, accepted_payments 10000'", "true, 'cash 990000, other_assets 10000'"})
    void aBustDoesNotBringBackMoneyThatAPaymentHasTaken(boolean confirmed, String after) {
        TestGate gate = book().open().does(buy("o", 100), fill("f", "o", 100));
        pay(gate, "p", "purpose=trade_settlement amount=10000");
        if (confirmed) {
            gate.does("confirm_payment payment=p");
        }
        assertThat(gate.alerts("bust id=b fill=f")).singleElement().asString().contains("a payment had settled");
        assertThat(balances(gate)).isEqualTo(after);
        gate.does(fill("again", "o", 100));
        assertThat(balances(gate)).isEqualTo("cash 990000");
        assertThat(CashViews.payment(gate, "p")).endsWith("trade again 10000");
    }

    @Test
    void ordersThatRepayOneDebtShareWhatWasSetAsideForIt() {
        TestGate gate = book().holds("REPO", 800_000).open().does("security security=REPO maturity=2026-09-22");
        assertThat(pay(gate, "p", "purpose=trade_settlement amount=800000")).isEqualTo("accept");
        assertThat(List.of(gate.order("1", "A sell 400000 REPO"), gate.order("2", "A sell 400000 REPO")))
                .containsOnly("accept");
        assertThat(freeCash(gate)).isEqualTo(200_000);
        gate.does("withdraw_payment payment=p");
        assertThat(freeCash(gate)).isEqualTo(200_000);
        assertThat(pay(gate, "q", "purpose=trade_settlement amount=800000 settles=1"))
                .isEqualTo("accept");
        gate.does("fill id=f order=2 quantity=400000 price=2");
        assertThat(freeCash(gate)).isEqualTo(200_000);
        assertThat(ladder(gate, "2026-09-30")).containsExactly("09-22 200000");
    }

    @Test
    void anOrderThatIsHeldBacksNothingUntilItIsApproved() {
        TestGate gate = book().pack(
                        "hold", "{ extends: common, rules: [{ id: ask, when: { opens: true }, action: hold }] }")
                .open();
        gate.loadTable("funds", "fund,manager,custodian,kind,rules,bank_account", "A,M,K,open_end,hold,OWN");
        assertThat(gate.outcome(buy("o", 100))).isEqualTo("hold ask");
        assertThat(pay(gate, "p", "purpose=trade_settlement amount=10000")).isEqualTo("hold payment-backing");
        gate.does("approve order=o by=boss reason=seen");
        assertThat(CashViews.payment(gate, "p")).isEqualTo("accepted order o 10000");
    }

    @Test
    void anApprovalNeedsAnotherPersonAndCoversOnlyWhatWasUnbackedThen() {
        TestGate gate = book().open().does(buy("o", 5_000));
        assertThat(pay(gate, "p", "purpose=trade_settlement amount=1200000"))
                .isEqualTo("hold payment-backing payment-cash");
        gate.assertRefuses("approve payment=p reason=seen", "sent this payment");
        gate.assertRefuses("approve payment=p reason=seen by=clerk", "sent this payment");
        gate.assertRefuses("approve payment=q reason=seen by=boss", "no payment 'q'");
        assertThat(gate.outcome("approve payment=p reason=seen by=boss")).isEqualTo("hold payment-cash");
        gate.assertRefuses("approve payment=p reason=seen by=boss", "waits only for cash");
        gate.does("cancel order=o", "balance fund=A account=cash amount=2000000");
        assertThat(CashViews.payment(gate, "p")).isEqualTo("waiting");
        gate.callAs(new Caller("ops", true, List.of(Role.TREASURY), List.of("*"), List.of()));
        gate.assertRefuses("approve payment=p reason=seen", "lacks the role approver");
    }

    @Test
    void aBookThatNetsItsUnsettledTradesAddsNothingAndOneLoadedAgainReplacesTheFirst() {
        TestGate gate = book().holds("S1", 500)
                .open()
                .does(
                        buy("o", 200),
                        fill("f", "o", 200),
                        "fill id=s fund=A security=S1 side=sell quantity=500 price=10",
                        "close_day");
        assertThat(gate.load(book().date("2026-09-23")
                        .balance("trades_payable", 99_000)
                        .bundle()))
                .isEqualTo("ok");
        assertThat(gate.load(book().date("2026-09-23")
                        .balance("trades_payable", 15_000)
                        .bundle()))
                .isEqualTo("ok");
        assertThat(gate.send("ladder detail=true")
                        .at("/ladders/0/days/0/obligations")
                        .findValuesAsText("id"))
                .containsExactly("f", "s");
        assertThat(pay(gate, "p", "purpose=trade_settlement amount=20000")).isEqualTo("accept");
        gate.does("confirm_payment payment=p");
        assertThat(balances(gate)).isEqualTo("cash 985000");
        gate.assertRefuses("balance fund=A account=trades_payable amount=-1", "below zero");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "purpose=redemption amount=1000",
                "purpose=audit_fee amount=1000",
                "purpose=custody_fee amount=1000",
                "purpose=margin_transfer amount=1000",
                "purpose=ipo_payment amount=1000",
                "purpose=trade_settlement amount=15000",
                "purpose=distribution amount=1000 reinvested=500 distributable_profit=2000"
            })
    void aWithdrawalUndoesAllThatAcceptanceDid(String fields) {
        TestGate gate = PayingBook.withClasses("flexible-mixed", List.of("A,A,500000000,1000000000"))
                .open();
        gate.does(
                "close_day",
                buy("o", 200),
                fill("f", "o", 100),
                "dealing id=d fund=A kind=redemption date=2026-09-22 amount=400 units=200 settles=2026-09-24");
        Supplier<List<Object>> seen = () ->
                List.of(gate.send("book"), gate.send("accounts"), gate.send("ladder detail=true"), freeCash(gate));
        List<Object> before = seen.get();
        assertThat(pay(gate, "p", fields)).isEqualTo("accept");
        assertThat(seen.get()).isNotEqualTo(before);
        gate.does("withdraw_payment payment=p");
        assertThat(seen.get()).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource({"2026-09-22, 999999000", "2026-09-23, 999998000"})
    void aDealingIsSetAgainstAPaymentUnlessItIsDatedAfterThatCame(String date, String nav) {
        TestGate gate = PayingBook.of("").open();
        pay(gate, "p", "purpose=redemption amount=1000");
        gate.does(
                "close_day",
                "dealing id=d fund=A kind=redemption amount=1000 units=1000 settles=2026-09-24 date=" + date);
        assertThat(gate.nav("A")).isEqualTo(nav);
    }
}

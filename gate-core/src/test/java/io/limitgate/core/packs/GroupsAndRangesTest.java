package io.limitgate.core.packs;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import org.junit.jupiter.api.Test;

class GroupsAndRangesTest {
    private static TestBook with(String rule) {
        return TestBook.of("p").pack("p", "extends: common\nrules: [" + rule + "]");
    }

    @Test
    void bothBoundsOfOneRuleBindUnderItsId() {
        TestGate gate = with("{ id: band, value_of: shares, over: nav, min: 10%, max: 30% }")
                .holds("S1", 2_500_000)
                .open();
        gate.assertBoundary("A buy ? S2", 1_250_000, "band");
        gate.assertBoundary("A sell ? S1", 1_250_000, "band");
    }

    @Test
    void aCompanyIsOneGroupAsIssuerAndAsOriginator() {
        TestGate gate =
                with("{ id: one, value_of: [shares, abs], per: { abs: originator, otherwise: issuer }, over: nav, max: 10% }")
                        .open();
        gate.does("security security=ABS originator=C1").traded("A buy 60000 ABS");
        gate.assertBoundary("A buy ? S1", 400_000, "one");
    }

    @Test
    void aSetWithinTheGroupIsTheDenominatorOnlyWhereAsked() {
        String rule = "{ id: part, value_of: corporate_bond, per: issuer, over: [shares, corporate_bond], max: 50%";
        with(rule + " }").stocks(2, 100_000).open().assertBoundary("A buy ? CORP", 20_000, "part");
        with(rule + ", within_group: true }").stocks(2, 100_000).open().assertBoundary("A buy ? CORP", 10_000, "part");
    }

    @Test
    void aListsWeightIsAddedToItsMembersCap() {
        TestGate gate =
                with("{ id: active, value_of: shares, per: security, over: nav, max: 2%, allowance: { list: index } }")
                        .column("lists", "weight", "")
                        .row("lists", "fund=A list=index member=S1 weight=5%")
                        .open();
        gate.assertBoundary("A buy ? S1", 700_000, "active");
        gate.assertBoundary("A buy ? S2", 200_000, "active");
    }

    @Test
    void aFundThatLacksARequiredColumnIsRejectedAndNotLetThrough() {
        TestBook book = TestBook.of("p")
                .pack(
                        "p",
                        "fund_columns: { size: required }\nrules: [{ id: big, when: stock, require: { fund_size: { at_least: 5 } } }]");
        assertThat(book.open().tries("A buy 100 S1")).isEqualTo("reject reference");
        assertThat(book.column("funds", "size", "4").open().tries("A buy 100 S1"))
                .isEqualTo("reject big");
    }

    @Test
    void aSecuritysDateCanBeHeldToTheNextOpening() {
        TestGate gate = with("{ id: due, when: bonds, require: { maturity: before_next_opening } }")
                .rows("open_periods", "A,2028-09-22,2028-09-29")
                .open();
        assertThat(gate.tries("A buy 10 GOV-1Y")).isEqualTo("accept");
        assertThat(gate.tries("A buy 10 MTN")).isEqualTo("reject due");
    }
}

package io.limitgate.core.packs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.limitgate.core.input.Refusal;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleLanguageTest {
    private static TestBook with(String yaml) {
        return TestBook.of("p")
                .pack("p", "extends: common\ncolumns: { industry: required, duration: required }\n" + yaml);
    }

    @Test
    void aSetOrGroupCanUseTheUsersOwnColumn() {
        TestGate gate = with("""
                sets: { banks: { is: shares, industry: banks } }
                rules:
                  - { id: banks, value_of: banks, over: nav, max: 5% }
                  - { id: sector, value_of: shares, per: industry, over: nav, max: 8% }
                """).open().traded("A buy 100000 S3").traded("A buy 100000 S1");
        gate.assertBoundary("A buy ? S6", 400_000, "banks");
        gate.assertBoundary("A buy ? S4", 700_000, "sector");
        assertThat(gate.does("security security=S5 industry=").tries("A buy 1 S5"))
                .isEqualTo("reject reference");
    }

    @Test
    void aSetCanUseRatingsRemainingTermAndLists() {
        TestGate gate = with("""
                rules:
                  - { id: credit, value_of: { is: credit_bonds, not: { rating: { at_least: AA+ } } }, over: nav, max: 1% }
                  - { id: long, value_of: { is: bonds, maturity: { above: 3 years } }, over: nav, max: 2% }
                  - { id: pool, value_of: { is: shares, not: { security: { in_list: pool } } }, over: nav, max: 3% }
                """).rows("lists", "A,pool,S1").open();
        gate.assertBoundary("A buy ? MTN", 10_000, "credit");
        gate.assertBoundary("A buy ? GOV-10Y", 20_000, "long");
        gate.assertBoundary("A buy ? S2", 300_000, "pool");
        assertThat(List.of(gate.tries("A buy 500000 CORP"), gate.tries("A buy 5000000 S1")))
                .containsOnly("accept");
    }

    @Test
    void aWeightedAverageIsPushedByBuyingHighOrSellingLow() {
        TestGate gate = with("rules: [{ id: duration, average_of: duration, among: bonds, max: 4.5 }]")
                .holds("GOV-1Y", 100_000)
                .holds("GOV-10Y", 50_000)
                .open();
        gate.assertBoundary("A buy ? GOV-10Y", 50_000, "duration");
        gate.assertBoundary("A sell ? GOV-1Y", 50_000, "duration");
        assertThat(gate.whatIf("A sell 100000 GOV-1Y").findValue("reaches").asText())
                .isEqualTo("8.00");
    }

    @Test
    void anAverageTermShortensAsDaysPass() {
        TestGate gate = with("rules: [{ id: term, average_of: remaining_days, among: bonds, max: 364 }]")
                .open();
        assertThat(gate.tries("A buy 10 GOV-1Y")).isEqualTo("reject term");
        assertThat(gate.does("close_day").tries("A buy 10 GOV-1Y")).isEqualTo("accept");
    }

    @Test
    void sellingFromTheBottomPushesEveryOtherGroup() {
        TestGate gate = with("rules: [{ id: spread, value_of: shares, per: issuer, over: shares, max: 40% }]")
                .holds("S1", 4_000)
                .holds("S2", 4_000)
                .holds("S3", 3_000)
                .open();
        gate.assertBoundary("A sell ? S3", 1_000, "spread");
        gate.order("1", "A sell 600 S3");
        gate.assertBoundary("A sell ? S2", 400, "spread");
    }

    @Test
    void aGlidePathIsPhasesByDate() {
        TestGate gate = with("""
                phases: { early: { today: { below: 2026-09-23 } }, late: everything }
                rules: [{ id: equity, value_of: shares, over: nav, max: { early: 60%, late: 50% } }]
                """).open();
        assertThat(gate.most("A buy ? S1")).isEqualTo(6_000_000);
        assertThat(gate.does("close_day").most("A buy ? S1")).isEqualTo(5_000_000);
    }

    @Test
    void aPackOverridesASetOrFigureAndSeveralPacksBindOneFund() {
        TestGate gate = TestBook.of("mine;extra")
                .pack(
                        "mine",
                        "extends: flexible-mixed\nsets: { company_securities: shares }\nrules: [{ id: single-issuer, below: 12% }]")
                .pack("extra", "rules: [{ id: cap, units_of: corporate_bond, max: 300000 }]")
                .open();
        gate.assertBoundary("A buy ? S1", 1_199_999, "single-issuer");
        gate.assertBoundary("A buy ? CORP", 300_000, "cap");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{ id: a, value_of: sharez, over: nav, max: 1% } | 'sharez' is neither a set of this pack nor a type",
                "{ id: a, value_of: shares, over: nav, max: 10 } | '10' is not a percentage",
                "{ id: a, value_of: shares, max: 10% } | a percentage needs 'over'",
                "{ id: a, value_of: shares, over: navv, max: 1% } | 'navv' is not an amount, a set or a column",
                "{ id: a, value_of: shares, over: nav } | needs one of max",
                "{ id: a, value_of: shares, over: nav, max: 1%, below: 2% } | max and below exclude each other",
                "{ id: a, value_of: shares, over: nav, max: 1%, cur: now } | 'cur' is not a key here",
                "{ id: a, value_of: shares, over: nav, max: 1%, cure: soon } | 'soon' is not a cure period",
                "{ id: a, value_of: shares, over: nav, max: 1%, warn_at: 2% } | lies beyond the limit",
                "{ id: a, value_of: shares, over: nav, max: { summer: 1% } } | 'summer' is not a phase",
                "{ id: a, forbid: { matruity: { within: 1 year } } } | 'matruity' is not a column",
                "{ id: a, forbid: { maturity: { within: AAA } } } | maturity cannot be compared with 'AAA'",
                "{ id: a, forbid: { market: NYSE } } | 'NYSE' is not one of",
                "{ id: a, forbid: { side: buy } } | cannot depend on whether the side is buy",
                "{ id: scope } | 'in_scope' is neither a set",
                "{ id: enough-cash, forbid: abs } | a check that every portfolio has",
            })
    void aMistakeIsReportedWithFileLineAndCause(String rule, String cause) {
        assertThatThrownBy(() -> with("rules:\n  - " + rule).open())
                .isInstanceOf(Refusal.class)
                .hasMessageMatching(rule.equals("{ id: scope }") ? "common.yaml:\\d+: .*" : "p.yaml:4: .*")
                .hasMessageContaining(cause);
    }

    @Test
    void allTheMistakesOfAPackAreListedAtOnce() {
        assertThatThrownBy(() -> with("rules:\n  - { id: a, forbid: x }\n  - { id: b, forbid: y }")
                        .open())
                .hasMessageContainingAll("p.yaml:4", "p.yaml:5");
    }

    @Test
    void circlesAndRunawaySetsAreRefusedQuickly() {
        assertThatThrownBy(() -> with("sets: { a: b, b: a }").open()).hasMessageContaining("is defined by itself");
        assertThatThrownBy(() -> TestBook.of("p")
                        .pack("p", "extends: q")
                        .pack("q", "extends: p")
                        .open())
                .hasMessageContaining("in a circle");
        String doubling = IntStream.range(0, 14)
                .mapToObj(i -> "s" + i + ": [s" + (i + 1) + ", s" + (i + 1) + "]")
                .collect(Collectors.joining(", "));
        assertThatThrownBy(() -> with("sets: { " + doubling + ", s14: stock }").open())
                .hasMessageContaining("more than 1000 tests");
    }

    @Test
    void everyBundledRuleHasAClauseAndATitleInBothLanguages() {
        Packs packs = Packs.NONE.with(new TestBook().bundle().packs());
        assertThat(packs.compiled())
                .hasSize(9)
                .allSatisfy((name, pack) -> assertThat(pack.rules()).allSatisfy(rule -> {
                    assertThat(rule.reason().title().zh().toString()).containsPattern("\\p{IsHan}");
                    assertThat(rule.reason().title().en().toString())
                            .doesNotContainPattern("\\p{IsHan}")
                            .isNotEqualTo(rule.id());
                    assertThat(rule.reason().clause().isEmpty()).isEqualTo(name.matches("house|etf"));
                }));
    }
}

package io.limitgate.server.drafting;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClausesTest {
    private static final String LEVERAGE = "基金总资产不得超过基金净资产的140%；";
    private static final String ONE_COMPANY = "本基金持有一家公司发行的证券，其市值不超过基金资产净值的10%；";
    private static final String CASH = "现金或到期日在一年以内的政府债券不低于基金资产净值的5%。";

    private static String body(PackDraft draft, String id) {
        return Drafts.rule(
                draft,
                id,
                "across",
                "counts",
                "value_of",
                "units_of",
                "opened_today",
                "average_of",
                "forbid",
                "per",
                "over",
                "while_holding",
                "min",
                "max");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "本基金持有同一公司发行的证券不得高于基金净资产的百分之七点五 | single-issuer | value_of: company_securities; per: issuer; over: nav; max: 7.5%",
                "保持不低于基金资产净值６％的现金或者一年以内到期的政府债券 | cash-floor | value_of: [free_cash, short_government_bonds]; over: nav; min: 6%",
                "股票投资比例为基金资产的百分之三十至百分之八十 | stock-min | value_of: shares; over: total_assets; min: 30%",
                "现金不超过基金资产净值的9% | free-cash-of-nav-max | value_of: cash; over: nav; max: 9%",
                "国内依法发行上市的股票占基金资产的0-60% | mainland-shares-of-total-assets-max | value_of: mainland_shares; over: total_assets; max: 60%",
                "本基金70%以上的基金资产投资于债券 | bond-min | value_of: bonds; over: total_assets; min: 70%",
                "本基金管理人管理且在本托管人处托管的全部开放式基金持有一家上市公司发行的可流通股票，不得超过该上市公司可流通股票的12% | pair-float-open-end | across: pair; counts: open_end_funds; units_of: shares; per: issuer; over: float; max: 12%",
                "在任何交易日买入权证的总金额不得超过上一交易日基金资产净值的千分之四 | warrant-turnover | opened_today: warrant; over: previous_nav; max: 0.4%",
                "投资组合的平均剩余期限不得超过一百一十天 | average-maturity | average_of: [next_reset, maturity]; max: 110",
                "同一机构发行的债券不得超过基金资产净值的6%，国债除外 | one-bonds-of-nav-max | value_of: { is: bonds, not: government_bond }; per: issuer; over: nav; max: 6%",
                "到期日在3年以上的企业债不超过基金资产的15% | corporate-bond-maturity-of-total-assets-max | value_of: { is: corporate_bond, all: [{ maturity: { at_least: 3 years } }] }; over: total_assets; max: 15%",
                "本基金参与股指期货交易的，买入期货合约价值与有价证券市值之和不得超过基金资产净值的90% | futures-plus-securities | value_of: [long_futures, marketable_securities]; over: nav; while_holding: index_future; max: 90%",
                "本基金应投资于信用评级为AA+以上（含AA+）的资产支持证券 | abs-rating | forbid: { type: abs, not: { rating: { at_least: AA+ } } }",
                "本基金不得投资于股票、权证 | no-shares-warrant | forbid: [shares, warrant]",
            })
    void aClauseIsReadPartByPart(String clause, String id, String body) {
        assertThat(body(Drafts.ofItems(clause, LEVERAGE), id)).isEqualTo(body);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "股票、权证均不得超过基金资产的20% | not understood",
                "股票投资比例不超过95% | does not say what the percentage is of",
                "股票投资不超过基金资产净值的 | not understood",
                "股票投资比例为基金资产的60% | not understood",
                "单只次级债不超过基金资产净值的5% | cannot tell subordinated_bonds",
                "开放期内，股票不超过基金资产的95% | has no closed one",
                "股票不超过基金资产的30%，债券不超过基金资产的90%，国债除外 | more than one limit",
                "一家公司发行的证券不超过基金资产净值的10%，完全按照有关指数的构成比例进行证券投资的基金品种可以不受此条款规定的比例限制 | this may be one",
                "本基金管理人管理的全部基金持有同一权证不超过该权证的10%，权证不超过基金资产净值的3% | not understood",
                "在扣除股指期货合约需缴纳的交易保证金后，股票不超过基金资产的95% | explains free_cash",
                "同一原始权益人的资产支持证券不超过该上市公司可流通股票的10% | not understood",
                "同一银行的现金不超过基金资产净值的10% | would not load",
                "股票不低于基金资产的60%，债券不得超过397天 | not understood",
            })
    void whatIsNotWhollyUnderstoodGivesNoRuleAndStaysInThePack(String clause, String reason) {
        PackDraft draft = Drafts.ofItems(clause, LEVERAGE);
        assertThat(Drafts.summary(draft)).containsExactly("四(1) manual", "四(2) drafted leverage");
        assertThat(draft.entries().get(0).reason()).contains(reason);
        assertThat(draft.yaml()).contains("unchecked:", Texts.quoted(clause));
    }

    private record Choice(String words, String meaning) {}

    private static Choice pick(SplittableRandom random, String... pairs) {
        int index = random.nextInt(pairs.length / 2) * 2;
        return new Choice(pairs[index], pairs[index + 1]);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aRuleFollowsItsFigureDenominatorAndBoundAndAnUnknownQualifierEndsIt(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int round = 0; round < 40; round++) {
            Choice counted = pick(
                    random,
                    "股票",
                    "shares",
                    "全部资产支持证券",
                    "abs",
                    "同业存单、银行存款",
                    "[ncd, deposit]",
                    "流动性受限资产",
                    "illiquid_assets");
            Choice over = pick(
                    random,
                    "基金资产净值",
                    "nav",
                    "基金资产",
                    "total_assets",
                    "非现金基金资产",
                    "non_cash_assets",
                    "上一交易日基金资产净值",
                    "previous_nav");
            Choice bound = pick(random, "不低于", "min", "不超过", "max", "不得高于", "max", "不得少于", "min");
            int percent = random.nextInt(1, 100);
            String figure = List.of(percent + "%", percent + " ％", "百分之" + Numerals.inChinese(percent))
                    .get(random.nextInt(3));
            List<String> parts = List.of(
                            List.of("本基金", "持有的", counted.words(), "，其市值", bound.words(), over.words() + "的", figure),
                            List.of("本基金", "投资于", counted.words(), "占" + over.words(), "的比例", bound.words(), figure),
                            List.of("本基金", "保持", bound.words(), over.words(), figure + "的", counted.words()))
                    .get(random.nextInt(3));
            PackDraft draft = Drafts.ofItems(String.join("", parts), LEVERAGE);
            assertThat(body(draft, draft.entries().get(0).rules().get(0)))
                    .isEqualTo(
                            "value_of: %s; over: %s; %s: %d%%",
                            counted.meaning(), over.meaning(), bound.meaning(), percent);

            List<String> qualified = new ArrayList<>(parts);
            qualified.add(
                    random.nextInt(parts.size() + 1),
                    List.of("除建仓期外，", "原则上", "（按成本计）", "，经基金托管人同意的除外", "在市场下跌时", "境外", "。基金管理人可以突破该比例。", "；但季末不适用；")
                            .get(random.nextInt(8)));
            assertThat(Drafts.summary(Drafts.ofItems(String.join("", qualified), LEVERAGE)))
                    .as("%s", qualified)
                    .containsExactly("四(1) manual", "四(2) drafted leverage");
        }
    }

    @Test
    void curePeriodsTheirExceptionsAndTheRampUpComeFromTheText() {
        PackDraft draft = Drafts.of("""
                三、基金托管人对基金管理人的业务监督和核查
                1、基金托管人对投资范围进行监督。
                2、本基金的投资组合应遵循以下限制：
                （1）基金总资产不得超过基金净资产的140%；
                （2）单只基金的市值不高于基金资产净值的20%；
                （3）股票不高于基金资产的30%；
                （4）流动性受限资产不超过基金资产净值的15%。因股票停牌等基金管理人之外的因素致使基金不符合该比例限制的，基金管理人不得主动新增流动性受限资产的投资；
                （5）现金或到期日在一年以内的政府债券不低于基金资产净值的5%。
                因规模变动等基金管理人之外的因素致使不符合第（2）项的，应当在20个交易日内进行调整。
                除第2至4项外，因市场波动等基金管理人之外的因素致使不符合上述规定的，应当在十五个工作日内进行调整。
                基金管理人应当自基金合同生效之日起三个月内使基金的投资组合比例符合基金合同的约定。
                """);
        assertThat(Stream.of("leverage", "single-fund", "stock-max", "illiquid", "cash-floor")
                        .map(id -> Drafts.rule(draft, id, "cure")))
                .containsExactly(
                        "cure: 15 working days",
                        "cure: 20 trading days",
                        "cure: now",
                        "cure: none",
                        "cure: 15 working days");
        assertThat(draft.yaml()).contains("\nramp_up: 3 months\n");
        assertThat(Drafts.rule(draft, "stock-max", "clause")).isEqualTo("clause: \"三2(3)\"");
    }

    @Test
    void openAndClosedPeriodsBecomePhases() {
        PackDraft draft = Drafts.ofItems(
                "债券不低于基金资产的80%，但在每次开放期前1个月、开放期及开放期结束后1个月的期间内，基金投资不受上述比例限制；",
                "开放期内，基金总资产不得超过基金净资产的140%；封闭期内，基金总资产不得超过基金净资产的200%；", "开放期内，现金不低于基金资产净值的5%；股票不超过基金资产的20%。");
        assertThat(Drafts.rule(draft, "bond-min", "min")).isEqualTo("min: { closed: 80% }");
        assertThat(Drafts.rule(draft, "leverage", "max")).isEqualTo("max: { open: 140%, near: 200%, closed: 200% }");
        assertThat(draft.yaml()).contains("near: { open_period: { within: 1 month } }");
        assertThat(draft.entries().get(2).reason()).contains("whether a phase holds for its later limits");
    }

    @Test
    void aHigherTierOfHoldersAlsoMeetsTheLowerOnesLimit() {
        String tier = "当本基金前10名份额持有人的持有份额合计超过基金总份额的%d%%时，平均剩余期限不得超过%d天；";
        PackDraft draft = Drafts.ofItems(
                "平均剩余期限不得超过120天；", String.format(Locale.ROOT, tier, 50, 60), String.format(Locale.ROOT, tier, 20, 90));
        assertThat(Drafts.rule(draft, "average-maturity", "max")).isEqualTo("max: 120");
        assertThat(Drafts.rule(draft, "average-maturity-top10-over-20", "max"))
                .isEqualTo("max: { top10_over_50: 90, top10_over_20: 90 }");
    }

    @Test
    void wordsElsewhereThatWereNotUnderstoodUndoTheItemsThatTheyMayLoosen() {
        assertThat(Drafts.summary(Drafts.ofItems(LEVERAGE, ONE_COMPANY, CASH + "\n上述第（2）项在春季放宽一半。")))
                .containsExactly("四(1) drafted leverage", "四(2) manual", "四(3) drafted cash-floor", "四 manual");
        assertThat(Drafts.summary(Drafts.ofItems(LEVERAGE, CASH + "\n转型期间，本基金不受上述限制。")))
                .containsExactly("四(1) manual", "四(2) manual", "四 manual");
        assertThat(Drafts.summary(Drafts.ofItems(LEVERAGE, "保本周期内，应遵守下列规定：\n1）" + ONE_COMPANY, CASH)))
                .containsExactly("四(1) drafted leverage", "四(2) manual", "四(2)1) manual", "四(3) drafted cash-floor");
    }

    @Test
    void aScopeIsDraftedWholeOrNotAtAll() {
        String text = "二、投资范围\n本基金投资于以下金融工具：\n1、现金；\n2、期限在1年以内（含1年）的银行存款、同业存单，国债；\n3、%s。\n四、投资限制\n（1）";
        assertThat(Drafts.of(text.replace("%s", "港股通标的股票") + LEVERAGE).yaml())
                .contains(
                        "in_scope: { is: [{ is: [deposit, ncd], all: [{ maturity: { within: 1 year } }] }, government_bond, hk_connect_shares],"
                                + " not: [{ market: OVERSEAS }, { held: financed }, { held: lent }] }");
        assertThat(Drafts.summary(Drafts.of(text.replace("%s", "黄金现货") + LEVERAGE)))
                .containsExactly("二 manual", "二1 manual", "二2 manual", "二3 manual", "四(1) drafted leverage");
    }

    @Test
    void aLimitThatIsStatedTwiceIsOneRuleAndDifferentFiguresBothBind() {
        PackDraft draft = Drafts.of("二、投资范围\n股票不超过基金资产的90%；" + CASH + "\n四、投资限制\n1、股票不超过基金资产的95%；\n2、" + CASH);
        assertThat(Drafts.summary(draft))
                .containsExactly("二 drafted stock-max-2 cash-floor", "四1 drafted stock-max", "四2 drafted cash-floor");
        assertThat(Drafts.rule(draft, "cash-floor", "clause")).isEqualTo("clause: \"四2\"");
    }
}

package io.limitgate.server.valuation;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.core.input.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportTest {
    private static final String CASH = "1002|银行存款|||1000\n";
    private static final String STOCK = "1102.01.01.609001 SH|岚江酒业|100|12|1200\n";

    private Imports imports = new Imports(Path.of(""));

    @BeforeEach
    void inANewFolder(@TempDir Path folder) {
        imports = new Imports(folder);
    }

    private String report(String rows, String nav, Object... options) throws IOException {
        Object[] args = Arrays.copyOf(options, options.length + 1);
        args[options.length] = imports.sheet("A", rows, nav);
        String report = imports.report(args);
        assertThat(imports.navs()).containsExactly(nav);
        return report;
    }

    @Test
    void aGapOfOneFenIsShownAndNothingIsWritten() throws IOException {
        assertThat(imports.refusal(imports.sheet("A", CASH + "1102|股票投资|||1200.01\n" + STOCK, "2200.01")))
                .contains("a gap of -0.01", "A.xls:5: 1102 股票投资 is 1200.01, but the rows under it come to 1200.00");
        assertThat(imports.book()).doesNotExist();
    }

    @Test
    void everyUnreadableCellIsNamed() throws IOException {
        assertThat(imports.refusal(imports.sheet("A", "1002|银行存款|||#REF!\n" + STOCK.replace("|100|", "|百|"), "1")))
                .contains("A.xls:4: column 市值 '#REF!' is not a number", "A.xls:5: column 数量 '百' is not a number");
    }

    @Test
    void whatIsNotClassifiedIsCarriedAndListed() throws IOException {
        assertThat(report(CASH + "1511|长期股权投资|||300\n2001|短期借款|||50\n", "1250.00"))
                .contains(
                        "not classified, and are carried in other_assets or payable (2): A.xls:5 1511 长期股权投资 300.00, A.xls:6 2001");
    }

    @Test
    void settlementsGoByTheirSignAndMoneyAtABrokerIsCash() throws IOException {
        report("""
                1031|存出保证金|||530
                103101|上交所保证金|||30
                103106|券商资金账户|||500
                3003|证券清算款|||-20
                300301|上交所|||80
                300302|深交所|||-100
                """, "510.00");
        assertThat(imports.rows("balances"))
                .containsExactly(
                        "A,margin,CNY,30.00",
                        "A,cash,CNY,500.00",
                        "A,trades_receivable,CNY,80.00",
                        "A,trades_payable,CNY,100.00");
    }

    @Test
    void moneyPaidForAnOfferingAndTheSettlementOfFuturesAreNoUnsettledTrades() throws IOException {
        assertThat(report("""
                1002|银行存款|||1000
                3003|证券清算款|||45
                300301|新股申购款|||70
                300302|期货暂收款|||-25
                3102|衍生工具|||30
                310201|股指期货公允价值|||30
                """, "1075.00")).contains("the rest is in futures_account (1): A 5.00");
        assertThat(imports.rows("balances"))
                .containsExactly("A,cash,CNY,1000.00", "A,other_assets,CNY,70.00", "A,futures_account,CNY,5.00");
    }

    @Test
    void aValueThatNoPriceGivesStillComesToTheFen() throws IOException {
        assertThat(report("1102.01.01.609001 SH|岚江酒业|30000000|3.33|100000000.01\n", "100000000.01"))
                .contains("a difference in other_assets or payable (1): A 10.01");
        assertThat(imports.rows("securities").get(0)).contains(",3.333333,");
    }

    @Test
    void futuresBecomePositionsAndOtherDerivativesAreListed() throws IOException {
        String report = report(CASH + """
                3102|衍生工具|||170
                310203|股指期货卖方|||0
                31020301|初始合约价值|2||-2400000
                31020301IF2612|沪深2612|2|4000|-2400000
                31020302|冲销初始合约价值|2||2400000
                31020302IF2612|沪深2612|2||2400000
                31020401T2612|十年国债2612|3|108.5|
                3102410110008888|示例购12月|10|0.0017|170
                """, "1170.00");
        assertThat(imports.rows("positions")).containsExactly("A,IF2612,-2,", "A,T2612,3,");
        assertThat(imports.rows("securities"))
                .containsExactly(
                        "IF2612,沪深2612,index_future,,CFFEX,CNY,4000,300",
                        "T2612,十年国债2612,bond_future,,CFFEX,CNY,108.5,10000");
        assertThat(report)
                .contains(
                        "derivatives of A (1): A.xls:12 3102410110008888 示例购12月",
                        "other_assets or payable (1): A 170.00");
    }

    @Test
    void bondsGoByTheirAccountsAndInterestIsNoHolding() throws IOException {
        report("""
                1103|债券投资|||3011
                110351|银行间金融债|||2011
                11035101269903|26国开93|10|100|1000
                110351012699031|26北辰银行01|10|101|1010
                11035104|应计利息|||1
                11035104269903|26国开93|10||1
                110303|上交所企业债|||1000
                11030301249904|26国开投资01|10|100|1000
                """, "3011.00");
        assertThat(imports.rows("securities"))
                .containsExactly(
                        "269903.IB,26国开93,policy_bank_bond,,INTERBANK,CNY,100,",
                        "2699031.IB,26北辰银行01,financial_bond,,INTERBANK,CNY,101,",
                        "249904.SH,26国开投资01,corporate_bond,,SSE,CNY,100,");
        assertThat(imports.rows("balances")).containsExactly("A,other_assets,CNY,1.00");
    }

    @Test
    void aHongKongPriceThatIsNotInYuanGivesTheRate() throws IOException {
        report("11028101H09913|南屿网络|100|400|36496\n", "36496.00");
        assertThat(imports.rows("securities")).containsExactly("09913.HK,南屿网络,stock,09913.HK,HK_CONNECT,HKD,400,");
        assertThat(imports.rows("fx")).containsExactly("HKD,0.9124");
    }

    @Test
    void restrictedSharesAreLocked() throws IOException {
        assertThat(report(STOCK + "1102.03|非公开发行|||1000\n1102.03.01.609001 SH|岚江酒业|100|10|1000\n", "2200.00"))
                .contains("9999-12-31 stands for it", "other_assets or payable (1): A -200.00");
        assertThat(imports.rows("positions")).containsExactly("A,609001.SH,100,", "A,609001.SH,100,9999-12-31");
    }

    @Test
    void theUsersTableOutranksTheSheetButForPrices() throws IOException {
        Path own =
                imports.file("own.tsv", "证券代码|类型|市场|发行人|价格|行业\nSH609001|存托凭证|上交所|岚江|9|饮料\n249904.SH|公司债|上交所|远澜|99|\n");
        report(STOCK + "11030101249904|26远澜01|10|100|1000\n", "2200.00", "--securities", own);
        assertThat(imports.rows("securities"))
                .containsExactly(
                        "609001.SH,岚江酒业,depositary_receipt,岚江,SSE,CNY,12,饮料,",
                        "249904.SH,26远澜01,corporate_bond,远澜,SSE,CNY,100,,");
        assertThat(imports.rows("balances")).isEmpty();
    }

    @Test
    void whatThePackNeedsIsListedUntilItIsFilledIn() throws IOException {
        assertThat(report(CASH + STOCK, "2200.00", "--pack", "flexible-mixed"))
                .contains("Lacking: float (securities) for 609001.SH", "related_parties");
        imports.file("book/securities.csv", "security|issuer|outstanding|float\n609001.SH|岚江|9000000|9000000\n");
        imports.file("book/lists.csv", "list|member\nrelated_parties|青禾控股\n");
        imports.file("book/book.yaml", "date: 2026-09-21\nprice_band: 5%\n");
        assertThat(report(CASH + STOCK, "2200.00")).doesNotContain("Lacking", "related_parties");
        assertThat(imports.book().resolve("book.yaml")).content().contains("date: 2026-09-22", "price_band: 5%");
    }

    @Test
    void eachFundKeepsItsOwnNavAndItsOwnRepo() throws IOException {
        String repo = "220201|卖出回购|||500\n";
        imports.report(
                imports.sheet("A", STOCK + repo, "700"),
                imports.sheet("B", STOCK.replace("12|1200", "12.01|1201") + repo, "701"));
        assertThat(imports.navs()).containsExactly("700.00", "701.00");
        assertThat(imports.rows("positions")).contains("A,220201@A,500,", "B,220201@B,500,");
    }

    @Test
    void aSheetFindsItsRowInTheFundsTable() throws IOException {
        Path funds =
                imports.file("own.tsv", "fund|name|manager|custodian|kind\nF1|A|M|C|closed_end\nF2|B|M|C|open_end\n");
        assertThat(report(CASH, "1000.00", "--funds", funds)).contains("no group limit counts them (1): F2");
        assertThat(imports.rows("funds")).containsExactly("F1,A,M,C,closed_end,,1000.00");
    }

    @Test
    void aSecondImportDropsNoFundFromTheFolder() throws IOException {
        imports.report(imports.sheet("A", CASH, "1000"), imports.sheet("B", CASH, "1000"));
        assertThat(imports.refusal(imports.sheet("A", STOCK, "1200")))
                .contains("would lose the funds that have no sheet: B");
        assertThat(imports.navs()).containsExactly("1000.00", "1000.00");
    }

    @Test
    void sheetsOfDifferentDaysOrOfOneFundAreRefused() throws IOException {
        Path first = imports.sheet("A", CASH, "1000");
        Path earlier = imports.file(
                "B.xls", Files.readString(first).replace("A估", "B估").replace("09-21", "09-18"));
        assertThat(imports.refusal(first, earlier)).contains("different days: B.xls 2026-09-18, A.xls 2026-09-21");
        assertThat(imports.refusal(first, first)).contains("two sheets are of fund 'A'");
    }

    @Test
    void aRateThatIsNoNumberIsRefused() throws IOException {
        assertThat(imports.refusal(
                        imports.sheet("A", CASH, "1000"), "--fx", imports.file("fx.tsv", "currency|rate\nHKD|tbd\n")))
                .contains("fx.tsv:2: rate 'tbd' is not a number");
    }

    @Test
    void aNameThatLooksLikeAFormulaStaysText() throws IOException {
        report(STOCK.replace("岚江酒业", "=1+1"), "1200.00");
        assertThat(imports.rows("securities").get(0)).startsWith("609001.SH,'=1+1,");
    }

    @Test
    void whatRowsDoNotExplainIsCarriedAndNeverAddsToCash() throws IOException {
        assertThat(report("1002|银行存款|||900\n100201|活期|||1000\n1021|备付金|||70\n102101|上海|||50\n", "970.00"))
                .contains("1002 银行存款 -100.00", "1021 备付金 20.00");
        assertThat(imports.rows("balances"))
                .containsExactly("A,cash,CNY,900.00", "A,settlement_reserve,CNY,50.00", "A,other_assets,CNY,20.00");
    }

    @Test
    void statedTotalAssetsDecideHowTheCommonAccountsAreNetted() throws IOException {
        String rows = CASH
                + "3003|清算款|||-20\n300301|上海|||80\n300302|深圳|||-100\n3199|互换|||0\n31990100001|甲|||30\n31990100002|乙|||-30\n资产类合计||||";
        report(rows + "1000\n", "980.00");
        assertThat(imports.rows("balances")).containsExactly("A,cash,CNY,1000.00", "A,trades_payable,CNY,20.00");
        assertThat(report(rows + "1110\n", "980.00")).contains("derivatives of A (2)");
        assertThat(imports.rows("balances"))
                .contains("A,trades_receivable,CNY,80.00", "A,other_assets,CNY,30.00", "A,payable,CNY,30.00");
        assertThat(imports.refusal(imports.sheet("A", rows + "1055\n", "980"))).contains("no netting of its 3xxx rows");
        assertThat(imports.refusal(imports.sheet("A", rows + "980\n", "980")))
                .contains("total assets of 1000.00, but it states 980.00");
    }

    @Test
    void moneyAtABrokerIsCashByChoice() throws IOException {
        String rows = "102181|临川证券|||1\n103101|上海证券交易所|||20\n103106|券商保证金|||300\n103132|券商互换保证金|||4000\n";
        assertThat(report(rows, "4321.00"))
                .contains("is booked as cash; --broker-cash", "is not booked as cash; --no-broker-cash");
        assertThat(imports.rows("balances")).contains("A,cash,CNY,300.00");
        assertThat(report(rows, "4321.00", "--broker-cash")).doesNotContain("broker");
        assertThat(imports.rows("balances")).contains("A,cash,CNY,301.00");
        report(rows, "4321.00", "--no-broker-cash");
        assertThat(imports.rows("balances")).containsExactly("A,settlement_reserve,CNY,1.00", "A,margin,CNY,4320.00");
    }

    @Test
    void typedUnlockDatesSurviveEachForItsQuantity() throws IOException {
        String locked = "1102.03|非公开发行|||1000\n1102.03.01.609001 SH|岚江酒业|100|10|1000\n";
        report(locked, "1000.00");
        imports.file(
                "book/positions.csv",
                "fund|security|quantity|locked_until\nA|609001|30|2027-03-22\nA|609001.SH|50|2027/6/1\n");
        report(locked, "1000.00");
        assertThat(imports.rows("positions"))
                .containsExactly("A,609001.SH,30,2027-03-22", "A,609001.SH,50,2027-06-01", "A,609001.SH,20,9999-12-31");
        report(STOCK.replace("100|12|1200", "60|12|720"), "720.00");
        assertThat(imports.rows("positions")).containsExactly("A,609001.SH,10,2027-03-22", "A,609001.SH,50,2027-06-01");
    }

    @Test
    void theOrderOfTheSheetsChangesNoByteAndTheHighestPriceStands(@TempDir Path other) throws IOException {
        Path first = imports.sheet("A", STOCK + "11028101H09913|南屿网络|100|90|9000\n", "10200");
        Path second =
                imports.sheet("B", STOCK.replace("12|1200", "13|1300") + "11028101H09914|海岬地产|100|50|4500\n", "5800");
        Imports reversed = new Imports(other);
        imports.report(first, second);
        reversed.report(second, first);
        for (String table : List.of("funds", "securities", "positions", "balances", "fx")) {
            assertThat(reversed.rows(table)).isEqualTo(imports.rows(table));
        }
        assertThat(imports.security("09913.HK", "currency", "price")).containsExactly("HKD", "100");
        assertThat(imports.rows("balances")).containsExactly("A,other_assets,CNY,-100.00");
    }

    @Test
    void onlyABankOrASecuritiesFirmIsTakenForTheCustodian() {
        assertThat(Stream.of("江城银行", "临川证券", "松岚基金", "临川证券资产管理", "江城银行理财")
                        .map(name -> SheetTitle.of(List.of(new Table.Row(1, List.of(name + "___一号___专用表"))), "")
                                .custodian()))
                .containsExactly("江城银行", "临川证券", "", "", "");
    }
}

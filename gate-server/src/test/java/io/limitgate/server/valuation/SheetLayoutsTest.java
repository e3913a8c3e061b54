package io.limitgate.server.valuation;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.server.support.Spreadsheets;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One portfolio as different custodians print it. */
class SheetLayoutsTest {
    private static final String PLAIN = """
            证券投资基金估值表
            江城银行___青禾一号___专用表
            估值日期：20260921
            科目代码|科目名称|数量|成本|市价|市值|市值占净值%
            1002|银行存款||50000.01||50000.01|25
            1102|股票投资||150000||160000|80
            110201|上交所A股|10000|90000||120000|60
            11020101|成本|10000|90000||120000|60
            11020101609001|岚江酒业|10000|90000|12|120000|60
            11020199|估值增值||30000||30000|15
            11020199609001|岚江酒业||30000||30000|15
            110231|深交所A股|2000|60000||40000|20
            11023101009004|星屿电池|2000|60000|20|40000|20
            11023199009004|星屿电池||-20000||-20000|-10
            2206|应付管理人报酬||10000||10000|5
            资产类合计:|||||210000.01
            基金资产净值:|||||200000.01
            基金资产净值:青禾一号A|||||150000
            """;

    @TempDir
    private Path folder;

    private void assertIsThePortfolio(Path sheet) throws IOException {
        Imports imports = new Imports(folder);
        imports.report(sheet);
        assertThat(imports.navs()).containsExactly("200000.01");
        assertThat(imports.rows("positions")).containsExactly("青禾一号,609001.SH,10000,", "青禾一号,009004.SZ,2000,");
        assertThat(imports.rows("securities"))
                .containsExactly(
                        "609001.SH,岚江酒业,stock,609001.SH,SSE,CNY,12,", "009004.SZ,星屿电池,stock,009004.SZ,SZSE,CNY,20,");
        assertThat(imports.rows("balances")).containsExactly("青禾一号,cash,CNY,50000.01", "青禾一号,payable,CNY,10000.00");
        assertThat(imports.book().resolve("book.yaml")).content().contains("date: 2026-09-22");
    }

    private void assertIsThePortfolio(String text) throws IOException {
        assertIsThePortfolio(new Imports(folder).file("sheet.txt", text));
    }

    @Test
    void plainCodesWithGainsAlreadyInTheValues() throws IOException {
        assertIsThePortfolio(Spreadsheets.write(folder.resolve("sheet.xls"), PLAIN));
    }

    @Test
    void gbkTextThatCallsItselfAWorkbook() throws IOException {
        String text = PLAIN.replaceAll("(?m)^(\\d+)", "=\"$1\"")
                .replace("120000", "120,000.00")
                .replace('|', '\t');
        assertIsThePortfolio(Files.writeString(folder.resolve("sheet.xls"), text, Charset.forName("GBK")));
    }

    @Test
    void dottedCodesUnderSeveralHeaderRows() throws IOException {
        assertIsThePortfolio(Spreadsheets.write(folder.resolve("sheet.xlsx"), """
                青禾一号资产估值表
                日期：|2026-09-21
                科目代码|科目名称|币种|汇率|数量|行情|市值||市值占比
                ||||||原币|本币|
                ||||||十亿千百十万千百十元角分|十亿千百十万千百十元角分|
                1002|银行存款|CNY|1||||50000.01|0.25
                1102|股票投资|CNY|1||||160000|0.8
                1102.A1.01.609001 SH|岚江酒业|CNY|1|10000|12|1|120000|0.6
                1102.C1.01.009004 SZ|星屿电池|CNY|1|2000|20|1|40000|0.2
                2206|应付管理人报酬|CNY|1||||10000|0.05
                资产净值|||||||200000.01|
                """));
    }

    @Test
    void costAndGainApartInOtherColumnsWithLettersInTheAccounts() throws IOException {
        assertIsThePortfolio("""
                产品名称：|青禾一号|托管人：江城银行|业务日期：2026年9月21日
                序号|市值|科目名称|科目编码|证券数量|行情收市价
                1|50000.01|银行存款|1002
                2|160000|股票投资|1102
                3|90000|岚江酒业|1102D101609001|10000|12
                4|30000|估值增值|1102D199
                5|30000|岚江酒业|1102D199609001|10000
                6|90000|成本|1102D101
                7|60000|星屿电池|1102E101009004|2000|20
                8|-20000|星屿电池|1102E199009004
                9|10000|应付管理人报酬|2206
                |200000.01|资产净值
                """);
        assertThat(new Imports(folder).rows("funds").get(0)).contains(",江城银行,");
    }

    @Test
    void tenThousandsWithNegativeLiabilitiesAndASummaryThatRepeatsAccounts() throws IOException {
        assertIsThePortfolio("青禾一号估值表\n2026/9/21||||单位：万元\n" + Imports.HEADER + """
                资产类
                1002|银行存款|||5.000001
                1102-01-609001|岚江酒业|10000|12|12
                1102-31-009004|星屿电池|2000|20|4
                负债类
                2206|应付管理人报酬|||(1.00)
                4001|实收基金|180000||18
                今日资产净值：||||20.000001
                1102|其中股票投资|||16
                单位净值|1.1111
                """);
    }
}

package io.limitgate.server.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Table;
import io.limitgate.server.support.Spreadsheets;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.poi.ss.util.CellRangeAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableFileTest {
    private static final String POSITIONS = """
            持仓明细表
            制表日期：2026-09-21

            基金代码|证券代码|证券名称|持仓数量（万股）|解禁日
            000011|SH600901|示例能源|40.01|
            000011|000902 sz|示例电器|1.5|2027-02-26

            合计|||41.51|
            制表人：风控部
            """;
    private static final List<String> READ =
            List.of("000011|600901.SH|示例能源|400100|", "000011|000902.SZ|示例电器|15000|2027-02-26");

    @TempDir
    private Path folder;

    private static List<String> rows(Path file, String table) {
        Faults faults = new Faults();
        Table read = TableFile.read(file, requireNonNull(Schema.ofBook(table)), faults);
        faults.refuseIfAny();
        return read.rows().stream().map(row -> String.join("|", row.cells())).toList();
    }

    private List<String> rows(String table, String text) throws IOException {
        return rows(Files.writeString(folder.resolve(table + ".csv"), text), table);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "GBK,false"})
    void textReadsTheSameInEveryEncodingAndWithEverySeparator(String charset, boolean marked) throws IOException {
        for (String separator : List.of(",", "\t", ";")) {
            String text =
                    (marked ? "\uFEFF" : "") + POSITIONS.replace("|", separator).replace("\n", "\r\n");
            Path file = Files.writeString(folder.resolve("positions.xls"), text, Charset.forName(charset));
            assertThat(rows(file, "positions")).isEqualTo(READ);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"positions.xlsx", "positions.xls"})
    void aWorkbookReadsTheSameThoughItsCodesBecameNumbers(String name) throws IOException {
        assertThat(rows(Spreadsheets.write(folder.resolve(name), POSITIONS), "positions"))
                .isEqualTo(READ);
    }

    @Test
    void aFundMergedOverItsHoldingsHoldsForEach() throws IOException {
        Path file = Spreadsheets.write(
                folder.resolve("positions.xlsx"),
                "fund|security|quantity\nA|S1|100\n|S2|200",
                sheet -> sheet.addMergedRegion(new CellRangeAddress(1, 2, 0, 0)));
        assertThat(rows(file, "positions")).containsExactly("A|S1|100", "A|S2|200");
    }

    @Test
    void headersAndValuesMayBeInEitherLanguageAndAnyCase() throws IOException {
        assertThat(rows("securities", "CODE,Security Type,交易市场,币种,总股本(亿股),标签\n700.hk,股票,港股通,hkd,91.5,停牌、INDEX\n"))
                .containsExactly("00700.HK|stock|HK_CONNECT|HKD|9150000000|suspended;index");
    }

    @Test
    void aUnitAboveTheHeaderScalesMoney() throws IOException {
        assertThat(rows("balances", "单位：万元\n基金,科目,金额\nA,银行存款,\"1,234.5\"\n")).containsExactly("A|cash|12345000");
    }

    @Test
    void sendersHaveTimesOfDayAndSeveralPurposes() throws IOException {
        assertThat(rows("senders", "基金,被授权人,授权用途,限额(万元),生效时间,失效时间\nA,ops,赎回、管理费,500,2026/9/22 9:00,20261231\n"))
                .containsExactly("A|ops|redemption;management_fee|5000000|2026-09-22T09:00:00|2026-12-31");
    }

    @Test
    void aRowIsNoTotalBecauseOfItsNoteOrItsName() throws IOException {
        assertThat(rows("positions", "fund,security,quantity,备注\nA,S1,100,两个账户合计\nA,小计,100,\nTotal,,100,\n"))
                .containsExactly("A|S1|100");
        assertThat(rows("lists", "list,member\nrelated_parties,Total\nrelated_parties,中汇总部\n"))
                .hasSize(2);
    }

    @Test
    void aFailedLookupIsNoComment() {
        assertThatThrownBy(() -> rows("positions", "fund,security,quantity\n# checked, twice\n#N/A,S1,100\n"))
                .hasMessage("positions.csv:3: fund '#N/A' is a spreadsheet's error");
    }

    @Test
    void aSendersCapThatMayBeUnknownIsNotTakenForNoCap() {
        for (String cap : List.of("NaN", "n/a")) {
            assertThatThrownBy(() -> rows("senders", "fund,sender,max_amount\nA,clerk," + cap + "\n"))
                    .hasMessageContainingAll("senders.csv:2: max_amount", "not known");
        }
    }

    @Test
    void anAmbiguousHeaderIsRefused() {
        assertThatThrownBy(() -> rows("positions", "fund,security,数量(手)\nA,S1,3\n"))
                .hasMessageContaining("positions.csv:1: column quantity (数量(手)) has the unit '手'");
        assertThatThrownBy(() -> rows("positions", "fund,security,quantity,locked_untill\nA,S1,3,\n"))
                .hasMessageContaining("is it locked_until?");
        assertThatThrownBy(() -> rows("positions", "fund,security,quantity,数量\nA,S1,3,4\n"))
                .hasMessageContaining("is a second quantity");
    }

    @Test
    void aStraySeparatorOrQuotationMarkIsRefused() {
        assertThatThrownBy(() -> rows("fx", "currency,rate\nHKD,0,91\n")).hasMessageContaining("fx.csv:2: has 3 cells");
        assertThatThrownBy(() -> rows("fx", "currency,rate\n\"HKD,0.91\n"))
                .hasMessageContaining("fx.csv:2: a quotation mark");
    }

    @Test
    void damagedUtf8IsNotTakenForGbk() throws IOException {
        byte[] bytes = "issuer,name\n示例能源,示例能源股份?\n".getBytes(UTF_8);
        bytes[bytes.length - 2] = (byte) 0xE9;
        Path file = Files.write(folder.resolve("issuers.csv"), bytes);
        assertThatThrownBy(() -> rows(file, "issuers"))
                .hasMessageContaining("issuers.csv: is UTF-8 but")
                .hasMessageEndingWith("line 2");
    }

    @Test
    void aSingleRowMayHoldMoreSemicolonsThanCommas() throws IOException {
        assertThat(rows("issuers", "issuer,tags,name\nX,a;b;c;d;e;,N\n")).containsExactly("X|a;b;c;d;e|N");
        assertThat(rows("issuers", "issuer,tags,name\nX,a;b;c;d;e\n")).containsExactly("X|a;b;c;d;e|");
    }
}

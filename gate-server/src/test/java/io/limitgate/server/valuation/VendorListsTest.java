package io.limitgate.server.valuation;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.server.files.Config;
import io.limitgate.server.files.Vocabulary;
import io.limitgate.server.support.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VendorListsTest {
    private static final String ROWS = "1002|银行存款|||1000\n1102.01.01.609001 SH|岚江酒业|100|12|1200\n";

    @TempDir
    private Path folder;

    private String report = "";

    /** Returns some columns of the book's row for a code, after an import with this list. */
    private List<String> imported(String list, String code, String... columns) throws IOException {
        Imports imports = new Imports(Files.createTempDirectory(folder, "import"));
        report = imports.report(imports.sheet("A", ROWS, "2200"), "--securities", imports.file("list.tsv", list));
        return imports.security(code, columns);
    }

    @Test
    void tushareCountsInTenThousandsAndItsBoardIsNoMarket() throws IOException {
        String list =
                "symbol|ts_code|name|market|exchange|close|total_share|float_share\n9104|009104.SZ|青浦化工|主板|SZSE|8.5|50000.5|40000\n";
        assertThat(imported(list, "009104.SZ", "type", "market", "price", "outstanding", "float", "issuer"))
                .containsExactly("stock", "SZSE", "8.5", "500005000", "400000000", "009104.SZ");
    }

    @Test
    void shareCountsFollowFromMarketValuesAtTheListsOwnPrice() throws IOException {
        String list = "代码|名称|现价|总市值1(亿元)|流通市值(亿元)\n609001|岚江酒业|10|90|80\n9104|青浦化工|0|5|4\n";
        assertThat(imported(list, "609001", "price", "outstanding", "float"))
                .containsExactly("12", "900000000", "800000000");
        assertThat(report)
                .contains("market values over its own prices (1): 609001", "lost their leading zeros (1): 9104");
        assertThat(imported(list, "009104", "market", "price", "outstanding")).containsExactly("SZSE", "", "");
    }

    @Test
    void aCodeThatIsNotCertainIsLeftOut() throws IOException {
        String list = "代码|名称\n000901|江城指数\n000902.SH|江城指数二\n519991|松岚稳健\n09913|南屿网络\n159991|松岚国债ETF\n";
        assertThat(imported(list, "159991", "type", "market")).containsExactly("bond_fund", "SZSE");
        assertThat(report).contains("a market or a rate (4): 000901, 000902.SH, 519991, 09913");
    }

    @Test
    void aNameThatContradictsItsCodeIsShownWithBoth() throws IOException {
        assertThat(imported("代码|名称\n609001|白鹭航运\n", "609001", "name")).containsExactly("白鹭航运");
        assertThat(report).contains("609001 岚江酒业 / 白鹭航运");
    }

    @Test
    void faultsNameTheUsersFileRowAndHeadingOnceForEachKind() throws IOException {
        Imports imports = new Imports(folder);
        Path list = imports.file(
                "mine.tsv",
                "证券代码|证券类型|交易市场\n"
                        + IntStream.range(10, 30)
                                .mapToObj(i -> "6091" + i + "|股票|月球\n")
                                .collect(Collectors.joining()));
        Path sheet = imports.sheet("A", ROWS, "2200");
        assertThat(imports.refusal(sheet, "--securities", list))
                .hasLineCount(1)
                .contains("mine.tsv:2: market (交易市场) '月球' is not one of", "mine.tsv:9 '月球' and 12 more; 20 in all")
                .doesNotContain("securities.csv");
        assertThat(imports.refusal(sheet, "--securities", list, "--lang", "zh"))
                .contains("mine.tsv:2: market (交易市场) '月球' 不是以下之一", "共 20 处");
    }

    @Test
    void aUserAddsAVendorInTheConfigFolder() throws IOException {
        Path config = Files.createDirectories(folder.resolve("config/rules")).getParent();
        Files.writeString(config.resolve("calendar.csv"), "date\n2026-10-01\n");
        Files.writeString(
                config.resolve("vocabulary.yaml"),
                "columns: { outstanding: { headings: [{ zgb: 亿 }] } }\nvalues: { market: { SSE: [一号市场] } }");
        Imports imports = new Imports(folder);
        try {
            imports.report(
                    imports.sheet("A", ROWS, "2200"),
                    "--config",
                    config,
                    "--securities",
                    imports.file("list.tsv", "代码|市场|zgb\n609002|一号市场|1.5\n"));
        } finally {
            Vocabulary.use(Config.installed());
        }
        assertThat(imports.security("609002", "market", "outstanding")).containsExactly("SSE", "150000000");
    }

    @Test
    void theExampleFilesGiveAFirstDecisionInThreeCommands() {
        Path example = Config.installed().root().resolve("example");
        Imports imports = new Imports(folder);
        imports.report(
                example.resolve("sheet.csv"),
                "--securities",
                example.resolve("shares.csv"),
                "--fund",
                "F001",
                "--pack",
                "flexible-mixed");
        assertThat(Commands.run("rules", "check", "--book", imports.book()).status())
                .isZero();
        assertThat(Commands.run("check", "--book", imports.book(), example.resolve("orders.csv"))
                        .out())
                .contains("would reach 10.50%", "At most 40,000 would fit", "2 accept, 1 reject");
    }
}

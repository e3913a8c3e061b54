package io.limitgate.server.events;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.server.ServerOptions;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.files.Config;
import io.limitgate.server.support.Commands;
import io.limitgate.server.support.Served;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Positions and orders as trading systems export them, against the demo's book. */
class ExportsTest {
    private static final String HEADER = "基金代码,证券代码,买卖方向,委托数量,委托价格";
    private static final String ORDER = "F001,609001,证券买入,100,168.5";

    @TempDir
    private Path folder;

    private Commands.Run check(Path book, String name, String events) throws IOException {
        return Commands.run("check", "--book", book, "--json", Files.writeString(folder.resolve(name), events));
    }

    private Commands.Run orders(String table) throws IOException {
        return check(Config.installed().demo().resolve("book"), "orders.csv", table);
    }

    private static List<String> results(Commands.Run run) {
        return run.json().stream().map(answer -> answer.path("result").asText()).toList();
    }

    @Test
    void columnsThatChangeNothingAreNamedOnceAndTheLastRowIsATotal() throws IOException {
        Commands.Run run = orders(
                HEADER + ",成交数量,最新价,交易员,block_name\n" + ORDER + ",0,1,T1,x\n" + ORDER + ",0,1,T2,x\n,,,200,,0,,,\n");
        assertThat(results(run)).containsExactly("accept", "accept");
        assertThat(run.err()).hasLineCount(1).contains("orders.csv:1", "成交数量, 最新价, 交易员, block_name");
    }

    @ParameterizedTest
    @ValueSource(strings = {"数量单位", "开平标志", "报价类型", "委托状态", "是否融资", "限售期", "priceType", "order_status"})
    void aColumnThatCouldChangeAnOrderRefusesTheTable(String heading) throws IOException {
        Commands.Run run = orders(HEADER + "," + heading + "\n" + ORDER + ",x\n");
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("column '" + heading + "' could change");
    }

    @Test
    void aMisspeltColumnIsNotReplacedByOneOfLowerRank() throws IOException {
        assertThat(orders(HEADER.replace("数量", "数童") + ",成交数量\n" + ORDER + ",1\n")
                        .err())
                .contains("'委托数童' is not known; is it quantity?");
    }

    @Test
    void aNameMarketOrCurrencyThatContradictsTheCodeIsAnErrorOnItsRow() throws IOException {
        String table = HEADER + ",证券名称,交易市场,币种\n"
                + Stream.of("XD岚江酒,上交所A,人民币", "微澜精密,,", "白鹭航运,,", ",深交所A,", ",月球,", ",,港币")
                        .map(cells -> ORDER + "," + cells + "\n")
                        .collect(Collectors.joining());
        List<String> expected = List.of("accept", "error", "error", "error", "error", "error");
        assertThat(results(orders(table))).isEqualTo(expected);
        try (Served served = Served.with(ServerOptions.local(
                folder.resolve("data"),
                () -> BookFiles.first(
                        Config.installed(), Config.installed().demo().resolve("book"), List.of())))) {
            assertThat(results(Commands.run(
                            "send", "--port", served.server().port(), "--json", folder.resolve("orders.csv"))))
                    .isEqualTo(expected);
        }
    }

    private Commands.Run positions(String rows) throws IOException {
        Path book = Files.createDirectories(folder.resolve("book"));
        Files.writeString(book.resolve("book.yaml"), "date: 2026-09-22");
        Files.writeString(book.resolve("funds.csv"), "fund,manager,custodian,kind\nA,M,C,open_end\n");
        Files.writeString(
                book.resolve("securities.csv"),
                "security,name,type,market,price\n009001.SZ,青浦化工,,,10\n009001.OF,松岚债券,bond_fund,,1\nIF2612,,index_future,CFFEX,4000\n");
        Files.writeString(book.resolve("positions.csv"), "基金代码,基金名称,stock_code,证券名称,交易市场,持仓方向,volume\n" + rows);
        return check(book, "ask.jsonl", "{\"type\":\"book\"}");
    }

    @Test
    void aShortIsShortWithEitherSignAndAMarketChoosesBetweenTwoNumbers() throws IOException {
        JsonNode held = positions("A,一号,IF2612.CFE,,,空头,1\nA,一号,IF2612,,,空,-2\nA,一号,009001,青浦化工,深交所A,多,100\n,,,,,,99\n")
                .json()
                .get(0)
                .path("positions");
        assertThat(held)
                .extracting(row -> row.path("security").asText() + " "
                        + row.path("held").asText() + " " + row.path("quantity").asText())
                .containsExactly("009001.SZ free 100", "IF2612 short 3");
    }

    @Test
    void aNegativeLongAnotherWordAndAnotherSecuritysNameAreRefused() throws IOException {
        assertThat(positions("A,,IF2612,,,多,-1\nA,,IF2612,,,锁仓,1\nA,,009001.SZ,松岚债券,,,1\n")
                        .err())
                .contains(
                        "positions.csv:2: quantity (volume) '-1' is negative",
                        "positions.csv:3: long_short (持仓方向) '锁仓'",
                        "positions.csv:4: name (证券名称) '松岚债券' contradicts");
    }
}

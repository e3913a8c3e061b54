package io.limitgate.server.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.limitgate.core.book.Book;
import io.limitgate.core.input.Bundle;
import io.limitgate.server.machine.LocalGate;
import io.limitgate.server.support.Commands;
import io.limitgate.server.support.Spreadsheets;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BookFilesTest {
    @TempDir
    private Path folder;

    @BeforeEach
    void writeBook() throws IOException {
        write("book.yaml", "date:\u00A02026年9月22日\n");
        write("基金.csv", "基金代码,管理人,托管人,运作方式\nA,M,C,开放式\n");
        Spreadsheets.write(folder.resolve("证券.xlsx"), "代码|类型|市场|价格\n000902|股票|深交所|10\n600901.SH|STOCK|sse|20");
        write("Balances.TSV", "Fund\tAccount\tAmount\nA\tCASH\t1,000.50\n");
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Bundle bundle() {
        return BookFiles.first(Config.installed(), folder, List.of());
    }

    @Test
    void tablesOfDifferentFormsAndSpellingsMakeOneBook() throws IOException {
        write("持仓.csv", "基金,证券,数量\nA,SZ000902,100\nA,902,100\nA,600901,50\n");
        write("~$证券.xlsx", "a spreadsheet's lock file");
        Book book = new LocalGate(bundle()).machine().engine().book();
        assertThat(book.nav(book.funds().get(0))).isEqualTo(4_000_50);
    }

    @Test
    void theFaultsOfAllFilesAreListedAtOnce() throws IOException {
        write(
                "positions.csv",
                "fund,security,quantity,locked_until\nA,600901.SH,100,03/04/2027\nB,600901.SH,1,\nA,600901.SH,many,\n");
        write("fx.csv", "currency,rate\nHKD,\"0,91\"\n");
        assertThatThrownBy(this::bundle)
                .hasMessageContainingAll(
                        "positions.csv:2: locked_until '03/04/2027' may have its day or its month first",
                        "positions.csv:3: fund 'B' is not in the funds table",
                        "positions.csv:4: quantity 'many' is not a number",
                        "fx.csv:2: rate '0,91' has a comma");
    }

    @Test
    void aNumberThatTwoExchangesUseIsNotGuessed() throws IOException {
        Files.delete(folder.resolve("证券.xlsx"));
        write("securities.csv", "security,type,market,price\n000902.SZ,stock,SZSE,10\n00902.HK,stock,HK_CONNECT,4\n");
        write("positions.csv", "fund,security,quantity\nA,902,100\n");
        assertThatThrownBy(() -> new LocalGate(bundle()))
                .hasMessageContaining("positions.csv:2: security '902' could be more than one security");
    }

    @ParameterizedTest
    @ValueSource(strings = {"position.csv", "positions (1).csv", "持仓_20260921.xlsx", "positions.ods"})
    void aTableUnderAnotherNameIsNotPassedOver(String name) throws IOException {
        write(name, "fund,security,quantity\nA,600901.SH,100\n");
        assertThatThrownBy(this::bundle).hasMessageStartingWith(name + ": is not read; if it is the positions table");
    }

    @Test
    void oneTableInTwoFilesIsRefused() throws IOException {
        write("balances.csv", "fund,account,amount\nA,cash,5\n");
        assertThatThrownBy(this::bundle).hasMessageContaining("is the same table as");
    }

    @Test
    void anAmbiguousTradingDayNamesItsLine() throws IOException {
        write("book.yaml", "format: 1\ndate: 09/10/2026\n");
        assertThatThrownBy(this::bundle).hasMessageContaining("book.yaml:2: date '09/10/2026' may have");
    }

    @ParameterizedTest
    @ValueSource(strings = {"GBK", "UTF-16"})
    void aPackReadsTheSameInAnotherEncodingAndWithFullWidthFigures(String charset, @TempDir Path elsewhere)
            throws IOException {
        Path bundled = Config.installed().rules().resolve("bond.yaml");
        Path order = Files.writeString(
                elsewhere.resolve("orders.csv"), "id,fund,security,side,quantity,price\n1,A,600901.SH,buy,10,20\n");
        write("基金.csv", "fund,manager,custodian,kind,rules\nA,M,C,open_end,BOND\n");
        Commands.Run plain = Commands.run("check", "--book", folder, "--json", order);
        String pack = Files.readString(bundled).replace(": 10%", ": １０％").replace("\n", "\r\n");
        Files.writeString(folder.resolve("bond.yaml"), pack, Charset.forName(charset));
        assertThat(pack).contains("１０％");
        assertThat(plain.out()).contains("\"reject\"");
        assertThat(Commands.run("check", "--book", folder, "--json", order)).isEqualTo(plain);
    }
}

package io.limitgate.server.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.limitgate.server.support.Spreadsheets;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventFilesTest {
    private static final Map<String, String> ORDER = Map.of(
            "type",
            "order",
            "id",
            "7",
            "fund",
            "A",
            "security",
            "600901.SH",
            "side",
            "buy",
            "quantity",
            "12000",
            "price",
            "11.25");
    private static final String JSON = """
            {"类型":"委托","ID":7,"基金":"A","证券代码":"sh600901","方向":"买入","数量":"１２，０００","价格":11.25}""";

    @TempDir
    private Path folder;

    private static List<Event> read(Path file) throws IOException {
        List<Event> events = new ArrayList<>();
        try (EventSource source = EventSource.open(file)) {
            for (Event event = source.next(); event != null; event = source.next()) {
                events.add(event);
            }
        }
        return events;
    }

    private List<Event> read(String name, String text) throws IOException {
        return read(Files.writeString(folder.resolve(name), text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "GBK"})
    void linesReadTheSameInEveryEncoding(String charset) throws IOException {
        Path file =
                Files.writeString(folder.resolve("events.jsonl"), JSON + "\r\n\r\n" + JSON, Charset.forName(charset));
        assertThat(read(file)).extracting(Event::fields).containsExactly(ORDER, ORDER);
    }

    @Test
    void aBadLineSpoilsNoOther() throws IOException {
        List<Event> events = read("events.jsonl", "\uFEFF{\"type\":\n" + JSON + "\n");
        assertThat(events.get(0).fault()).startsWith("not valid JSON");
        assertThat(events.get(1).fields()).isEqualTo(ORDER);
    }

    @Test
    void aJsonFileMayHoldAnArray() throws IOException {
        assertThat(read("events.json", "[\n" + JSON + ",\n" + JSON + "\n]"))
                .extracting(Event::fields)
                .containsExactly(ORDER, ORDER);
    }

    @Test
    void ordersMayComeAsAWorkbook() throws IOException {
        Path file = Spreadsheets.write(folder.resolve("orders.xlsx"), """
                今日指令
                序号|指令编号|基金|证券代码|证券名称|买卖方向|委托数量(万股)|委托价格
                1|7|A|600901 SH|示例能源|买入|1.2|11.25
                合计||||||1.2|
                """);
        assertThat(read(file)).extracting(Event::fields).containsExactly(ORDER);
    }

    @Test
    void anIdThatStartsWithAHashIsNoComment() throws IOException {
        assertThat(read("orders.csv", "id,fund,security,side,quantity,price\n#1,A,S1,buy,100,10\n"))
                .extracting(event -> event.get("id"))
                .containsExactly("#1");
    }

    @Test
    void rowsWithNoIdGetTheSameIdsEachTimeAndOthersOnceTheTableChanges() throws IOException {
        String table = "fund,security,side,quantity,price\nA,S1,buy,100,10\nA,S1,buy,100,10\n";
        List<Event> first = read("orders.csv", table);
        assertThat(first).extracting(event -> event.get("id")).doesNotHaveDuplicates();
        assertThat(read("again.csv", table)).isEqualTo(first);
        assertThat(read("other.csv", table + "A,S2,buy,100,10\n")).doesNotContainAnyElementsOf(first);
    }

    @Test
    void anAmbiguousCellRefusesTheWholeTable() {
        assertThatThrownBy(() ->
                        read("orders.csv", "fund;security;side;quantity;price\nA;S1;buy;100;10\nA;S1;buy;100;1,250\n"))
                .hasMessageContaining("orders.csv:3: price '1,250' may have a decimal comma");
    }
}

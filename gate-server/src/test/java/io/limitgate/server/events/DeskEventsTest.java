package io.limitgate.server.events;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.access.Caller;
import io.limitgate.core.support.PayingBook;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.machine.Json;
import io.limitgate.server.support.Commands;
import io.limitgate.server.support.JournaledGate;
import io.limitgate.server.support.WireGate;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a desk writes means the same in JSON and in a table, and comes back from the journal as it was written. */
class DeskEventsTest {
    @TempDir
    Path folder;

    private List<JsonNode> check(String name, String text) throws IOException {
        Path book = TestBook.of("flexible-mixed").writeTo(folder.resolve("book"));
        return Commands.run("check", "--book", book, "--json", Files.writeString(folder.resolve(name), text))
                .json();
    }

    private static String told(JsonNode answer) {
        return answer.path("result").asText()
                + (answer.has("fits") ? " " + answer.path("fits") : "")
                + (answer.toString().contains("N/A") ? " alert" : "");
    }

    @ParameterizedTest
    @CsvSource({
        "'',reject 769200",
        "-,reject 769200",
        "无,reject 769200",
        "市价,reject 769200",
        "N/A,reject 769200 alert",
        "n/a,reject 769200 alert",
        "NaN,error",
        "null,error",
        "--,error",
        "/,error",
        "0,error",
        "10,accept"
    })
    void onlyAFewWordsMakeAMarketOrder(String price, String answer) throws IOException {
        String table = "fund,security,side,quantity,price\nA,S1,buy,900000," + price + "\n";
        String json = "{'type':'order','id':'1','fund':'A','security':'S1','side':'buy','quantity':900000,'price':'"
                + price + "'}";
        assertThat(told(check("orders.csv", table).get(0))).isEqualTo(answer);
        assertThat(told(check("orders.jsonl", json.replace('\'', '"')).get(0))).isEqualTo(answer);
    }

    @Test
    void aTableTakesEveryNewEventAndField() throws IOException {
        List<JsonNode> answers = check("events.csv", """
                type,id,order,fill,fund,security,side,quantity,price,有效期至,手续费,date,filled,confirmed,currency,rate
                order,1,,,A,S1,buy,1000,10,2026/9/24,,,,,,
                成交,f,1,,,,,100,10,,"1,000.50",2026/9/22,,,,
                更正成交,c,,f,,,,200,10,,2,,,,,
                撤销成交,b,,f,,,,,,,,,,,,
                amend,a,1,,,,,NaN,11,,,,,,,
                amend,a,1,,,,,,市价,,,,,,,
                price,,,,,S2,,,99,,,,,是,,
                fx,,,,,,,,,,,,,,美元,7.5
                cancel,,1,,,,,,,,,,300,,,
                status,,1,,,,,,,,,,,,,
                """);
        assertThat(answers)
                .map(answer -> answer.path("result").asText() + TestGate.warnings(answer))
                .containsExactly(
                        "accept[]", "ok[alert]", "ok[]", "ok[]", "error[]", "accept[]", "ok[]", "ok[]", "ok[]", "ok[]");
        assertThat(answers.get(9).path("unreported").asText()).isEqualTo("300");
    }

    @Test
    void aTableTakesWhatAPaymentSettlesAndItsApproval() throws IOException {
        Path book = PayingBook.of("flexible-mixed").writeTo(folder.resolve("paying"));
        Path events = Files.writeString(folder.resolve("payments.csv"), """
                type,id,order,payment,fund,security,side,quantity,price,purpose,amount,value_date,sender,payer_account,payee_account,settles,by,reason
                order,1,,,A,S1,buy,1000,10,,,,,,,,
                fill,f,1,,,,,1000,10,,,,,,,,
                payment,p,,,A,,,,,trade_settlement,10000,2026-09-22,clerk,OWN,THEIRS,g,
                payment,p,,,A,,,,,trade_settlement,10000,2026-09-22,clerk,OWN,THEIRS,f,
                payment,q,,,A,,,,,trade_settlement,7000,2026-09-22,clerk,OWN,THEIRS,,
                approve,,,q,,,,,,,,,,,,,boss,seen
                """);
        assertThat(Commands.run("check", "--book", book, "--json", events).json())
                .map(answer -> answer.path("result").asText())
                .containsExactly("accept", "ok", "error", "accept", "hold", "accept");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'type':'cancel','order':'1','filled':'NaN'}",
                "{'type':'fill','id':'f','order':'1','quantity':1,'price':1,'fee':'N/A'}",
                "{'type':'order','good_until':'N/A'}"
            })
    void whatIsNotKnownIsNotTakenForNone(String event) {
        assertThat(WireGate.serverEvent(event).fault()).contains("not known");
    }

    @Test
    void theJournalGivesBackEachFieldAndAFilterFollowsAnOrderPastItsAmendmentsAndTheClose() {
        List<String> events = List.of(
                "order id=1 fund=MIXED security=S8 side=buy quantity=1000 price=N/A collateral_value=5 good_until=2026-09-23 collateral_currency=USD",
                "amend id=a order=1 quantity=900 price=市价",
                "fill id=f order=a quantity=100 price=10 fee=1.5 date=2026-09-22 counterparty=BANK",
                "correct id=c fill=f quantity=50 price=10",
                "price security=S1 price=50 confirmed=true",
                "close_day",
                "cancel order=a filled=70");
        try (JournaledGate gate =
                new JournaledGate(new DataFolder(folder), TestBook.ofAllPacks().bundle(), Caller.trusted("oms"))) {
            gate.does(events.toArray(String[]::new));
        }
        assertThat(replayed())
                .isEqualTo(events.stream()
                        .filter(event -> !event.equals("close_day"))
                        .map(event -> TestGate.event(event).fields())
                        .toList());
        List<String> ofTheOrder = List.of("order", "amend", "fill", "correct", "cancel");
        assertThat(replayed("--order", "1")).map(event -> event.get("type")).isEqualTo(ofTheOrder);
        assertThat(replayed("--fund", "MIXED"))
                .map(event -> event.get("type"))
                .containsSubsequence(ofTheOrder)
                .doesNotContain("price");
        assertThat(Commands.run("explain", "--data", folder, "a").out()).contains("市价");
        assertThat(Commands.run("replay", "--data", folder, "--rule", "single-isuer")
                        .err())
                .contains("no pack has a rule 'single-isuer'", "every answer is as recorded");
    }

    private List<Map<String, String>> replayed(String... filter) {
        Path export = folder.resolve("export.jsonl");
        Commands.Run run =
                Commands.run(Stream.concat(Stream.of("replay", "--data", folder, "--export", export), Stream.of(filter))
                        .toArray());
        assertThat(run.status()).as(run.err()).isZero();
        try {
            return Files.readAllLines(export).stream()
                    .map(line -> Event.of(Json.object(line).path("event")).fields())
                    .toList();
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
    }
}

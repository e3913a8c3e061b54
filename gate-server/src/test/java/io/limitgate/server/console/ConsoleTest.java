package io.limitgate.server.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.list;

import com.sun.net.httpserver.HttpServer;
import io.limitgate.client.ClientOptions;
import io.limitgate.client.GateClient;
import io.limitgate.core.support.PayingBook;
import io.limitgate.core.support.TestBook;
import io.limitgate.server.GateServer;
import io.limitgate.server.ServerOptions;
import io.limitgate.server.access.Credentials;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.files.Config;
import io.limitgate.server.http.HttpGate;
import io.limitgate.server.support.Commands;
import io.limitgate.server.support.Served;
import io.limitgate.server.tcp.Listening;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

/** The console in a real browser, against a gate on the made-up book. */
@EnabledIf(value = "io.limitgate.server.console.Browser#expected", disabledReason = Browser.NEEDS)
class ConsoleTest {
    private static final String HELD = "order id=H1 fund=F003 security=249905.SH side=buy quantity=1000 price=100.2";
    private static final String SMALL = " fund=F001 security=609002.SH side=buy quantity=100 price=11.42";
    private static final String SCRIPT = "<script>document.title='run'</script>";
    private static final String IMAGE = "<img/src=x>";

    private static Browser browser;

    @TempDir
    private Path folder;

    private Served gate;
    private HttpGate http;

    @BeforeAll
    static void startBrowser() {
        browser = Browser.start();
    }

    @AfterAll
    static void stopBrowser() {
        CloseHelper.close(browser);
    }

    @AfterEach
    void stopGate() {
        browser.open("about:blank");
        CloseHelper.closeAll(http, gate);
    }

    private static Path demoBook() {
        return Config.installed().demo().resolve("book");
    }

    private Path demoBookWith(UnaryOperator<String> change) throws IOException {
        Path book = Files.createDirectory(folder.resolve("book"));
        try (Stream<Path> files = Files.list(demoBook())) {
            for (Path file : files.toList()) {
                Files.writeString(book.resolve(file.getFileName()), change.apply(Files.readString(file)));
            }
        }
        return book;
    }

    private void serve(Path book, Credentials credentials, String secret) throws IOException {
        Listening listening = new Listening(
                Listening.local(0).address(), credentials, null, 16, Duration.ZERO, Listening.USUAL_SILENCE);
        GateServer server = GateServer.start(
                ServerOptions.local(folder.resolve("data"), () -> BookFiles.first(Config.installed(), book, List.of()))
                        .with(listening));
        gate = new Served(
                server,
                GateClient.connect(ClientOptions.to("127.0.0.1", server.port()).credentials("desk", secret)));
        http = HttpGate.start(server, listening, 0);
    }

    private void serve() throws IOException {
        serve(demoBook(), Credentials.none(), "");
    }

    private String address() {
        return "http://127.0.0.1:" + http.port() + "/";
    }

    private Browser open() {
        return browser.open(address()).waitFor("#live[data-page=overview]");
    }

    private void confirm(String reason, String person) {
        browser.type("reason", reason).type("by", person).click("dialog [type=submit]");
    }

    private static String addClient(Path file, String name, String role, String funds) {
        return Commands.run("clients", "add", name, "--file", file, "--role", role, "--fund", funds)
                .out()
                .strip();
    }

    private List<String> openOrders() {
        return gate.send("orders").path("orders").findValuesAsText("state");
    }

    private static double widthOf(String selector) {
        return Double.parseDouble(
                browser.find(selector).getDomAttribute("style").replaceAll("[^0-9.]", ""));
    }

    @Test
    void everyPageShowsTheGatesFiguresInBothLanguages() throws IOException {
        serve();
        gate.does("price security=009004.SZ price=240.50", "close_day");
        gate.does("order id=1 fund=F002 security=309011.SZ side=buy quantity=1800000 price=32.50");
        assertThat(gate.outcome("order id=2 fund=F001 security=609001.SH side=buy quantity=200000 price=168.50"))
                .isEqualTo("reject single-issuer");

        open().shows(".fund", "F002", "星屿电池", "Over", "10.18%").shows("header", "2026-09-23");
        browser.click(".fund .limit").shows("#live[data-page=limit]", "009004.SZ", "1,462,500", "351,731,250.00");
        browser.go("limits").click("a[href*=manager-float-open-end]");
        browser.shows("#live[data-page=limit]", "Each fund's share", "4,300,000", "2,100,000", "Buy 1,800,000");
        // Of the 9,000,000 shares allowed, 6,400,000 are held and 1,800,000 on order.
        assertThat(widthOf(".large .held")).isEqualTo(71.1);
        assertThat(widthOf(".large .reserved")).isEqualTo(20.0);
        browser.go("decisions").shows("tbody tr", "Rejected", "岚江酒业", "the limit is 10%", "would fit");
        browser.go("breaches").shows(".days", "9").shows("tbody tr", "2026-10-14", "Passive", "Sell 25,800");
        browser.go("latency").shows("#live", "p99").waitFor(".plot i");

        browser.click(".language").shows("h1", "延迟");
        browser.go("breaches").shows("tbody tr", "单一公司证券", "被动超标", "卖出 25,800");
        browser.go("decisions").shows("tbody tr", "拒绝", "上限 10%");
        browser.driver().navigate().refresh();
        browser.shows("nav", "总览", "紧急开关").click(".language").shows("nav", "Overview");
        assertThat(browser.evaluate("performance.getEntriesByType('resource').map(entry => entry.name)"))
                .asInstanceOf(list(String.class))
                .isNotEmpty()
                .allMatch(fetched -> fetched.startsWith(address()));
    }

    @Test
    void theTicketTriesAnOrderAndPlacesNothing() throws IOException {
        serve();
        String most = gate.send("max_quantity fund=F001 security=609001.SH side=buy price=168.50")
                .path("quantity")
                .asText();
        open().go("ticket").type("fund", "F001").type("security", "609001.SH").type("price", "168.50");
        browser.type("quantity", "200000").click("[value=check]").shows(".result", "rejected", "single-issuer");
        browser.click("[value=most]").shows(".result", String.format(Locale.ROOT, "At most %,d", Long.valueOf(most)));
        browser.type("quantity", most).click("[value=check]").shows(".result", "Would be accepted");
        browser.type("quantity", "lots").click("[value=check]").shows(".result", "quantity", "lots");
        assertThat(openOrders()).isEmpty();
    }

    @Test
    void someoneOtherThanItsSenderDecidesAHeldOrder() throws IOException {
        serve();
        open().go("approvals").shows("#live", "Nothing is waiting");
        gate.send(HELD);
        browser.shows("#live", "H1", "Related party").click(".approve");
        confirm("Priced at the market", "desk");
        browser.shows("dialog .outcome", "someone else must decide");
        assertThat(openOrders()).containsExactly("held");
        confirm("Priced at the market", "托管行");
        browser.lacks("dialog").shows("#live", "Nothing is waiting");
        assertThat(openOrders()).containsExactly("working");

        gate.send(HELD.replace("H1", "H2"));
        browser.go("overview").go("approvals").click(".decline");
        confirm("Not disclosed", "托管行");
        browser.lacks("dialog");
        assertThat(openOrders()).containsExactly("working");
    }

    @Test
    void anApproverCannotApproveAnAmendmentThatTheDialogNeverShowed() throws IOException {
        serve();
        gate.send(HELD);
        open().go("approvals").click(".approve").shows("dialog", "H1");
        gate.does("approve order=H1 owner=desk by=other reason=agreed");
        assertThat(gate.outcome("amend id=M1 order=H1 quantity=1100")).startsWith("hold");
        confirm("Priced at the market", "risk");
        browser.shows("dialog .outcome", "what waits now is its amendment");

        browser.open("about:blank");
        open().go("approvals").shows("#live", "1,100").click(".approve").shows("dialog", "1,100");
        gate.does("decline order=M1 owner=desk by=other reason=no");
        assertThat(gate.outcome("amend id=M2 order=H1 quantity=9000")).startsWith("hold");
        confirm("Priced at the market", "risk");
        browser.shows("dialog .outcome", "not waiting for approval");
        assertThat(gate.send("status order=H1").path("amendment").asText()).isEqualTo("held");
    }

    @Test
    void theKillSwitchStopsTheGateOrOneFund() throws IOException {
        serve();
        open().go("controls").click(".master [data-mode=halted]");
        confirm("Runaway algorithm", "risk");
        browser.shows("#alerts", "Halted", "Runaway algorithm", "risk");
        assertThat(gate.outcome("order id=1" + SMALL)).isEqualTo("reject kill-switch");
        browser.click(".master [data-mode=open]");
        confirm("Mended", "risk");
        browser.lacks(".notice").click("[data-key=F002] [data-mode=reduce_only]");
        confirm("Redemptions", "risk");
        browser.shows("#alerts", "F002 Reduce only");
        assertThat(gate.outcome("order id=2" + SMALL)).isEqualTo("accept");
        assertThat(gate.outcome("order id=3" + SMALL.replace("F001", "F002"))).isEqualTo("reject kill-switch");
    }

    @Test
    void theCashPageShowsAShortfallAndWithdrawsThePaymentBehindIt() throws IOException {
        Path book = new TestBook().writeTo(folder.resolve("book"));
        Files.writeString(book.resolve("funds.csv"), """
                fund,manager,custodian,kind,rules,effective_date,bank_account
                A,M,K,open_end,bond,2020-01-02,OWN
                """);
        Files.writeString(book.resolve("balances.csv"), "fund,account,amount\nA,cash,1000000\n");
        Files.writeString(book.resolve("senders.csv"), "fund,sender\nA,clerk\n");
        Files.writeString(book.resolve("classes.csv"), "fund,class,units,net_assets\nA,C,1000000,1000000\n");
        serve(book, Credentials.none(), "");
        gate.does("close_day", "nav_review fund=A class=C unit_nav=1.02");
        gate.send("payment id=P1 fund=A sender=clerk purpose=redemption amount=1250000 value_date=2026-09-23"
                + " payer_account=OWN payee_account=REGISTRAR");

        open().go("cash").shows("#live", "1,250,000.00 CNY", "Waiting", "-250,000.00", "1.02", "Announce");
        browser.click(".withdraw")
                .click("dialog [type=submit]")
                .shows("#live", "Withdrawn")
                .lacks(".withdraw");
        assertThat(gate.send("payments").at("/payments/0/state").asText()).isEqualTo("withdrawn");
    }

    @Test
    void theCashPageOpensAFundDownToItsObligationsAndThePaymentsThatSettleThem() throws IOException {
        serve(PayingBook.of("common").writeTo(folder.resolve("book")), Credentials.none(), "");
        gate.does(
                "fill id=<b>X1 fund=A security=S1 side=buy quantity=1000 price=10",
                "fill id=X2 fund=A security=RREPO side=lend quantity=7000 price=2",
                "payment id=P1 fund=A sender=clerk purpose=trade_settlement amount=10000 value_date=2026-09-24 payer_account=OWN payee_account=BROKER");

        open().go("cash").shows("#live", "Trade <b>X1 10,000.00").lacks("#live td span b");
        browser.click("a.obligations")
                .shows("#live", "Obligations", "X2", "-7,000.00 CNY", "Maturity", "RREPO", "-10,000.00 CNY");
    }

    @Test
    void namesStayText() throws IOException {
        Path book = demoBookWith(text -> text.replace("青禾成长精选混合", SCRIPT).replace("星屿电池", IMAGE));
        serve(book, Credentials.none(), "");
        gate.does("price security=009004.SZ price=240.50", "close_day");
        gate.send("order id=1 fund=F002 security=009004.SZ side=buy quantity=100 price=240.50");
        gate.send(HELD.replace("H1", "<script>"));
        String markup = "body script, .column img";

        open().shows(".fund", SCRIPT, IMAGE).lacks(markup);
        browser.click(".fund .limit").shows("#live[data-page=limit]", IMAGE).lacks(markup);
        for (String page : List.of("limits", "decisions", "breaches")) {
            browser.go(page).shows("#live", IMAGE).lacks(markup);
        }
        browser.go("controls").shows("#live", SCRIPT).click(".master [data-mode=halted]");
        confirm(SCRIPT, "=1+1");
        browser.shows("#alerts", SCRIPT, "=1+1").lacks(markup);
        browser.go("approvals").click(".approve").shows("dialog", "<script>").lacks(markup);
        assertThat(browser.driver().getTitle()).isEqualTo("Approvals · Limit Gate");
    }

    @Test
    void aGateWithCredentialsAsksForThemAndOffersOnlyWhatTheRoleMayDo() throws IOException {
        Path clients = folder.resolve("clients.yaml");
        String desk = addClient(clients, "desk", "trader", "*");
        String risk = addClient(clients, "risk", "approver", "F003");
        serve(demoBook(), Credentials.from(clients), desk);
        gate.send(HELD);

        browser.open(address()).type("client", "risk").type("secret", desk).click(".sign-in button");
        browser.shows(".sign-in", "is wrong").type("secret", risk).click(".sign-in button");
        browser.shows(".fund", "F003").lacks(".fund + .fund");
        browser.go("controls").shows("#live", "needs the operator role").lacks("[data-mode]");
        browser.go("approvals").click(".approve").type("reason", "Disclosed").click("dialog [type=submit]");
        browser.lacks("dialog");
        assertThat(openOrders()).containsExactly("working");
        assertThat(browser.evaluate("JSON.stringify([localStorage, sessionStorage, document.cookie])")
                        .toString())
                .doesNotContain(risk);
        browser.click(".sign-out").waitFor(".sign-in").lacks("#live *");
    }

    @Test
    void aPageFromAnotherOriginCannotApproveAnOrder() throws IOException {
        serve();
        gate.send(HELD);
        String approval = "{\"type\":\"approve\",\"order\":\"H1\",\"owner\":\"desk\",\"by\":\"risk\",\"reason\":\"=\"}";
        String post = "fetch('%sv1/events', {method: 'POST', body: '%s', %%s})".formatted(address(), approval)
                + ".then(answer => answer.type + ' ' + answer.status, () => 'blocked')";
        String asJson = post.formatted("headers: {'Content-Type': 'application/json'}");
        // A form in plain text joins a name and a value with '=', which here spells the event.
        String[] halves = approval.split("=", 2);
        byte[] page = """
                <!doctype html><iframe src="%s#approvals"></iframe>
                <form method="post" enctype="text/plain" action="%sv1/events">
                <input name='%s' value='%s'><button>Send</button></form>
                """.formatted(address(), address(), halves[0], halves[1]).getBytes(UTF_8);
        HttpServer other = HttpServer.create(Listening.local(0).address(), 0);
        other.createContext("/", exchange -> {
            try (exchange) {
                exchange.getResponseHeaders().set("Content-Type", "text/html");
                exchange.sendResponseHeaders(200, page.length);
                exchange.getResponseBody().write(page);
            }
        });
        other.start();
        try {
            browser.open("http://127.0.0.1:" + other.getAddress().getPort() + "/");
            assertThat(browser.evaluate(asJson)).isEqualTo("blocked");
            assertThat(browser.evaluate(post.formatted("mode: 'no-cors'"))).isIn("opaque 0", "blocked");
            browser.driver().switchTo().frame(0);
            browser.lacks("nav").driver().switchTo().defaultContent();
            browser.click("button").shows("body", "error");
        } finally {
            other.stop(0);
        }
        assertThat(openOrders()).containsExactly("held");

        // The same request works from the console's own origin, so nothing but its origin stopped it.
        assertThat(open().evaluate(asJson)).isEqualTo("basic 200");
        assertThat(openOrders()).containsExactly("working");
    }
}

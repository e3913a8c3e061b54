package io.limitgate.server.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.client.AsyncGateClient;
import io.limitgate.client.ClientOptions;
import io.limitgate.client.GateClient;
import io.limitgate.client.GateException;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import io.limitgate.server.GateServer;
import io.limitgate.server.ServerOptions;
import io.limitgate.server.support.Commands;
import io.limitgate.server.support.Secured;
import io.limitgate.server.support.Served;
import io.limitgate.server.support.WireGate;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class AccessTest {
    private static Secured secured;
    private static GateServer server;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        secured = Secured.in(folder);
        server = GateServer.start(ServerOptions.local(
                        folder.resolve("data"),
                        () -> TestBook.ofAllPacks()
                                .rows("lists", "BOND,related_parties,C1")
                                .bundle())
                .with(secured.listening()));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static JsonNode as(String name, String event) {
        try (GateClient client = GateClient.connect(secured.options(server.port(), name))) {
            return Served.send(client, event);
        }
    }

    @Test
    void offLoopbackTheGateRefusesToStartWithoutCredentials(@TempDir Path data) {
        Commands.Run run = Commands.run("serve", "--data", data, "--host", "0.0.0.0");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("without credentials");
        assertThat(data).isEmptyDirectory();
    }

    @Test
    void secretsAreStoredHashed() {
        assertThat(secured.clients())
                .content()
                .doesNotContain(secured.secrets().values())
                .contains("sha256:");
    }

    @ParameterizedTest
    @CsvSource({"desk,wrong", "desk,''", "stranger,''", "local,''"})
    void aWrongNameOrSecretIsRefusedAlike(String name, String secret) {
        assertThatThrownBy(() -> GateClient.connect(
                        secured.options(server.port(), "desk").credentials(name, secret)))
                .hasMessageEndingWith("the client's name or secret is wrong");
    }

    @Test
    void theClientChecksTheCertificateAndTheGateSpeaksNoPlainText() throws Exception {
        assertThatThrownBy(() -> GateClient.connect(
                        secured.options(server.port(), "desk").tls(SSLContext.getDefault())))
                .hasMessageContaining("is not trusted");
        assertThatThrownBy(() -> GateClient.connect(
                        ClientOptions.to("localhost", server.port()).tls(Tls.client(secured.certificate()))))
                .hasMessageContaining("is not trusted");
        assertThatThrownBy(() -> GateClient.connect(ClientOptions.to("127.0.0.1", server.port())
                        .credentials("desk", secured.secrets().get("desk"))
                        .connectTimeout(Duration.ofMillis(300))))
                .isInstanceOf(GateException.class);
    }

    @Test
    void pipelinedRequestsAndLargeFramesCrossTls() {
        try (AsyncGateClient client = AsyncGateClient.connect(secured.options(server.port(), "other-desk"))) {
            List<io.limitgate.wire.Result> results = new ArrayList<>();
            IntStream.range(0, 4_000)
                    .forEach(i -> client.send(WireGate.request(
                            "what_if fund=MIXED security=THIN side=buy quantity=90000000 price=10 collateral="
                                    + "x".repeat(i % 900))));
            while (client.unanswered() > 0) {
                client.await(5);
                client.poll(answer -> results.add(answer.result()));
            }
            assertThat(results).hasSize(4_000).containsOnly(io.limitgate.wire.Result.REJECT);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "desk | what_if fund=MIXED security=S8 side=buy quantity=1 price=10 | accept",
                "desk | what_if fund=FOF security=S8 side=buy quantity=1 price=10 | may not act for that fund",
                "desk | what_if fund=NOWHERE security=S8 side=buy quantity=1 price=10 | may not act for that fund",
                "desk | fill id=1 fund=FOF security=S8 side=buy quantity=1 price=10 | may not act for that fund",
                "desk | price security=S8 price=10 | lacks the role market_data",
                "desk | position fund=MIXED security=S8 quantity=1 | lacks the role operator",
                "desk | exempt id=1 fund=MIXED rule=scope until=2026-09-22 reason=r | lacks the role approver",
                "desk | book fund=FOF | may not see that fund",
                "feed | price security=S8 price=10 | ok",
                "feed | what_if fund=MIXED security=S8 side=buy quantity=1 | lacks the role trader",
                "risk | exempt id=1 fund=MIXED rule=scope until=2026-09-22 reason=r | may not act for that fund",
                "risk | close_day | lacks the role operator",
                "ops | kill_switch fund=FOF mode=open reason=r | ok",
                "ops | kill_switch mode=open reason=r by=someone | is not the client that logged on",
                "audit | book fund=FOF | ok",
                "audit | kill_switch mode=halted reason=r | lacks the role operator",
            })
    void aClientHasOnlyItsRolesAndFunds(String name, String event, String outcome) {
        assertThat(TestGate.outcome(as(name, event))).endsWith(outcome);
    }

    @Test
    void anAnswerAboutAGroupLimitRevealsNothingOfSiblings() {
        String order = "what_if fund=MIXED security=THIN side=buy quantity=1400000 price=10";
        JsonNode limited = as("desk", order);
        assertThat(TestGate.outcome(limited)).isEqualTo("reject manager-float-open-end single-issuer");
        assertThat(limited.findValuesAsText("reaches"))
                .as("only the fund's own figure")
                .containsExactly("18.00%");
        assertThat(limited.has("fits")).isFalse();
        assertThat(as("other-desk", order).findValuesAsText("reaches")).contains("15.50%");
        assertThat(as("desk", "limits").findValuesAsText("holder"))
                .doesNotContain("M", "M/K", "SISTER")
                .contains("MIXED", "BOND");
        assertThat(TestGate.outcome(as("desk", "limit holder=M/K rule=pair-float-all group=CT")))
                .startsWith("error");
        assertThat(as("desk", "decisions").findValuesAsText("client")).containsOnly("desk");
        assertThat(as("audit", "limit holder=M/K rule=pair-float-all group=CT")
                        .path("limit")
                        .path("funds")
                        .findValuesAsText("fund"))
                .contains("SISTER", "ACCOUNT");
    }

    @Test
    void nobodyApprovesTheirOwnOrderAndTheJournalSaysWhoDidWhat() {
        assertThat(TestGate.outcome(
                        as("other-desk", "order id=held fund=BOND security=S1 side=buy quantity=100 price=10")))
                .isEqualTo("hold related-party");
        assertThat(TestGate.outcome(as("other-desk", "approve order=held reason=mine")))
                .endsWith("someone else must decide it");
        assertThat(TestGate.outcome(as("risk", "approve order=held owner=other-desk reason=fair")))
                .isEqualTo("accept");
        Commands.Run replay =
                Commands.run("replay", "--data", secured.folder().resolve("data"), "--order", "held", "--csv");
        assertThat(replay.status()).isZero();
        assertThat(replay.out().lines().skip(1).map(line -> line.split(",", -1)[2]))
                .containsExactly("other-desk", "other-desk", "risk");
    }

    @Test
    void aClientThatIsRemovedIsCutOff() throws Exception {

        try (GateClient client = GateClient.connect(secured.options(server.port(), "leaver"))) {
            Commands.run("clients", "remove", "leaver", "--file", secured.clients());
            assertThatThrownBy(() -> Commands.await(() -> Served.send(client, "controls") == null))
                    .hasMessageContaining("name or secret is wrong");
        }
    }
}

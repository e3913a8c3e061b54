package io.limitgate.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.backoffice.BackOffice;
import io.limitgate.core.reports.Queries;
import io.limitgate.server.GateServer;
import io.limitgate.server.access.Tls;
import io.limitgate.server.machine.Json;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.support.Secured;
import io.limitgate.server.support.Served;
import io.limitgate.server.tcp.Listening;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class HttpTest {
    private static final String ORDER =
            "{'type':'order','id':'1','fund':'MIXED','security':'S8','side':'buy','quantity':100,'price':'10'}";

    @TempDir
    static Path folder;

    private static Secured secured;
    private static GateServer server;
    private static HttpGate https;
    private static HttpClient client;

    @BeforeAll
    static void start() throws Exception {
        secured = Secured.in(folder);
        Listening listening = secured.listening();
        server = GateServer.start(Served.options(folder.resolve("data")).with(listening));
        https = HttpGate.start(server, listening, 0);
        client = HttpClient.newBuilder()
                .sslContext(Tls.client(secured.certificate()))
                .build();
    }

    @AfterAll
    static void stop() {
        CloseHelper.closeAll(https, server);
    }

    private static HttpRequest.Builder request(String name, String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("https://127.0.0.1:" + https.port() + path));
        return name.isEmpty()
                ? request
                : request.header(
                        "Authorization",
                        "Basic "
                                + Base64.getEncoder()
                                        .encodeToString(
                                                (name + ":" + secured.secrets().get(name)).getBytes(UTF_8)));
    }

    private static HttpRequest.Builder post(String name, String body) {
        return request(name, "/v1/events")
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')));
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
        return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    private static int status(HttpRequest.Builder request) throws Exception {
        return send(request).statusCode();
    }

    @Test
    void eventsAreAnsweredJournaledAndSeenByQueries() throws Exception {
        assertThat(Json.object(send(post("desk", ORDER)).body()).path("result").asText())
                .isEqualTo("accept");
        JsonNode answers = Json.MAPPER.readTree(send(post(
                        "desk",
                        "[{'type':'fill','id':'e','order':'1','quantity':40,'price':10}, 7, {'type':'status','order':'1'}]"))
                .body());
        assertThat(answers.findValuesAsText("result")).containsExactly("ok", "error", "ok");
        assertThat(Json.object(send(request("audit", "/v1/orders?fund=MIXED")).body())
                        .at("/orders/0/filled")
                        .asText())
                .isEqualTo("40");
        assertThat(Json.object(send(request("audit", "/v1/decisions")).body()).findValuesAsText("client"))
                .contains("desk");
        assertThat(send(request("audit", "/metrics")).body())
                .containsPattern("gate_answers_total\\{result=\"accept\"} [1-9]")
                .contains("gate_latency_seconds_bucket", "gate_deciding 1");
    }

    @Test
    void rolesHoldAsOverTcp() throws Exception {
        assertThat(status(post("", ORDER))).isEqualTo(401);
        assertThat(status(post("nobody", ORDER))).isEqualTo(401);
        assertThat(status(request("", "/metrics"))).isEqualTo(401);
        assertThat(status(post("audit", ORDER))).isEqualTo(403);
        assertThat(status(post("desk", "{'type':'payment','id':'p','fund':'MIXED'}")))
                .isEqualTo(403);
        assertThat(
                        status(
                                post(
                                        "other-desk",
                                        "{'type':'exempt','id':'x','fund':'MIXED','rule':'single-issuer','until':'2026-09-30','reason':'mine'}")))
                .isEqualTo(403);
        assertThat(status(request("desk", "/v1/book?fund=FOF"))).isEqualTo(403);
        assertThat(Json.object(send(request("desk", "/v1/ladder")).body()).findValuesAsText("fund"))
                .containsOnly("MIXED", "BOND");
        assertThat(send(request("", "/health")).body()).contains("\"ok\"");
    }

    @Test
    void aQuantityThatWouldShowASiblingsHoldingsIsWithheld() throws Exception {
        send(post("ops", "{'type':'position','fund':'SISTER','security':'THIN','quantity':1900000}"));
        String question = "{'type':'max_quantity','fund':'MIXED','security':'THIN','side':'buy','price':'10'}";
        assertThat(send(post("other-desk", question)).body()).contains("\"quantity\"");
        assertThat(send(post("desk", question)).body())
                .doesNotContain("\"quantity\"", "\"reaches\"")
                .contains("\"rule\"");
    }

    @Test
    void badRequestsGetTheirStatus() throws Exception {
        assertThat(status(post("desk", "{"))).isEqualTo(400);
        assertThat(status(post("desk", "[" + ORDER))).isEqualTo(400);
        assertThat(status(post("ops", "{'type':'load','path':'book'}"))).isEqualTo(400);
        assertThat(status(post("desk", "[" + "{},".repeat(1_000) + "{}]"))).isEqualTo(413);
        assertThat(status(post("desk", " ".repeat((1 << 20) + 1)))).isEqualTo(413);
        assertThat(status(post("desk", ORDER).setHeader("Content-Type", "text/plain")))
                .isEqualTo(415);
        assertThat(status(post("desk", ORDER).header("Origin", "https://other.example")))
                .isEqualTo(403);
        assertThat(status(request("desk", "/v1/events"))).isEqualTo(405);
        assertThat(status(request("ops", "/v1/close_day"))).isEqualTo(404);
        assertThat(status(request("desk", "/v1/limits?rows=1&rows=2"))).isEqualTo(400);
        assertThat(status(request("", "/..%2Fvocabulary.yaml"))).isEqualTo(404);
    }

    @Test
    void theDescriptionListsEveryQueryAndEachPathAnswers() throws Exception {
        List<String> paths = Json.object(send(request("", "/openapi.json")).body())
                .path("paths")
                .propertyStream()
                .map(Map.Entry::getKey)
                .toList();
        assertThat(paths)
                .containsAll(Stream.of(Queries.TYPES, BackOffice.QUERIES, Machine.SERVER_QUERIES)
                        .flatMap(List::stream)
                        .map(query -> "/v1/" + query)
                        .toList());
        for (String path : paths) {
            assertThat(status(request("audit", path))).as(path).isNotIn(404, 500);
        }
    }

    @Test
    void aGateWithoutCredentialsAnswersOnlyToItsOwnName() throws Exception {
        try (Served open = Served.on(folder.resolve("open"));
                HttpGate http = HttpGate.start(open.server(), Listening.local(0), 0)) {
            for (String host : List.of("localhost", "rebound.example")) {
                try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), http.port())) {
                    socket.getOutputStream()
                            .write(("GET /v1/funds HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")
                                    .getBytes(UTF_8));
                    assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                            .startsWith(host.equals("localhost") ? "HTTP/1.1 200" : "HTTP/1.1 403");
                }
            }
        }
    }
}

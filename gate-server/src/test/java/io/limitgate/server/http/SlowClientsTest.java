package io.limitgate.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.core.input.Names;
import io.limitgate.server.GateServer;
import io.limitgate.server.access.Tls;
import io.limitgate.server.files.YamlFile;
import io.limitgate.server.health.CertificateWatch;
import io.limitgate.server.health.Warning;
import io.limitgate.server.support.Secured;
import io.limitgate.server.support.Served;
import io.limitgate.server.tcp.Listening;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class SlowClientsTest {
    @TempDir
    static Path folder;

    private static Secured secured;
    private static SSLContext tls;
    private static GateServer server;
    private static HttpGate https;

    private final List<Socket> sockets = new ArrayList<>();

    @BeforeAll
    static void start() throws Exception {
        secured = Secured.in(folder);
        tls = Tls.client(secured.certificate());
        Listening listening = secured.listening();
        server = GateServer.start(Served.options(folder.resolve("data")).with(listening));
        https = HttpGate.start(server, listening, 0);
    }

    @AfterAll
    static void stop() {
        CloseHelper.closeAll(https, server);
    }

    @AfterEach
    void closeSockets() {
        CloseHelper.quietCloseAll(sockets);
    }

    private Socket plain() throws IOException {
        Socket socket = new Socket();
        sockets.add(socket);
        socket.setReceiveBufferSize(4_096);
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), https.port()));
        return socket;
    }

    private Socket sending(String text) throws IOException {
        Socket socket = tls.getSocketFactory().createSocket(plain(), "127.0.0.1", https.port(), true);
        socket.getOutputStream().write(text.getBytes(UTF_8));
        return socket;
    }

    private static String head(String line, String client, int bodyBytes) {
        String pair = client + ":" + secured.secrets().get(client);
        return line
                + " HTTP/1.1\r\nHost: gate\r\nConnection: close\r\nContent-Type: application/json\r\nContent-Length: "
                + bodyBytes + "\r\nAuthorization: Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8))
                + "\r\n\r\n";
    }

    private static String responseOn(Socket socket) throws IOException {
        return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }

    private String post(String client, String body) throws IOException {
        return responseOn(sending(head("POST /v1/events", client, body.getBytes(UTF_8).length) + body));
    }

    private String get(String path) throws IOException {
        return responseOn(sending(head("GET " + path, "audit", 0)));
    }

    @Test
    void othersAreServedWhileClientsNeverReadSayNothingOrStopHalfWay() throws IOException {
        Socket unfinished = sending(head("POST /v1/events", "desk", 100) + "{");
        for (int client = 0; client < 20; client++) {
            sending("GET /openapi.json HTTP/1.1\r\nHost: gate\r\n\r\n".repeat(300));
            sending(head("POST /v1/events", "desk", 100) + "{");
        }
        for (int client = 0; client < 256; client++) {
            plain();
        }
        assertThat(get("/health")).startsWith("HTTP/1.1 200");
        assertThat(get("/v1/funds")).contains("MIXED");
        assertThat(responseOn(unfinished)).startsWith("HTTP/1.1 408").contains("within 10 seconds");
    }

    /** They would be closed anyway after half a minute, which the test does not wait for. */
    @Test
    @Timeout(20)
    void silentConnectionsMakeWayOnceAllAreTaken() throws IOException {
        for (int client = 0; client < 1_100; client++) {
            plain();
        }
        assertThat(sockets.get(0).getInputStream().readAllBytes()).hasSizeLessThan(100);
        closeSockets();
        assertThat(get("/health")).startsWith("HTTP/1.1 200");
    }

    @Test
    void aLargeBodyGetsItsStatusAndNoReset() throws IOException {
        assertThat(post("desk", " ".repeat(8_000_000))).startsWith("HTTP/1.1 413");
        assertThat(post("stranger", " ".repeat(8_000_000)))
                .startsWith("HTTP/1.1 401")
                .contains("WWW-Authenticate: Basic");
    }

    @Test
    void aChineseCharacterWithManySpacesIsAnswered() throws IOException {
        assertThat(post("desk", "{\"type\":\"cancel\",\"order\":\"中" + " ".repeat(80_000) + "中\"}"))
                .startsWith("HTTP/1.1 400");
    }

    @Test
    void whatCannotBeReadGetsAnErrorInTheGatesOwnForm() throws IOException {
        assertThat(List.of(
                        get("/v1/limits?fund=%zz"),
                        get("/%zz"),
                        responseOn(sending("no request\r\n\r\n")),
                        get("/" + "a".repeat(17_000))))
                .allSatisfy(response -> assertThat(response)
                        .matches("(?s)HTTP/1.1 (4|505).*")
                        .contains("X-Content-Type-Options: nosniff", "{\"result\":\"error\"")
                        .doesNotContainIgnoringCase("jetty"));
        assertThat(get("/v1/events")).contains("Allow: POST");
    }

    @Test
    void aWarningShowsInHealthAndInMetricsThatTheAlertRulesUse() throws IOException {
        assertThat(new CertificateWatch(Tls.expiry(folder.resolve("gate.p12"), "changeit".toCharArray())).trouble())
                .isNull();
        assertThat(new CertificateWatch(Instant.now().minusSeconds(60)).trouble())
                .contains("expired");
        server.health()
                .watch(
                        Warning.CERTIFICATE_EXPIRING,
                        new CertificateWatch(Instant.now().plus(Duration.ofDays(29))));

        assertThat(get("/health"))
                .startsWith("HTTP/1.1 200")
                .contains("\"kind\":\"certificate_expiring\"", "expires at");
        String metrics = get("/metrics");
        assertThat(metrics)
                .contains("gate_warning{kind=\"certificate_expiring\"} 1", "gate_warning{kind=\"disk_low\"} 0");
        String rules = Files.readString(Path.of("../config/operations/alerts.yaml"));
        assertThat(YamlFile.parse("alerts.yaml", rules).mapping().get("groups").items())
                .isNotEmpty();
        assertThat(Pattern.compile("gate_\\w+").matcher(rules).results().map(MatchResult::group))
                .allMatch(name -> metrics.contains("\n" + name));
        assertThat(Warning.values()).allMatch(warning -> rules.contains(Names.of(warning)));
    }
}

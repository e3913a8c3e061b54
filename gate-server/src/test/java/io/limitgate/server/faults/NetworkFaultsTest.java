package io.limitgate.server.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.client.AsyncGateClient;
import io.limitgate.client.ClientOptions;
import io.limitgate.client.GateClient;
import io.limitgate.client.net.Frames;
import io.limitgate.core.access.Caller;
import io.limitgate.core.support.TestGate;
import io.limitgate.server.access.Credentials;
import io.limitgate.server.machine.Sessions;
import io.limitgate.server.support.RawClient;
import io.limitgate.server.support.Served;
import io.limitgate.server.support.WireGate;
import io.limitgate.server.tcp.Listening;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class NetworkFaultsTest {
    @TempDir
    private Path data;

    private Served gate;
    private int port;

    @BeforeEach
    void start() throws IOException {
        gate = Served.with(Served.options(data)
                .with(new Listening(
                        Listening.local(0).address(),
                        Credentials.none(),
                        null,
                        8,
                        Duration.ZERO,
                        Duration.ofSeconds(3))));
        port = gate.server().port();
    }

    @AfterEach
    void othersAreStillServed() {
        gate.does(Served.smallOrder("bystander")).close();
    }

    @Test
    void aFrameMayBeSplitAnywhere() throws Exception {
        try (RawClient client = new RawClient(port)) {
            for (byte each : RawClient.logon(1, 0)) {
                client.write(new byte[] {each});
                Thread.sleep(1);
            }
            assertThat(client.next()).isEqualTo("logged on");
            int length = RawClient.request(Served.smallOrder("000"), 1, 0).length;
            for (int cut = 1; cut < length; cut++) {
                byte[] frame = RawClient.request(Served.smallOrder(100 + cut), cut, 0);
                client.write(Arrays.copyOf(frame, cut));
                Thread.sleep(2);
                client.write(Arrays.copyOfRange(frame, cut, length));
                assertThat(client.next()).startsWith("accept");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 7, -1, Integer.MAX_VALUE, (12 << 20) + 1})
    void aBadLengthEndsThatConnectionAfterItsEarlierAnswers(int length) throws IOException {
        try (RawClient client = RawClient.loggedOn(port, 1)) {
            byte[] order = RawClient.request(Served.smallOrder(1), 1, 0);
            client.write(ByteBuffer.allocate(order.length + 4)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(order)
                    .putInt(length)
                    .array());
            assertThat(client.next()).startsWith("accept");
            assertThat(client.next()).startsWith("logout: a frame of " + Integer.toUnsignedString(length) + " bytes");
            assertThat(client.next()).isEqualTo("end");
        }
    }

    @Test
    void noiseGetsAnErrorBeforeOrAfterALogon() throws IOException {
        SplittableRandom random = new SplittableRandom(5);
        for (int i = 0; i < 20; i++) {
            try (RawClient client = i % 2 == 0 ? new RawClient(port) : RawClient.loggedOn(port, i)) {
                byte[] noise = new byte[200];
                random.nextBytes(noise);
                client.write(i % 4 < 2 ? noise : RawClient.frame(new UnsafeBuffer(noise), noise.length));
                assertThat(client.next()).startsWith("logout: a frame");
            }
        }
    }

    @Test
    void aMessageThatIsCutShortInsideItsFrameGetsAnErrorAndTheNextIsServed() throws IOException {
        try (RawClient client = RawClient.loggedOn(port, 1)) {
            int length = WireGate.request(Served.smallOrder(1)).length();
            for (int kept = Frames.STAMPED_BYTES; kept < length; kept++) {
                byte[] frame = Arrays.copyOf(RawClient.request(Served.smallOrder(1), kept, 0), 4 + kept);
                client.write(ByteBuffer.wrap(frame)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putInt(kept)
                        .array());
                assertThat(client.next()).matches("error \\d+ the request is malformed.*");
            }
            client.write(RawClient.request(Served.smallOrder(1), length, 0));
            assertThat(client.next()).startsWith("accept");
        }
    }

    @Test
    void aClientCannotGrantItselfRights() throws IOException {
        try (RawClient client = RawClient.loggedOn(port, 1)) {
            ExpandableArrayBuffer opening = new ExpandableArrayBuffer();
            client.write(RawClient.frame(opening, Sessions.opening(opening, Caller.trusted("root"), 0)));
            assertThat(client.next()).contains("is not one that a client may send");
        }
    }

    @Test
    void aClientThatStopsReadingIsDroppedAndNobodyElseWaits() throws Exception {
        try (RawClient client = RawClient.loggedOn(port, 1)) {
            byte[] frame =
                    RawClient.request("what_if fund=MIXED security=THIN side=buy quantity=90000000 price=10", 1, 0);
            long sent = 0;
            try {
                while (gate.server().gateway().connectionCount() == 2) {
                    Frames.stamp(new UnsafeBuffer(frame), 4, ++sent, 0);
                    client.write(frame);
                    if (sent % 500 == 0) {
                        gate.does(Served.smallOrder(sent));
                    }
                }
            } catch (SocketException dropped) {
                assertThat(gate.server().gateway().connectionCount()).isEqualTo(1);
            }
            assertThat(sent).isBetween(5_000L, 200_000L);
            for (int i = 0; i < 100; i++) {
                assertThat(client.next()).startsWith("reject");
            }
        }
    }

    @Test
    void aSilentClientIsDroppedWhileHeartbeatsKeepAnIdleOneOn() throws IOException {
        try (RawClient client = RawClient.loggedOn(port, 1)) {
            assertThat(client.next()).isEqualTo("logout: nothing came from the client for 3 seconds");
        }
        assertThat(gate.client().call(WireGate.request(Served.smallOrder(1))).sequence())
                .as("no second logon")
                .isEqualTo(4);
    }

    @Test
    void manyClientsPipelineAtOnceAndOneTooManyIsRefused() {
        List<AsyncGateClient> clients = Stream.generate(
                        () -> AsyncGateClient.connect(ClientOptions.to("127.0.0.1", port)))
                .limit(7)
                .toList();
        assertThatThrownBy(() -> GateClient.connect("127.0.0.1", port))
                .hasMessageContaining("already has 8 connections");
        int sent = 0;
        for (AsyncGateClient client : clients) {
            while (client.send(WireGate.request(Served.smallOrder(sent))) != AsyncGateClient.BACK_PRESSURED) {
                sent++;
            }
        }
        Set<Long> sequences = new HashSet<>();
        while (clients.stream().anyMatch(client -> client.unanswered() > 0)) {
            clients.forEach(client -> client.poll(answer -> sequences.add(answer.sequence())));
        }
        clients.forEach(AsyncGateClient::close);
        assertThat(sequences).hasSize(7 * Frames.MAX_UNANSWERED);
        assertThat(gate.send("statistics").path("working_orders").asInt()).isEqualTo(sent);
    }

    @Test
    void whatIsResentAfterALostConnectionOrARestartIsAppliedOnce() throws IOException {
        List<String> events = List.of(
                "position fund=MIXED security=S8 quantity=100",
                Served.smallOrder(1),
                "fill id=1 order=1 quantity=1 price=10",
                "close_day");
        List<List<String>> answers = new ArrayList<>();
        for (int attempt = 0; attempt < 3; attempt++) {
            answers.add(new ArrayList<>());
            try (RawClient client = RawClient.loggedOn(port, 9)) {
                for (int i = 0; i < events.size(); i++) {
                    client.write(RawClient.request(events.get(i), i + 1, i));
                    answers.get(attempt).add(client.next());
                }
            }
            if (attempt == 1) {
                gate.close();
                start();
            }
        }
        assertThat(answers).containsOnly(List.of("ok 4", "accept 5", "ok 6", "ok 7"));
        JsonNode book = gate.send("book fund=MIXED");
        assertThat(book.path("date").asText()).isEqualTo("2026-09-23");
        assertThat(book.findValuesAsText("quantity")).contains("101");
    }

    @Test
    void aSessionThatTheGateDoesNotKnowCannotBeResumed() throws IOException {
        try (RawClient client = new RawClient(port)) {
            client.write(RawClient.logon(12, 40));
            assertThat(client.next()).contains("no longer knows this session");
        }
    }

    @Test
    void aClientWhoseFirstAddressSaysNothingTriesTheNext() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                GateClient client = GateClient.connect(ClientOptions.to(List.of(
                                (InetSocketAddress) silent.getLocalSocketAddress(),
                                new InetSocketAddress(InetAddress.getLoopbackAddress(), port)))
                        .connectTimeout(Duration.ofSeconds(8)))) {
            assertThat(TestGate.outcome(Served.send(client, Served.smallOrder(1))))
                    .isEqualTo("accept");
        }
    }
}

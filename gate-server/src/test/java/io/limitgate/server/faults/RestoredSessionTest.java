package io.limitgate.server.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.limitgate.client.Answer;
import io.limitgate.client.GateClient;
import io.limitgate.client.GateException;
import io.limitgate.server.GateServer;
import io.limitgate.server.support.RawClient;
import io.limitgate.server.support.Served;
import io.limitgate.server.support.WireGate;
import io.limitgate.server.tcp.Listening;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A gate that is restored from a backup has lost answers, and must not let a session go on as if it had not. */
@Timeout(60)
class RestoredSessionTest {
    @TempDir
    Path folder;

    private GateServer start(String data, int port) throws IOException {
        return GateServer.start(Served.options(folder.resolve(data)).with(Listening.local(port)));
    }

    private void copyDataTo(String name) throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve("data"))) {
            for (Path file : files.toList()) {
                Files.copy(
                        file,
                        folder.resolve(name)
                                .resolve(folder.resolve("data").relativize(file).toString()));
            }
        }
    }

    @Test
    void theClientTellsItsProgramAndARestartAfterQueriesIsNoRestore() throws Exception {
        GateServer server = start("data", 0);
        int port = server.port();
        try (GateClient client = GateClient.connect("127.0.0.1", port)) {
            Served.send(client, Served.smallOrder(1));
            Served.send(client, "funds");
            server.close();
            copyDataTo("backup");

            server = start("data", port);
            Answer second = client.call(WireGate.request(Served.smallOrder(2)));
            assertThat(List.of(second.accepted(), second.isRepeat())).containsExactly(true, false);
            assertThat(client.call(WireGate.request(Served.smallOrder(2))).isRepeat())
                    .isTrue();
            server.close();

            server = start("backup", port);
            assertThatThrownBy(() -> Served.send(client, Served.smallOrder(3)))
                    .isInstanceOf(GateException.class)
                    .hasMessageContaining("as after a restore");
        } finally {
            server.close();
        }
    }

    @Test
    void aClientOfTheFirstVersionIsRefusedTooUnlessItHasSentQueries() throws Exception {
        try (GateServer server = start("data", 0);
                RawClient trading = RawClient.loggedOn(server.port(), 1);
                RawClient asking = RawClient.loggedOn(server.port(), 2)) {
            trading.write(RawClient.request(Served.smallOrder(1), 1, 0));
            asking.write(RawClient.request(Served.smallOrder(2), 1, 0));
            asking.write(RawClient.request("funds", 2, 1));
            assertThat(List.of(trading.next(), asking.next(), asking.next()))
                    .map(answer -> answer.split(" ", 2)[0])
                    .containsExactly("accept", "accept", "ok");
        }
        try (GateServer server = start("data", 0);
                RawClient trading = new RawClient(server.port());
                RawClient asking = new RawClient(server.port())) {
            trading.write(RawClient.logon(1, 2));
            asking.write(RawClient.logon(2, 2));
            assertThat(trading.next()).contains("logout", "as after a restore");
            assertThat(asking.next()).isEqualTo("logged on");
        }
    }
}

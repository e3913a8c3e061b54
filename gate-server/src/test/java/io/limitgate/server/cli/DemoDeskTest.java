package io.limitgate.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.client.ClientOptions;
import io.limitgate.client.GateClient;
import io.limitgate.server.ServerOptions;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.files.Config;
import io.limitgate.server.support.Commands;
import io.limitgate.server.support.Served;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoDeskTest {
    @Test
    void itKeepsOrdersOfEveryOutcomeFlowingWithoutPilingThemUp(@TempDir Path data) throws IOException {
        Config config = Config.installed();
        ServerOptions options = ServerOptions.local(
                data, () -> BookFiles.first(config, config.demo().resolve("book"), List.of()));
        try (Served gate = Served.with(options);
                GateClient client = GateClient.connect(
                        ClientOptions.to("127.0.0.1", gate.server().port()).credentials(DemoDesk.CLIENT, ""))) {
            Commands.run("send", "--port", gate.server().port(), config.demo().resolve("events.jsonl"));
            JsonNode errorsBefore = gate.send("statistics").at("/answers/error");
            DemoDesk desk = new DemoDesk(client);
            for (int i = 0; i < 100; i++) {
                desk.step();
            }
            assertThat(gate.send("decisions rows=20").path("decisions").findValuesAsText("result"))
                    .contains("accept", "reject");
            assertThat(gate.send("orders").path("orders").findValuesAsText("state"))
                    .contains("held", "working")
                    .hasSizeLessThan(25);
            assertThat(gate.send("statistics").at("/answers/error")).isEqualTo(errorsBefore);
        }
    }
}

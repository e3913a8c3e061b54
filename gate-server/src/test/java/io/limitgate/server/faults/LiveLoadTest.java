package io.limitgate.server.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.client.AsyncGateClient;
import io.limitgate.client.ClientOptions;
import io.limitgate.client.Request;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Names;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.files.YamlFile;
import io.limitgate.server.journal.Durability;
import io.limitgate.server.pipeline.Threading;
import io.limitgate.server.support.Commands;
import io.limitgate.server.support.Served;
import io.limitgate.server.support.WireGate;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Loads into a running gate, whose totals are counted beside the order path. */
@Timeout(120)
class LiveLoadTest {
    @TempDir
    private Path data;

    private static Request pack(String yaml) {
        return BookFiles.request(
                new Bundle(Map.of(), Map.of("flexible-mixed", YamlFile.parse("flexible-mixed.yaml", yaml))));
    }

    private static Request issuerLimit(int percent) {
        return pack("extends: common\nrules: [{ id: single-issuer, max: " + percent + "% }]");
    }

    @ParameterizedTest
    @EnumSource(names = {"SHARED", "DEDICATED"})
    void loadsKeepTheirPlaceAmongTheirClientsRequestsAndReplayAlike(Threading threading) throws Exception {
        String order = "what_if fund=MIXED security=S1 side=buy quantity=100 price=10";
        List<Request> requests = List.of(
                issuerLimit(7),
                WireGate.request(order),
                pack("rules: [{ id: nonsense }]"),
                WireGate.request(order),
                issuerLimit(12),
                WireGate.request(order),
                WireGate.request(
                        "security security=NEW security_type=stock market=SSE issuer=CN price=5 outstanding=90000 float=90000"),
                WireGate.request("what_if fund=MIXED security=NEW side=buy quantity=100 price=5"));
        try (Served gate = Served.with(Served.options(data).with(threading, Durability.PROCESS));
                AsyncGateClient loader = AsyncGateClient.connect(
                        ClientOptions.to("127.0.0.1", gate.server().port()))) {
            requests.forEach(loader::send);
            List<String> results = new ArrayList<>();
            for (int id = 0; loader.unanswered() > 0; id++) {
                loader.poll(answer -> results.add(Names.of(answer.result())));
                gate.does(
                        Served.smallOrder(id),
                        id % 4 == 0 ? "fill id=" + id + " order=" + id + " quantity=1 price=10" : "cancel order=" + id);
            }
            assertThat(results).containsExactly("ok", "reject", "error", "reject", "ok", "accept", "ok", "accept");
        }
        assertThat(Commands.run("replay", "--quiet", "--data", data).status()).isZero();
    }
}

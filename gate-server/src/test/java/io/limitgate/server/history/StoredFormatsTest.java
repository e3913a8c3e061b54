package io.limitgate.server.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.client.ClientOptions;
import io.limitgate.client.GateClient;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.support.Archives;
import io.limitgate.server.support.Commands;
import io.limitgate.server.support.ReleaseFixtures;
import io.limitgate.server.support.Served;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.agrona.IoUtil;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each archive is a data folder that a release wrote from the demo book. None is ever rewritten: a new format adds its own. */
@Timeout(120)
class StoredFormatsTest {
    @TempDir
    Path data;

    private void unpack(String archive) throws IOException {
        Archives.unzip(ReleaseFixtures.FORMATS.resolve(archive), "", data);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void version1OpensWholeFromItsSnapshotOrItsJournalAlone(boolean withSnapshots) throws IOException {
        unpack("version-1.zip");
        Commands.Run verified = Commands.run("verify", "--data", data);
        assertThat(verified.status()).as(verified.err()).isZero();
        if (!withSnapshots) {
            IoUtil.delete(new DataFolder(data).snapshots().toFile(), false);
        }
        try (Served gate = Served.on(data)) {
            assertThat(gate.send("funds").findValuesAsText("nav"))
                    .containsExactly("1868643098.12", "3455508318.86", "958938027.48", "310023055.91");
            assertThat(gate.send("orders").findValuesAsText("order")).containsExactly("w");
            assertThat(gate.send("breaches").findValuesAsText("deadline")).containsExactly("2026-10-14");
            assertThat(gate.send("controls").at("/exemptions/0/id").asText()).isEqualTo("x");
            assertThat(gate.send("payments history=true").at("/payments/0/id").asText())
                    .isEqualTo("p1");
            assertThat(gate.send("reviews").at("/reviews/0/level").asText()).isEqualTo("error");
            assertThat(gate.send("ladder fund=F003").findValuesAsText("net_dealing"))
                    .contains("1000.00");
        }
    }

    /** A trader who sees only two funds had order 5 rejected by a limit across funds, between orders that were accepted. */
    @ParameterizedTest
    @ValueSource(strings = {"version-1-withheld.zip", "version-2.zip"})
    void figuresThatWereWithheldFromAClientAreKnownAgainAfterARestart(String archive) throws IOException {
        unpack(archive);
        for (String command : List.of("verify", "replay")) {
            Commands.Run run = Commands.run(command, "--data", data);
            assertThat(run.status()).as(run.err()).isZero();
        }
        try (Served gate = Served.on(data)) {
            try (GateClient seesAll = GateClient.connect(
                    ClientOptions.to("127.0.0.1", gate.server().port()).credentials("desk", ""))) {
                JsonNode again = Served.send(
                        seesAll, "order id=5 fund=F001 security=309011.SZ side=buy quantity=1000000 price=32.50");
                assertThat(again.findValuesAsText("reaches")).containsOnly("15.67%");
            }
            assertThat(gate.send("orders").findValuesAsText("order")).containsExactly("4", "3");
        }
    }
}

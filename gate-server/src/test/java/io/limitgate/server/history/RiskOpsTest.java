package io.limitgate.server.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.support.TestGate;
import io.limitgate.server.files.Config;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.Snapshots;
import io.limitgate.server.machine.Json;
import io.limitgate.server.support.Commands;
import io.limitgate.server.support.JournalFiles;
import io.limitgate.server.support.Served;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.agrona.IoUtil;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class RiskOpsTest {
    @TempDir
    private Path folder;

    private Path data;
    private Served gate;

    /** Records 3 to 8 are the first day, 9 and 10 the second. The gate stays up. */
    @BeforeEach
    void trade() throws Exception {
        data = folder.resolve("data");
        gate = Served.on(data)
                .does(
                        "order id=sibling fund=SISTER security=THIN side=buy quantity=1200000 price=10",
                        "order id==1+1 fund=MIXED security=S1 side=buy quantity=150000 price=10",
                        "fill id=f order==1+1 quantity=100000 price=10");
        assertThat(gate.outcome("order id=refused fund=MIXED security=THIN side=buy quantity=200000 price=10"))
                .isEqualTo("reject manager-float-open-end");
        gate.does(
                "cancel order=sibling",
                "close_day",
                "order id=next fund=FOF security=BF3 side=buy quantity=100 price=1",
                "price security=S1 price=11");
        Commands.await(() -> !new Snapshots(new DataFolder(data)).list().isEmpty());
    }

    @AfterEach
    void stop() {
        gate.close();
    }

    private Commands.Run run(String command, Object... args) {
        return Commands.run(Stream.concat(Stream.of(command, "--data", data), Arrays.stream(args))
                .toArray());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--fund MIXED | 4 5 6", "--order sibling | 3 7", "--rule manager-float-open-end | 6",
                        "--from 5 --to 7 | 5 6 7",
                "--from 2026-09-23 | 9 10", "--to 2026-09-22 --fund SISTER | 3 7",
                        "--from 2020-01-01T09:30 --order next | 9", "--to 2020-01-01T09:30 | ''"
            })
    void replayFiltersBesideALiveGate(String filter, String sequences) {
        Commands.Run run = run("replay", (Object[]) ("--csv " + filter).split(" ", -1));
        assertThat(run.status()).isZero();
        assertThat(run.out()
                        .lines()
                        .skip(1)
                        .map(line -> line.substring(0, line.indexOf(',')))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(sequences);
    }

    @Test
    void anExportKeepsUsersTextFromBecomingAFormula() throws IOException {
        run("replay", "--export", folder.resolve("day.csv"));
        assertThat(Files.readString(folder.resolve("day.csv")))
                .contains(",'=1+1,")
                .doesNotContain(",=1+1");
        run("replay", "--export", folder.resolve("day.json"));
        JsonNode exported = Json.MAPPER.readTree(folder.resolve("day.json").toFile());
        assertThat(exported).hasSize(8);
        assertThat(exported.path(1).path("event").path("id").asText()).isEqualTo("=1+1");
    }

    @Test
    void explainShowsTheArithmeticAndWhatStoodBehindIt() {
        JsonNode limit =
                run("explain", "refused", "--json").json().get(0).path("limits").findParents("verdict").stream()
                        .filter(each -> each.path("verdict").asText().equals("exceeded"))
                        .findFirst()
                        .orElseThrow();
        assertThat(Stream.of("held_top", "with_working_top", "with_order_top", "with_order_bottom")
                        .map(field -> limit.path(field).asText()))
                .containsExactly("1700000.00", "2900000.00", "3100000.00", "20000000.00");
        assertThat(limit.path("working").findValuesAsText("order")).containsExactly("sibling");
        assertThat(run("explain", "refused").out()).contains("REJECT", "SISTER", "/ 20000000.00");
        assertThat(run("explain", "refused", "--date", "2026-09-23").err()).contains("no decision on order 'refused'");
    }

    @Test
    void theStateCanBeReadAsOfAnyRecordOrTime() {
        Function<Object, String> shares = moment -> run("state", "--at", moment, "--json", "book", "fund=MIXED")
                .json()
                .get(0)
                .findValue("quantity")
                .asText();
        String timeOfOrder =
                run("explain", "=1+1", "--json").json().get(0).path("time").asText();
        assertThat(Stream.of(4, 5, "2026-09-22", timeOfOrder).map(shares))
                .containsExactly("800000", "900000", "900000", "800000");
        JsonNode use = run("state", "--at", 5, "--json", "limits", "fund=MIXED", "rule=single-issuer")
                .json()
                .get(0)
                .path("limits")
                .path(0);
        assertThat(List.of(use.path("held").asText(), use.path("with_working").asText()))
                .containsExactly("9.00%", "9.50%");
        assertThat(run("state", "--at", 99).err()).contains("no such moment");
    }

    @Test
    void proposedPacksListTheDecisionsThatWouldChangeAndLeaveHistoryAsItWas() throws IOException {
        Path proposed = Files.createDirectory(folder.resolve("proposed"));
        String current = Files.readString(Config.installed().rules().resolve("flexible-mixed.yaml"));
        Files.writeString(
                proposed.resolve("flexible-mixed.yaml"), current.replace("max: 10%, warn_at: 9.5%", "max: 9%"));
        Commands.Run run = run("replay", "--rules", proposed, "--json");
        assertThat(run.json()).singleElement().satisfies(changed -> {
            assertThat(TestGate.outcome(changed.path("recorded"))).isEqualTo("accept");
            assertThat(TestGate.outcome(changed.path("answer"))).isEqualTo("reject single-issuer");
        });
        assertThat(run.err()).contains("1 of 4 decisions would change", "its fills are still booked");
    }

    @Test
    void replayExitsNonZeroWhenAnAnswerDiffers() throws IOException {
        gate.close();
        JournalFiles.batchWith(data, "refused").forge("manager-float-open-end", "manager-float-open-enD");
        Commands.Run run = run("replay", "--quiet");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("record 6 differs");
    }

    @Test
    void verifyFindsARecordThatWasAlteredEvenIfTheSealWasMadeAgain() throws IOException {
        gate.close();
        assertThat(run("verify").out()).contains("2026-09-22, records 1 to 8: sealed", "The journal is intact");
        Path kept = Files.copy(data.resolve("seals/2026-09-22.seal"), folder.resolve("kept.seal"));
        JournalFiles.batchWith(data, "refused").forge("refused", "excused");
        assertThat(run("verify").out())
                .contains("2026-09-22, records 1 to 8: a record was altered, dropped or reordered");
        List.of("seals", "snapshots")
                .forEach(name -> IoUtil.delete(data.resolve(name).toFile(), false));
        Served.on(data).close();
        assertThat(run("verify").status()).isZero();
        assertThat(run("verify", "--seals", kept).status()).isEqualTo(1);
    }

    @Test
    void verifyFindsRecordsThatWereDroppedOrReordered() throws IOException {
        gate.close();
        JournalFiles.Place first = JournalFiles.batchWith(data, "SISTER");
        byte[] whole = first.read();
        byte[] renumbered = whole.clone();
        renumbered[8]++;
        first.forge(renumbered);
        assertThat(run("verify").out()).contains("records are missing or out of order");
        first.write(0, whole);
        IoUtil.delete(new DataFolder(data).segments().get(0).path().toFile(), false);
        assertThat(run("verify").out()).contains("FAULT: records 1 to 8 are missing");
        assertThat(run("verify", "--archived").status()).isZero();
        JournalFiles.batchWith(data, "next").write(-4, new byte[4]);
        assertThat(run("verify", "--archived").out()).contains("the gate had answered up to record 10");
    }
}

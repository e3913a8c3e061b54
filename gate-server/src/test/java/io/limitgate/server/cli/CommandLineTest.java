package io.limitgate.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.core.support.RandomDay;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import io.limitgate.server.GateServer;
import io.limitgate.server.ServerOptions;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.files.Config;
import io.limitgate.server.machine.Json;
import io.limitgate.server.support.Commands;
import io.limitgate.server.support.Served;
import io.limitgate.server.support.WireGate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

@Timeout(120)
class CommandLineTest {
    private static final Path DEMO = Config.installed().demo();

    @TempDir
    private Path folder;

    @Test
    void theDemoShowsAnOrderRefusedBecauseOfItsSibling() {
        Commands.Run run = Commands.run("demo");
        assertThat(run.status()).isZero();
        assertThat(run.out())
                .containsSubsequence(
                        "sibling's working order",
                        "REJECT",
                        "pair-float-open-end 三(二)9",
                        "would reach 15.67%",
                        "At most 600,000 would fit");
    }

    @Test
    void checkSendAndReplayGiveTheSameAnswers() throws IOException {
        TestGate adviser = TestBook.ofAllPacks().open();
        RandomDay day = new RandomDay(3, adviser);
        Path events = Files.write(
                folder.resolve("events.jsonl"),
                Stream.generate(day::next)
                        .limit(600)
                        .map(event -> {
                            adviser.send(event);
                            return Json.text(WireGate.serverEvent(event).toJson());
                        })
                        .toList());
        Path book = TestBook.ofAllPacks().writeTo(folder.resolve("book"));
        Commands.Run checked = Commands.run("check", "--book", book, "--json", events);
        assertThat(checked.json()).hasSize(600);
        try (GateServer server = GateServer.start(ServerOptions.local(
                folder.resolve("data"), () -> BookFiles.first(Config.installed(), book, List.of())))) {
            assertThat(Commands.run("send", "--port", server.port(), "--json", events)
                            .out())
                    .isEqualTo(checked.out());
        }
        assertThat(Commands.run("replay", "--data", folder.resolve("data"), "--json")
                        .out())
                .isEqualTo(checked.out());
    }

    @Test
    void aBadLineGetsAnErrorInItsPlaceAndTheNextIsServed() throws IOException {
        Path events = Files.write(
                folder.resolve("events.jsonl"),
                List.of(
                        "{\"type\":\"price\",\"security\":\"S1\",\"price\":10.000001}",
                        "not json",
                        "",
                        "[".repeat(5_000),
                        "x".repeat(2 << 20),
                        "{\"type\":\"price\",\"security\":\"S1\",\"price\":1e999999999}",
                        "{\"type\":\"funds\",\"fund\":\"FOF\"}",
                        "{\"type\":\"close_day\"}"));
        try (Served gate = Served.on(folder.resolve("data"))) {
            assertThat(Commands.run("send", "--port", gate.server().port(), "--json", events).json().stream()
                            .map(answer -> answer.path("result").asText()))
                    .containsExactly("ok", "error", "error", "error", "error", "ok", "ok");
        }
    }

    @Test
    void usersTextCannotDriveTheTerminal() throws IOException {
        Path events = Files.writeString(
                folder.resolve("events.jsonl"), "{\"type\":\"cancel\",\"order\":\"\\u001b[2J\\nfake\"}");
        assertThat(Commands.run("check", "--book", DEMO.resolve("book"), events).out())
                .doesNotContain("\u001b", "\nfake")
                .contains("?[2J?fake");
    }

    @Test
    void aBookThatDoesNotLoadNamesEveryFaultAndLeavesNoJournal() throws IOException {
        Path book = TestBook.of("flexible-mixed")
                .holds("NOTHING", 1)
                .rows("balances", "A,pocket,1")
                .writeTo(folder.resolve("book"));
        Commands.Run run = Commands.run("serve", "--book", book, "--data", folder.resolve("data"), "--port", 0);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err())
                .contains(
                        "positions.csv:2: security 'NOTHING' is not in the securities table",
                        "balances.csv:3: account 'pocket' is not one of cash");
        assertThat(Commands.run("replay", "--data", folder.resolve("data")).err())
                .contains("has no journal");
    }

    @Test
    void loadAndQueryWorkOnARunningGate() throws IOException {
        Path lists = Files.writeString(folder.resolve("lists.csv"), "list,member\nrelated_parties,C8\n");
        Path bad = Files.writeString(folder.resolve("bond.yaml"), "extends: nothing\n");
        try (Served gate = Served.on(folder.resolve("data"))) {
            int port = gate.server().port();
            assertThat(Commands.run("load", "--port", port, lists, bad).err())
                    .contains("bond.yaml:1: there is no pack 'nothing'", "nothing was loaded");
            assertThat(Commands.run("load", "--port", port, lists).status()).isZero();
            assertThat(gate.outcome("order id=1 fund=BOND security=S8 side=buy quantity=100 price=10"))
                    .isEqualTo("hold related-party");
            assertThat(Commands.run("query", "--port", port, "orders", "held=true")
                            .out())
                    .contains("BOND", "related-party");
        }
    }

    @Test
    void rulesCheckNamesTheDataThatABookLacks() throws IOException {
        Path book = TestBook.of("flexible-mixed")
                .rows("securities", "BARE,stock,CB,SSE,,,10")
                .writeTo(folder.resolve("book"));
        Commands.Run run = Commands.run("rules", "check", "--book", book);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out())
                .contains(
                        "Lacking: float (securities) for CB; needed by pair-float-all, pair-float-open-end",
                        "Note: the list related_parties (lists) for A");
        assertThat(Commands.run("rules", "check", "--book", DEMO.resolve("book"))
                        .status())
                .isZero();
    }

    @Test
    void theClausesPageIsWhatThePacksSay() throws IOException {
        String shown = Commands.run(
                        "rules",
                        "show",
                        "--markdown",
                        "flexible-mixed",
                        "periodic-open",
                        "pension-fof",
                        "qdii-bond",
                        "bond",
                        "money-market",
                        "etf",
                        "house")
                .out();
        assertThat(shown).contains("| 三(二)3 | `single-issuer` |");
        assertThat(Files.readString(Path.of("../docs/clauses.md")).strip()).endsWith(shown.strip());
    }

    @Test
    void everyCommandHasHelpAndMisuseExitsWithTwo() {
        for (String command : new CommandLine(Main.class).getSubcommands().keySet()) {
            assertThat(Commands.run(command, "--help").out()).contains("Usage: gate " + command);
        }
        assertThat(Commands.run("serve").status()).isEqualTo(2);
        assertThat(Commands.run("srve").err()).contains("gate serve");
    }
}

package io.limitgate.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.core.support.TestBook;
import io.limitgate.server.support.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RulesCheckTest {
    @TempDir
    private Path folder;

    private Commands.Run check(String pack, String... options) throws IOException {
        TestBook.of("mine").writeTo(folder);
        Files.writeString(Files.createDirectories(folder.resolve("rules")).resolve("mine.yaml"), "{ " + pack + " }");
        return Commands.run(Stream.concat(Stream.of("rules", "check", "--book", folder), Stream.of(options))
                .toArray());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "rules: [{ id: a, forbid: { tags: suspnded } }] | suspnded",
                "rules: [{ id: a, forbid: { issuer: { in_list: blacklist } } }] | blacklist",
                "columns: { sector: optional }, rules: [{ id: a, forbid: { sector: coal } }] | has no column 'sector'",
                "rules: [{ id: a, forbid: { all: [stock, abs] } }] | nothing could meet",
                "phases: { always: everything, open: { open_period: now } }, rules: [{ id: a, value_of: stock, max: { open: 5 } }] | can never be reached",
                "extends: common, rules: [{ id: leverage, min: 100% }] | a floor in the place of a cap",
                "rules: [{ id: a, average_of: maturity, among: [repo, mtn], max: 90 }] | takes in borrowing",
                "sets: { spare: stock }, rules: [{ id: a, forbid: abs }] | no rule uses 'spare'",
                "extends: common | it has no rules",
            })
    void aRuleThatMayNotBindIsAWarningWhichStrictMakesAFailure(String pack, String warning) throws IOException {
        assertThat(check(pack).status()).isZero();
        Commands.Run strict = check(pack, "--strict");
        assertThat(strict.status()).isOne();
        assertThat(strict.out().lines().filter(line -> line.startsWith("Warning")))
                .anySatisfy(line -> assertThat(line).contains("mine", warning));
    }

    @Test
    void aPacksWordsAreReadAsABooksAndItsMatchesAreCounted() throws IOException {
        Commands.Run run = check("rules: [{ id: a, forbid: { type: 国债, market: 银行间 } }]", "--strict", "--json");
        assertThat(run.status()).isZero();
        assertThat(run.json().get(0).path("matches"))
                .hasToString("[{\"pack\":\"mine\",\"rule\":\"a\",\"securities\":1,\"funds\":1}]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"demo/book", "example/money-and-etf"})
    void theBundledBooksPassStrictly(String book) {
        Commands.Run run = Commands.run("rules", "check", "--strict", "--book", "../config/" + book);
        assertThat(run.status()).as(run.out()).isZero();
    }
}

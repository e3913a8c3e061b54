package io.limitgate.server.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Table;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The seeds are fixed. {@code -Dsheets.seeds=N} runs more of them. */
class RandomSheetsTest {
    private static final int PRINTINGS = 8;

    @TempDir
    private Path folder;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("sheets.seeds", 60));
    }

    private ValuationSheet read(String text) throws IOException {
        return ValuationSheet.read(new Imports(folder).file("sheet.txt", text));
    }

    private static BigDecimal balance(Table balances, String account) {
        return balances.asMaps().stream()
                .filter(row -> account.equals(row.get("account")))
                .map(row -> new BigDecimal(row.get("amount")))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aPortfolioImportsToTheSameBookHoweverItIsPrinted(int seed) throws IOException {
        RandomSheet portfolio = new RandomSheet(new Random(seed), 1 + seed % 40);
        for (int printing = 0; printing < PRINTINGS; printing++) {
            String text = portfolio.print(new Random(seed * 100L + printing).nextLong(), 0);
            ValuationSheet sheet = read(text);
            BookImport imported = new BookImport(Table.EMPTY, Table.EMPTY);
            imported.add("A", sheet);
            Map<String, Table> tables = new TreeMap<>(imported.tables());
            tables.put(
                    "funds",
                    Table.of("funds.csv", Map.of("fund", "A", "manager", "M", "custodian", "C", "kind", "open_end")));
            new ImportedBook(Bundle.EMPTY, tables, "2026-09-22", Map.of()).checkAgainst(Map.of("A", sheet));
            assertThat(List.of(sheet.nav(), sheet.totalAssets()))
                    .as(text)
                    .containsExactly(portfolio.nav(), portfolio.totalAssets());
            assertThat(tables.get("positions").rows().stream().map(row -> String.join(",", row.cells())))
                    .as(text)
                    .containsExactlyInAnyOrderElementsOf(portfolio.positions());
            tables.get("securities")
                    .asMaps()
                    .forEach(row -> assertThat(new BigDecimal(row.get("price")))
                            .as(text)
                            .isEqualByComparingTo(
                                    portfolio.prices().getOrDefault(row.get("security"), BigDecimal.valueOf(4_000))));
            Table balances = tables.get("balances");
            assertThat(balance(balances, "cash")).as(text).isEqualByComparingTo(portfolio.cash());
            assertThat(balance(balances, "futures_account")).as(text).isZero();
            assertThat(balance(balances, "trades_receivable").subtract(balance(balances, "trades_payable")))
                    .as(text)
                    .isEqualByComparingTo(portfolio.unsettled());
            String notes = String.join("\n", imported.notes());
            assertThat(notes).as(text).doesNotContain("IF2612", "do not explain", "not classified", "these holdings");
            IntStream.range(0, portfolio.swapCount())
                    .forEach(swap -> assertThat(notes).as(text).containsOnlyOnce("互换合约" + swap));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aSheetWithOneFigureAlteredIsRefused(int seed) {
        Random random = new Random(seed);
        RandomSheet portfolio = new RandomSheet(random, 1 + seed % 40);
        for (int printing = 0; printing < PRINTINGS; printing++) {
            long change =
                    (random.nextBoolean() ? 1L : 1L + random.nextInt(10_000_000)) * (random.nextBoolean() ? 1 : -1);
            String text = portfolio.print(random.nextLong(), change);
            assertThatThrownBy(() -> read(text), "%s", text)
                    .isInstanceOf(Refusal.class)
                    .hasMessageContaining("a gap of");
        }
    }
}

package io.limitgate.server.valuation;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.core.book.Book;
import io.limitgate.core.input.Faults;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.files.Config;
import io.limitgate.server.files.Schema;
import io.limitgate.server.files.TableFile;
import io.limitgate.server.machine.LocalGate;
import io.limitgate.server.support.Commands;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs {@code gate import} in a folder, and reads the book that it wrote. */
record Imports(Path folder) {
    static final String HEADER = "科目代码|科目名称|数量|市价|市值\n";

    Path book() {
        return folder.resolve("book");
    }

    Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace('|', '\t'));
    }

    /** A sheet of one fund on 2026-09-21, with rows under {@link #HEADER}. */
    Path sheet(String fund, String rows, String nav) throws IOException {
        return file(fund + ".xls", fund + "估值表\n估值日期：2026-09-21\n" + HEADER + rows + "基金资产净值:||||" + nav + "\n");
    }

    Commands.Run run(Object... args) {
        return Commands.run(Stream.concat(Stream.of("import", "--out", book()), Stream.of(args))
                .toArray());
    }

    /** What an import that must succeed has printed. */
    String report(Object... args) {
        Commands.Run run = run(args);
        assertThat(run.status()).as(run.err()).isZero();
        return run.out();
    }

    /** What an import that must fail has printed. */
    String refusal(Object... args) {
        Commands.Run run = run(args);
        assertThat(run.status()).as(run.out()).isNotZero();
        return run.err();
    }

    List<String> rows(String table) throws IOException {
        return Files.readString(book().resolve(table + ".csv")).lines().skip(1).toList();
    }

    /** Each fund's, as a gate that loads the written files counts it. */
    List<String> navs() {
        Book book = new LocalGate(BookFiles.first(Config.installed(), book(), List.of()))
                .machine()
                .engine()
                .book();
        return book.funds().stream()
                .map(fund -> BigDecimal.valueOf(book.nav(fund), 2).toPlainString())
                .toList();
    }

    /** Returns some cells of a row of the securities table that was written. */
    List<String> security(String code, String... columns) {
        Map<String, String> row = TableFile.read(
                        book().resolve("securities.csv"), requireNonNull(Schema.ofBook("securities")), new Faults())
                .asMaps()
                .stream()
                .filter(each -> code.equals(each.get("security")))
                .findFirst()
                .orElseThrow();
        return Stream.of(columns).map(column -> row.getOrDefault(column, "")).toList();
    }
}

package io.limitgate.core.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Node;
import io.limitgate.core.input.Table;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds a book over the securities in {@code securities.csv}. Stocks cost 10, bonds 100, and a dollar is 8 CNY. */
public final class TestBook {
    private static final String SIXTH = """
            extends: common
            columns: { industry: optional, duration: optional }
            rules:
              - { id: sector, value_of: shares, per: industry, over: shares, max: 45% }
              - { id: one-bond, value_of: bonds, per: security, over: total_assets, max: 20% }
              - { id: duration, average_of: duration, among: { is: bonds, duration: { given: true } }, max: 5 }
            """;

    private final Map<String, List<String>> tables = new TreeMap<>();
    private final Map<String, Node> packs = new TreeMap<>(Bundled.CONFIG.packs());
    private String date = "2026-09-22";
    private String fund = "";

    public TestBook() {
        rows("funds", "fund,manager,custodian,kind,rules,effective_date,tags");
        rows("positions", "fund,security,quantity,locked_until");
        rows("balances", "fund,account,amount,currency");
        rows("lists", "fund,list,member,settlement", ",mou_countries,US");
        rows("open_periods", "fund,from,to");
        rows("fx", "currency,rate", "HKD,0.9", "USD,8");
        rows(
                "issuers",
                "issuer,rating,tags",
                "BANK-CN,,chinese_bank;custody_qualified",
                "BANK-GOOD,BBB-,",
                "BANK-JUNK,BB+,",
                "PRIVATE,,private_product");
        try (InputStream in = TestBook.class.getResourceAsStream("/securities.csv")) {
            rows("securities", new String(in.readAllBytes(), UTF_8).lines().toArray(String[]::new));
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
    }

    /** One fund A with 100m in cash. */
    public static TestBook of(String packs) {
        return new TestBook().fund("A", packs).cash(100_000_000);
    }

    /** A fund of 100m for each agreement, each within its limits, and two portfolios with no pack. */
    public static TestBook ofAllPacks() {
        return new TestBook()
                .fund("MIXED", "flexible-mixed")
                .cash(40_000_000)
                .stocks(7, 800_000)
                .holds("THIN", 400_000)
                .fund("PERIODIC,M,K,periodic_open,periodic-open,2020-01-02")
                .cash(24_000_000)
                .balance("futures_account", 1_000_000)
                .stocks(9, 800_000)
                .holds("THIN", 300_000)
                .holds("IF", -2)
                .rows("open_periods", "PERIODIC,2026-12-28,2027-01-08")
                .fund("FOF", "pension-fof")
                .cash(12_000_000)
                .holds("BF1", 18_000_000)
                .holds("BF2", 18_000_000)
                .holds("BF3", 16_000_000)
                .holds("EF1", 18_000_000)
                .holds("EF2", 18_000_000)
                .fund("QDII", "qdii-bond")
                .cash(4_000_000)
                .rows("balances", "QDII,cash,1000000,USD")
                .holds("UST", 100_000)
                .holds("USD-CORP", 10_000)
                .fund("BOND,M,K2,open_end,bond,2020-01-02")
                .cash(12_000_000)
                .holds("GOV-10Y", 800_000)
                .holds("ABS", 50_000)
                .holds("THIN", 300_000)
                .fund("SISTER", "")
                .cash(50_000_000)
                .holds("THIN", 1_000_000)
                .holds("ABS", 400_000)
                .fund("ACCOUNT,M,K,account,,")
                .cash(50_000_000)
                .holds("THIN", 2_000_000);
    }

    /** The same, with a money fund, an ETF, and a fund under a pack that uses what the bundled ones do not. */
    public static TestBook withUnusualRules() {
        return ofAllPacks()
                .withMoneyFund()
                .withEtf()
                .pack("sixth", SIXTH)
                .fund("SIXTH", "sixth")
                .cash(30_000_000)
                .stocks(6, 600_000)
                .holds("GOV-1Y", 170_000)
                .holds("GOV-10Y", 170_000);
    }

    /** Adds the fund MONEY, and what it may buy. FLOATER resets in 30 days and matures in 300; PAPER matures in 90. */
    public TestBook withMoneyFund() {
        return column("funds", "top10_share", "")
                .column("issuers", "net_assets", "90000000000")
                .column("securities", "next_reset", "")
                .column("securities", "shadow_price", "")
                .row("issuers", "issuer=BANK-TOP rating=AAA tags=bank;custody_qualified net_assets=400000000")
                .row("issuers", "issuer=CO-TOP rating=AAA net_assets=90000000000")
                .row(
                        "securities",
                        "security=FLOATER type=policy_bank_bond issuer=CDB market=INTERBANK price=100 lot=10 outstanding=900000000 maturity=2027-07-19 next_reset=2026-10-22")
                .row(
                        "securities",
                        "security=PAPER type=commercial_paper issuer=CO-TOP market=INTERBANK price=100 lot=10 outstanding=900000000 maturity=2026-12-21 shadow_price=99.9")
                .row(
                        "securities",
                        "security=NCD-TOP type=ncd issuer=BANK-TOP market=INTERBANK price=100 lot=10 outstanding=900000000 maturity=2026-12-21")
                .row(
                        "funds",
                        "fund=MONEY manager=M custodian=K3 kind=open_end rules=money-market effective_date=2020-01-02 top10_share=10%")
                .rows("balances", "MONEY,cash,30000000")
                .rows(
                        "positions",
                        "MONEY,FLOATER,400000",
                        "MONEY,PAPER,50000",
                        "MONEY,NCD-TOP,100000",
                        "MONEY,GOV-1Y,150000");
    }

    /** Adds the fund ETF, whose index has the first ten stocks. It has lent 100,000 of S1 for ten days. */
    public TestBook withEtf() {
        column("funds", "average_nav", "")
                .column("positions", "held", "")
                .column("positions", "return_date", "")
                .row(
                        "funds",
                        "fund=ETF manager=M custodian=K3 kind=open_end rules=etf effective_date=2020-01-02 average_nav=300000000")
                .row("positions", "fund=ETF security=S1 quantity=100000 held=lent return_date=2026-10-02")
                .rows("balances", "ETF,cash,5000000");
        IntStream.rangeClosed(1, 10)
                .forEach(number ->
                        rows("positions", "ETF,S" + number + ",940000").rows("lists", "ETF,constituents,S" + number));
        return this;
    }

    /** Adds a row that is written as {@code column=cell ...}. */
    public TestBook row(String table, String cells) {
        Map<String, String> given = Stream.of(cells.split(" "))
                .map(cell -> cell.split("=", 2))
                .collect(Collectors.toMap(cell -> cell[0], cell -> cell[1]));
        return rows(
                table,
                Stream.of(tables.get(table).get(0).split(",", -1))
                        .map(column -> given.getOrDefault(column, ""))
                        .collect(Collectors.joining(",")));
    }

    public TestBook date(String day) {
        date = day;
        return this;
    }

    public TestBook fund(String code, String rules) {
        return fund(code + ",M,K,open_end," + rules + ",2020-01-02");
    }

    /** What follows is this fund's. */
    public TestBook fund(String row) {
        fund = row.substring(0, row.indexOf(','));
        return rows("funds", row);
    }

    public TestBook cash(long amount) {
        return balance("cash", amount);
    }

    public TestBook balance(String account, long amount) {
        return rows("balances", fund + "," + account + "," + amount);
    }

    public TestBook holds(String security, long quantity) {
        return rows("positions", fund + "," + security + "," + quantity);
    }

    /** So many shares of each of the first so many stocks. */
    public TestBook stocks(int count, long quantity) {
        IntStream.rangeClosed(1, count).forEach(number -> holds("S" + number, quantity));
        return this;
    }

    public TestBook rows(String table, String... lines) {
        tables.computeIfAbsent(table, name -> new ArrayList<>()).addAll(List.of(lines));
        return this;
    }

    public TestBook header(String table, String columns) {
        tables.get(table).set(0, columns);
        return this;
    }

    /** Gives every row so far the same cell in a further column. */
    public TestBook column(String table, String name, String cell) {
        List<String> lines = tables.get(table);
        int width = lines.get(0).split(",", -1).length;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            lines.set(i, line + ",".repeat(width + 1 - line.split(",", -1).length) + (i == 0 ? name : cell));
        }
        return this;
    }

    /** The first cell of each row. */
    public List<String> keys(String table) {
        return tables.get(table).stream()
                .skip(1)
                .map(line -> line.split(",", 2)[0])
                .toList();
    }

    public TestBook pack(String name, String yaml) {
        packs.put(name, TestYaml.parse(name, yaml));
        return this;
    }

    public static Table table(String name, List<String> lines) {
        List<Table.Row> rows = IntStream.range(1, lines.size())
                .mapToObj(i -> new Table.Row(i + 1, List.of(lines.get(i).split(",", -1))))
                .toList();
        return new Table(name + ".csv", List.of(lines.get(0).split(",", -1)), rows);
    }

    public static Bundle onlyTable(String name, String... lines) {
        return new Bundle(Map.of(name, table(name, List.of(lines))), Map.of());
    }

    public static Bundle onlyPack(String name, String yaml) {
        return new Bundle(Map.of(), Map.of(name, TestYaml.parse(name, yaml)));
    }

    public Bundle bundle() {
        Map<String, Table> all = new TreeMap<>(Bundled.CONFIG.tables());
        tables.forEach((name, lines) -> all.put(name, table(name, lines)));
        all.put("book", Table.of("book.yaml", Map.of("date", date)));
        return new Bundle(all, packs);
    }

    /** Writes its tables, but not its own packs. */
    public Path writeTo(Path folder) throws IOException {
        Files.writeString(Files.createDirectories(folder).resolve("book.yaml"), "date: " + date + "\n");
        for (Map.Entry<String, List<String>> table : tables.entrySet()) {
            Files.write(folder.resolve(table.getKey() + ".csv"), table.getValue());
        }
        return folder;
    }

    public TestGate open() {
        return new EngineGate(bundle());
    }
}

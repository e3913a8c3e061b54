package io.limitgate.benchmarks;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Table;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.files.BookWriter;
import io.limitgate.server.files.Config;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A made-up manager with 10,000 securities and 500 positions in each fund, all within their limits. */
final class SampleBook {
    static final int FUNDS = 200;
    static final int POSITIONS_PER_FUND = 500;
    static final List<String> ALL_PACKS =
            List.of("flexible-mixed", "periodic-open", "pension-fof", "qdii-bond", "bond", "money-market", "etf");

    /** The stock that every fund but a money fund holds. */
    static final String COMMON_STOCK = "600000.SH";

    private static final String DATE = "2026-03-02";

    private final SplittableRandom random = new SplittableRandom(20260922);
    private final Map<String, List<List<String>>> tables = new TreeMap<>();
    private final Map<String, List<Listed>> byKind = new HashMap<>();
    private final int scale;
    private final int marketScale;
    private final int positionScale;

    private record Listed(String code, double yuan, int lot) {}

    /** So many positions in one kind of security, making up a share of NAV. */
    private record Sleeve(String kind, int positions, double share) {}

    private SampleBook(int scale, int marketScale, int positionScale) {
        this.scale = scale;
        this.marketScale = marketScale;
        this.positionScale = positionScale;
    }

    /** With {@code scale} times the funds, each with one of the packs in turn. */
    static Bundle of(int scale, List<String> packs) {
        return bundle(new SampleBook(scale, 1, 1), packs);
    }

    /** The usual funds with so many times the positions. Ten times the securities are listed, as they could not hold them otherwise. */
    static Bundle inWideMarket(int positionScale) {
        return bundle(new SampleBook(1, 10, positionScale), ALL_PACKS);
    }

    private static Bundle bundle(SampleBook book, List<String> packs) {
        book.row("funds", "fund", "manager", "custodian", "kind", "rules", "effective_date", "top10_share");
        book.row("issuers", "issuer", "rating", "net_assets");
        book.row("positions", "fund", "security", "quantity");
        book.row("balances", "fund", "account", "currency", "amount");
        book.row("open_periods", "fund", "from", "to");
        book.row("fx", "currency", "rate").row("fx", "HKD", "0.9124").row("fx", "USD", "7.1068");
        book.row("lists", "list", "member")
                .row("lists", "mou_countries", "US")
                .row("lists", "related_parties", "RELATED");
        book.listSecurities();
        IntStream.range(0, FUNDS * book.scale)
                .forEach(number -> book.addFund(number, packs.get(number % packs.size())));
        Bundle bundled = BookFiles.startingFrom(Config.installed()).bundle();
        Map<String, Table> all = new TreeMap<>(bundled.tables());
        book.tables.forEach((name, rows) -> all.put(
                name,
                new Table(
                        name,
                        rows.get(0),
                        rows.stream().skip(1).map(row -> new Table.Row(0, row)).toList())));
        all.put("book", Table.of("book", Map.of("date", DATE)));
        return new Bundle(all, bundled.packs());
    }

    static Bundle usual() {
        return of(1, ALL_PACKS);
    }

    static void write(Bundle book, Path folder) throws IOException {
        Map<String, Table> tables = new TreeMap<>(book.tables());
        List.of("book", "settings", "calendar").forEach(tables::remove);
        BookWriter.write(folder, DATE, tables);
    }

    private SampleBook row(String table, Object... cells) {
        tables.computeIfAbsent(table, name -> new ArrayList<>())
                .add(Arrays.stream(cells).map(String::valueOf).toList());
        return this;
    }

    private void listSecurities() {
        row(
                "securities",
                "security",
                "type",
                "issuer",
                "market",
                "currency",
                "country",
                "price",
                "accrued_interest",
                "lot",
                "outstanding",
                "float",
                "maturity",
                "rating",
                "originator",
                "net_assets",
                "average_net_assets",
                "inception");
        list("stock", 5_000, 600_000, "SH", "SSE", "CNY");
        list("hk", 300, 1_000, "HK", "HK_CONNECT", "HKD");
        list("government_bond", 400, 19_000, "SH", "SSE", "CNY");
        list("corporate_bond", 1_800, 140_000, "SH", "SSE", "CNY");
        list("bill", 100, 80_000, "SH", "SSE", "CNY");
        list("commercial_paper", 500, 200_000, "SH", "SSE", "CNY");
        list("abs", 200, 260_000, "SH", "SSE", "CNY");
        list("equity_fund", 400, 510_000, "OF", "OTC", "CNY");
        list("bond_fund", 500, 520_000, "OF", "OTC", "CNY");
        list("usd", 800, 900_000, "US", "OVERSEAS", "USD");
    }

    private void list(String kind, int count, int firstCode, String suffix, String market, String currency) {
        String type = Map.of("hk", "stock", "usd", "corporate_bond", "bill", "government_bond")
                .getOrDefault(kind, kind);
        boolean isShortTerm = kind.equals("bill") || kind.equals("commercial_paper");
        boolean share = type.equals("stock");
        boolean fund = type.endsWith("fund");
        for (int i = 0; i < count * marketScale; i++) {
            BigDecimal price = BigDecimal.valueOf(
                    share ? random.nextInt(400, 9_000) : fund ? random.nextInt(90, 300) : random.nextInt(9_700, 10_400),
                    2);
            double yuan = price.doubleValue() * (currency.equals("USD") ? 7.1068 : currency.equals("HKD") ? 0.9124 : 1);
            // What funds like best is also the largest, and the market grows with the manager.
            long size = (long) (scale * (2e10 + 2e12 / (i + 1)));
            long units = (long) ((double) size / yuan);
            Listed listed = new Listed(
                    String.format(Locale.ROOT, "%06d.%s", firstCode + i, suffix), yuan, share || fund ? 100 : 10);
            byKind.computeIfAbsent(kind, each -> new ArrayList<>()).add(listed);
            String company = (kind.equals("usd") ? "US-" : isShortTerm ? "TOP-" : "CO-") + (share ? i : i * 2);
            if (kind.equals("commercial_paper")) {
                row("issuers", company, "AAA", size * 4);
            } else if (kind.equals("stock")) {
                row("lists", "constituents", listed.code());
            }
            row(
                    "securities",
                    listed.code(),
                    type,
                    type.equals("government_bond") ? "MOF" : fund ? "" : company,
                    market,
                    currency,
                    kind.equals("usd") ? "US" : "",
                    price,
                    share || fund ? "" : "0.8312",
                    listed.lot(),
                    units,
                    share ? units / 4 * 3 : "",
                    share || fund
                            ? ""
                            : isShortTerm
                                    ? LocalDate.parse(DATE).plusDays(random.nextInt(30, 180))
                                    : LocalDate.of(2026, 9, 1).plusDays(random.nextInt(3_000)),
                    type.equals("abs") ? "AAA" : "",
                    type.equals("abs") ? "LEASE-" + i / 4 : "",
                    fund ? size : "",
                    fund ? size : "",
                    fund ? "2018-01-02" : "");
        }
    }

    private static List<Sleeve> sleeves(String pack) {
        return switch (pack) {
            case "flexible-mixed" ->
                List.of(
                        new Sleeve("stock", 400, 0.72),
                        new Sleeve("corporate_bond", 70, 0.1),
                        new Sleeve("government_bond", 30, 0.06));
            case "periodic-open" ->
                List.of(
                        new Sleeve("stock", 400, 0.68),
                        new Sleeve("hk", 60, 0.12),
                        new Sleeve("corporate_bond", 40, 0.08));
            case "pension-fof" ->
                List.of(
                        new Sleeve("stock", 100, 0.04),
                        new Sleeve("equity_fund", 180, 0.33),
                        new Sleeve("bond_fund", 220, 0.51));
            case "money-market" -> List.of(new Sleeve("bill", 80, 0.3), new Sleeve("commercial_paper", 420, 0.58));
            case "etf" -> List.of(new Sleeve("stock", 500, 0.97));
            case "qdii-bond" -> List.of(new Sleeve("stock", 1, 0.0001), new Sleeve("usd", 499, 0.88));
            default ->
                List.of(
                        new Sleeve("stock", 60, 0.02),
                        new Sleeve("corporate_bond", 320, 0.55),
                        new Sleeve("government_bond", 90, 0.29),
                        new Sleeve("abs", 30, 0.02));
        };
    }

    private void addFund(int number, String pack) {
        String code = String.format(Locale.ROOT, "%06d", 100_000 + number);
        boolean periodic = pack.equals("periodic-open");
        row(
                "funds",
                code,
                "MANAGER",
                "BANK-" + number % 3,
                periodic ? "periodic_open" : "open_end",
                pack,
                "2020-01-02",
                pack.equals("money-market") ? "12%" : "");
        if (periodic) {
            row("open_periods", code, "2027-06-01", "2027-06-14");
        }
        double nav = 1e9 + 2e10 / (1 + number % FUNDS * 0.2);
        for (Sleeve sleeve : sleeves(pack)) {
            List<Listed> universe = requireNonNull(byKind.get(sleeve.kind()));
            Set<Listed> chosen = new LinkedHashSet<>(universe.subList(0, 1));
            while (chosen.size() < sleeve.positions() * positionScale) {
                chosen.add(universe.get((int) (Math.pow(random.nextDouble(), 2) * universe.size())));
            }
            double weights = IntStream.range(0, chosen.size())
                    .mapToDouble(rank -> 1.0 / (rank + 8))
                    .sum();
            int rank = 0;
            for (Listed listed : chosen) {
                double value = nav * sleeve.share() / (rank++ + 8) / weights;
                row(
                        "positions",
                        code,
                        listed.code(),
                        ((long) (value / listed.yuan() / listed.lot()) + 1) * listed.lot());
            }
        }
        boolean dollars = pack.equals("qdii-bond");
        row("balances", code, "cash", dollars ? "USD" : "CNY", (long)
                (nav * (pack.equals("etf") ? 0.03 : 0.12) / (dollars ? 7.1068 : 1)));
    }
}

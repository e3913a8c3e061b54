package io.limitgate.server.valuation;

import io.limitgate.core.book.Accounting;
import io.limitgate.core.book.Market;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Table;
import io.limitgate.core.money.Fixed;
import io.limitgate.server.files.ListedCodes;
import io.limitgate.server.files.Schema;
import io.limitgate.server.files.TableFile;
import io.limitgate.server.files.Typed;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the user's securities table, which may be a vendor's list that lacks markets, types and share counts. */
public final class SecurityList {
    private static final Map<String, String> COUNT_OF_VALUE =
            new TreeMap<>(Map.of("market_value", "outstanding", "float_value", "float"));
    private static final Schema MARKET_VALUES = Schema.of("securities", "security! market_value float_value");

    private final String source;
    private final Map<Integer, Map<String, String>> rows = new LinkedHashMap<>();
    private final List<String> counted = new ArrayList<>();
    private boolean hasMarketValues;

    SecurityList(Table table) {
        source = table.source();
        List<Map<String, String>> maps = table.asMaps();
        IntStream.range(0, maps.size())
                .forEach(at -> rows.put(table.rows().get(at).line(), maps.get(at)));
    }

    /** The market values stay among the user's own columns as they are, so the file is read a second time for their figures. */
    public static SecurityList of(Table table, @Nullable Path file) {
        SecurityList list = new SecurityList(table);
        boolean lacksCounts = list.rows.values().stream()
                .anyMatch(row -> COUNT_OF_VALUE.values().stream()
                        .anyMatch(count -> row.getOrDefault(count, "").isEmpty()));
        if (file != null && lacksCounts) {
            Faults faults = new Faults();
            Table values = TableFile.find(file, MARKET_VALUES, faults).table();
            list.hasMarketValues = values.columns().size() > 1;
            if (list.hasMarketValues) {
                faults.refuseIfAny();
                new SecurityList(values).rows.forEach(list::count);
            }
        }
        return list;
    }

    private void count(int line, Map<String, String> values) {
        Map<String, String> row = rows.get(line);
        BigDecimal price = row == null ? null : Fixed.number(row.getOrDefault("price", ""));
        if (row == null || price == null || price.signum() <= 0) {
            return;
        }
        Map<String, String> counts = new TreeMap<>();
        COUNT_OF_VALUE.forEach((column, count) -> {
            BigDecimal value = Fixed.number(values.getOrDefault(column, ""));
            if (value != null
                    && value.signum() > 0
                    && row.getOrDefault(count, "").isEmpty()) {
                counts.put(count, value.divide(price, 0, RoundingMode.HALF_UP).toPlainString());
            }
        });
        if (!counts.isEmpty()) {
            row.putAll(counts);
            counted.add(row.getOrDefault("security", ""));
        }
    }

    /** Returns each row under its place in the file, with the markets that its code makes certain. */
    Map<String, Map<String, String>> rows(CheckLines checks) {
        counted.forEach(code -> checks.add("share counts are the list's market values over its own prices", code));
        boolean ofShares = hasMarketValues
                || rows.values().stream().anyMatch(row -> row.containsKey("outstanding") || row.containsKey("float"));
        // A spreadsheet drops leading zeros. A list that has other mainland shares shows that short numbers are not
        // Hong Kong's.
        boolean ofMainland = ofShares
                && rows.values().stream().anyMatch(row -> code(row).matches("(60|68|30)\\d{4}"))
                && rows.values().stream().noneMatch(row -> code(row).startsWith("0"));
        Map<String, Map<String, String>> byPlace = new LinkedHashMap<>();
        rows.forEach((line, row) -> {
            Market market = Names.find(Market.class, row.getOrDefault("market", ""));
            if (market == null && ofMainland && code(row).matches("\\d{1,4}")) {
                checks.add("these numbers are taken to have lost their leading zeros", code(row));
                row.put("security", Typed.padded(code(row), 6));
            } else if (market != null && !market.suffix().isEmpty()) {
                row.put("security", Typed.padded(code(row), market == Market.HK_CONNECT ? 5 : 6));
            }
            ListedCodes.fillMarket(row, ofShares);
            tidyPrice(row);
            byPlace.put(source + ":" + line, row);
        });
        return byPlace;
    }

    /** Vendors give a suspended share the price zero, and their prices have the noise of doubles. */
    private static void tidyPrice(Map<String, String> row) {
        BigDecimal price = Fixed.number(row.getOrDefault("price", ""));
        SecurityType type = Names.find(SecurityType.class, row.getOrDefault("type", ""));
        if (price != null && price.signum() == 0 && (type == null || type.accounting() != Accounting.CONTRACT)) {
            row.put("price", "");
        } else if (price != null && price.scale() > Fixed.PRICE_DECIMALS) {
            row.put(
                    "price",
                    price.setScale(Fixed.PRICE_DECIMALS, RoundingMode.HALF_UP)
                            .stripTrailingZeros()
                            .toPlainString());
        }
    }

    private static String code(Map<String, String> row) {
        return row.getOrDefault("security", "");
    }
}

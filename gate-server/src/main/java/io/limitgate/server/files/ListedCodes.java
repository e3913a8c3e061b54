package io.limitgate.server.files;

import io.limitgate.core.book.Market;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells a security's market and type from its code, only where the exchanges' numbering makes them certain. */
public final class ListedCodes {
    private static final Map<String, Market> BY_SUFFIX = Map.of(
            "SH",
            Market.SSE,
            "SZ",
            Market.SZSE,
            "BJ",
            Market.BSE,
            "IB",
            Market.INTERBANK,
            "OF",
            Market.OTC,
            "CFE",
            Market.CFFEX,
            "CFX",
            Market.CFFEX);

    private ListedCodes() {}

    /** Returns a code without its exchange. */
    public static String number(String code) {
        int dot = code.lastIndexOf('.');
        return dot < 0 ? code : code.substring(0, dot);
    }

    /** Returns the market that a code's suffix names, or null. */
    public static @Nullable Market namedMarket(String code) {
        return code.contains(".")
                ? BY_SUFFIX.get(code.substring(code.lastIndexOf('.') + 1).toUpperCase(Locale.ROOT))
                : null;
    }

    /**
     * Returns the market on which a code is a share, or null. Numbers that begin with 00 are also those of indexes and funds.
     *
     * @param market the one that is known, if any
     * @param amongShares whether the code's row or list shows that it is of shares
     */
    public static @Nullable Market marketOfShare(String code, @Nullable Market market, boolean amongShares) {
        String number = number(code);
        Market known = market != null ? market : namedMarket(code);
        if (!number.matches("\\d{6}") || (known == null && code.contains("."))) {
            return null;
        }
        Market byNumber = switch (number.substring(0, 2)) {
            case "60", "68" -> Market.SSE;
            case "30" -> Market.SZSE;
            case "92" -> Market.BSE;
            case "00" -> amongShares || known == Market.SZSE ? Market.SZSE : null;
            default -> null;
        };
        return known == null || known == byNumber ? byNumber : null;
    }

    /** Returns the exchange of what is known to be an ETF, or null if its number is none of theirs. */
    public static @Nullable Market marketOfEtf(String number) {
        return number.matches("5\\d{5}") ? Market.SSE : number.matches("159\\d{3}") ? Market.SZSE : null;
    }

    /** Says whether a name is an ETF's, and not that of a fund which feeds one. */
    public static boolean namesAnEtf(String name) {
        String narrow = Typed.narrow(name).toUpperCase(Locale.ROOT);
        return (narrow.contains("ETF") || narrow.contains("交易型开放式")) && !narrow.contains("联接");
    }

    /** Fills the blank markets and types of shares in a book's own table, and the markets that suffixes name. */
    static Table complete(Table securities) {
        int type = securities.columns().indexOf("type");
        int market = securities.columns().indexOf("market");
        if (securities.rows().stream()
                .noneMatch(row -> Sheet.cell(row, type).isEmpty()
                        || Sheet.cell(row, market).isEmpty())) {
            return securities;
        }
        List<Map<String, String>> rows = securities.asMaps();
        for (Map<String, String> row : rows) {
            fillMarket(
                    row,
                    securities.columns().contains("outstanding")
                            || securities.columns().contains("float"));
            fillShareType(row);
        }
        Table completed = Table.ofMaps(securities.source(), securities.columns(), rows);
        return new Table(
                completed.source(),
                completed.columns(),
                IntStream.range(0, rows.size())
                        .mapToObj(at -> new Table.Row(
                                securities.rows().get(at).line(),
                                new ArrayList<>(completed.rows().get(at).cells())))
                        .toList());
    }

    /** Fills a row's market from its code, if it has none. */
    public static void fillMarket(Map<String, String> row, boolean amongShares) {
        String code = row.getOrDefault("security", "");
        String type = row.getOrDefault("type", "");
        SecurityType known = Names.find(SecurityType.class, type);
        boolean isShare = known != null && known.isShare();
        Market market = namedMarket(code);
        if (market == null && (type.isEmpty() || isShare)) {
            market = marketOfShare(code, null, amongShares || isShare);
        }
        if (market != null && row.getOrDefault("market", "").isEmpty()) {
            row.put("market", market.name());
        }
    }

    /** Makes a row with no type a stock, if its market has only shares under such a number. */
    public static void fillShareType(Map<String, String> row) {
        Market market = Names.find(Market.class, row.getOrDefault("market", ""));
        if (market != null
                && row.getOrDefault("type", "").isEmpty()
                && marketOfShare(row.getOrDefault("security", ""), market, false) != null) {
            row.put("type", Names.of(SecurityType.STOCK));
        }
    }
}

package io.limitgate.server.valuation;

import io.limitgate.core.book.Identifier;
import io.limitgate.core.book.Market;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.files.ListedCodes;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The securities of an import. The user's own table outranks the sheets, but for prices. */
final class ImportedSecurities {
    private final Map<String, ImportedSecurity> byCode = new LinkedHashMap<>();
    private final Map<String, List<ImportedSecurity>> ownByNumber = new HashMap<>();
    private final Set<String> ownNames = new HashSet<>();
    private final ImportedRates rates;
    private final CheckLines checks;

    ImportedSecurities(SecurityList own, ImportedRates rates, CheckLines checks) {
        this.rates = rates;
        this.checks = checks;
        Faults faults = new Faults();
        own.rows(checks).forEach((place, cells) -> {
            ImportedSecurity row = new ImportedSecurity(place, cells);
            if (byCode.put(row.code(), row) != null) {
                faults.add(place, "security " + Names.quote(row.code()) + " has more than one row");
            }
            ownByNumber
                    .computeIfAbsent(number(row.code()), number -> new ArrayList<>())
                    .add(row);
            ownNames.add(Identifier.nameKey(row.get("name")));
        });
        faults.refuseIfAny();
    }

    /** Returns a code without its exchange and its leading zeros. */
    static String number(String code) {
        return ListedCodes.number(code).replaceFirst("^0+", "");
    }

    /** Returns the row of the same code, or else the user's only row of that number on a market that fits, or null. */
    private @Nullable ImportedSecurity rowOf(Chart.Instrument instrument) {
        Market market = instrument.market();
        ImportedSecurity same = byCode.get(instrument.code());
        if (same != null && (market != null || !isAnotherKind(same, instrument))) {
            return same;
        }
        List<ImportedSecurity> fitting = ownByNumber.getOrDefault(number(instrument.code()), List.of()).stream()
                .filter(own -> market == null
                        ? !own.isOf(Market.HK_CONNECT) && !isAnotherKind(own, instrument)
                        : own.isOf(market)
                                || (own.get("market").isEmpty() && !own.code().contains(".")))
                .filter(own -> market != Market.HK_CONNECT || !own.code().matches("\\d{6,}"))
                .toList();
        return fitting.size() == 1 ? fitting.get(0) : null;
    }

    /** A fund or a bond can have the number of a share in a vendor's list. */
    private static boolean isAnotherKind(ImportedSecurity own, Chart.Instrument instrument) {
        return own.get("type").isEmpty()
                && ListedCodes.marketOfShare(own.code(), Names.find(Market.class, own.get("market")), false) != null
                && (instrument.type() == null || !instrument.type().isShare());
    }

    /** Returns the security's row, made or completed from a line; or null if its type or market is still not known. */
    @Nullable
    ImportedSecurity describe(Chart.Instrument instrument, Line line, String source) {
        ImportedSecurity known = rowOf(instrument);
        ImportedSecurity row =
                known != null ? known : new ImportedSecurity(source + ":" + line.row(), new LinkedHashMap<>());
        Market market = instrument.market();
        if ((instrument.type() == null && row.get("type").isEmpty())
                || (market == null && row.get("market").isEmpty())) {
            return null;
        }
        if (!row.get("name").isEmpty()
                && line.quantity() != null
                && Identifier.contradicts(line.name(), row.get("name"), ownNames::contains)) {
            checks.add(
                    "a sheet's name does not fit the name that its code has",
                    row.code() + " " + line.name() + " / " + row.get("name"));
        }
        row.fill("security", instrument.code());
        row.fill("name", line.name());
        row.fill("type", instrument.type() == null ? "" : Names.of(instrument.type()));
        row.fill("market", market == null ? "" : market.name());
        row.fill("multiplier", instrument.multiplier() == 1 ? "" : String.valueOf(instrument.multiplier()));
        if (row.type().isPrincipal()) {
            row.cells.putAll(Map.of("price", "1", "currency", "CNY"));
        } else if (line.isForeign() && (line.foreignRate() != null || ImportedRates.impliedBy(line) != null)) {
            row.fill("currency", line.currency());
        }
        byCode.put(row.code(), row);
        return row;
    }

    /** Takes the rate that a holding implies. Call it once every sheet has described its securities. */
    void noteRate(ImportedSecurity row, Line line) {
        String currency = row.get("currency").isEmpty() && row.isOf(Market.HK_CONNECT) ? "HKD" : row.get("currency");
        if (!currency.isEmpty() && !currency.equals("CNY") && !line.isCommon()) {
            rates.noteImplied(currency, line);
        }
    }

    /** Prices a holding's security, once every rate is known. */
    void price(ImportedSecurity row, Line line, String place) {
        fillCurrency(row);
        row.fill("currency", "CNY");
        BigDecimal rate = rates.of(row.get("currency"));
        if (rate == null) {
            throw new Refusal(place + " is in " + row.get("currency")
                    + ", and no sheet shows a rate for that; give an fx table with --fx");
        }
        if (!row.type().isPrincipal() && line.quantity() != null) {
            row.price(line, rate);
        }
    }

    private void fillCurrency(ImportedSecurity row) {
        if (row.isOf(Market.HK_CONNECT) && rates.of("HKD") != null) {
            row.fill("currency", "HKD");
        }
    }

    /** Completes each row as far as its code allows, and leaves out those that still lack what a book needs. */
    List<ImportedSecurity> complete() {
        List<ImportedSecurity> kept = new ArrayList<>();
        for (ImportedSecurity row : byCode.values()) {
            ListedCodes.fillShareType(row.cells);
            completeEtf(row);
            fillCurrency(row);
            if (!row.isComplete() || rates.of(row.get("currency")) == null) {
                checks.add("left out of the securities table, for want of a type, a market or a rate", row.code());
                continue;
            }
            if (row.type().isShare() && row.get("issuer").isEmpty()) {
                // As an issuer, a bare Hong Kong number would be padded to that of a mainland company.
                row.fill(
                        "issuer",
                        row.isOf(Market.HK_CONNECT) && !row.code().contains(".") ? row.code() + ".HK" : row.code());
                checks.add(
                        "a share with no issuer is its own, so its company's H shares and bonds do not count with it until your table gives them one issuer",
                        row.code());
            }
            if (row.isOf(Market.HK_CONNECT)
                    && (row.get("currency").isEmpty() || row.get("currency").equals("CNY"))) {
                checks.add(
                        "priced in CNY; if their orders are in HKD, give their currency and an fx table", row.code());
            }
            kept.add(row);
        }
        return kept;
    }

    private void completeEtf(ImportedSecurity row) {
        String number = ListedCodes.number(row.code());
        Market exchange = ListedCodes.marketOfEtf(number);
        boolean isEtf = ListedCodes.namesAnEtf(row.get("name")) || number.matches("(159|51[0-8]|5[2368]\\d)\\d{3}");
        if (exchange == null
                || !isEtf
                || row.isComplete()
                || (!row.get("type").isEmpty() && !row.type().isFund())) {
            return;
        }
        if (!row.code().contains(".")) {
            row.fill("market", exchange.name());
        }
        SecurityType type = Chart.typeOfFund(row.get("name"));
        if (type != null && row.isOf(exchange) && row.get("type").isEmpty()) {
            row.fill("type", Names.of(type));
            checks.add("the type of these funds follows from their names", row.code());
        }
    }
}

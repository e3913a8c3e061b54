package io.limitgate.server.valuation;

import io.limitgate.core.book.Account;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Table;
import io.limitgate.core.money.Fixed;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Makes the tables of a book from valuation sheets, so that each fund's NAV is its sheet's to the fen. */
public final class BookImport {
    /** A lock whose end the sheet does not show. */
    private static final String LOCKED_UNTIL_TOLD = "9999-12-31";

    private final ImportedSecurities securities;
    private final List<Map<String, String>> positions = new ArrayList<>();
    private final Map<List<String>, BigDecimal> balances = new LinkedHashMap<>();
    private final Map<List<Object>, BigDecimal> lots = new HashMap<>();
    private final List<String> notes = new ArrayList<>();

    /** Either table may be empty. */
    public BookImport(Table ownSecurities, Table ownRates) {
        securities = new ImportedSecurities(ownSecurities, ownRates);
    }

    public void add(String fund, ValuationSheet sheet) {
        BigDecimal offsets = BigDecimal.ZERO;
        BigDecimal futures = BigDecimal.ZERO;
        boolean settlesFutures = sheet.lines().stream().anyMatch(Chart::settlesFutures);
        for (Line line : sheet.lines()) {
            Chart.Instrument instrument = Chart.instrument(fund, line);
            Map<String, String> security = instrument == null ? null : securities.describe(instrument, line);
            BigDecimal booked = security == null ? addMoney(fund, line) : addHolding(fund, line, security);
            BigDecimal rest = line.signedValue().subtract(booked);
            String what = fund + ": " + sheet.source() + ":" + line.row() + " " + line.code() + " " + line.name();
            if (Chart.settlesFutures(line)) {
                futures = futures.add(rest);
            } else if (line.isDerivative()) {
                // Contracts stand beside rows that offset them, and only what is left of both is in NAV.
                if (settlesFutures && line.mentions("期货")) {
                    futures = futures.add(rest);
                } else {
                    offsets = offsets.add(rest);
                }
                if (security == null && line.quantity() != null && !line.isOffset() && !line.isGain()) {
                    notes.add(what + " is a derivative that was not recognised, so no limit sees it");
                }
            } else if (rest.signum() != 0 || (security == null && line.quantity() != null && booked.signum() == 0)) {
                String cause = booked.signum() == 0 ? " is not classified" : " is not quite quantity times price";
                notes.add(what + cause + "; " + carry(fund, rest));
            }
            if (security != null && !line.isDerivative()) {
                notePrice(what, line, security);
            } else if (line.account().equals("1031") && Chart.account(line) == Account.CASH) {
                notes.add(what + " is money at a broker, and is booked as cash");
            }
            if (security != null && Chart.isLocked(line)) {
                notes.add(what + " is locked until a date that the sheet does not show; " + LOCKED_UNTIL_TOLD
                        + " stands for it");
            }
        }
        if (futures.signum() != 0) {
            balances.merge(List.of(fund, Names.of(Account.FUTURES_ACCOUNT), "CNY"), futures, BigDecimal::add);
            notes.add(fund + ": futures (3102) and their settlement (3003) do not cancel; " + futures.toPlainString()
                    + " is carried in " + Names.of(Account.FUTURES_ACCOUNT));
        }
        if (offsets.signum() != 0) {
            notes.add(fund + ": derivatives (3102) do not net to zero; " + carry(fund, offsets));
        }
    }

    /** Orders are checked against the book's price, so one that is not the market's needs a look. */
    private void notePrice(String what, Line line, Map<String, String> security) {
        BigDecimal printed = line.price();
        BigDecimal price = Fixed.number(security.getOrDefault("price", ""));
        if ("HK_CONNECT".equals(security.get("market")) && "CNY".equals(security.get("currency"))) {
            notes.add(what + " is priced in CNY; if its orders are in HKD, give its currency and an fx table");
        } else if (printed != null
                && printed.signum() > 0
                && price != null
                && price.subtract(printed).abs().movePointRight(2).compareTo(printed) > 0) {
            notes.add(what + " has the price " + printed.toPlainString() + " on the sheet, but " + price.toPlainString()
                    + " in the book");
        }
    }

    private String carry(String fund, BigDecimal amount) {
        Account account = amount.signum() > 0 ? Account.OTHER_ASSETS : Account.PAYABLE;
        balances.merge(List.of(fund, Names.of(account), "CNY"), amount.abs(), BigDecimal::add);
        return amount.abs().toPlainString() + " is carried in " + Names.of(account);
    }

    /** Returns what it adds to NAV. */
    private BigDecimal addMoney(String fund, Line line) {
        Account account = Chart.account(line);
        if (account == null || line.value().signum() == 0) {
            return BigDecimal.ZERO;
        }
        BigDecimal yuan =
                account.isAsset() ? line.signedValue() : line.signedValue().negate();
        BigDecimal rate = securities.rateOfMoney(line);
        List<String> key = List.of(fund, Names.of(account), rate == null ? "CNY" : line.currency());
        BigDecimal perUnit = rate == null ? BigDecimal.ONE : rate;
        BigDecimal before = balances.getOrDefault(key, BigDecimal.ZERO);
        BigDecimal after = before.add(yuan.divide(perUnit, 2, RoundingMode.HALF_UP));
        balances.put(key, after);
        BigDecimal booked = ImportedSecurities.fen(after.multiply(perUnit))
                .subtract(ImportedSecurities.fen(before.multiply(perUnit)));
        return account.isAsset() ? booked : booked.negate();
    }

    /** Returns what it adds to NAV. */
    private BigDecimal addHolding(String fund, Line line, Map<String, String> security) {
        SecurityType type = Objects.requireNonNullElse(
                Names.find(SecurityType.class, security.getOrDefault("type", "")), SecurityType.STOCK);
        BigDecimal quantity = (type.isPrincipal() || line.quantity() == null ? line.value() : line.quantity())
                .abs()
                .setScale(2, RoundingMode.HALF_UP);
        boolean isShort = type.accounting().isDerivative() && Chart.isShort(line);
        if (quantity.signum() == 0 || (line.value().signum() < 0 && !isShort)) {
            return BigDecimal.ZERO;
        }
        Map<String, String> position =
                new HashMap<>(Map.of("fund", fund, "security", security.getOrDefault("security", "")));
        position.put("locked_until", Chart.isLocked(line) && type.allows(Lot.LOCKED) ? LOCKED_UNTIL_TOLD : "");
        // The book rounds a lot once, however many rows it has.
        BigDecimal before = lots.merge(List.of(Map.copyOf(position), isShort), quantity, BigDecimal::add)
                .subtract(quantity);
        position.put(
                "quantity",
                (isShort ? quantity.negate() : quantity).stripTrailingZeros().toPlainString());
        positions.add(position);
        if (type.isPrincipal()) {
            security.putAll(Map.of("price", "1", "currency", "CNY"));
            return quantity.multiply(BigDecimal.valueOf(type.accounting().sign(Lot.FREE)));
        }
        securities.value(security, line, quantity);
        BigDecimal value = securities
                .value(security, line, before.add(quantity))
                .subtract(before.signum() == 0 ? BigDecimal.ZERO : securities.value(security, line, before));
        return value.multiply(BigDecimal.valueOf(type.accounting().sign(isShort ? Lot.SHORT : Lot.FREE)));
    }

    /** The securities, positions, balances and fx tables. */
    public Map<String, Table> tables() {
        List<String> dropped = securities.dropIncomplete();
        if (!dropped.isEmpty()) {
            notes.add("left out of the securities table, for want of a type, a market or a rate: "
                    + String.join(", ", dropped));
        }
        List<Map<String, String>> amounts = balances.entrySet().stream()
                .map(balance -> Map.of(
                        "fund",
                        balance.getKey().get(0),
                        "account",
                        balance.getKey().get(1),
                        "currency",
                        balance.getKey().get(2),
                        "amount",
                        balance.getValue().toPlainString()))
                .toList();
        return Map.of(
                "securities", securities.securities(),
                "fx", securities.fx(),
                "positions",
                        Table.ofMaps(
                                "positions.csv", List.of("fund", "security", "quantity", "locked_until"), positions),
                "balances", Table.ofMaps("balances.csv", List.of("fund", "account", "currency", "amount"), amounts));
    }

    /** What was carried in the balances, or otherwise needs a look. */
    public List<String> notes() {
        return notes;
    }
}

package io.limitgate.server.valuation;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.book.Account;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.money.Fixed;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.Stream;

/** Turns one fund's sheet into positions and balances, at the prices and rates that all the sheets have settled on. */
final class FundImport {
    private final String fund;
    private final ValuationSheet sheet;
    private final ImportedRates rates;
    private final CheckLines checks;
    private final Map<Integer, ImportedSecurity> securityOfRow = new HashMap<>();
    private final Map<Holding, BigDecimal> quantities = new LinkedHashMap<>();
    private final List<Map<String, String>> positions = new ArrayList<>();
    private final FundBalances balances;
    private BigDecimal heldAssets = BigDecimal.ZERO;
    private BigDecimal heldDebts = BigDecimal.ZERO;

    private record Holding(ImportedSecurity security, Lot lot) {}

    FundImport(String fund, ValuationSheet sheet, ImportedRates rates, CheckLines checks) {
        this.fund = fund;
        this.sheet = sheet;
        this.rates = rates;
        this.checks = checks;
        balances = new FundBalances(rates);
        sheet.warnings().forEach(checks::addWhole);
        sheet.lines().forEach(rates::noteStated);
    }

    /** Finds the security of each line that has none yet. */
    void describe(ImportedSecurities securities) {
        for (Line line : sheet.lines()) {
            Chart.Instrument instrument = securityOfRow.containsKey(line.row()) ? null : Chart.instrument(fund, line);
            ImportedSecurity security =
                    instrument == null ? null : securities.describe(instrument, line, sheet.source());
            if (security != null) {
                securityOfRow.put(line.row(), security);
            }
        }
    }

    void noteRates(ImportedSecurities securities) {
        held().forEach(line -> securities.noteRate(securityOf(line), line));
    }

    void price(ImportedSecurities securities) {
        held().forEach(line -> securities.price(securityOf(line), line, sheet.placeOf(line)));
    }

    private Stream<Line> held() {
        return sheet.lines().stream().filter(line -> securityOfRow.containsKey(line.row()));
    }

    private ImportedSecurity securityOf(Line line) {
        return requireNonNull(securityOfRow.get(line.row()));
    }

    void book(BrokerMoney brokerMoney, UnlockDates unlockDates, String today) {
        for (Line line : sheet.lines()) {
            boolean isHeld = securityOfRow.containsKey(line.row()) && addHolding(line, securityOf(line));
            if (!isHeld && !line.isCommon()) {
                addMoney(line, brokerMoney);
            }
        }
        sheet.unexplained().forEach(this::addRest);
        addPositions(unlockDates, today);
        BigDecimal assets = Line.sum(
                        sheet.linesAndRests().filter(line -> line.code().startsWith("1")))
                .add(CommonAccounts.book(
                        fund, sheet, held().filter(Line::isCommon).toList(), balances, checks));
        // What the book's one price and one rate make of a holding can differ from the sheet's own value.
        BigDecimal ofAssets = assets.subtract(heldAssets).subtract(balances.total(true));
        BigDecimal ofDebts = assets.subtract(sheet.nav()).subtract(heldDebts).subtract(balances.total(false));
        balances.add(Account.OTHER_ASSETS, ofAssets);
        balances.add(Account.PAYABLE, ofDebts);
        if (ofAssets.signum() != 0 || ofDebts.signum() != 0) {
            checks.add(
                    "a book has one price for a security and one rate for a currency, so these funds have a difference in other_assets or payable",
                    fund + " " + ofAssets.subtract(ofDebts).toPlainString());
        }
        BigDecimal stated = sheet.totalAssets();
        if (stated != null && stated.compareTo(assets) != 0) {
            balances.grossUp(stated.subtract(assets));
            checks.add(
                    "the sheet nets its 3xxx rows otherwise, so assets and liabilities both change by this much",
                    fund + " " + stated.subtract(assets).toPlainString());
        }
    }

    /** Returns false if the line cannot be a position. */
    private boolean addHolding(Line line, ImportedSecurity security) {
        SecurityType type = security.type();
        BigDecimal quantity =
                Line.fen((type.isPrincipal() || line.quantity() == null ? line.value() : line.quantity()).abs());
        boolean isShort = type.accounting().isDerivative() && Chart.isShort(line);
        if (quantity.signum() == 0 || (line.value().signum() < 0 && !isShort)) {
            return false;
        }
        Lot lot = isShort ? Lot.SHORT : Chart.isLocked(line) && type.allows(Lot.LOCKED) ? Lot.LOCKED : Lot.FREE;
        quantities.merge(new Holding(security, lot), quantity, BigDecimal::add);
        // Orders are checked against the book's price, so one that is not the market's needs a look.
        BigDecimal printed = line.price();
        BigDecimal price = Fixed.number(security.get("price"));
        if (!type.isPrincipal()
                && printed != null
                && printed.signum() > 0
                && price != null
                && price.subtract(printed).abs().movePointRight(2).compareTo(printed) > 0) {
            checks.add(
                    "the book's price differs from the one that the sheet prints",
                    sheet.placeOf(line) + " " + printed.toPlainString() + " → " + price.toPlainString());
        }
        return true;
    }

    private void addPositions(UnlockDates unlockDates, String today) {
        for (ImportedSecurity security :
                quantities.keySet().stream().map(Holding::security).distinct().toList()) {
            BigDecimal free = quantity(security, Lot.FREE);
            BigDecimal locked = quantity(security, Lot.LOCKED);
            NavigableMap<String, BigDecimal> lots = unlockDates.split(fund, security, free, locked, today);
            lots.forEach((until, quantity) -> addPosition(security, quantity, until));
            BigDecimal stillLocked =
                    lots.tailMap(today, false).values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
            if (lots.containsKey(UnlockDates.UNTIL_TOLD)) {
                checks.add(
                        "a sheet does not show when a lock ends, so 9999-12-31 stands for it until you type the date in positions.csv",
                        fund + " " + security.code() + " " + security.get("name"));
            }
            if (stillLocked.compareTo(locked) < 0) {
                checks.add(
                        "the sheet shows these as locked, but the date in positions.csv has passed, so they are free",
                        fund + " " + security.code());
            }
            // The book rounds each lot once, however many rows it has.
            count(security, Lot.FREE, free.add(locked).subtract(stillLocked));
            count(security, Lot.LOCKED, stillLocked);
            count(security, Lot.SHORT, quantity(security, Lot.SHORT));
            addPosition(security, quantity(security, Lot.SHORT).negate(), "");
        }
    }

    private BigDecimal quantity(ImportedSecurity security, Lot lot) {
        return quantities.getOrDefault(new Holding(security, lot), BigDecimal.ZERO);
    }

    private void addPosition(ImportedSecurity security, BigDecimal quantity, String lockedUntil) {
        if (quantity.signum() != 0) {
            positions.add(Map.of(
                    "fund",
                    fund,
                    "security",
                    security.code(),
                    "quantity",
                    quantity.stripTrailingZeros().toPlainString(),
                    "locked_until",
                    lockedUntil));
        }
    }

    private void count(ImportedSecurity security, Lot lot, BigDecimal quantity) {
        BigDecimal value = security.value(quantity, requireNonNull(rates.of(security.get("currency"))));
        int sign = security.type().accounting().sign(lot);
        heldAssets = sign > 0 ? heldAssets.add(value) : heldAssets;
        heldDebts = sign < 0 ? heldDebts.add(value) : heldDebts;
    }

    private void addMoney(Line line, BrokerMoney brokerMoney) {
        Account account = Chart.account(line);
        String what = sheet.placeOf(line) + " " + line.value().toPlainString();
        if (BrokerMoney.isAtABroker(line) && line.value().signum() != 0) {
            account = brokerMoney.takesForCash(line) ? Account.CASH : account;
            if (brokerMoney == BrokerMoney.BY_NAME) {
                checks.add(
                        account == Account.CASH
                                ? "money at a broker is booked as cash; --broker-cash confirms that, and --no-broker-cash leaves it out of the cash floor"
                                : "money at a broker is not booked as cash; --no-broker-cash confirms that, and --broker-cash makes it cash",
                        what);
            }
        }
        BigDecimal rate = line.foreignRate();
        if (account != null) {
            balances.add(
                    account,
                    rate == null ? "CNY" : line.currency(),
                    rate == null ? line.value() : line.value().divide(rate, 2, RoundingMode.HALF_UP));
        } else if (line.value().signum() != 0 || line.quantity() != null) {
            balances.add(line.isLiability() ? Account.PAYABLE : Account.OTHER_ASSETS, line.value());
            checks.add(
                    line.quantity() != null || line.code().startsWith("11")
                            ? "no limit sees these holdings, which are carried in other_assets; give their type and market with --securities"
                            : "these rows are not classified, and are carried in other_assets or payable",
                    what);
        }
    }

    /** What the rows have beyond their account's figure comes off that account, as it would otherwise be money to spend. */
    private void addRest(Line rest) {
        checks.add(
                "the rows under these accounts do not explain this much of their figure, which is carried in the balances",
                sheet.placeOf(rest) + " " + rest.value().toPlainString());
        if (!rest.isCommon()) {
            Account own = rest.value().signum() < 0 ? Chart.account(rest) : null;
            balances.add(own != null ? own : rest.isLiability() ? Account.PAYABLE : Account.OTHER_ASSETS, rest.value());
        }
    }

    Stream<Map<String, String>> positions() {
        return positions.stream();
    }

    Stream<Map<String, String>> balances() {
        return balances.rows(fund);
    }
}

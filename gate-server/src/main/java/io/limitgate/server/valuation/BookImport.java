package io.limitgate.server.valuation;

import io.limitgate.core.input.Table;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Makes the tables of a book from valuation sheets, so that each fund's NAV and total assets are its sheet's to the fen. */
public final class BookImport {
    private static final String SECURITIES = "securities.csv";

    private final CheckLines checks = new CheckLines();
    private final Map<String, ValuationSheet> sheets = new TreeMap<>();
    private final ImportedRates rates;
    private final ImportedSecurities securities;
    private final UnlockDates unlockDates;
    private final BrokerMoney brokerMoney;
    private final String today;
    private List<ImportedSecurity> written = List.of();
    private @Nullable Map<String, Table> tables;

    /** Either table may be empty. */
    public BookImport(Table ownSecurities, Table ownRates) {
        this(new SecurityList(ownSecurities), ownRates, Table.EMPTY, BrokerMoney.BY_NAME, "");
    }

    /**
     * Takes all that the user can add to the sheets.
     *
     * @param lastPositions those of the book that this one replaces, whose unlock dates are kept
     * @param today the new book's day
     */
    public BookImport(
            SecurityList ownSecurities, Table ownRates, Table lastPositions, BrokerMoney brokerMoney, String today) {
        rates = new ImportedRates(ownRates);
        securities = new ImportedSecurities(ownSecurities, rates, checks);
        unlockDates = new UnlockDates(lastPositions, checks);
        this.brokerMoney = brokerMoney;
        this.today = today;
    }

    /** The order in which sheets are added changes nothing. */
    public void add(String fund, ValuationSheet sheet) {
        if (tables != null) {
            throw new IllegalStateException("the tables have been made");
        }
        sheets.put(fund, sheet);
    }

    /** Returns the securities, positions, balances and fx tables. No sheet can be added afterwards. */
    public Map<String, Table> tables() {
        if (tables == null) {
            tables = makeTables();
        }
        return tables;
    }

    /** Each step needs the one before from every sheet, as a later sheet may know a type, a rate or a higher price. */
    private Map<String, Table> makeTables() {
        List<FundImport> funds = sheets.entrySet().stream()
                .map(sheet -> new FundImport(sheet.getKey(), sheet.getValue(), rates, checks))
                .toList();
        funds.forEach(fund -> fund.describe(securities));
        // A line that lacked a type or a market may now find them in the row that another sheet has made.
        funds.forEach(fund -> fund.describe(securities));
        funds.forEach(fund -> fund.noteRates(securities));
        funds.forEach(fund -> fund.price(securities));
        funds.forEach(fund -> fund.book(brokerMoney, unlockDates, today));
        rates.report(checks);
        written = securities.complete();
        return Map.of(
                "securities",
                Table.ofMaps(
                        SECURITIES,
                        List.of("security", "name", "type", "issuer", "market", "currency", "price"),
                        written.stream().map(row -> row.cells).toList()),
                "fx",
                rates.table(),
                "positions",
                Table.ofMaps(
                        "positions.csv",
                        List.of("fund", "security", "quantity", "locked_until"),
                        funds.stream().flatMap(FundImport::positions).toList()),
                "balances",
                Table.ofMaps(
                        "balances.csv",
                        List.of("fund", "account", "currency", "amount"),
                        funds.stream().flatMap(FundImport::balances).toList()));
    }

    /** Returns the file and row that each row of the securities table came from. */
    public List<String> placesOfSecurities() {
        return written.stream().map(row -> row.place).toList();
    }

    /** What was assumed, carried in the balances, or otherwise needs a look. */
    public List<String> notes() {
        tables();
        return checks.lines();
    }
}

package io.limitgate.core.book;

import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.Day;
import io.limitgate.core.calendar.TradingCalendar;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Table;
import io.limitgate.core.input.Text;
import io.limitgate.core.money.Fixed;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Makes a new book from a load and the book before it, which it leaves untouched. */
public final class BookLoader {
    /** Every table that a load may hold. */
    public static final List<String> TABLES = List.of(
            "book",
            "settings",
            "calendar",
            "funds",
            "securities",
            "positions",
            "balances",
            "fx",
            "issuers",
            "lists",
            "open_periods",
            "senders",
            "classes",
            Coupons.TABLE);

    private final Bundle load;
    private final @Nullable Book before;
    private final Faults faults;
    private final boolean wholeBook;
    private final boolean stored;

    /** The book whose funds, securities and currencies keep their indexes, if any. */
    private final @Nullable Book kept;

    private final Map<String, Table> tables = new TreeMap<>();

    private BookLoader(Bundle load, @Nullable Book before, boolean dayBegun, boolean stored) {
        this.load = load;
        this.before = before;
        this.stored = stored;
        faults = newFaults();
        wholeBook = load.has("book");
        kept = wholeBook && !dayBegun ? null : before;
    }

    /**
     * A load with a date is a whole book, and replaces the one before. Any other changes only the tables it has.
     *
     * @param dayBegun whether today's orders and fills still refer to the book before
     */
    public static Book load(Bundle load, @Nullable Book before, boolean dayBegun) {
        return new BookLoader(load, before, dayBegun, false).read();
    }

    /** Makes the book of a load that a gate once took in, and never refuses it. Its {@link Aliases} must be resolved. */
    public static Book loadStored(Bundle load, @Nullable Book before, boolean dayBegun) {
        return new BookLoader(load, before, dayBegun, true).read();
    }

    /** Makes the book that a snapshot describes, and never refuses it. */
    public static Book restore(Bundle description) {
        return loadStored(description, null, false);
    }

    /** Returns a book that has just begun a day with the lists of that day. It shares its holdings with the one given. */
    public static Book withTodaysLists(Book book) {
        return Lists.hasDates(book.table("lists")) ? loadStored(Bundle.EMPTY, book, true) : book;
    }

    private Faults newFaults() {
        return stored ? Faults.ignoring() : new Faults();
    }

    private Book read() {
        checkTables();
        mergeTables();
        Day day = readDay();
        Reference reference = new Reference(table("fx"), table("issuers"), faults);
        Set<String> fundCodes = new HashSet<>();
        table("funds").read(faults, List.of("fund"), row -> fundCodes.add(row.text("fund")));
        Securities securities = readSecurities(reference);
        if (before != null && LoadOptions.read(load, faults).merge()) {
            tables.put("lists", Lists.merged(before.table("lists"), load.table("lists"), fundCodes));
        }
        Lists lists = new Lists(table("lists"), fundCodes, securities, day.date(), faults);
        List<Fund> funds = readFunds(lists, readOpenPeriods(fundCodes));
        List<Portfolio> portfolios = new ArrayList<>();
        List<Trades> trades = new ArrayList<>();
        for (Fund fund : funds) {
            Book source = kept != null && fund.index() < kept.funds().size() ? kept : null;
            portfolios.add(source == null || wholeBook ? new Portfolio() : source.portfolio(fund));
            trades.add(source == null ? new Trades() : source.trades(fund));
        }
        Settings settings = Settings.read(table("settings"), faults);
        Coupons coupons =
                new Coupons(table(Coupons.TABLE), securities, load.has(Coupons.TABLE) ? faults : Faults.ignoring());
        Book book = new Book(tables, day, settings, reference, lists, coupons, funds, securities, portfolios, trades);
        if (wholeBook) {
            new HoldingsReader(book, load, faults).read();
        }
        faults.refuseIfAny();
        return book;
    }

    private void checkTables() {
        for (String name : LoadOptions.tablesOf(load)) {
            if (!TABLES.contains(name)) {
                faults.add("", Names.quote(name) + " is not a table of a book");
            }
        }
        if (before == null && !wholeBook) {
            faults.add("", "the first load must be a whole book, with its date in book.yaml");
        }
        for (String name : wholeBook ? List.of("funds", "securities") : List.<String>of()) {
            if (!load.has(name)) {
                faults.add("", "the book has no " + name + " table");
            }
        }
        if (!wholeBook && (load.has("positions") || load.has("balances"))) {
            faults.add("", "positions and balances load only with a whole book, which has a book.yaml");
        }
        faults.refuseIfAny();
    }

    private void mergeTables() {
        if (before != null) {
            before.tables().forEach((name, table) -> {
                if (!wholeBook || name.equals("calendar") || name.equals("settings")) {
                    tables.put(name, table);
                }
            });
        }
        Map<String, String> keys = Map.of("funds", "fund", "fx", "currency", "issuers", "issuer", "calendar", "date");
        for (String name : TABLES) {
            String key = keys.get(name);
            if (key != null) {
                if (!name.equals("calendar")) {
                    KeyedTables.checkUnique(load.table(name), key, faults);
                }
                Table earlier = kept != null && !name.equals("issuers") ? kept.table(name) : table(name);
                tables.put(name, KeyedTables.upsert(earlier, load.table(name), key));
            } else if (name.equals("settings") && load.has(name)) {
                tables.put(name, Settings.laidOver(table(name), load.table(name), faults));
            } else if (load.has(name)
                    && !List.of("book", "securities", "positions", "balances", "classes")
                            .contains(name)) {
                tables.put(name, load.table(name));
            }
        }
    }

    private Table table(String name) {
        return tables.getOrDefault(name, Table.EMPTY);
    }

    private Day readDay() {
        Set<Integer> closures = new HashSet<>();
        table("calendar").read(faults, List.of("date"), row -> {
            int closure = row.requiredDate("date");
            if (row.sound()) {
                closures.add(closure);
            }
        });
        TradingCalendar calendar = new TradingCalendar(closures);
        int[] date = {before == null ? Dates.NONE : before.day().date()};
        load.table("book").read(faults, List.of("date"), row -> {
            int given = row.requiredDate("date");
            if (!row.sound()) {
                return;
            }
            if (given < date[0]) {
                row.badValue("date", "is before the gate's trading day, " + Dates.format(date[0]));
            } else if (given > date[0] && kept != null) {
                row.badValue("date", "is after the day being traded, " + Dates.format(date[0]) + "; close that first");
            } else if (!calendar.isTradingDay(given) && given != date[0]) {
                row.badValue("date", "is not a trading day; the next is " + Dates.format(calendar.plus(given, 1)));
            }
            date[0] = given;
        });
        if (date[0] == Dates.NONE && faults.count() == 0) {
            faults.add(load.table("book").source(), "has no date");
        }
        return new Day(date[0] == Dates.NONE ? 0 : date[0], calendar);
    }

    private Map<String, List<Fund.OpenPeriod>> readOpenPeriods(Set<String> funds) {
        Map<String, List<Fund.OpenPeriod>> periods = new HashMap<>();
        table("open_periods").read(faults, List.of("fund", "from", "to"), row -> {
            Fund.OpenPeriod period = new Fund.OpenPeriod(row.requiredDate("from"), row.requiredDate("to"));
            if (!funds.contains(row.text("fund"))) {
                row.badValue("fund", "is not in the funds table");
            } else if (row.sound() && period.to() < period.from()) {
                row.badValue("to", "is before its from");
            }
            periods.computeIfAbsent(row.text("fund"), fund -> new ArrayList<>()).add(period);
        });
        periods.values().forEach(list -> list.sort(Comparator.comparingInt(Fund.OpenPeriod::from)));
        return periods;
    }

    private List<Fund> readFunds(Lists lists, Map<String, List<Fund.OpenPeriod>> openPeriods) {
        Map<String, Fund> funds = new LinkedHashMap<>();
        table("funds").read(faults, List.of("fund", "manager", "custodian", "kind"), row -> {
            String code = row.code("fund");
            row.notNegative("previous_nav", Fixed.AMOUNT_DECIMALS, 0);
            Map<String, String> columns = new HashMap<>();
            row.columns().forEach(column -> columns.put(column, row.text(column)));
            funds.putIfAbsent(
                    code,
                    new Fund(
                            funds.size(),
                            new Text(code),
                            row.code("manager"),
                            row.code("custodian"),
                            row.choice("kind", FundKind.class),
                            Names.split(row.text("rules")),
                            row.date("effective_date"),
                            Cell.of(row.text("tags")),
                            columns,
                            lists.seenBy(code),
                            openPeriods.getOrDefault(code, List.of())));
        });
        return List.copyOf(funds.values());
    }

    private Securities readSecurities(Reference reference) {
        boolean revalued = wholeBook || load.has("fx") || load.has("issuers");
        if (kept != null && !revalued && !load.has("securities")) {
            return kept.securities();
        }
        Map<String, Security> securities = new LinkedHashMap<>();
        for (Security old :
                kept == null ? List.<Security>of() : kept.securities().all()) {
            securities.put(
                    old.code().toString(), revalued ? Securities.changed(old, Map.of(), reference, newFaults()) : old);
        }
        Table update = load.table("securities");
        KeyedTables.checkUnique(update, "security", faults);
        List<String> required = wholeBook ? List.of("security", "type", "market") : List.of("security");
        Cells cells = new Cells();
        update.read(faults, required, given -> {
            Security spelt = kept == null || wholeBook || stored
                    ? null
                    : kept.securities().find(Code.of(given.text("security")));
            String code = spelt == null ? given.text("security") : spelt.code().toString();
            Security old = securities.get(code);
            Fields row = old == null || wholeBook ? given : laidOver(old, given);
            Security security = new Security(old == null ? securities.size() : old.index(), row, reference, cells);
            security.checkFaceValue(given);
            if (old != null && kept != null) {
                security.checkReplaces(old, row);
            }
            securities.put(code, security);
        });
        // Copies lie side by side in the heap, where the originals have their cells between them.
        return new Securities(securities.values().stream().map(Security::new).toList());
    }

    /** Columns that the row lacks stay as they were. */
    private static Fields laidOver(Security old, Fields given) {
        Map<String, String> cells = old.row();
        given.columns().stream()
                .filter(column -> !column.equals("security"))
                .forEach(column -> cells.put(column, given.text(column)));
        return given.with(cells);
    }
}

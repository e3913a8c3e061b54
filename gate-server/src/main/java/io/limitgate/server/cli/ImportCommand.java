package io.limitgate.server.cli;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.KeyedTables;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.TradingCalendar;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Table;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.reports.Needs;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.files.BookWriter;
import io.limitgate.server.files.Schema;
import io.limitgate.server.files.TableFile;
import io.limitgate.server.files.TextFile;
import io.limitgate.server.files.Typed;
import io.limitgate.server.machine.LocalGate;
import io.limitgate.server.valuation.BookImport;
import io.limitgate.server.valuation.ImportedFunds;
import io.limitgate.server.valuation.ValuationSheet;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        header = "Turn custodians' valuation sheets (估值表) into a book.",
        description = {
            "Each fund's NAV in the book equals its sheet's to the fen, or nothing is written. The book is for the trading day after the sheets'.",
            "Tables of securities, funds and rates that are already in the output folder are merged too."
        },
        footer = "%nExample:%n  gate import sheets/*.xls --securities securities.xlsx --pack flexible-mixed --out book")
final class ImportCommand extends GateCommand {
    @Parameters(arity = "1..*", paramLabel = "SHEET", description = "One sheet for each fund, all of one day.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where the book goes.")
    private Path out = Path.of("");

    @Option(
            names = "--securities",
            paramLabel = "FILE",
            description = "Your securities table. It outranks the sheets, but for prices.")
    private @Nullable Path securities;

    @Option(
            names = "--funds",
            paramLabel = "FILE",
            description =
                    "Your funds table. A sheet finds its row by the fund's name, or by its code in the file's name.")
    private @Nullable Path funds;

    @Option(names = "--fx", paramLabel = "FILE", description = "Rates for currencies that the sheets show none for.")
    private @Nullable Path fx;

    @Option(
            names = "--fund",
            paramLabel = "CODE",
            description = "The code of each sheet's fund, in order. Default: its name on the sheet.")
    private List<String> codes = new ArrayList<>();

    @Option(names = "--pack", paramLabel = "PACK", description = "A pack for funds that have none.")
    private List<String> packNames = new ArrayList<>();

    @Option(names = "--manager", paramLabel = "NAME", description = "The manager of funds that have none.")
    private String manager = ImportedFunds.NOT_STATED;

    @Option(names = "--date", paramLabel = "DAY", description = "The day of the valuation, for sheets that state none.")
    private @Nullable LocalDate date;

    @Mixin
    private PackOptions packs = new PackOptions();

    private final Faults faults = new Faults();

    @Override
    public Integer call() throws IOException {
        if (!codes.isEmpty() && codes.size() != files.size()) {
            throw misuse("give --fund once for each sheet, or not at all");
        }
        List<ValuationSheet> sheets = new ArrayList<>();
        files.forEach(file -> faults.attempt(() -> sheets.add(ValuationSheet.read(file))));
        Table ownSecurities = own("securities", securities);
        Table ownRates = own("fx", fx);
        ImportedFunds importedFunds = new ImportedFunds(own("funds", funds), manager, packNames);
        List.of("positions", "balances").forEach(this::kept);
        faults.refuseIfAny();
        BookImport imported = new BookImport(ownSecurities, ownRates);
        for (int i = 0; i < sheets.size(); i++) {
            String code = codes.isEmpty() ? "" : Typed.numbered(codes.get(i));
            imported.add(importedFunds.add(sheets.get(i), code), sheets.get(i));
        }
        Path keptFunds = kept("funds");
        if (keptFunds != null
                && (funds == null || Files.isSameFile(funds, keptFunds))
                && !importedFunds.withoutSheet().isEmpty()) {
            throw new Refusal(keptFunds + " would lose the funds that have no sheet: "
                    + String.join(", ", importedFunds.withoutSheet())
                    + "; give their sheets too, remove their rows, or choose another folder");
        }
        Map<String, Table> tables = new TreeMap<>(imported.tables());
        tables.put("funds", importedFunds.table());
        Bundle bundle = withPacks(tables, valuationDay(sheets));
        Book book = new LocalGate(bundle).machine().engine().book();
        checkNavs(book, sheets);
        BookWriter.write(out, Dates.format(book.day().date()), tables);
        report(
                book,
                Stream.concat(importedFunds.notes().stream(), imported.notes().stream())
                        .toList(),
                bundle);
        return 0;
    }

    /** The table's file in the output folder, which the import replaces; or null. */
    private @Nullable Path kept(String name) {
        Path kept = BookFiles.find(out, name);
        if (kept != null && !TextFile.name(kept).equals(name + ".csv")) {
            throw new Refusal(kept + " would stand beside the new " + name + ".csv; move it out of that folder");
        }
        return kept;
    }

    private Table own(String name, @Nullable Path given) {
        Path kept = kept(name);
        Path file = given != null ? given : kept;
        Schema schema = requireNonNull(Schema.ofBook(name)).keepingOthers();
        Table table = file == null ? Table.EMPTY : TableFile.read(file, schema, faults);
        KeyedTables.checkUnique(table, schema.columns().get(0), faults);
        return table;
    }

    private int valuationDay(List<ValuationSheet> sheets) {
        Map<Integer, String> days = new TreeMap<>();
        sheets.forEach(sheet -> days.putIfAbsent(
                sheet.date() == Dates.NONE && date != null ? Dates.of(date) : sheet.date(), sheet.source()));
        if (days.containsKey(Dates.NONE)) {
            throw new Refusal(days.get(Dates.NONE) + ": states no date; give it with --date");
        }
        if (days.size() > 1) {
            throw new Refusal("the sheets are of different days: "
                    + days.entrySet().stream()
                            .map(day -> day.getValue() + " of " + Dates.format(day.getKey()))
                            .collect(Collectors.joining(", ")));
        }
        return days.keySet().iterator().next();
    }

    private Bundle withPacks(Map<String, Table> tables, int valuationDay) {
        BookFiles around = BookFiles.startingFrom(packs.config());
        around.addAllBut(out, tables.keySet());
        packs.rules.forEach(around::addPacks);
        Bundle bundled = around.bundle();
        Set<Integer> closures = bundled.table("calendar").asMaps().stream()
                .map(row -> Dates.parse(row.getOrDefault("date", "")))
                .collect(Collectors.toSet());
        Map<String, Table> all = new TreeMap<>(bundled.tables());
        all.putAll(tables);
        all.put(
                "book",
                Table.of(
                        "book.yaml",
                        Map.of("date", Dates.format(new TradingCalendar(closures).plus(valuationDay, 1)))));
        return new Bundle(all, bundled.packs());
    }

    /** The engine's own count has the last word. */
    private void checkNavs(Book book, List<ValuationSheet> sheets) {
        for (Fund fund : book.funds()) {
            ValuationSheet sheet = sheets.get(fund.index());
            BigDecimal nav = BigDecimal.valueOf(book.nav(fund), Fixed.AMOUNT_DECIMALS);
            if (nav.compareTo(sheet.nav()) != 0) {
                faults.add(
                        sheet.source(),
                        "the book's NAV would be " + nav + ", but the sheet states " + sheet.nav() + ": a gap of "
                                + nav.subtract(sheet.nav()));
            }
        }
        faults.refuseIfAny();
    }

    private void report(Book book, List<String> notes, Bundle bundle) {
        List<String> lines = new ArrayList<>(
                List.of("Wrote the book for " + Dates.format(book.day().date()) + " to " + out + "."));
        book.funds()
                .forEach(fund -> lines.add(fund.code() + ": NAV " + Fixed.amount(book.nav(fund)) + ", as on its sheet; "
                        + book.portfolio(fund).securityCount() + " holdings."));
        notes.forEach(note -> lines.add("Check: " + note));
        boolean hasPacks = book.funds().stream().anyMatch(fund -> !fund.packs().isEmpty());
        if (!hasPacks) {
            lines.add(
                    "No fund has a pack yet: name one in the rules column of funds.csv. Between them, the packs would need what follows.");
        }
        Map<String, Needs.Need> needs = new LinkedHashMap<>();
        for (Bundle trial : hasPacks
                ? List.of(bundle)
                : bundle.packs().keySet().stream()
                        .map(pack -> withPack(bundle, pack))
                        .toList()) {
            Needs.of(new LocalGate(trial).machine().engine().exposure())
                    .forEach(need -> needs.merge(need.what() + need.stopsOrders(), need, Needs.Need::plus));
        }
        needs.values().stream()
                .filter(need -> hasPacks || need.stopsOrders())
                .forEach(need -> lines.add(need.inWords()));
        lines.forEach(line -> out().println(Terminal.plain(line)));
    }

    private static Bundle withPack(Bundle bundle, String pack) {
        List<Map<String, String>> rows = bundle.table("funds").asMaps();
        rows.forEach(row -> row.put("rules", pack));
        Map<String, Table> tables = new TreeMap<>(bundle.tables());
        tables.put("funds", Table.ofMaps("funds.csv", List.of(), rows));
        return new Bundle(tables, bundle.packs());
    }
}

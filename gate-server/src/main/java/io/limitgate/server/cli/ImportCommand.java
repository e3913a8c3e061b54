package io.limitgate.server.cli;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.book.KeyedTables;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.TradingCalendar;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Repeats;
import io.limitgate.core.input.Table;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.files.BookWriter;
import io.limitgate.server.files.FoundTable;
import io.limitgate.server.files.Schema;
import io.limitgate.server.files.TableFile;
import io.limitgate.server.files.TextFile;
import io.limitgate.server.files.Typed;
import io.limitgate.server.valuation.BookImport;
import io.limitgate.server.valuation.BrokerMoney;
import io.limitgate.server.valuation.ImportedBook;
import io.limitgate.server.valuation.ImportedFunds;
import io.limitgate.server.valuation.SecurityList;
import io.limitgate.server.valuation.ValuationSheet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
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
            "Each fund's NAV and total assets in the book equal its sheet's to the fen, or nothing is written. The book is for the trading day after the sheets'.",
            "Tables of securities, funds and rates that are already in the output folder are merged too."
        },
        footer = "%nExample:%n  gate import sheets/*.xls --securities securities.xlsx --pack flexible-mixed --out book")
final class ImportCommand extends GateCommand {
    private static final Set<String> WRITTEN = Set.of("funds", "securities", "positions", "balances", "fx");
    private static final int SHEETS_BETWEEN_PROGRESS_LINES = 10;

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

    @Option(
            names = "--broker-cash",
            negatable = true,
            description =
                    "Whether all the money at brokers (1021, 1031) is cash, or none of it. Default: only a 1031 row that is named as a broker's account.")
    private @Nullable Boolean brokerCash;

    @Mixin
    private PackOptions packs = new PackOptions();

    private final Faults faults = new Faults();
    private final List<FoundTable> ownTables = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        if (!codes.isEmpty() && codes.size() != files.size()) {
            throw misuse("give --fund once for each sheet, or not at all");
        }
        BookFiles around = BookFiles.startingFrom(packs.config()).addAllBut(out, WRITTEN);
        packs.rules.forEach(around::addPacks);
        try {
            return importInto(around.bundle());
        } catch (Refusal refusal) {
            String message = refusal.getMessage();
            for (FoundTable table : ownTables) {
                message = table.withHeadings(message);
            }
            throw new Refusal(message);
        }
    }

    private int importInto(Bundle around) throws IOException {
        List<ValuationSheet> sheets = readSheets();
        Table ownSecurities = own("securities", securities);
        Table ownRates = own("fx", fx);
        Table lastPositions = own("positions", null);
        ImportedFunds importedFunds = new ImportedFunds(own("funds", funds), manager, packNames);
        kept("balances");
        faults.refuseIfAny();
        String today = dayAfter(valuationDay(sheets), around);
        BookImport imported = new BookImport(
                SecurityList.of(ownSecurities, securities != null ? securities : kept("securities")),
                ownRates,
                lastPositions,
                brokerCash == null ? BrokerMoney.BY_NAME : brokerCash ? BrokerMoney.CASH : BrokerMoney.NOT_CASH,
                today);
        Map<String, ValuationSheet> byFund = new HashMap<>();
        for (int i = 0; i < sheets.size(); i++) {
            byFund.put(
                    importedFunds.add(sheets.get(i), codes.isEmpty() ? "" : Typed.numbered(codes.get(i))),
                    sheets.get(i));
        }
        byFund.forEach(imported::add);
        refuseToLose(importedFunds.withoutSheet());
        Map<String, Table> tables = new TreeMap<>(imported.tables());
        tables.put("funds", importedFunds.table());
        ImportedBook book = new ImportedBook(
                around,
                tables,
                today,
                Map.of("securities", imported.placesOfSecurities(), "funds", importedFunds.places()));
        book.checkAgainst(byFund);
        BookWriter.write(out, today, tables);
        say("Wrote the book for " + today + " to " + out + ".");
        book.summaries().forEach(this::say);
        Stream.of(faults.warnings(), importedFunds.notes(), imported.notes())
                .flatMap(List::stream)
                .forEach(note -> say("Check: " + note));
        book.needs().forEach(this::say);
        return 0;
    }

    private List<ValuationSheet> readSheets() {
        List<ValuationSheet> sheets = new ArrayList<>();
        for (int read = 1; read <= files.size(); read++) {
            Path file = files.get(read - 1);
            faults.attempt(() -> sheets.add(ValuationSheet.read(file)));
            if (read % SHEETS_BETWEEN_PROGRESS_LINES == 0) {
                tell("Read " + read + " of " + files.size() + " sheets.");
            }
        }
        return sheets;
    }

    private void refuseToLose(List<String> withoutSheet) throws IOException {
        Path keptFunds = kept("funds");
        if (keptFunds != null && (funds == null || Files.isSameFile(funds, keptFunds)) && !withoutSheet.isEmpty()) {
            throw new Refusal(keptFunds + " would lose the funds that have no sheet: " + Repeats.of(withoutSheet)
                    + "; give their sheets too, remove their rows, or choose another folder");
        }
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
        if (file == null) {
            return Table.EMPTY;
        }
        Schema schema = requireNonNull(Schema.ofBook(name)).keepingOthers();
        FoundTable found = TableFile.readWithHiddenRows(file, schema, faults);
        ownTables.add(found);
        if (name.equals("funds") || name.equals("fx")) {
            KeyedTables.checkUnique(found.table(), schema.columns().get(0), faults);
        }
        return found.table();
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
                    + Repeats.of(days.entrySet().stream()
                            .map(day -> day.getValue() + " " + Dates.format(day.getKey()))
                            .toList()));
        }
        return days.keySet().iterator().next();
    }

    private static String dayAfter(int day, Bundle around) {
        Set<Integer> closures = around.table("calendar").asMaps().stream()
                .map(row -> Dates.parse(row.getOrDefault("date", "")))
                .collect(Collectors.toSet());
        return Dates.format(new TradingCalendar(closures).plus(day, 1));
    }
}

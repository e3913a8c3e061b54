package io.limitgate.server.valuation;

import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.files.Sheet;
import io.limitgate.server.files.TextFile;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One fund's valuation on one day.
 *
 * @param date {@link Dates#NONE} if the sheet states none
 * @param totalAssets null if the sheet states none
 * @param lines the lowest rows that count
 * @param unexplained what those leave of each top-level account's figure; with them, they add up to the NAV
 * @param derivatives all the lowest rows of the 3xxx accounts, whether they count or repeat
 * @param warnings what was doubtful about the file itself
 */
public record ValuationSheet(
        String source,
        String fundName,
        String custodian,
        int date,
        BigDecimal nav,
        @Nullable BigDecimal totalAssets,
        List<Line> lines,
        List<Line> unexplained,
        List<Line> derivatives,
        List<String> warnings) {

    /** Refuses, and shows the gap, unless the sheet's rows give its NAV and total assets to the fen. */
    public static ValuationSheet read(Path file) {
        List<ValuationSheet> found = new ArrayList<>();
        for (Sheet sheet : Sheet.readAll(file)) {
            SheetColumns columns = SheetColumns.find(sheet);
            if (columns != null) {
                found.add(read(sheet, columns, TextFile.name(file)));
            }
        }
        if (found.size() != 1) {
            throw new Refusal(TextFile.name(file)
                    + (found.isEmpty()
                            ? ": has no column 科目代码, so it is not a valuation sheet"
                            : ": holds several valuation sheets; save each as a file"));
        }
        return found.get(0);
    }

    private static ValuationSheet read(Sheet sheet, SheetColumns columns, String fileName) {
        SheetRows rows = new SheetRows(sheet, columns);
        List<AccountTree> accounts = rows.accounts();
        Balancing balancing = new Balancing(sheet.source(), accounts, rows.nav());
        SheetTitle title = SheetTitle.of(sheet.rows().subList(0, columns.headerRow()), fileName);
        Faults doubts = new Faults();
        Sheet.warnOfHidden(sheet.source(), sheet.hiddenLines(), doubts);
        BigDecimal assets = rows.totalAssets();
        BigDecimal owed = rows.liabilities();
        if (assets != null && owed != null && assets.subtract(rows.nav()).abs().compareTo(owed.abs()) != 0) {
            doubts.warn(
                    sheet.source(),
                    "its stated liabilities of " + owed + " are not its total assets less its NAV, and are not used");
        }
        ValuationSheet read = new ValuationSheet(
                sheet.source(),
                title.fundName(),
                title.custodian(),
                title.date(),
                rows.nav(),
                assets,
                balancing.lines(),
                balancing.unexplained(),
                accounts.stream()
                        .flatMap(AccountTree::lowest)
                        .filter(Line::isCommon)
                        .toList(),
                doubts.warnings());
        Netting.check(read);
        return read;
    }

    Stream<Line> linesAndRests() {
        return Stream.concat(lines.stream(), unexplained.stream());
    }

    /** Says where a line stands, as a Check line names it. */
    String placeOf(Line line) {
        return source + ":" + line.row() + " " + line.code() + " " + line.name();
    }
}

package io.limitgate.server.valuation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Table;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.reports.Needs;
import io.limitgate.server.machine.LocalGate;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The tables of an import as the engine loads them. The engine's own count has the last word on whether they are written. */
public final class ImportedBook {
    private final Bundle bundle;
    private final Exposure exposure;

    /**
     * Refuses tables that do not load.
     *
     * @param around the packs and other tables that the book will have
     * @param places for some tables, the user's file and row that each row came from, which a refusal names
     */
    public ImportedBook(Bundle around, Map<String, Table> tables, String today, Map<String, List<String>> places) {
        Map<String, Table> all = new TreeMap<>(around.tables());
        all.putAll(tables);
        all.put("book", Table.of("book.yaml", Map.of("date", today)));
        bundle = new Bundle(all, around.packs());
        try {
            exposure = load(bundle);
        } catch (Refusal refusal) {
            throw new Refusal(Pattern.compile("\\b(securities|funds)\\.csv:(\\d{1,9})")
                    .matcher(refusal.getMessage())
                    .replaceAll(row -> Matcher.quoteReplacement(
                            requireNonNull(places.get(row.group(1))).get(Integer.parseInt(row.group(2)) - 2))));
        }
    }

    private static Exposure load(Bundle bundle) {
        return new LocalGate(bundle).machine().engine().exposure();
    }

    /** Refuses unless each fund's NAV, and its total assets where they are stated, are its sheet's. */
    public void checkAgainst(Map<String, ValuationSheet> sheets) {
        Faults faults = new Faults();
        Book book = exposure.book();
        for (Fund fund : book.funds()) {
            ValuationSheet sheet = requireNonNull(sheets.get(fund.code().toString()));
            BigDecimal nav = BigDecimal.valueOf(book.nav(fund), Fixed.AMOUNT_DECIMALS);
            BigDecimal assets = BigDecimal.valueOf(book.totalAssets(fund), Fixed.AMOUNT_DECIMALS);
            BigDecimal stated = requireNonNullElse(sheet.totalAssets(), assets);
            if (nav.compareTo(sheet.nav()) != 0) {
                faults.add(
                        sheet.source(),
                        "the book's NAV would be " + nav + ", but the sheet states " + sheet.nav() + ": a gap of "
                                + nav.subtract(sheet.nav()));
            } else if (assets.compareTo(stated) != 0) {
                faults.add(
                        sheet.source(),
                        "the book's total assets would be " + assets + ", but the sheet states " + stated
                                + ": a gap of " + assets.subtract(stated));
            }
        }
        faults.refuseIfAny();
    }

    /** Returns a line for each fund. */
    public List<String> summaries() {
        Book book = exposure.book();
        return book.funds().stream()
                .map(fund -> fund.code() + ": NAV " + Fixed.amount(book.nav(fund)) + ", as on its sheet; total assets "
                        + Fixed.amount(book.totalAssets(fund)) + "; "
                        + book.portfolio(fund).securityCount() + " holdings.")
                .toList();
    }

    /** Says what the funds' packs need and the book lacks. If no fund has a pack, it says what would stop orders under any. */
    public List<String> needs() {
        if (exposure.book().funds().stream().anyMatch(fund -> !fund.packs().isEmpty())) {
            return Needs.of(exposure).stream().map(Needs.Need::inWords).toList();
        }
        Map<String, Needs.Need> needs = new LinkedHashMap<>();
        bundle.packs()
                .keySet()
                .forEach(pack -> Needs.of(load(oneFundWith(pack))).stream()
                        .filter(Needs.Need::stopsOrders)
                        .forEach(need -> needs.merge(need.what(), need, Needs.Need::plus)));
        return Stream.concat(
                        Stream.of(
                                "No fund has a pack yet: name one in the rules column of funds.csv. Between them, the packs would need what follows."),
                        needs.values().stream().map(Needs.Need::inWords))
                .toList();
    }

    /** What an order would need depends on the securities and not on the holdings, so one empty fund shows it. */
    private Bundle oneFundWith(String pack) {
        Map<String, String> fund = bundle.table("funds").asMaps().get(0);
        fund.put("rules", pack);
        Map<String, Table> tables = new TreeMap<>(bundle.tables());
        tables.keySet().retainAll(List.of("book", "settings", "calendar", "securities", "fx", "issuers"));
        tables.put("funds", Table.ofMaps("funds.csv", List.of(), List.of(fund)));
        return new Bundle(tables, bundle.packs());
    }
}

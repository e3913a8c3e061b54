package io.limitgate.server.valuation;

import io.limitgate.core.input.Code;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Table;
import io.limitgate.server.files.Typed;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The funds of an import: the user's own rows where there are any, and otherwise what the sheets tell. */
public final class ImportedFunds {
    public static final String NOT_STATED = "unknown";

    private final List<Map<String, String>> known;
    private final String manager;
    private final List<String> packs;
    private final Map<String, Map<String, String>> rows = new TreeMap<>();
    private final Map<String, String> places = new TreeMap<>();
    private final Map<String, String> ownPlaces = new HashMap<>();
    private final Set<String> assumed = new TreeSet<>();

    /** The manager and packs go to funds that have none. */
    public ImportedFunds(Table own, String manager, List<String> packs) {
        known = own.asMaps();
        own.read(Faults.ignoring(), List.of(), row -> ownPlaces.put(row.text("fund"), row.place()));
        this.manager = manager;
        this.packs = packs;
    }

    /** Returns the fund's code. The one given may be empty. */
    public String add(ValuationSheet sheet, String code) {
        Map<String, String> row = rowOf(sheet, code);
        String fund = row.getOrDefault("fund", "");
        if (rows.put(fund, row) != null) {
            throw new Refusal("two sheets are of fund " + Names.quote(fund)
                    + "; if they are different funds, name each with --fund");
        }
        if (row.getOrDefault("rules", "").isEmpty() && !"account".equals(row.get("kind"))) {
            row.put("rules", String.join(";", packs));
        }
        row.replace("manager", NOT_STATED, manager);
        places.put(fund, ownPlaces.getOrDefault(fund, sheet.source()));
        row.put("previous_nav", sheet.nav().toPlainString());
        return fund;
    }

    private Map<String, String> rowOf(ValuationSheet sheet, String code) {
        List<String> inFileName = List.of(sheet.source().split("[^A-Za-z0-9]+", -1));
        List<Map<String, String>> fitting = known.stream()
                .filter(own -> code.isEmpty()
                        ? isNamed(own, sheet.fundName()) || inFileName.contains(own.getOrDefault("fund", ""))
                        : code.equals(own.get("fund")))
                .toList();
        if (fitting.size() > 1) {
            throw new Refusal(sheet.source() + ": could be of fund "
                    + fitting.get(0).get("fund") + " or " + fitting.get(1).get("fund") + "; name it with --fund");
        }
        if (fitting.size() == 1) {
            return fitting.get(0);
        }
        String name = sheet.fundName();
        String fund = code.isEmpty() ? name.substring(0, Math.min(Code.MAX_CHARACTERS, name.length())) : code;
        if (fund.isEmpty()) {
            throw new Refusal(sheet.source() + ": does not name its fund; name it with --fund");
        }
        assumed.add(fund);
        Map<String, String> row = new LinkedHashMap<>();
        row.putAll(Map.of("fund", fund, "name", name, "manager", NOT_STATED, "kind", "open_end"));
        row.put("custodian", sheet.custodian().isEmpty() ? NOT_STATED : sheet.custodian());
        return row;
    }

    private static boolean isNamed(Map<String, String> own, String name) {
        return !name.isEmpty()
                && (name.equals(own.get("fund")) || name.equals(Typed.narrow(own.getOrDefault("name", ""))));
    }

    /** The user's funds that no sheet was of. */
    public List<String> withoutSheet() {
        return known.stream()
                .map(own -> own.getOrDefault("fund", ""))
                .filter(fund -> !rows.containsKey(fund))
                .toList();
    }

    /** What was assumed or left out. */
    public List<String> notes() {
        CheckLines checks = new CheckLines();
        assumed.forEach(
                fund -> checks.add("these funds have no row in a funds table, and are taken to be open-end", fund));
        rows.forEach((fund, row) -> {
            if (NOT_STATED.equals(row.get("custodian"))) {
                checks.add(
                        "the custodian is 'unknown', so group limits count these funds together; give it in a table with --funds",
                        fund);
            }
            if (NOT_STATED.equals(row.get("manager"))) {
                checks.add(
                        "the manager is 'unknown', so group limits count these funds together; give it with --manager",
                        fund);
            }
        });
        withoutSheet().forEach(fund -> checks.add("left out for want of a sheet, so no group limit counts them", fund));
        return checks.lines();
    }

    /** Returns the file, and any row, that each row of the table came from. */
    public List<String> places() {
        return List.copyOf(places.values());
    }

    public Table table() {
        return Table.ofMaps(
                "funds.csv", List.of("fund", "name", "manager", "custodian", "kind", "rules"), rows.values());
    }
}

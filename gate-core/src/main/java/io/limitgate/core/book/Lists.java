package io.limitgate.core.book;

import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every list of the book. A fund sees its own members together with those listed for all funds. */
public final class Lists {
    private final Map<String, NamedList> shared = new HashMap<>();
    private final Map<String, NamedList> ofAnyFund = new HashMap<>();
    private final Map<String, Map<String, NamedList>> byFund = new HashMap<>();

    private record Entry(String fund, String member, List<String> settlements, long weight, boolean bindsToday) {}

    Lists(Table table, Set<String> funds, Securities securities, int today, Faults faults) {
        Map<String, List<Entry>> entries = new HashMap<>();
        table.read(faults, List.of("list", "member"), row -> {
            if (row.has("fund") && !funds.contains(row.text("fund"))) {
                row.badValue("fund", "is not in the funds table");
            }
            boolean binds = binds(row, today);
            List<Entry> list = entries.computeIfAbsent(row.code("list"), name -> new ArrayList<>());
            spellings(row.code("member"), securities)
                    .forEach(member -> list.add(new Entry(
                            row.text("fund"),
                            member,
                            Names.split(row.text("settlement")),
                            Cell.of(row.text("weight")).scaledShare(),
                            binds)));
        });
        entries.forEach(this::add);
    }

    private static boolean binds(Fields row, int today) {
        int from = row.date("from");
        int to = row.date("to");
        if (to != Dates.NONE && to < from) {
            row.badValue("to", "is before its from");
        }
        return from <= today && (to == Dates.NONE || today <= to);
    }

    /** Whether another day may give a table's lists other members. */
    static boolean hasDates(Table table) {
        return table.columns().contains("from") || table.columns().contains("to");
    }

    /** Returns the rows of an update, with those of each earlier list that it does not name and whose fund remains. */
    static Table merged(Table earlier, Table update, Set<String> funds) {
        Set<List<String>> named = update.asMaps().stream().map(Lists::keyOf).collect(Collectors.toSet());
        List<Map<String, String>> kept = earlier.asMaps().stream()
                .filter(row -> !named.contains(keyOf(row)))
                .filter(row ->
                        keyOf(row).get(0).isEmpty() || funds.contains(keyOf(row).get(0)))
                .toList();
        Table others = Table.ofMaps(update.source(), update.columns(), kept);
        // The update's rows keep their lines, so that a fault names the right one.
        return new Table(
                update.source(),
                others.columns(),
                Stream.concat(update.rows().stream(), others.rows().stream()).toList());
    }

    /** Returns the fund, which is empty for all funds, and the name of the list that a row is in. */
    public static List<String> keyOf(Map<String, String> row) {
        return List.of(row.getOrDefault("fund", ""), row.getOrDefault("list", ""));
    }

    /** A member that is spelt unlike its security, issuer or country would otherwise match nothing, and in silence. */
    private static Stream<String> spellings(String member, Securities securities) {
        Security security = securities.find(Code.of(member));
        String padded = member.matches("\\d{1,5}") ? "0".repeat(6 - member.length()) + member : member;
        return Stream.of(
                        member,
                        member.toUpperCase(Locale.ROOT),
                        padded,
                        security == null ? member : security.code().toString())
                .distinct();
    }

    private void add(String name, List<Entry> entries) {
        Map<String, List<Entry>> perFund = entries.stream().collect(Collectors.groupingBy(Entry::fund));
        List<Entry> forAll = perFund.getOrDefault("", List.of());
        shared.put(name, listOf(forAll.stream()));
        ofAnyFund.put(name, listOf(entries.stream()));
        perFund.forEach((fund, own) -> byFund.computeIfAbsent(fund, code -> new HashMap<>())
                .put(name, listOf(Stream.concat(forAll.stream(), own.stream()))));
    }

    private static NamedList listOf(Stream<Entry> entries) {
        List<Entry> rows = entries.toList();
        Map<String, Set<String>> members = new HashMap<>();
        rows.stream()
                .filter(Entry::bindsToday)
                .forEach(entry -> members.computeIfAbsent(entry.member(), member -> new HashSet<>())
                        .addAll(entry.settlements()));
        // A fund's own row comes after that for all funds, and so stands.
        Map<String, Long> weights = new HashMap<>();
        rows.stream()
                .filter(entry -> entry.bindsToday() && entry.weight() > 0)
                .forEach(entry -> weights.put(entry.member(), entry.weight()));
        return new NamedList(members, weights, !rows.isEmpty());
    }

    /** All the lists that a fund sees, by name. */
    Map<String, NamedList> seenBy(String fund) {
        Map<String, NamedList> seen = new HashMap<>(shared);
        seen.putAll(byFund.getOrDefault(fund, Map.of()));
        return seen;
    }

    /** The members of that list for all funds together. */
    public NamedList ofAnyFund(String name) {
        return ofAnyFund.getOrDefault(name, NamedList.EMPTY);
    }
}

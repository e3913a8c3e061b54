package io.limitgate.core.book;

import io.limitgate.core.input.Code;
import io.limitgate.core.input.Faults;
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

    private record Entry(String fund, String member, List<String> settlements) {}

    Lists(Table table, Set<String> funds, Securities securities, Faults faults) {
        Map<String, List<Entry>> entries = new HashMap<>();
        table.read(faults, List.of("list", "member"), row -> {
            if (row.has("fund") && !funds.contains(row.text("fund"))) {
                row.badValue("fund", "is not in the funds table");
            }
            List<Entry> list = entries.computeIfAbsent(row.code("list"), name -> new ArrayList<>());
            spellings(row.code("member"), securities)
                    .forEach(member ->
                            list.add(new Entry(row.text("fund"), member, Names.split(row.text("settlement")))));
        });
        entries.forEach(this::add);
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
        Map<String, Set<String>> members = new HashMap<>();
        entries.forEach(entry -> members.computeIfAbsent(entry.member(), member -> new HashSet<>())
                .addAll(entry.settlements()));
        return new NamedList(members);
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

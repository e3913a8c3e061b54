package io.limitgate.server.drafting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a citation of items, such as 第(2)、(9)至(11)项, and finds them. */
final class Citation {
    private static final Pattern SEPARATOR = Pattern.compile("[、和及]");
    private static final Pattern THROUGH = Pattern.compile("[至~—-]");

    private Citation() {}

    /** Returns none if any part is not plain. */
    static List<Marker> parse(String words) {
        List<Marker> cited = new ArrayList<>();
        for (String part : SEPARATOR.split(words.replaceAll("[第项条]", ""), -1)) {
            String[] ends = THROUGH.split(part, -1);
            Marker first = marker(ends[0]);
            Marker last = marker(ends[ends.length - 1]);
            if (first == null || last == null || ends.length > 2 || last.number() < first.number()) {
                return List.of();
            }
            IntStream.rangeClosed(first.number(), last.number())
                    .forEach(number -> cited.add(new Marker(first.style(), number, "", 0)));
        }
        return cited;
    }

    private static @Nullable Marker marker(String label) {
        String written = label.matches("\\w{1,2}") ? label + "、" : label;
        Marker marker = Marker.of(written);
        return marker != null && marker.length() == written.length() ? marker : null;
    }

    /**
     * Returns the list that a citation means: of those before it in its section that have all its numbers, the one with the
     * most limits, not counting those under an item that the citation lies in. Texts cite (2) as 2 or 2) freely, so only the kind of numeral must agree.
     */
    static List<Item> listOf(List<Marker> cited, Item citing, List<Item> items) {
        return items.subList(0, items.indexOf(citing)).stream()
                .filter(item -> item.marker != null && item.section == citing.section)
                .collect(Collectors.groupingBy(item -> item.list, TreeMap::new, Collectors.toList()))
                .descendingMap()
                .values()
                .stream()
                .filter(list -> cited.stream().allMatch(marker -> list.stream().anyMatch(item -> names(marker, item))))
                .max(Comparator.comparingLong(list -> items.stream()
                        .filter(item -> item.statesPercentage()
                                && list.stream()
                                        .anyMatch(member -> item.equals(member)
                                                || (item.isWithin(member) && !citing.isWithin(member))))
                        .count()))
                .orElseThrow(() -> new NotUnderstood("the items that it cites were not found"));
    }

    static List<Item> select(List<Marker> cited, List<Item> list) {
        return list.stream()
                .filter(item -> cited.stream().anyMatch(marker -> names(marker, item)))
                .toList();
    }

    private static boolean names(Marker cited, Item item) {
        return item.marker != null
                && item.marker.number() == cited.number()
                && item.marker
                        .style()
                        .replaceAll("[()]", "")
                        .equals(cited.style().replaceAll("[()]", ""));
    }
}

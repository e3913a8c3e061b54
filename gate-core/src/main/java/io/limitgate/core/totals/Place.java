package io.limitgate.core.totals;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One table, or else the whole row, of one of a fund's holders. Totals that have the same place share a row. */
public record Place(int scope, int table, int grouping) {
    /** This stands for the place that came before. */
    public static final int SAME = 0;

    /* A packed place is never zero: bits 0-1 are the scope plus one, 2-16 the table plus one, and 17-30 the grouping plus one. */
    private static final int SCOPE_MASK = 3;
    private static final int TABLE_SHIFT = 2;
    private static final int TABLE_MASK = 0x7FFF;
    private static final int GROUPING_SHIFT = 17;

    public int pack() {
        return (grouping + 1) << GROUPING_SHIFT | (table + 1) << TABLE_SHIFT | (scope + 1);
    }

    public static int scopeOf(int packed) {
        return (packed & SCOPE_MASK) - 1;
    }

    public static int tableOf(int packed) {
        return (packed >>> TABLE_SHIFT & TABLE_MASK) - 1;
    }

    public static int groupingOf(int packed) {
        return (packed >>> GROUPING_SHIFT) - 1;
    }

    public static Place of(int scope, Total total) {
        return new Place(scope, total.table(), total.grouping());
    }

    /** Packs those that have a table, each once. */
    public static int[] tables(Stream<Place> places) {
        return places.filter(place -> place.table != Total.WHOLE)
                .distinct()
                .mapToInt(Place::pack)
                .toArray();
    }

    /** Makes one link of a chain. */
    public interface Linker<T, L> {
        /** The place is packed, and is {@link #SAME} where it is that of the link before. */
        L link(T item, int place, @Nullable L next);
    }

    /** Links items so that those of one place follow each other, and a walk finds each row once. Null if there are none. */
    public static <T, L> @Nullable L chain(List<T> items, Function<T, Place> place, Linker<T, L> linker) {
        L chain = null;
        for (List<T> sharing : items.stream()
                .collect(Collectors.groupingBy(place, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            for (int i = sharing.size() - 1; i >= 0; i--) {
                chain = linker.link(
                        sharing.get(i), i == 0 ? place.apply(sharing.get(i)).pack() : SAME, chain);
            }
        }
        return chain;
    }
}

package io.limitgate.core.totals;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One table, or else the whole row, of one of a fund's holders. Totals that have the same place share a row. */
public record Place(int scope, int table, int grouping) {
    public static Place of(int scope, Total total) {
        return new Place(scope, total.table(), total.grouping());
    }

    boolean isWhole() {
        return table == Total.WHOLE;
    }

    /** Those that have a table, each once. */
    public static Place[] tables(Stream<Place> places) {
        return places.filter(place -> !place.isWhole()).distinct().toArray(Place[]::new);
    }

    /** Makes one link of a chain. */
    public interface Linker<T, L> {
        L link(T item, boolean opensRow, @Nullable L next);
    }

    /** Links items so that those of one place follow each other, and a walk finds each row once. Null if there are none. */
    public static <T, L> @Nullable L chain(List<T> items, Function<T, Place> place, Linker<T, L> linker) {
        L chain = null;
        for (List<T> sharing : items.stream()
                .collect(Collectors.groupingBy(place, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            for (int i = sharing.size() - 1; i >= 0; i--) {
                chain = linker.link(sharing.get(i), i == 0, chain);
            }
        }
        return chain;
    }
}

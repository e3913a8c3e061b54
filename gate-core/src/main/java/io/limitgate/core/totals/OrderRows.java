package io.limitgate.core.totals;

import io.limitgate.core.rules.Scope;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The rows that one order reads and reserves in. They are found together, so that their waits for memory overlap, and are
 * kept, so that deciding the order and applying it find them only once.
 *
 * <p>A row is named by an index: a scope's ordinal for its whole row, and from {@link #FIRST_GROUPED} on one for each place.
 */
public final class OrderRows {
    public static final int FIRST_GROUPED = Scope.ALL.size();

    private final Rows rows;
    private final TotalsTable totals;
    private final Classes classes;
    private int[] found = new int[FIRST_GROUPED];
    private int[] groups = new int[FIRST_GROUPED];

    /** These say what was found last, and when. */
    private int[] places = new int[0];

    private int fund = -1;
    private int security;
    private long version;

    /** A load whose result is unused would be compiled away. */
    @SuppressWarnings("UnusedVariable")
    private long kept;

    public OrderRows(Rows rows, TotalsTable totals, Classes classes) {
        this.rows = rows;
        this.totals = totals;
        this.classes = classes;
    }

    /** Returns the index of a place's row, among packed places that hold it unless it is a whole row. */
    public static int indexOf(Place place, int[] places) {
        return place.table() == Total.WHOLE
                ? place.scope()
                : FIRST_GROUPED
                        + IntStream.range(0, places.length)
                                .filter(i -> places[i] == place.pack())
                                .findFirst()
                                .orElseThrow();
    }

    /** Allocates now for so many places. */
    public void preallocate(int placeCount) {
        found = Arrays.copyOf(found, Math.max(found.length, FIRST_GROUPED + placeCount));
        groups = Arrays.copyOf(groups, found.length);
    }

    /** A new row can move others, and a changed security can have other groups. */
    private long versionNow() {
        return totals.rowsAdded() + classes.securitiesAdded();
    }

    /** Finds the rows of packed places, all of which have tables. */
    @SuppressWarnings("ArrayEquals")
    public OrderRows find(int newFund, int newSecurity, int[] newPlaces) {
        if (newFund != fund || newSecurity != security || newPlaces != places || version != versionNow()) {
            fund = newFund;
            security = newSecurity;
            places = newPlaces;
            version = versionNow();
            search();
        }
        return this;
    }

    private void search() {
        long[] cells = totals.cells();
        int[] wanted = places;
        long loaded = 0;
        for (int scope = 0; scope < FIRST_GROUPED; scope++) {
            found[scope] = rows.whole(fund, scope);
        }
        for (int i = 0; i < wanted.length; i++) {
            int table = rows.table(fund, wanted[i]);
            int group = classes.group(security, Place.groupingOf(wanted[i]));
            int row = totals.firstTry(table, group);
            groups[FIRST_GROUPED + i] = group;
            found[FIRST_GROUPED + i] = row;
            loaded += cells[row] + cells[row + totals.reach(table)];
        }
        kept = loaded;
        for (int i = FIRST_GROUPED; i < FIRST_GROUPED + wanted.length; i++) {
            if (cells[found[i]] != groups[i] + 1L || groups[i] == Groups.NONE) {
                found[i] = totals.find(rows.table(fund, wanted[i - FIRST_GROUPED]), groups[i]);
            }
        }
    }

    public long[] cells() {
        return totals.cells();
    }

    /** Returns {@link TotalsTable#ABSENT} for a row that nothing has needed yet. */
    public int row(int index) {
        return found[index];
    }

    /** Ask for the cells afterwards: adding a row can move them. */
    public int rowOrAdd(int index) {
        if (found[index] == TotalsTable.ABSENT) {
            // Each place has a table of its own, so the other rows stay where they are.
            found[index] = rows.findOrAdd(fund, security, places[index - FIRST_GROUPED]);
        }
        return found[index];
    }

    public int group(int index) {
        return groups[index];
    }
}

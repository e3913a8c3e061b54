package io.limitgate.core.totals;

import io.limitgate.core.book.Lot;
import io.limitgate.core.rules.Scope;

/** Finds the rows of a fund and a security in the {@link TotalsTable}. It reads only flat arrays, which stay in the cache. */
public final class Rows {
    /*
     * A fund's entry in the directory, in ints:
     *
     *   0-2  by scope, the holder's whole row    an offset into the cells
     *   3-5  by scope, the holder's first table  a table's number
     *   6    the table of what is available      a table's number
     *   7    padding to a power of two
     *
     * A row of what is available, in 64-bit words:
     *
     *   0    the key     from bit 27 the ordinal of a Lot, or past those of a Tally; the security's index below it
     *   1    the figure  for a lot, its units in hundredths
     */
    private static final int WHOLE_ROWS_OFFSET = 0;
    private static final int FIRST_TABLES_OFFSET = WHOLE_ROWS_OFFSET + Scope.ALL.size();
    private static final int AVAILABLE_TABLE_OFFSET = FIRST_TABLES_OFFSET + Scope.ALL.size();
    private static final int ENTRY_INTS = 8;
    private static final int LOT_SHIFT = 27;
    private static final int UNITS_OFFSET = 1;
    public static final int AVAILABLE_ROW_WORDS = 2;

    private final TotalsTable totals;
    private final Classes classes;
    private final int[] directory;

    /** These figures of one fund in one security share the table of what is available. */
    public enum Tally {
        BID_UNITS,
        BID_AMOUNT,
        /** This and the next are nodes of the tree of limit prices. */
        BUYING_PRICES,
        SELLING_PRICES,
        /** This is the cash of the working orders that repay a debt, and the next what payments have set aside for it. */
        REPAYING,
        PREPAID,
        /** These say what the holding brings or costs up to today, and up to each of the next three trading days. */
        DUE_TODAY,
        DUE_IN_ONE_DAY,
        DUE_IN_TWO_DAYS,
        DUE_IN_THREE_DAYS
    }

    public Rows(TotalsTable totals, Classes classes, int funds) {
        this.totals = totals;
        this.classes = classes;
        directory = new int[funds * ENTRY_INTS];
    }

    /** Notes where one of a fund's holders keeps its totals. */
    public void setHolder(int fund, Scope scope, int wholeRow, int firstTable) {
        directory[fund * ENTRY_INTS + WHOLE_ROWS_OFFSET + scope.ordinal()] = wholeRow;
        directory[fund * ENTRY_INTS + FIRST_TABLES_OFFSET + scope.ordinal()] = firstTable;
    }

    /** Gives a fund its table of the units that new orders may take out. */
    public void addAvailableTable(int fund, int expectedRows, int securities) {
        directory[fund * ENTRY_INTS + AVAILABLE_TABLE_OFFSET] =
                totals.addTable(AVAILABLE_ROW_WORDS, expectedRows, securities);
    }

    public long[] cells() {
        return totals.cells();
    }

    public int group(int security, int grouping) {
        return classes.group(security, grouping);
    }

    public int whole(int fund, int scope) {
        return directory[fund * ENTRY_INTS + WHOLE_ROWS_OFFSET + scope];
    }

    int table(int fund, int place) {
        return directory[fund * ENTRY_INTS + FIRST_TABLES_OFFSET + Place.scopeOf(place)] + Place.tableOf(place);
    }

    /** Places are {@link Place#pack packed}, which spares the order path an object to read. */
    public int find(int fund, int security, int place) {
        return Place.tableOf(place) == Total.WHOLE
                ? whole(fund, Place.scopeOf(place))
                : totals.find(table(fund, place), group(security, Place.groupingOf(place)));
    }

    /** Ask for the cells afterwards: adding a row can move them. */
    public int findOrAdd(int fund, int security, int place) {
        return Place.tableOf(place) == Total.WHOLE
                ? whole(fund, Place.scopeOf(place))
                : totals.findOrAdd(table(fund, place), group(security, Place.groupingOf(place)));
    }

    /** The places must have tables. */
    public void prefetch(int fund, int security, int[] places) {
        for (int place : places) {
            totals.prefetch(table(fund, place), group(security, Place.groupingOf(place)));
        }
    }

    /** Loads the headers of a fund's own tables. The caller must use the result. */
    public long touchDirectory(int fund) {
        return totals.touchHeader(directory[fund * ENTRY_INTS + FIRST_TABLES_OFFSET])
                + totals.touchHeader(availableTable(fund));
    }

    /** Lists some columns of a fund's own whole row. */
    public void prefetchWhole(int fund, int firstColumn, int lastColumn) {
        int row = whole(fund, Scope.FUND.ordinal());
        totals.prefetchCells(row + firstColumn, row + lastColumn);
    }

    private int availableTable(int fund) {
        return directory[fund * ENTRY_INTS + AVAILABLE_TABLE_OFFSET];
    }

    /** Free lots, which are nearly all, have the security's index as their key. */
    private static int key(int security, Lot lot) {
        return lot.ordinal() << LOT_SHIFT | security;
    }

    public long available(int fund, int security, Lot lot) {
        return totals.cells()[totals.find(availableTable(fund), key(security, lot)) + UNITS_OFFSET];
    }

    public void addAvailable(int fund, int security, Lot lot, long units) {
        totals.add(availableTable(fund), key(security, lot), UNITS_OFFSET, units);
    }

    /** Loads the row of a free lot. The caller must use the result. */
    public long touchAvailable(int fund, int security) {
        return totals.cells()[totals.firstTry(availableTable(fund), key(security, Lot.FREE)) + UNITS_OFFSET];
    }

    public void prefetchAvailable(int fund, int security) {
        totals.prefetch(availableTable(fund), key(security, Lot.FREE));
    }

    private static int key(int security, Tally tally) {
        return (Lot.ALL.size() + tally.ordinal()) << LOT_SHIFT | security;
    }

    public long tally(int fund, int security, Tally tally) {
        return totals.cells()[totals.find(availableTable(fund), key(security, tally)) + UNITS_OFFSET];
    }

    public void addToTally(int fund, int security, Tally tally, long change) {
        totals.add(availableTable(fund), key(security, tally), UNITS_OFFSET, change);
    }
}

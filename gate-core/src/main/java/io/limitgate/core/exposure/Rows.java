package io.limitgate.core.exposure;

import io.limitgate.core.book.Lot;
import io.limitgate.core.rules.Scope;

/** Finds the rows that a fund and a security have in the slab. It reads only flat arrays, which stay in the cache. */
final class Rows {
    private static final int SCOPES = Scope.ALL.size();
    /** For each scope its whole row, then for each its first table, then the fund's table of what is available. */
    private static final int SEATS = 8;

    private static final int FIRST_TABLE = SCOPES;
    private static final int AVAILABLE = 2 * SCOPES;
    static final int AVAILABLE_WIDTH = 2;

    private final Slab slab;
    private final Classes classes;
    private final int[] seats;

    /** The holders must have their places in the slab. Each fund's last table is added here. */
    Rows(Slab slab, Classes classes, FundExposure[] funds, int securities) {
        this.slab = slab;
        this.classes = classes;
        seats = new int[funds.length * SEATS];
        for (FundExposure fund : funds) {
            int at = fund.index() * SEATS;
            for (int scope = 0; scope < SCOPES; scope++) {
                seats[at + scope] = fund.holder(scope).whole;
                seats[at + FIRST_TABLE + scope] = fund.holder(scope).table(0);
            }
            seats[at + AVAILABLE] =
                    slab.addTable(AVAILABLE_WIDTH, SlabPlanner.withSpare(fund.portfolio.securityCount()), securities);
        }
    }

    long[] cells() {
        return slab.cells();
    }

    int group(int security, int grouping) {
        return classes.group(security, grouping);
    }

    int whole(int fund, int scope) {
        return seats[fund * SEATS + scope];
    }

    private int table(int fund, Place place) {
        return seats[fund * SEATS + FIRST_TABLE + place.scope()] + place.table();
    }

    int find(int fund, int security, Place place) {
        return place.isWhole()
                ? whole(fund, place.scope())
                : slab.find(table(fund, place), group(security, place.grouping()));
    }

    /** Ask for the cells afterwards: adding a row can move them. */
    int findOrAdd(int fund, int security, Place place) {
        return place.isWhole()
                ? whole(fund, place.scope())
                : slab.findOrAdd(table(fund, place), group(security, place.grouping()));
    }

    /** The places must have tables. */
    void prefetch(int fund, int security, Place[] places) {
        for (Place place : places) {
            slab.prefetch(table(fund, place), group(security, place.grouping()));
        }
    }

    /** Free lots, which are nearly all, have the security's index as their key. */
    private static int key(int security, Lot lot) {
        return lot.ordinal() << 28 | security;
    }

    long available(int fund, int security, Lot lot) {
        return slab.cells()[slab.find(seats[fund * SEATS + AVAILABLE], key(security, lot)) + 1];
    }

    void addAvailable(int fund, int security, Lot lot, long units) {
        slab.add(seats[fund * SEATS + AVAILABLE], key(security, lot), 1, units);
    }

    void prefetchAvailable(int fund, int security) {
        slab.prefetch(seats[fund * SEATS + AVAILABLE], key(security, Lot.FREE));
    }
}

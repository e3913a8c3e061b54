package io.limitgate.core.book;

import java.util.List;

/** The standing of some units of a security in a portfolio. */
public enum Lot {
    FREE,
    LOCKED,
    SHORT,
    /** Bought with a margin loan. */
    FINANCED,
    /** Lent out, and still the fund's asset. */
    LENT,
    /** Given as security for a debt. It counts as any holding does, and cannot be sold. */
    PLEDGED;

    public static final List<Lot> ALL = List.of(values());
}

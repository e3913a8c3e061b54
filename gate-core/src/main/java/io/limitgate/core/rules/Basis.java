package io.limitgate.core.rules;

/** What is added up for each holding. */
public enum Basis {
    VALUE,
    UNITS,
    /** Contract value: at the strike for options and OTC contracts, else at the price. */
    NOTIONAL,
    /** The margin that the holding requires. */
    MARGIN,
    /** Value times a column, for a weighted average. */
    WEIGHTED
}

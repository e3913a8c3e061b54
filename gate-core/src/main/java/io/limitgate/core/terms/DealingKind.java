package io.limitgate.core.terms;

/** How units are issued or cancelled. */
public enum DealingKind {
    DIRECT_SUBSCRIPTION,
    AGENCY_SUBSCRIPTION,
    SWITCH_IN,
    REDEMPTION,
    SWITCH_OUT;

    /** 1 if cash comes in, and −1 if it goes out. */
    public int sign() {
        return this == REDEMPTION || this == SWITCH_OUT ? -1 : 1;
    }
}

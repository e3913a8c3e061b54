package io.limitgate.core.controls;

/** How far the kill switch lets a fund, or the whole gate, trade. From the freest to the strictest. */
public enum Mode {
    OPEN,
    /** Only orders that close or reduce a position pass. */
    REDUCE_ONLY,
    HALTED
}

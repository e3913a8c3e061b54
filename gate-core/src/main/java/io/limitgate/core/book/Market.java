package io.limitgate.core.book;

/** Where a security trades. */
public enum Market {
    SSE,
    SZSE,
    BSE,
    HK_CONNECT,
    INTERBANK,
    CFFEX,
    OTC,
    OVERSEAS;

    public boolean isMainland() {
        return this != HK_CONNECT && this != OVERSEAS;
    }

    /** What follows the number of a security that is listed there, as in 600519.SH; or empty. */
    public String suffix() {
        return switch (this) {
            case SSE -> "SH";
            case SZSE -> "SZ";
            case BSE -> "BJ";
            case HK_CONNECT -> "HK";
            case INTERBANK -> "IB";
            case OTC -> "OF";
            case CFFEX, OVERSEAS -> "";
        };
    }
}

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
}

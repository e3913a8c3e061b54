package io.limitgate.server.journal;

/** What an answer survives. */
public enum Durability {
    /** A killed process: the record is in the operating system's cache before its answer leaves. */
    PROCESS,
    /** A loss of power: the record's batch is on the disk before its answer leaves. */
    POWER
}

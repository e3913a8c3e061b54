package io.limitgate.server.health;

/** What can be wrong with a gate that still runs. Health checks and metrics use these names. */
public enum Warning {
    CLOCK_BEHIND,
    CLOCK_JUMPED,
    ARCHIVE_FAILING,
    SEAL_DAMAGED,
    DISK_LOW,
    CERTIFICATE_EXPIRING,
    CLIENTS_UNREADABLE,
    NODE_SILENT,
    STATES_DIFFER,
    NO_CLUSTER_SECRET
}

package io.limitgate.server.pipeline;

/** How many threads drive the stages. */
public enum Threading {
    /** Dedicated where there are cores to spare; more spinning threads than cores would be ruin. */
    AUTO,
    /** One thread reads, decides, journals and answers. */
    SHARED,
    /** The engine and journal have a thread of their own. */
    DEDICATED;

    private static final int CORES_FOR_DEDICATED = 4;

    public Threading resolved() {
        return this != AUTO
                ? this
                : Runtime.getRuntime().availableProcessors() >= CORES_FOR_DEDICATED ? DEDICATED : SHARED;
    }
}

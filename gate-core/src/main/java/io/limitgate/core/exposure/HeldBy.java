package io.limitgate.core.exposure;

/** For each security, the funds that have held or traded it today, so that a price costs only those. */
final class HeldBy {
    static final int NONE = -1;

    private final long[] bits;
    private final int wordsPerSecurity;

    HeldBy(int securities, int funds) {
        wordsPerSecurity = (funds + Long.SIZE - 1) / Long.SIZE;
        bits = new long[securities * wordsPerSecurity];
    }

    void add(int security, int fund) {
        bits[security * wordsPerSecurity + fund / Long.SIZE] |= 1L << fund;
    }

    /** The first such fund with an index of at least {@code from}, or {@link #NONE}. */
    int next(int security, int from) {
        for (int word = from / Long.SIZE; word < wordsPerSecurity; word++) {
            long set = bits[security * wordsPerSecurity + word] & (word == from / Long.SIZE ? -1L << from : -1L);
            if (set != 0) {
                return word * Long.SIZE + Long.numberOfTrailingZeros(set);
            }
        }
        return NONE;
    }
}

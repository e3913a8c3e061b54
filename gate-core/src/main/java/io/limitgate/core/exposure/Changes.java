package io.limitgate.core.exposure;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import org.agrona.collections.LongArrayList;

/** What a ledger has changed since it was asked to keep a list, and has not been taken from here yet. */
final class Changes {
    /* A holding is one long: the fund's index in bits 32-63, and the security's in bits 0-31. */
    private static final int FUND_SHIFT = Integer.SIZE;
    private static final long SECURITY_MASK = (1L << FUND_SHIFT) - 1;

    /** A holding may be listed many times. */
    final LongArrayList holdings = new LongArrayList();

    /** By fund. */
    final BitSet balances = new BitSet();

    /** By security. */
    final BitSet prices = new BitSet();

    final Deque<Pushes.Pushed> pushes = new ArrayDeque<>();

    void noteHolding(int fund, int security) {
        holdings.addLong((long) fund << FUND_SHIFT | security);
    }

    static int fundOf(long holding) {
        return (int) (holding >>> FUND_SHIFT);
    }

    static int securityOf(long holding) {
        return (int) (holding & SECURITY_MASK);
    }
}

package io.limitgate.core.exposure;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import org.agrona.collections.LongArrayList;

/** What a ledger has changed since it was asked to keep a list, and has not been taken from here yet. */
final class Changes {
    /** A fund's index in the upper half, and a security's in the lower. One may be listed many times. */
    final LongArrayList holdings = new LongArrayList();

    /** By fund. */
    final BitSet balances = new BitSet();

    /** By security. */
    final BitSet prices = new BitSet();

    final Deque<Pushes.Pushed> pushes = new ArrayDeque<>();

    void noteHolding(int fund, int security) {
        holdings.addLong((long) fund << 32 | security);
    }
}

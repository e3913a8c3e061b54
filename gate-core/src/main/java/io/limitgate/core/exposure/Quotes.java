package io.limitgate.core.exposure;

import io.limitgate.core.book.Move;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.totals.Rows;
import java.util.Arrays;
import org.agrona.collections.Hashing;

/**
 * The limit prices of working orders, which tell without a scan whether a new order could trade with one. Each side of a
 * security in a fund has a treap of its prices, and all their nodes share one pool.
 */
final class Quotes {
    /** Node 0 stands for no node, so a side that has never had an order needs no setting up. */
    private static final int NONE = 0;

    private long[] prices;
    private int[] counts;
    private int[] lower;
    private int[] higher;
    private int used = 1;

    /** The free nodes are linked through {@link #lower}. */
    private int free = NONE;

    Quotes(int capacity) {
        prices = new long[capacity + 1];
        counts = new int[prices.length];
        lower = new int[prices.length];
        higher = new int[prices.length];
    }

    /** Gives a figure that is higher the more readily an order trades. Two orders cross if theirs add up to zero or more. */
    static long keenness(Move move, long limitPrice) {
        return limitPrice == Fixed.ABSENT ? Long.MAX_VALUE : move.direction() * limitPrice;
    }

    private static Rows.Tally side(int direction) {
        return direction > 0 ? Rows.Tally.BUYING_PRICES : Rows.Tally.SELLING_PRICES;
    }

    /** Adds an order, or with a sign of −1 takes out one that was added. */
    void add(Rows rows, int fund, int security, int direction, long keenness, int sign) {
        int root = (int) rows.tally(fund, security, side(direction));
        rows.addToTally(fund, security, side(direction), (long) add(root, keenness, sign) - root);
    }

    boolean crosses(Rows rows, int fund, int security, int direction, long keenness) {
        int node = (int) rows.tally(fund, security, side(-direction));
        while (node != NONE && prices[node] < -keenness) {
            node = higher[node];
        }
        return node != NONE;
    }

    /** Returns the new root of the subtree. */
    private int add(int node, long price, int sign) {
        if (node == NONE) {
            return newNode(price);
        }
        if (price == prices[node]) {
            counts[node] += sign;
            return counts[node] > 0 ? node : remove(node);
        }
        boolean below = price < prices[node];
        int child = add(below ? lower[node] : higher[node], price, sign);
        int[] toward = below ? lower : higher;
        int[] away = below ? higher : lower;
        if (child == NONE || !outranks(child, node)) {
            toward[node] = child;
            return node;
        }
        toward[node] = away[child];
        away[child] = node;
        return child;
    }

    /** A hash of the price serves as the random rank that keeps a treap shallow. */
    private boolean outranks(int one, int other) {
        return Hashing.hash(prices[one]) > Hashing.hash(prices[other]);
    }

    private int remove(int node) {
        int rest = join(lower[node], higher[node]);
        lower[node] = free;
        free = node;
        return rest;
    }

    private int join(int low, int high) {
        if (low == NONE || high == NONE) {
            return low == NONE ? high : low;
        }
        if (outranks(low, high)) {
            higher[low] = join(higher[low], high);
            return low;
        }
        lower[high] = join(low, lower[high]);
        return high;
    }

    private int newNode(long price) {
        if (free == NONE && used == prices.length) {
            prices = Arrays.copyOf(prices, used * 2);
            counts = Arrays.copyOf(counts, prices.length);
            lower = Arrays.copyOf(lower, prices.length);
            higher = Arrays.copyOf(higher, prices.length);
        }
        int node = free == NONE ? used++ : free;
        free = free == NONE ? NONE : lower[node];
        prices[node] = price;
        counts[node] = 1;
        lower[node] = NONE;
        higher[node] = NONE;
        return node;
    }
}

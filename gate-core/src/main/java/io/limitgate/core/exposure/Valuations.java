package io.limitgate.core.exposure;

import io.limitgate.core.book.Security;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.memory.Prefetch;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Wide;

/**
 * What an order needs to know of each security, in one array. Reading the security itself would take a miss of
 * the cache to find it, and two more for its fields.
 */
public final class Valuations {
    private static final SecurityType[] TYPES = SecurityType.values();
    private static final int PRICE = 0;
    private static final int TYPE = 1;
    private static final int ACCRUED_INTEREST = 2;
    private static final int YUAN_FACTOR = 3;
    private static final int YUAN_DIVISOR = 4;
    private static final int LOT = 5;
    /** Zero where trades settle in CNY. */
    private static final int FOREIGN_MULTIPLIER = 6;

    private static final int WIDTH = 7;

    private final long[] cells;

    Valuations(int securities) {
        cells = new long[securities * WIDTH];
    }

    /** Follows a new security, or a new price. */
    void set(Security security) {
        int at = security.index() * WIDTH;
        cells[at + PRICE] = security.hasPrice() ? security.price() : Fixed.ABSENT;
        cells[at + ACCRUED_INTEREST] = security.accruedInterest();
        cells[at + YUAN_FACTOR] = security.yuanFactor();
        cells[at + YUAN_DIVISOR] = security.yuanDivisor();
        cells[at + LOT] = security.lot();
        cells[at + FOREIGN_MULTIPLIER] = security.settlement().index() == 0 ? 0 : security.multiplier();
        cells[at + TYPE] = security.type().ordinal();
    }

    public void prefetch(int security, Prefetch prefetch) {
        prefetch.add(cells, security * WIDTH);
        prefetch.add(cells, security * WIDTH + WIDTH - 1);
    }

    /** Loads the prices and types of the first so many. The caller must use the result. */
    public long touchPrices(int[] securities, int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += cells[securities[i] * WIDTH + PRICE] + cells[securities[i] * WIDTH + TYPE];
        }
        return sum;
    }

    public SecurityType type(int security) {
        return TYPES[(int) cells[security * WIDTH + TYPE]];
    }

    public boolean hasPrice(int security) {
        return cells[security * WIDTH + PRICE] != Fixed.ABSENT;
    }

    /** As {@link Security#price}. */
    public long price(int security) {
        return Math.max(cells[security * WIDTH + PRICE], 0);
    }

    public long lot(int security) {
        return cells[security * WIDTH + LOT];
    }

    /** As {@link Security#value}. */
    long value(int security, long quantity, long price) {
        int at = security * WIDTH;
        return Wide.scale(
                quantity, price + cells[at + ACCRUED_INTEREST], cells[at + YUAN_FACTOR], cells[at + YUAN_DIVISOR]);
    }

    /** As {@link Security#cashLeg}. */
    long cashLeg(int security, long quantity, long price) {
        int at = security * WIDTH;
        return cells[at + FOREIGN_MULTIPLIER] == 0
                ? value(security, quantity, price)
                : Security.foreignCashLeg(
                        quantity, price + cells[at + ACCRUED_INTEREST], cells[at + FOREIGN_MULTIPLIER]);
    }
}

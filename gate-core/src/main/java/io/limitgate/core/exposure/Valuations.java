package io.limitgate.core.exposure;

import io.limitgate.core.book.Security;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.memory.Prefetch;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Wide;

/**
 * What an order needs to know of each security, in one array. Reading the security itself would take a miss of
 * the cache to find it, and two more for its fields.
 */
public final class Valuations {
    private static final SecurityType[] TYPES = SecurityType.values();

    /*
     * A security's row, in 64-bit words:
     *
     *   0  price               millionths of its currency; Fixed.ABSENT if it has none
     *   1  type                bits 0-7 are an ordinal of SecurityType, and the flags follow
     *   2  accrued interest    as the price
     *   3  yuan factor         quantity × price × factor ÷ divisor is hundredths of CNY
     *   4  yuan divisor
     *   5  board lot           hundredths of a unit
     */
    private static final int PRICE_OFFSET = 0;
    private static final int TYPE_OFFSET = 1;
    private static final int ACCRUED_INTEREST_OFFSET = 2;
    private static final int YUAN_FACTOR_OFFSET = 3;
    private static final int YUAN_DIVISOR_OFFSET = 4;
    private static final int LOT_OFFSET = 5;
    private static final int ROW_WORDS = 6;
    private static final int TYPE_MASK = 0xFF;
    private static final int HAS_NOTIONAL_FLAG = 1 << 8;
    private static final int DUE_FLAG = 1 << 9;
    private static final int MATURED_FLAG = 1 << 10;

    private final long[] cells;

    Valuations(int securities) {
        cells = new long[securities * ROW_WORDS];
    }

    /** Follows a new price. */
    void setPrice(int security, long price) {
        cells[security * ROW_WORDS + PRICE_OFFSET] = price;
    }

    /** Follows a new or changed security, which matures on that day or has {@link Dates#NONE}. */
    void set(Security security, int maturity, int today) {
        int at = security.index() * ROW_WORDS;
        cells[at + PRICE_OFFSET] = security.hasPrice() ? security.price() : Fixed.ABSENT;
        cells[at + ACCRUED_INTEREST_OFFSET] = security.accruedInterest();
        cells[at + YUAN_FACTOR_OFFSET] = security.yuanFactor();
        cells[at + YUAN_DIVISOR_OFFSET] = security.yuanDivisor();
        cells[at + LOT_OFFSET] = security.lot();
        cells[at + TYPE_OFFSET] = security.type().ordinal()
                | (security.accounting().isDerivative() || security.type().isExposedAtStrike() ? HAS_NOTIONAL_FLAG : 0)
                | (maturity != Dates.NONE && maturity <= today ? DUE_FLAG : 0)
                | (maturity != Dates.NONE && maturity < today ? MATURED_FLAG : 0);
    }

    public void prefetch(int security, Prefetch prefetch) {
        prefetch.add(cells, security * ROW_WORDS);
        prefetch.add(cells, security * ROW_WORDS + ROW_WORDS - 1);
    }

    public SecurityType type(int security) {
        return TYPES[(int) cells[security * ROW_WORDS + TYPE_OFFSET] & TYPE_MASK];
    }

    /** Whether its contract value or its margin is more than its value tells. */
    boolean hasNotional(int security) {
        return (cells[security * ROW_WORDS + TYPE_OFFSET] & HAS_NOTIONAL_FLAG) != 0;
    }

    /** Whether it matures today, or has done so. */
    public boolean isDue(int security) {
        return (cells[security * ROW_WORDS + TYPE_OFFSET] & DUE_FLAG) != 0;
    }

    public boolean hasMatured(int security) {
        return (cells[security * ROW_WORDS + TYPE_OFFSET] & MATURED_FLAG) != 0;
    }

    public boolean hasPrice(int security) {
        return cells[security * ROW_WORDS + PRICE_OFFSET] != Fixed.ABSENT;
    }

    /** As {@link Security#price}. */
    public long price(int security) {
        return hasPrice(security) ? cells[security * ROW_WORDS + PRICE_OFFSET] : 0;
    }

    public long lot(int security) {
        return cells[security * ROW_WORDS + LOT_OFFSET];
    }

    /** As {@link Security#value}. */
    long value(int security, long quantity, long price) {
        int at = security * ROW_WORDS;
        return Wide.scale(
                quantity,
                price + cells[at + ACCRUED_INTEREST_OFFSET],
                cells[at + YUAN_FACTOR_OFFSET],
                cells[at + YUAN_DIVISOR_OFFSET]);
    }
}

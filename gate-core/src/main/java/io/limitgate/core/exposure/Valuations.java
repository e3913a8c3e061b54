package io.limitgate.core.exposure;

import io.limitgate.core.book.Accounting;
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
     *   1  type                bits 0-7 are an ordinal of SecurityType, 8-15 the flags, 16-23 an ordinal of Market,
     *                          24-31 the trading days until a purchase is paid back, and 32-63 the index of the currency paid in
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

    private static final int NEAR_FLAG = 1 << 11;
    private static final int PRINCIPAL_FLAG = 1 << 12;
    private static final int DEPOSIT_FLAG = 1 << 13;
    private static final int DEBT_FLAG = 1 << 14;
    private static final int MARKET_SHIFT = 16;
    private static final int RETURN_SHIFT = 24;
    private static final int CURRENCY_SHIFT = 32;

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

    /** Adds what the test of cash reads to a row that has just been {@link #set}. */
    void setCashTerms(Security security, int dayOfReturn, boolean near) {
        cells[security.index() * ROW_WORDS + TYPE_OFFSET] |=
                (long) security.settlement().index() << CURRENCY_SHIFT
                        | (long) dayOfReturn << RETURN_SHIFT
                        | (long) security.market().ordinal() << MARKET_SHIFT
                        | (near ? NEAR_FLAG : 0)
                        | (security.type().isPrincipal() ? PRINCIPAL_FLAG : 0)
                        | (security.type() == SecurityType.DEPOSIT ? DEPOSIT_FLAG : 0)
                        | (security.accounting() == Accounting.BORROWING ? DEBT_FLAG : 0);
    }

    private long facts(int security) {
        return cells[security * ROW_WORDS + TYPE_OFFSET];
    }

    /** Returns the index of the currency that it settles in. */
    public int currency(int security) {
        return (int) (facts(security) >>> CURRENCY_SHIFT);
    }

    int market(int security) {
        return (int) facts(security) >>> MARKET_SHIFT & TYPE_MASK;
    }

    /** See {@link Maturities#dayOfReturn}. */
    int dayOfReturn(int security) {
        return (int) facts(security) >>> RETURN_SHIFT;
    }

    /** See {@link Maturities#isNear}. */
    public boolean isNear(int security) {
        return (facts(security) & NEAR_FLAG) != 0;
    }

    boolean isPrincipal(int security) {
        return (facts(security) & PRINCIPAL_FLAG) != 0;
    }

    boolean isDeposit(int security) {
        return (facts(security) & DEPOSIT_FLAG) != 0;
    }

    /** Whether it is a repo or a loan that the fund has taken. */
    public boolean isDebt(int security) {
        return (facts(security) & DEBT_FLAG) != 0;
    }

    public void prefetch(int security, Prefetch prefetch) {
        prefetch.add(cells, security * ROW_WORDS);
        prefetch.add(cells, security * ROW_WORDS + ROW_WORDS - 1);
    }

    /** Loads both ends of a row. The caller must use the result. */
    long touch(int security) {
        return cells[security * ROW_WORDS] + cells[security * ROW_WORDS + ROW_WORDS - 1];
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

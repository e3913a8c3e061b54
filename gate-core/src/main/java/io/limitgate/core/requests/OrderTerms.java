package io.limitgate.core.requests;

import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.memory.LongTape;
import io.limitgate.core.money.Fixed;

/** The fields that only some orders have. They are kept while the order works, to decide it again. */
public final class OrderTerms {
    public static final int MAX_COLLATERAL_BYTES = 2_048;

    /*
     * The terms in 64-bit words, as snapshots store them. Dates are days as Dates counts them.
     *
     *   0   bits 0-31   notice date
     *       bits 32-63  locked until
     *   1   bit 0       rollover
     *       bit 1       financed
     *       bit 2       price not available
     *       bit 3       whether the last part is there
     *       bits 32-63  return date
     *   2   the collateral's value, in hundredths
     *   3   four lengths in bytes, of 16 bits each; from the top: counterparty, settlement, purpose, collateral
     *   4-  those four texts in that order, in UTF-8, each padded to whole words
     *
     *   last part   bits 0-31 the length of the collateral's currency, bits 32-63 good until; then that currency
     */
    private static final int DATES_OFFSET = 0;
    private static final int LOCKED_UNTIL_SHIFT = 32;
    private static final int FLAGS_AND_RETURN_OFFSET = 1;
    private static final int ROLLOVER_MASK = 1;
    private static final int FINANCED_MASK = 2;
    private static final int PRICE_NOT_AVAILABLE_MASK = 4;
    private static final int LAST_PART_MASK = 8;
    private static final int GOOD_UNTIL_SHIFT = 32;
    private static final int RETURN_DATE_SHIFT = 32;
    private static final int COLLATERAL_VALUE_OFFSET = 2;
    private static final int LENGTHS_OFFSET = 3;
    private static final int COUNTERPARTY_SHIFT = 48;
    private static final int SETTLEMENT_SHIFT = 32;
    private static final int PURPOSE_SHIFT = 16;
    private static final int LENGTH_MASK = 0xFFFF;
    private static final int FIXED_WORDS = 4;

    public boolean rollover;
    public boolean financed;

    /** Whether a market order is one only because its price was written as not available. */
    public boolean priceNotAvailable;

    /** This is the last day on which the order works. With none it ends at the close. */
    public int goodUntil = Dates.NONE;

    public int lockedUntil = Dates.NONE;
    public int noticeDate = Dates.NONE;
    public int returnDate = Dates.NONE;
    public long collateralValue = Fixed.ABSENT;
    public final Code counterparty = new Code();
    public final Code settlement = new Code();
    public final Code purpose = new Code();

    /** With none, the value of the collateral is in CNY. */
    public final Code collateralCurrency = new Code();

    /** Security codes, separated by semicolons. */
    public final Code collateral = new Code();

    public boolean isEmpty() {
        return !rollover
                && !financed
                && lockedUntil == Dates.NONE
                && noticeDate == Dates.NONE
                && returnDate == Dates.NONE
                && collateralValue == Fixed.ABSENT
                && !priceNotAvailable
                && !hasTexts()
                && !hasLastPart();
    }

    private boolean hasLastPart() {
        return goodUntil != Dates.NONE || !collateralCurrency.isEmpty();
    }

    public boolean hasTexts() {
        return (counterparty.length() | settlement.length() | purpose.length() | collateral.length()) != 0;
    }

    public void clear() {
        rollover = false;
        financed = false;
        lockedUntil = Dates.NONE;
        noticeDate = Dates.NONE;
        returnDate = Dates.NONE;
        collateralValue = Fixed.ABSENT;
        counterparty.clear();
        settlement.clear();
        purpose.clear();
        collateral.clear();
        priceNotAvailable = false;
        goodUntil = Dates.NONE;
        collateralCurrency.clear();
    }

    public void validate() {
        checkDate(lockedUntil, "locked_until");
        checkDate(noticeDate, "notice_date");
        checkDate(returnDate, "return_date");
        checkDate(goodUntil, "good_until");
        if (collateralValue != Fixed.ABSENT && (collateralValue < 0 || collateralValue >= Fixed.CEILING)) {
            throw new Refusal("collateral_value is negative or too large");
        }
        if (collateral.length() > MAX_COLLATERAL_BYTES) {
            throw new Refusal("collateral is longer than " + MAX_COLLATERAL_BYTES + " bytes");
        }
    }

    static void checkDate(int date, String field) {
        if (date != Dates.NONE && !Dates.isValid(date)) {
            throw new Refusal(field + " is not a date from 1900 to 9999");
        }
    }

    long contentHash() {
        if (isEmpty()) {
            return 0;
        }
        long hash = Code.mix(Code.mix(Code.mix(1, dates()), flagsAndReturn()), collateralValue);
        hash = Code.mix(Code.mix(hash, counterparty.hash()), settlement.hash());
        hash = Code.mix(Code.mix(hash, purpose.hash()), collateral.hash());
        return hasLastPart() ? Code.mix(Code.mix(hash, goodUntil), collateralCurrency.hash()) : hash;
    }

    private long dates() {
        return (long) lockedUntil << LOCKED_UNTIL_SHIFT | Integer.toUnsignedLong(noticeDate);
    }

    private long flagsAndReturn() {
        return (long) returnDate << RETURN_DATE_SHIFT
                | (rollover ? ROLLOVER_MASK : 0)
                | (financed ? FINANCED_MASK : 0)
                | (priceNotAvailable ? PRICE_NOT_AVAILABLE_MASK : 0)
                | (hasLastPart() ? LAST_PART_MASK : 0);
    }

    /** The words that {@link #write} needs; none for an ordinary order. */
    public int words() {
        if (isEmpty()) {
            return 0;
        }
        return FIXED_WORDS
                + Code.wordCount(counterparty.length())
                + Code.wordCount(settlement.length())
                + Code.wordCount(purpose.length())
                + Code.wordCount(collateral.length())
                + (hasLastPart() ? 1 + Code.wordCount(collateralCurrency.length()) : 0);
    }

    public void write(long[] words, int at) {
        words[at + DATES_OFFSET] = dates();
        words[at + FLAGS_AND_RETURN_OFFSET] = flagsAndReturn();
        words[at + COLLATERAL_VALUE_OFFSET] = collateralValue;
        words[at + LENGTHS_OFFSET] = (long) counterparty.length() << COUNTERPARTY_SHIFT
                | (long) settlement.length() << SETTLEMENT_SHIFT
                | (long) purpose.length() << PURPOSE_SHIFT
                | collateral.length();
        int next = settlement.copyTo(words, counterparty.copyTo(words, at + FIXED_WORDS));
        next = collateral.copyTo(words, purpose.copyTo(words, next));
        if (hasLastPart()) {
            words[next] = (long) goodUntil << GOOD_UNTIL_SHIFT | collateralCurrency.length();
            collateralCurrency.copyTo(words, next + 1);
        }
    }

    public static int lockedUntil(long[] words, int at) {
        return (int) (words[at + DATES_OFFSET] >> LOCKED_UNTIL_SHIFT);
    }

    public static int returnDate(long[] words, int at) {
        return (int) (words[at + FLAGS_AND_RETURN_OFFSET] >> RETURN_DATE_SHIFT);
    }

    public void read(long[] words, int at) {
        lockedUntil = lockedUntil(words, at);
        noticeDate = (int) words[at + DATES_OFFSET];
        returnDate = returnDate(words, at);
        rollover = (words[at + FLAGS_AND_RETURN_OFFSET] & ROLLOVER_MASK) != 0;
        financed = (words[at + FLAGS_AND_RETURN_OFFSET] & FINANCED_MASK) != 0;
        collateralValue = words[at + COLLATERAL_VALUE_OFFSET];
        long lengths = words[at + LENGTHS_OFFSET];
        int next = readCode(counterparty, words, at + FIXED_WORDS, lengths >>> COUNTERPARTY_SHIFT);
        next = readCode(settlement, words, next, lengths >>> SETTLEMENT_SHIFT);
        next = readCode(purpose, words, next, lengths >>> PURPOSE_SHIFT);
        next = readCode(collateral, words, next, lengths);
        priceNotAvailable = (words[at + FLAGS_AND_RETURN_OFFSET] & PRICE_NOT_AVAILABLE_MASK) != 0;
        if ((words[at + FLAGS_AND_RETURN_OFFSET] & LAST_PART_MASK) != 0) {
            goodUntil = (int) (words[next] >> GOOD_UNTIL_SHIFT);
            readCode(collateralCurrency, words, next + 1, words[next]);
        } else {
            goodUntil = Dates.NONE;
            collateralCurrency.clear();
        }
    }

    void pack(LongTape into) {
        int count = words();
        into.put(count);
        if (count > 0) {
            int at = into.extend(count);
            write(into.array(), at);
        }
    }

    void unpack(LongTape from) {
        int count = (int) from.take();
        if (count > 0) {
            read(from.array(), from.skip(count));
        } else if (!isEmpty()) {
            clear();
        }
    }

    private static int readCode(Code code, long[] words, int at, long length) {
        code.set(words, at, (int) (length & LENGTH_MASK));
        return at + Code.wordCount(code.length());
    }
}

package io.limitgate.core.requests;

import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.memory.LongTape;
import io.limitgate.core.money.Fixed;

/** The fields that only some orders have. They are kept while the order works, to decide it again. */
public final class OrderTerms {
    public static final int MAX_COLLATERAL_BYTES = 2_048;

    private static final int FIXED_WORDS = 4;

    public boolean rollover;
    public boolean financed;
    public int lockedUntil = Dates.NONE;
    public int noticeDate = Dates.NONE;
    public int returnDate = Dates.NONE;
    public long collateralValue = Fixed.ABSENT;
    public final Code counterparty = new Code();
    public final Code settlement = new Code();
    public final Code purpose = new Code();

    /** Security codes, separated by semicolons. */
    public final Code collateral = new Code();

    public boolean isEmpty() {
        return !rollover
                && !financed
                && lockedUntil == Dates.NONE
                && noticeDate == Dates.NONE
                && returnDate == Dates.NONE
                && collateralValue == Fixed.ABSENT
                && !hasTexts();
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
    }

    public void validate() {
        checkDate(lockedUntil, "locked_until");
        checkDate(noticeDate, "notice_date");
        checkDate(returnDate, "return_date");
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
        return Code.mix(Code.mix(hash, purpose.hash()), collateral.hash());
    }

    private long dates() {
        return (long) lockedUntil << 32 | Integer.toUnsignedLong(noticeDate);
    }

    private long flagsAndReturn() {
        return (long) returnDate << 32 | (rollover ? 1 : 0) | (financed ? 2 : 0);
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
                + Code.wordCount(collateral.length());
    }

    public void write(long[] words, int at) {
        words[at] = dates();
        words[at + 1] = flagsAndReturn();
        words[at + 2] = collateralValue;
        words[at + 3] = (long) counterparty.length() << 48
                | (long) settlement.length() << 32
                | (long) purpose.length() << 16
                | collateral.length();
        int next = settlement.copyTo(words, counterparty.copyTo(words, at + FIXED_WORDS));
        collateral.copyTo(words, purpose.copyTo(words, next));
    }

    public static int lockedUntil(long[] words, int at) {
        return (int) (words[at] >> 32);
    }

    public void read(long[] words, int at) {
        lockedUntil = lockedUntil(words, at);
        noticeDate = (int) words[at];
        returnDate = (int) (words[at + 1] >> 32);
        rollover = (words[at + 1] & 1) != 0;
        financed = (words[at + 1] & 2) != 0;
        collateralValue = words[at + 2];
        long lengths = words[at + 3];
        int next = readCode(counterparty, words, at + FIXED_WORDS, lengths >>> 48);
        next = readCode(settlement, words, next, lengths >>> 32);
        next = readCode(purpose, words, next, lengths >>> 16);
        readCode(collateral, words, next, lengths);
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
        code.set(words, at, (int) (length & 0xFFFF));
        return at + Code.wordCount(code.length());
    }
}
